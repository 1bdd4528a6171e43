"""Filters through which every line passes on its way to the terminal."""

import re

from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from soiltui.render import cells

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
# What Textual draws borders, bars and trees with.
_STAND_INS = {"+": "╭╮╰╯", "-": "━╸╺▔▁", "|": "▏▕▊▎┃", "#": "▉▋▍▂▃▄▅▆▇▀", ">": "▶", "v": "▾"}
_BORDERS = {ord(symbol): plain for plain, symbols in _STAND_INS.items() for symbol in symbols}


class NoControlCodes(LineFilter):
    """The last guard against an escape sequence in a file, or in a file's name."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        if not any(_CONTROL.search(segment.text) for segment in segments):
            return segments
        return [Segment(_CONTROL.sub("", segment.text), segment.style) for segment in segments]


class AsciiOnly(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            Segment(cells.to_ascii(segment.text.translate(_BORDERS)), segment.style)
            for segment in segments
        ]
