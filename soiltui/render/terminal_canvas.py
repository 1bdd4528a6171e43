"""A chart's plot area as terminal cells. plotext draws the lines; points and labels go on top."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from soiltui.core.fitting import Point
from soiltui.render import cells
from soiltui.render.cells import Line, Span
from soiltui.render.plot import LINE_STYLES, POINT_STYLES, Plot, answers_first, thinned
from soiltui.sheets.framework.chart import Mark, Series

MARKERS = "●■▲○▼+□△▽@$&"
_GROUP_COLOURS = 6
_ASCII_INK = {"guide": ":", "construction": "'", "curve": "."}
_COLOUR_CODE = re.compile(r"\x1b\[(?:38;5;(\d+))?[\d;]*m")
_FIRST_COLOUR = 16  # the first of a terminal's numbered colours that has no name
_EDGE = 1e-4  # keeps a point on the frame within plotext's canvas

# Rows from the top, with a character and its role in each cell.
_CellRows = list[list[Span]]


class _Stroke(NamedTuple):
    points: tuple[Point, ...]
    marker: str  # plotext's
    role: str


class _LabelPlace(NamedTuple):
    row: int
    start: int
    cost: float


def load_plotting() -> None:
    """Import plotext ahead of the first line drawn. It is slow to import, so use a thread."""
    import plotext  # noqa: F401


def plot_lines(plot: Plot, columns: int, rows: int, ascii_only: bool) -> list[Line]:
    """Exactly `rows` lines of `columns` cells."""
    strokes = _strokes(plot, columns, rows, ascii_only)
    # Copied, since the drawn strokes are cached.
    canvas = [list(row) for row in _draw_strokes(strokes, columns, rows)]
    for series in plot.series:
        if series.style in POINT_STYLES:
            marker = (point_symbol(series), series_role(series))
            for x, y in series.points:
                canvas[row_at(y, rows)][column_at(x, columns)] = marker
    for mark in plot.marks:
        if mark.answer:
            canvas[row_at(mark.y, rows)][column_at(mark.x, columns)] = ("◆", "answer")
    for mark in answers_first(plot.marks):
        _write_label(canvas, mark)
    return [_merged(row) for row in canvas]


def series_role(series: Series) -> str:
    if series.style in ("points", "curve") and series.group:
        return f"group{series.group % _GROUP_COLOURS}"
    return series.style


def point_symbol(series: Series) -> str:
    if series.style == "excluded":
        return "×"
    return MARKERS[series.group % len(MARKERS)]


def column_at(fraction: float, columns: int) -> int:
    return min(max(int(fraction * columns), 0), columns - 1)


def row_at(fraction: float, rows: int) -> int:
    """Fractions count from the bottom, and rows from the top."""
    return rows - 1 - column_at(fraction, rows)


def _strokes(plot: Plot, columns: int, rows: int, ascii_only: bool) -> tuple[_Stroke, ...]:
    strokes = []
    for style in LINE_STYLES:
        marker = _ASCII_INK[style] if ascii_only else "braille"
        for series in plot.series:
            if series.style == style:
                # A braille cell is two dots wide and four tall.
                points = thinned(series.points, across=columns * 2, up=rows * 4)
                strokes.append(_Stroke(tuple(points), marker, series_role(series)))
    return tuple(strokes)


@lru_cache(maxsize=16)
def _draw_strokes(strokes: tuple[_Stroke, ...], columns: int, rows: int) -> _CellRows:
    if not strokes:
        return [[(" ", "")] * columns] * rows
    import plotext

    plotext.terminal.limit(False, False)
    figure = plotext.figure
    figure.clear()
    figure.plot_size(columns, rows)
    figure.theme("colorless")
    figure.axes(False)
    for axis in ("x", "y"):
        figure.ruler(axis).lim(0, 1).alignment(lim="edge").frequency(0)
    # plotext knows colours, not roles, so each role is drawn in a colour number of its own.
    roles = list(dict.fromkeys(stroke.role for stroke in strokes))
    for stroke in strokes:
        xs = [_off_the_edge(x) for x, _ in stroke.points]
        ys = [_off_the_edge(y) for _, y in stroke.points]
        colour = plotext.pixel(_FIRST_COLOUR + roles.index(stroke.role))
        ink = plotext.marker(stroke.marker, colour)
        figure.draw(figure.signal(xs, ys, marker=ink).lines())
    drawn = figure.build().string().split("\n")
    return [_read_cells(text, roles) for text in drawn[:rows]]


def _off_the_edge(fraction: float) -> float:
    return min(max(fraction, _EDGE), 1 - _EDGE)


def _read_cells(text: str, roles: Sequence[str]) -> list[Span]:
    """A line of plotext's output, with each colour turned back into its role."""
    # Runs of text alternate with colour numbers. The first run has no colour.
    parts = _COLOUR_CODE.split(text)
    colours = [None, *parts[1::2]]
    row = []
    for colour, run in zip(colours, parts[::2], strict=True):
        for character in run:
            if colour and character != " ":
                row.append((character, roles[int(colour) - _FIRST_COLOUR]))
            else:
                row.append((character, ""))
    return row


def _write_label(canvas: _CellRows, mark: Mark) -> None:
    """Write it where it hides least, and never over a point or another label."""
    text = cells.harmless(mark.label)
    if cells.width(text) != len(text):
        text = cells.to_ascii(text)
    places = _label_places(canvas, mark, len(text))
    if not places:
        return
    best = min(places, key=lambda place: place.cost)
    role = "answer" if mark.answer else "muted"
    for offset, character in enumerate(text):
        canvas[best.row][best.start + offset] = (character, role)


def _label_places(canvas: _CellRows, mark: Mark, size: int) -> list[_LabelPlace]:
    """An answer's label goes beside its diamond. Any other goes on its spot, if it can."""
    columns = len(canvas[0])
    column = column_at(mark.x, columns)
    centred = min(max(column - size // 2, 0), columns - size)
    if mark.answer:
        starts = [column + 2, column - size - 1, centred]
        shifts = [0, -1, 1, -2, 2]
        cost_of_shift = 1.5
    else:
        starts = [centred]
        shifts = [0, -1, 1]
        cost_of_shift = size + 3
    places = []
    for shift in shifts:
        row = row_at(mark.y, len(canvas)) + shift
        for start in starts:
            if not (0 <= row < len(canvas) and 0 <= start <= columns - size):
                continue
            covered = canvas[row][max(start - 1, 0) : start + size + 1]
            hidden = [symbol for symbol, _ in covered if symbol != " "]
            if all(_is_line_ink(symbol) for symbol in hidden):
                cost = len(hidden) + abs(shift) * cost_of_shift
                places.append(_LabelPlace(row, start, cost))
    return places


def _is_line_ink(symbol: str) -> bool:
    return cells.is_braille(symbol) or symbol in _ASCII_INK.values()


def _merged(row: Sequence[Span]) -> Line:
    """Neighbouring cells of one role, joined into one span."""
    line = []
    for role, run in groupby(row, key=lambda span: span[1]):
        line.append(("".join(character for character, _ in run), role))
    return line
