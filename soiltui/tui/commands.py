"""A command is declared once, and from there reaches its key, the footer, F1 and the palette."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.dom import DOMNode

_KEY_NAMES = {
    "escape": "Esc",
    "delete": "Del",
    "insert": "Ins",
    "slash": "/",
    "left_square_bracket": "[",
    "right_square_bracket": "]",
}


@dataclass(frozen=True)
class Command:
    action: str  # Textual runs the method `action_` + this
    title: str
    help: str
    keys: str = ""  # separated by commas; with none, it is reached from the palette
    footer: str = ""  # its word in the footer, if it is shown there

    @property
    def key_name(self) -> str:
        return key_name(self.keys.partition(",")[0])


class HasCommands:
    """For the app and its screens. Each sets `BINDINGS = bindings(COMMANDS_OFFERED)`."""

    COMMANDS_OFFERED: ClassVar[Sequence[Command]] = ()

    def why_not(self, action: str) -> str:
        """Why a command cannot act now; empty if it can. Its key then says so."""
        return ""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return not self.why_not(action)


def bindings(commands: Iterable[Command]) -> list[BindingType]:
    return [
        Binding(
            command.keys,
            command.action,
            command.footer or command.title,
            show=bool(command.footer),
            key_display=command.key_name,
        )
        for command in commands
        if command.keys
    ]


def in_footer(key: str, action: str, word: str) -> Binding:
    """Show one of the app's commands in a screen's footer."""
    return Binding(key, f"app.{action}", word, key_display=key_name(key))


def key_name(key: str) -> str:
    if key.startswith("ctrl+"):
        return f"^{key.removeprefix('ctrl+').upper()}"
    if len(key) <= 1:
        return key
    return _KEY_NAMES.get(key, key.capitalize())


def available(screen: DOMNode) -> Iterator[tuple[DOMNode, Command]]:
    """The commands that can act now, with their owners. A screen's own take their keys first."""
    taken: set[str] = set()
    for owner in screen.ancestors_with_self:
        if not isinstance(owner, HasCommands):
            continue
        for command in owner.COMMANDS_OFFERED:
            keys = command.keys.split(",") if command.keys else []
            if owner.why_not(command.action) or taken.intersection(keys[:1]):
                continue
            taken.update(keys)
            yield owner, command


def why_key_cannot_act(screen: DOMNode, key: str) -> str:
    """The reason that a command with this key gives; empty if none has it."""
    for owner in screen.ancestors_with_self:
        if not isinstance(owner, HasCommands):
            continue
        for command in owner.COMMANDS_OFFERED:
            if key in command.keys.split(","):
                return owner.why_not(command.action)
    return ""
