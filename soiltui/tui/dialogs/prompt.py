"""Asking for a line of text, or for agreement."""

from collections.abc import Callable
from typing import TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Button, Input

from soiltui.session.errors import SessionError
from soiltui.sheets.framework.parsing import EntryError
from soiltui.tui.dialogs.dialog import Dialog, TextInput, plain

T = TypeVar("T")


class Prompt(Dialog[T]):
    def __init__(
        self, title: str, read: Callable[[str], T], *, suggestion: str = "", help: str = ""
    ) -> None:
        """`read` makes the answer from the text. If it refuses, the dialog stays and says why."""
        super().__init__(title, help)
        self._read = read
        self._suggestion = suggestion

    def compose_body(self) -> ComposeResult:
        yield TextInput(self._suggestion, selected=True)

    def takes_text(self) -> bool:
        return True

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            value = self._read(event.value.strip())
        except (EntryError, SessionError) as error:
            self.refuse(str(error))
            event.input.select_all()
        else:
            self.answer(value)


class Confirm(Dialog[bool]):
    """Only Y, N or a click answers it, so readings typed ahead from the keypad cannot."""

    AUTO_FOCUS = ""
    BINDINGS = [Binding("y,Y", "reply(True)", "Yes"), Binding("n,N", "reply(False)", "No")]

    keys_hint = "Y or N"

    def __init__(self, title: str, question: str, verb: str, otherwise: str = "no") -> None:
        super().__init__(title, question)
        self._verb = verb
        self._otherwise = otherwise

    def compose_body(self) -> ComposeResult:
        with Horizontal(classes="buttons"):
            yield Button(plain(f"Y: {self._verb}"), compact=True, action="screen.reply(True)")
            yield Button(plain(f"N: {self._otherwise}"), compact=True, action="screen.reply(False)")

    def action_reply(self, agrees: bool) -> None:
        self.answer(agrees)


def reason(typed: str) -> str:
    """For a `Prompt` that asks why."""
    if not typed:
        raise EntryError("Give a reason: it is printed on the report.")
    return typed
