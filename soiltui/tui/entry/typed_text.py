"""The text that is being typed in a cell."""

from soiltui.render import cells
from soiltui.render.cells import Line

CARET = "▌"


class TypedText:
    def __init__(self, text: str = "", *, is_correction: bool = False) -> None:
        self.text = text
        self.caret = len(text)
        self.is_correction = is_correction  # the arrows move the caret, not the cursor
        self.refusal = ""  # why it was refused. The next character typed replaces it

    def insert(self, text: str) -> None:
        if self.refusal:
            self.clear()
            self.is_correction = False
        self.text = self.text[: self.caret] + text + self.text[self.caret :]
        self.caret += len(text)

    def backspace(self) -> None:
        self._mend()
        start = max(self.caret - 1, 0)
        self.text = self.text[:start] + self.text[self.caret :]
        self.caret = start

    def delete(self) -> None:
        self._mend()
        self.text = self.text[: self.caret] + self.text[self.caret + 1 :]

    def clear(self) -> None:
        self._mend()
        self.text = ""
        self.caret = 0

    def move_caret(self, characters: int) -> None:
        self._mend()
        self.caret = min(max(self.caret + characters, 0), len(self.text))

    def line(self, room: int) -> Line:
        """Exactly `room` cells, scrolled to keep the caret in view."""
        role = "refused" if self.refusal else "editing"
        before = cells.harmless(self.text[max(self.caret - room * 2, 0) : self.caret])
        while before and cells.width(before) >= room:
            before = before[1:]
        under = self.text[self.caret : self.caret + 1]
        caret = (under, "cursor") if under else (CARET, role)
        rest = room - cells.width(before) - cells.width(cells.harmless(caret[0]))
        after = cells.left(self.text[self.caret + 1 : self.caret + room * 2], max(rest, 0))
        return cells.fit([(before, role), caret, (after, role)], room)

    def _mend(self) -> None:
        """Any key but a character corrects a refused text, rather than replacing it."""
        if self.refusal:
            self.refusal = ""
            self.is_correction = True
