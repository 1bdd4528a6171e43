"""The box that is typed in beside a list."""

from textual import events
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Input

from soiltui.sheets.framework import balances
from soiltui.tui.entry.pasting import balance_line


class ListInput(Input, inherit_bindings=False):
    """It has only the keys that edit, so that the others, such as ^W, stay the page's."""

    BINDINGS = [
        Binding("left", "cursor_left", show=False),
        Binding("right", "cursor_right", show=False),
        Binding("home", "home", show=False),
        Binding("end", "end", show=False),
        Binding("backspace", "delete_left", show=False),
        Binding("delete", "delete_right", show=False),
        Binding("ctrl+u", "delete_left_all", show=False),
    ]

    def __init__(self, placeholder: str = "") -> None:
        super().__init__(placeholder=placeholder, select_on_focus=False, compact=True)
        self.cursor_blink = False
        # Compose this. A border of the box's own would be sent again with every key.
        self.frame = Vertical(self, classes="panel input-frame")

    def on_paste(self, event: events.Paste) -> None:
        """The spacing is kept, since it tells a balance's unsteady line from a typed number."""
        event.prevent_default()
        event.stop()
        text = balance_line(event.text) or event.text.strip("\r\n")
        one_line = "".join(one if one.isprintable() else " " for one in text)
        is_after_word = self.selection.is_empty and self.value[-1:].isalnum()
        if is_after_word and one_line[:1].isalnum() and balances.is_weighing(one_line):
            # Otherwise its first digits or letters would be read as the end of a tin's id.
            one_line = f" {one_line}"
        self.replace(one_line, *self.selection)
