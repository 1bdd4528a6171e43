"""Keys held back for a moment where no reading is taken, since they may be a balance's line.

The letters of “Net Wt. 38.41 g” would otherwise run as commands before the line was known.
"""

import re
from dataclasses import dataclass

from soiltui.sheets.framework import balances
from soiltui.tui.keys.line_endings import CR, KEY_GAP, LF

# Seconds that a lone Enter waits for the rest of a balance's leading blank line.
_ENTER_WAIT = 0.01
_FIRST_OF_LINE = re.compile(r"[A-Z0-9 +\-?^v]")
_BARE_MASS = re.compile(r"\s*[-+]?\s*[0-9]+[.,][0-9]+\s*")
# As in the name of a rammer.
_TYPED_MASS = re.compile(r"[0-9.,]+ ?(?:kg|lb)")


def is_bare_mass(text: str) -> bool:
    return bool(_BARE_MASS.fullmatch(text))


@dataclass(frozen=True)
class Keystroke:
    key: str
    character: str  # empty unless it is printable
    time: float

    @property
    def is_ending(self) -> bool:
        return self.key in (CR, LF)

    @property
    def may_begin_line(self) -> bool:
        return self.is_ending or bool(_FIRST_OF_LINE.fullmatch(self.character))


class HeldKeys:
    def __init__(self) -> None:
        self.keys: list[Keystroke] = []

    @property
    def text(self) -> str:
        return "".join(stroke.character for stroke in self.keys)

    @property
    def patience(self) -> float:
        """How long a silence shows that the keys were a person's."""
        if len(self.keys) == 1 and self.keys[0].is_ending:
            return _ENTER_WAIT
        return KEY_GAP

    def is_continued_by(self, stroke: Keystroke) -> bool:
        if not self.keys or stroke.time - self.keys[-1].time > KEY_GAP:
            return False
        return stroke.is_ending or bool(stroke.character)

    def is_from_balance(self, *, takes_text: bool) -> bool:
        """Whether the whole line held is a balance's, and not keys typed ahead on a slow link."""
        text = self.text
        has_line_feed = any(stroke.key == LF for stroke in self.keys)
        # A typist's Enter may open the sheet that the number is meant for.
        if self.keys[0].key == CR and not has_line_feed and not text.startswith((" ", "+")):
            return False
        if takes_text:
            return balances.is_weighing(text) and not _TYPED_MASS.fullmatch(text)
        if balances.is_weighing(text) or is_bare_mass(text):
            return True
        return balances.read_line(text) is not None

    def take(self) -> list[Keystroke]:
        keys = self.keys
        self.keys = []
        return keys
