"""What every dialog has: a title, a line for refusals, and Esc."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, Static

from soiltui.render import cells
from soiltui.tui.keys.receiver import ReadingReceiver

T = TypeVar("T")


@dataclass(frozen=True)
class Answer(Generic[T]):
    """Wrapped, since None can be an answer. A dialog that is cancelled gives None itself."""

    value: T


class Dialog(ReadingReceiver, ModalScreen[Answer[T] | None], inherit_bindings=False):
    BINDINGS = [Binding("escape,ctrl+c", "cancel", "Cancel", priority=True)]

    keys_hint = "Enter accepts · Esc cancels"

    def __init__(self, title: str, help: str = "") -> None:
        super().__init__()
        self._heading = title
        self._help = help
        self._refusal = Static(classes="refusal", markup=False)
        self._refusal.display = False

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            box.border_title = plain(self._heading)
            box.border_subtitle = plain(self.keys_hint)
            if self._help:
                yield Static(plain(self._help), classes="question")
            yield from self.compose_body()
            yield self._refusal

    def compose_body(self) -> ComposeResult:
        yield from ()

    def answer(self, value: T) -> None:
        self.dismiss(Answer(value))

    def show_refusal(self, text: str) -> None:
        """Empty text hides it."""
        if text or self._refusal.display:
            self._refusal.update(plain(text))
            self._refusal.display = bool(text)

    def refuse(self, reason: str) -> None:
        self.show_refusal(f"✗ {reason}")
        self.app.bell()

    def why_not_stored(self) -> str:
        return "Answer this first."

    def action_cancel(self) -> None:
        self.dismiss(None)


class TextInput(Input):
    """One line, with a caret that does not blink: an idle screen sends nothing."""

    def __init__(self, value: str = "", *, placeholder: str = "", selected: bool = False) -> None:
        """A `selected` value is a suggestion, which typing replaces."""
        super().__init__(value, placeholder, select_on_focus=selected, compact=True)
        self.cursor_blink = False


def plain(text: str) -> Content:
    """Users' text, which is never read as markup."""
    return Content("\n".join(cells.harmless(line) for line in text.split("\n")))
