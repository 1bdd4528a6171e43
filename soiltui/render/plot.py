"""A chart made ready to draw: units converted, round ticks chosen, everything clipped.

Coordinates come out as fractions of the plot area, 0 to 1 from the bottom left, so nothing
infinite or far away can reach a drawing library.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from soiltui.core.fitting import Point
from soiltui.render.axes import AxisLabels, AxisRange, axis_labels, clamped, is_on_axis
from soiltui.sheets.framework.chart import Chart, Mark, Series
from soiltui.sheets.framework.units import UnitSystem

# Each in the order of drawing: the later ones lie on top.
LINE_STYLES = ("guide", "construction", "curve")
POINT_STYLES = ("points", "excluded")

_MARGIN = 0.05  # of the range of the data, at each end


class Plot(NamedTuple):
    """A line that leaves the plot area and comes back is several series here."""

    x: AxisLabels
    y: AxisLabels
    series: Sequence[Series]
    marks: Sequence[Mark]


def prepare(chart: Chart, system: UnitSystem, aspect: float, most_ticks: tuple[int, int]) -> Plot:
    """`aspect` is the plot area's width over its height, as the eye sees it."""
    x_range, y_range = data_ranges(chart, system, margin_share=_MARGIN)
    if chart.equal_scale:
        width = max(x_range.size, y_range.size * aspect)
        height = max(y_range.size, x_range.size / aspect)
        x_range = x_range.widened(width, centred=chart.bare)
        y_range = y_range.widened(height, centred=chart.bare)
    most_x_ticks, most_y_ticks = most_ticks
    return Plot(
        x=axis_labels(x_range, most_x_ticks),
        y=axis_labels(y_range, most_y_ticks),
        series=placed_series(chart.series, x_range, y_range),
        marks=placed_marks(chart.marks_at_rest, x_range, y_range),
    )


def data_ranges(
    chart: Chart, system: UnitSystem, *, margin_share: float
) -> tuple[AxisRange, AxisRange]:
    """The ranges of x and y that hold all that must be seen."""
    x_range = AxisRange(chart.x, system)
    y_range = AxisRange(chart.y, system)
    scaled = [_scaled(point, x_range, y_range) for point in _points_to_keep_in_view(chart)]
    drawable = [point for point in scaled if point]
    x_range = x_range.fitted([x for x, _ in drawable], margin_share)
    y_range = y_range.fitted([y for _, y in drawable], margin_share)
    return x_range, y_range


def placed_series(
    sources: Sequence[Series], x_range: AxisRange, y_range: AxisRange
) -> list[Series]:
    series = []
    for source in sources:
        points = [_fractions(point, x_range, y_range) for point in source.points]
        if source.style in POINT_STYLES:
            runs = [[point for point in points if point and _is_inside(point)]]
        else:
            runs = _runs_inside(points)
        series += [replace(source, points=run) for run in runs if run]
    return series


def placed_marks(sources: Sequence[Mark], x_range: AxisRange, y_range: AxisRange) -> list[Mark]:
    marks = []
    for mark in sources:
        place = _fractions((mark.x, mark.y), x_range, y_range)
        if place and _is_inside(place):
            x, y = place
            marks.append(replace(mark, x=x, y=y))
    return marks


def thinned(points: Sequence[Point], across: float, up: float) -> list[Point]:
    """One point for each dot passed, at so many dots to a unit. A logger gives thousands."""

    def dot_of(point: Point) -> tuple[int, int]:
        x, y = point
        return int(x * across), int(y * up)

    kept = [next(run) for _, run in groupby(points[:-1], dot_of)]
    kept.append(points[-1])
    return kept


def answers_first(marks: Sequence[Mark]) -> list[Mark]:
    """The order in which labels are given their places."""
    return sorted(marks, key=lambda mark: not mark.answer)


def _points_to_keep_in_view(chart: Chart) -> list[Point]:
    """The data and the answers; of a diagram, everything."""
    points: list[Point] = []
    for series in chart.series:
        if chart.bare or series.style not in ("guide", "construction"):
            points += series.points
    for mark in chart.marks:
        if chart.bare or mark.answer:
            points.append((mark.x, mark.y))
    return points


def _scaled(point: Point, x_range: AxisRange, y_range: AxisRange) -> Point | None:
    x = x_range.scaled(point[0])
    y = y_range.scaled(point[1])
    if x is None or y is None:
        return None
    return x, y


def _fractions(point: Point, x_range: AxisRange, y_range: AxisRange) -> Point | None:
    scaled = _scaled(point, x_range, y_range)
    if scaled is None:
        return None
    x, y = scaled
    return x_range.fraction(x), y_range.fraction(y)


def _runs_inside(points: Sequence[Point | None]) -> list[list[Point]]:
    """The unbroken parts of a line that are in the plot area. None breaks the line."""
    runs: list[list[Point]] = []
    last_end = None
    for start, end in pairwise(points):
        segment = _clip(start, end) if start and end else None
        if segment is None:
            last_end = None
            continue
        first, second = segment
        if first == last_end:
            runs[-1].append(second)
        else:
            runs.append([first, second])
        last_end = second
    return runs


def _clip(start: Point, end: Point) -> tuple[Point, Point] | None:
    """The part of a segment within the unit square (Liang and Barsky)."""
    if _is_inside(start) and _is_inside(end):
        return _clamped_point(start), _clamped_point(end)
    # The shares of the way along the segment at which it enters and leaves.
    enter = 0.0
    leave = 1.0
    for origin, target in zip(start, end, strict=True):
        if origin == target:
            if not is_on_axis(origin):
                return None
            continue
        crossings = [(edge - origin) / (target - origin) for edge in (0, 1)]
        enter = max(enter, min(crossings))
        leave = min(leave, max(crossings))
    if enter >= leave:
        return None
    return _point_along(start, end, enter), _point_along(start, end, leave)


def _point_along(start: Point, end: Point, share: float) -> Point:
    if share == 1:
        # Exactly, so that the next segment joins on.
        return _clamped_point(end)
    x = start[0] + (end[0] - start[0]) * share
    y = start[1] + (end[1] - start[1]) * share
    return _clamped_point((x, y))


def _is_inside(point: Point) -> bool:
    x, y = point
    return is_on_axis(x) and is_on_axis(y)


def _clamped_point(point: Point) -> Point:
    x, y = point
    return clamped(x), clamped(y)
