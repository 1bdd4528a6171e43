"""One line of text being typed."""

from soiltui.render import cells
from soiltui.render.cells import Line


class TextBox:
    def __init__(self, text: str = "", *, replace: bool = False) -> None:
        self.text = text
        self.caret = len(text)
        self.replace = replace and bool(text)  # a suggestion, which typing replaces

    def insert(self, text: str) -> None:
        if self.replace:
            self.text, self.caret, self.replace = "", 0, False
        self.text = self.text[: self.caret] + text + self.text[self.caret :]
        self.caret += len(text)

    def press(self, key: str, character: str) -> bool:
        """True if the key was one for editing text."""
        before, after = self.text[: self.caret], self.text[self.caret :]
        if character:
            self.insert(character)
        elif key == "backspace":
            self.text, self.caret = before[:-1] + after, len(before[:-1])
        elif key == "delete":
            self.text = before + after[1:]
        elif key == "ctrl+u":
            self.text, self.caret = "", 0
        elif key in ("left", "right"):
            self.caret = min(max(self.caret + (1 if key == "right" else -1), 0), len(self.text))
        elif key in ("home", "end"):
            self.caret = 0 if key == "home" else len(self.text)
        else:
            return False
        self.replace = False
        return True

    def line(self, room: int, role: str = "editing") -> Line:
        """Exactly `room` cells, scrolled to keep the caret in view."""
        before = cells.harmless(self.text[max(self.caret - room * 2, 0) : self.caret])
        under = self.text[self.caret : self.caret + 1]
        while before and cells.width(before) >= room:
            before = before[1:]
        caret = (under, "cursor") if under else ("▌", role)
        rest = room - cells.width(before) - cells.width(cells.harmless(caret[0]))
        after = cells.left(self.text[self.caret + 1 : self.caret + room * 2], max(rest, 0))
        return cells.fit([(before, "cursor" if self.replace else role), caret, (after, role)], room)
