"""Which line endings are a press of Enter.

A balance that types may end its line with CR, LF, both in either order, and blank lines. Each
would move the cursor on, and put the next weighing in the wrong cell.
"""

from enum import Enum, auto

from soiltui.sheets.framework import balances

CR = "enter"
LF = "ctrl+j"
NUL = "ctrl+@"

# What follows a balance's line within this many seconds is part of the same print.
_SAME_PRINT = 0.25
# Seconds for each character: longer than at 300 baud, and shorter than anyone keeps up by hand.
_MACHINE_PACE = 0.04
# The longest silence between two keys of one burst, in seconds.
KEY_GAP = 0.05


class Ending(Enum):
    ENTER = auto()
    IGNORE = auto()  # the rest of an ending, or a blank line, from a balance
    DISCARD_LINE = auto()  # the count, tare or total that a balance prints below its weighing


class LineEndings:
    """Is told of every key, with the time at which it arrived."""

    def __init__(self) -> None:
        self._text = ""
        self._started = 0.0
        self._last_time = 0.0
        self._last_ending = ""  # of the line before, if no other key has come since
        self._enter_is_cr = False
        self._was_fast = False  # the last line with text came at a machine's pace
        self._in_print = False  # and it was a balance's, with no pause since
        self._burst = ""  # the end of the text, since the last silence
        self._burst_follows_silence = False
        self.burst_began_with_line_feed = False

    def is_silent_before(self, time: float) -> bool:
        return time - self._last_time > KEY_GAP

    def is_mid_burst(self, time: float) -> bool:
        """Whether a key at this time continues some text without a silence."""
        return bool(self._burst) and not self.is_silent_before(time)

    def weighing_sent(self, time: float) -> str:
        """The balance's line that an ending at this time would complete, if it came by itself."""
        is_alone = self._burst_follows_silence and self.is_mid_burst(time)
        if is_alone and balances.is_weighing(self._burst):
            return self._burst
        return ""

    def key(self, key: str, character: str, time: float) -> None:
        """Note a key that is not a line ending."""
        self._note_time(time)
        self._last_ending = ""
        self._burst += character
        if not character:
            self._burst = ""
            self._burst_follows_silence = False
            self._text = ""
            self._in_print = False
            return
        if not self._text:
            self._started = time
        self._text += character

    def pasted(self) -> None:
        """Note a paste. The Enter after one is always the user's."""
        self._burst = ""
        self._text = ""
        self._last_ending = ""
        self._in_print = False

    def ending(self, key: str, time: float) -> Ending:
        """What a CR or an LF stands for."""
        follows_closely = self._note_time(time)
        completes_pair = follows_closely and self._last_ending not in ("", key)
        text = self._text
        self._text = ""
        if self._burst.strip():
            self._burst_follows_silence = False
        self._burst = ""
        if key == LF and not text.strip():
            self.burst_began_with_line_feed = True
        self._last_ending = key
        self._enter_is_cr = self._enter_is_cr or key == CR
        if text.strip():
            return self._end_of_text(text, time)
        if completes_pair and self._was_fast:
            self._in_print = True
        # Keys typed before start-up end in LF. Once Enter has come as CR, an LF is no Enter.
        if self._in_print or (key == LF and self._enter_is_cr):
            return Ending.IGNORE
        self._was_fast = False
        return Ending.ENTER

    def _end_of_text(self, text: str, time: float) -> Ending:
        line = balances.read_line(text)
        self._was_fast = time - self._started <= _MACHINE_PACE * len(text)
        if self._in_print and line and line.state == "not a weighing":
            return Ending.DISCARD_LINE
        self._in_print = self._was_fast and line is not None
        return Ending.ENTER

    def _note_time(self, time: float) -> bool:
        """Whether this key follows the last without a pause."""
        if self.is_silent_before(time):
            self._burst = ""
            self._burst_follows_silence = True
            self.burst_began_with_line_feed = False
        follows_closely = time - self._last_time <= _SAME_PRINT
        self._last_time = time
        if not follows_closely:
            self._in_print = False
        return follows_closely
