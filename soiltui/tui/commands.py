"""Each action is declared once, and from there reaches its key, the footer, F1 and the palette."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any, TypeVar

Method = TypeVar("Method", bound=Callable[[Any], None])
_KEY_NAMES = {"escape": "Esc", "delete": "Del", "insert": "Ins", "slash": "/"}


@dataclass(frozen=True)
class Command:
    keys: tuple[str, ...]
    name: str
    help: str
    footer: str
    when: str  # the owner's property that says whether it applies now
    run: Callable[..., None]

    @property
    def key_name(self) -> str:
        if not self.keys:
            return ""
        key = self.keys[0]
        if key.startswith("ctrl+"):
            return f"^{key[5:].upper()}"
        return _KEY_NAMES.get(key, key if len(key) == 1 else key.capitalize())


def command(
    keys: str, name: str, help: str, *, footer: str = "", when: str = ""
) -> Callable[[Method], Method]:
    """Declare a method as a command. With no `keys` it is reached from the palette."""

    def declare(method: Method) -> Method:
        vars(method)["command"] = Command(tuple(keys.split()), name, help, footer, when, method)
        return method

    return declare


def commands_of(owner: object) -> Iterator[Command]:
    """The commands that apply now, in the order of their declaration."""
    for declared in _declared(owner):
        if not declared.when or getattr(owner, declared.when):
            yield replace(declared, run=partial(declared.run, owner))


def _declared(owner: object) -> list[Command]:
    return _of_classes(type(owner).__mro__)


@cache
def _of_classes(classes: tuple[type, ...]) -> list[Command]:
    found: dict[str, Command] = {}
    for ancestor in classes:
        for name, member in vars(ancestor).items():
            if isinstance(declared := getattr(member, "command", None), Command):
                found.setdefault(name, declared)
    return list(found.values())
