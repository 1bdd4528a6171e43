"""A chart's plot area as terminal cells. plotext draws the lines; points and labels go on top."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from soiltui.core.fitting import Point
from soiltui.render.cells import Line, Span
from soiltui.render.plot import LINE_STYLES, POINT_STYLES, Plot, answers_first, thinned
from soiltui.render.terminal_labels import BLANK, Canvas
from soiltui.sheets.framework.chart import Handle, Mark, Series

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


class PlotArea(NamedTuple):
    rows: list[Line]  # with a span for each cell
    named_lines: set[str]  # the labels that are written on their lines, and so need no legend


def load_plotting() -> None:
    """Import plotext ahead of the first line drawn. It is slow to import, so use a thread."""
    import plotext  # noqa: F401


def draw_plot_area(
    plot: Plot, columns: int, rows: int, ascii_only: bool, moving: Handle | None = None
) -> PlotArea:
    """Exactly `rows` lines of `columns` cells."""
    strokes = _strokes(plot, columns, rows, ascii_only)
    # Copied, since the drawn strokes are cached.
    canvas = Canvas([list(row) for row in _draw_strokes(strokes, columns, rows)])
    for series in plot.series:
        if series.style in POINT_STYLES:
            symbol = (point_symbol(series), series_role(series))
            for x, y in series.points:
                canvas.put_symbol(x, y, symbol)
    _draw_marks(canvas, plot.marks, moving, ascii_only)
    return PlotArea(canvas.rows, named_lines=_name_lines(canvas, plot.series))


def series_role(series: Series) -> str:
    if series.style in ("points", "curve") and series.group:
        return f"group{series.group % _GROUP_COLOURS}"
    return series.style


def point_symbol(series: Series) -> str:
    if series.style == "excluded":
        return "×"
    return MARKERS[series.group % len(MARKERS)]


def _draw_marks(
    canvas: Canvas, marks: Sequence[Mark], moving: Handle | None, ascii_only: bool
) -> None:
    """The handle being moved comes first, for a cell and for a label's place; then the answers."""
    by_rank = sorted(answers_first(marks), key=lambda mark: not _is_moved(mark, moving))
    for mark in reversed(by_rank):
        role = _mark_role(mark, moving)
        if mark.answer or _is_moved(mark, moving):
            canvas.put_symbol(mark.x, mark.y, ("◆", role))
        elif mark.handles:
            canvas.put_symbol(mark.x, mark.y, ("+" if ascii_only else "◇", role))
    for mark in by_rank:
        canvas.label_mark(mark, _mark_role(mark, moving))


def _name_lines(canvas: Canvas, all_series: Sequence[Series]) -> set[str]:
    """Guides look alike in a legend, so each is named on its line if there is room."""
    named = set()
    for series in all_series:
        if series.style not in ("guide", "construction") or not series.label:
            continue
        if series.label not in named and canvas.label_line(series):
            named.add(series.label)
    return named


def _is_moved(mark: Mark, moving: Handle | None) -> bool:
    return moving is not None and moving.cell in mark.handles


def _mark_role(mark: Mark, moving: Handle | None) -> str:
    if _is_moved(mark, moving):
        return "cursor"
    return "answer" if mark.answer else "muted"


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
        return [[BLANK] * columns] * rows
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
