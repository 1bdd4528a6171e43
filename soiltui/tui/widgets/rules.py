"""Dividing a screen: titled rules, panes side by side, and the selected line."""

from collections.abc import Sequence
from itertools import zip_longest

from soiltui.render import cells
from soiltui.render.cells import Line


def rule(title: str, width: int, note: str = "") -> Line:
    title = cells.clip(f" {title} ", width - 2) if title else ""
    note = f" {note} " if note and cells.width(title + note) < width - 6 else ""
    fill = "─" * (width - 2 - cells.width(title + note))
    return [("─", "frame"), (title, "title"), (fill, "frame"), (note, "muted"), ("─", "frame")]


def beside(left: Sequence[Line], width: int, right: Sequence[Line], gap: str = " ") -> list[Line]:
    nothing: Line = []
    pairs = zip_longest(left, right, fillvalue=nothing)
    return [[*cells.fit(one, width), (gap, "frame"), *other] for one, other in pairs]


def padded(lines: Sequence[Line], height: int) -> list[Line]:
    return [*lines[: max(height, 0)], *([] for _ in range(height - len(lines)))]


def indented(lines: Sequence[Line]) -> list[Line]:
    return [[(" ", ""), *line] for line in lines]


def selected(line: Line, width: int) -> Line:
    return [("".join(text for text, _ in cells.fit(line, width)), "cursor")]
