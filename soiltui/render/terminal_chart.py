"""A chart as terminal text: the frame, ticks and legend around its plot area."""

from collections.abc import Collection, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from soiltui.render import cells
from soiltui.render.axes import AxisLabels, AxisRange
from soiltui.render.cell_axes import (
    CELL_SHAPE,
    CellAxis,
    Extent,
    cell_at,
    fitted_axis,
    fitted_to_equal_scale,
)
from soiltui.render.cells import Line
from soiltui.render.plot import LINE_STYLES, Plot, data_ranges, placed_marks, placed_series, prepare
from soiltui.render.terminal_canvas import draw_plot_area, point_symbol, series_role
from soiltui.sheets.framework.chart import Chart, Handle, Series
from soiltui.sheets.framework.units import UnitSystem

_LEAST_WIDTH = 20
_LEAST_HEIGHT = 6
_LEAST_COLUMNS = 10
_LEAST_GUTTER = 4  # most y labels fit, so the axis holds still while readings are typed
_HEIGHT_FOR_LABEL_LINE = 14  # below which the x labels are written in the axis itself
# The axes and their labels share a role, since each change of role costs bytes on a slow link.
_AXES = "muted"
_ROLES_SEEN_ON_BLANKS = ("cursor", "excluded")  # reversed, and struck through


class _Axes(NamedTuple):
    x: CellAxis
    y: CellAxis
    gutter: int  # the width of the y labels
    columns: int  # of the plot area


class _XLabel(NamedTuple):
    text: str
    start: int  # counted from the plot area's first column
    tick_column: int


def draw_chart(
    chart: Chart,
    width: int,
    height: int,
    system: UnitSystem = "si",
    ascii_only: bool = False,
    *,
    full_legend: bool = False,
    in_panel: bool = False,
    moving: Handle | None = None,
) -> list[Line]:
    """At most `height` lines of `width` cells.

    A `full_legend` takes lines of its own if it must. A chart `in_panel` leaves its top and right
    frame to the caller, who shows `panel_title` there. Handles show only if one is `moving`.
    """
    if height <= 0:
        return []
    if width < _LEAST_WIDTH or height < _LEAST_HEIGHT:
        return [[(cells.clip("No room for the chart", width), "muted")]]
    if chart.bare:
        plot = prepare(chart, system, aspect=width * CELL_SHAPE / height, most_ticks=(2, 2))
        return [_joined(row) for row in draw_plot_area(plot, width, height, ascii_only).rows]

    legend_below: list[Line] = []
    if full_legend:
        legend_below = _legend_lines(chart, system, width, height, in_panel)
    has_label_line = height >= _HEIGHT_FOR_LABEL_LINE
    rows = height - len(legend_below) - 2  # the x axis and its title
    if has_label_line:
        rows -= 1
    if in_panel:
        axes = _fitted_axes(chart, system, width, rows)
    else:
        rows -= 1
        axes = _fitted_axes(chart, system, width - 1, rows)

    plot = _plot(chart, axes, with_handles=moving is not None)
    area = draw_plot_area(plot, axes.columns, rows, ascii_only, moving)
    legend: list[Line] = []
    if not legend_below:
        legend = _legend_entries(plot.series, leave_out=area.named_lines)

    lines = _with_y_axis(area.rows, axes)
    x_axis, *label_line = _x_axis_lines(axes, has_label_line)
    if in_panel:
        lines += [x_axis, *label_line, _title_line(axes, legend)]
    else:
        lines = [_top_line(axes, legend), *([*line, ("│", _AXES)] for line in lines)]
        lines += [[*x_axis, ("┘", _AXES)], *label_line, _title_line(axes, legend=[])]
    return [_joined(line) for line in lines + legend_below]


def panel_title(chart: Chart, system: UnitSystem) -> str:
    """The title for the border round a chart drawn `in_panel`: that of its y axis."""
    if chart.bare or not chart.y.label:
        return cells.harmless(chart.title)
    return cells.harmless(AxisRange(chart.y, system).title)


def _fitted_axes(chart: Chart, system: UnitSystem, width: int, rows: int) -> _Axes:
    """Axes for `width` cells, which hold the y labels, the y axis and the plot area."""
    x_data, y_data = data_ranges(chart, system, margin_share=0)
    y_extent = Extent(y_data, rows, vertical=True)
    gutter = _LEAST_GUTTER
    if not chart.equal_scale or chart.x.log or chart.y.log:
        y = fitted_axis(y_extent)
        gutter = _gutter(y.labels, width)
        columns = width - gutter - 1
        return _Axes(fitted_axis(Extent(x_data, columns, vertical=False)), y, gutter, columns)
    # Here a wider gutter changes the scale, which can in turn change the y labels.
    while True:
        columns = width - gutter - 1
        x, y = fitted_to_equal_scale(Extent(x_data, columns, vertical=False), y_extent)
        needed = _gutter(y.labels, width)
        if needed <= gutter:
            return _Axes(x, y, gutter, columns)
        gutter = needed


def _gutter(y_labels: AxisLabels, width: int) -> int:
    widest = max((len(tick.label) for tick in y_labels.ticks), default=0)
    return min(max(widest, _LEAST_GUTTER), width - _LEAST_COLUMNS - 1)


def _plot(chart: Chart, axes: _Axes, *, with_handles: bool) -> Plot:
    marks = chart.marks if with_handles else chart.marks_at_rest
    return Plot(
        x=axes.x.labels,
        y=axes.y.labels,
        series=placed_series(chart.series, axes.x.span, axes.y.span),
        marks=placed_marks(marks, axes.x.span, axes.y.span),
    )


def _legend_lines(
    chart: Chart, system: UnitSystem, width: int, height: int, in_panel: bool
) -> list[Line]:
    """Lines for a legend that is too long to share one with an axis's title; else none."""
    entries = _legend_entries(chart.series)
    title = AxisRange(chart.x if in_panel else chart.y, system).title
    room = width - cells.width(title) - 14  # less the gutter, the corners and some space
    if not entries or sum(cells.line_width(entry) for entry in entries) <= room:
        return []
    most_lines = (height - _LEAST_HEIGHT) // 3
    return _flowed(entries, width)[:most_lines]


def _legend_entries(all_series: Sequence[Series], leave_out: Collection[str] = ()) -> list[Line]:
    entries: dict[str, Line] = {}
    for series in all_series:
        if not series.label or not series.points:
            continue
        if series.label in entries or series.label in leave_out:
            continue
        symbol = "─" if series.style in LINE_STYLES else point_symbol(series)
        entries[series.label] = [
            (" ", ""),
            (symbol, series_role(series)),
            (f" {cells.harmless(series.label)} ", "muted"),
        ]
    return list(entries.values())


def _flowed(entries: Sequence[Line], width: int) -> list[Line]:
    """As many entries to a line as fit."""
    lines: list[Line] = [[]]
    for entry in entries:
        if lines[-1] and cells.line_width(lines[-1] + entry) > width:
            lines.append([])
        lines[-1] += cells.fit(entry, min(cells.line_width(entry), width))
    return lines


def _entries_that_fit(entries: Sequence[Line], room: int) -> Line:
    legend: Line = []
    for entry in entries:
        if cells.line_width(legend + entry) <= room:
            legend += entry
    return legend


def _top_line(axes: _Axes, entries: Sequence[Line]) -> Line:
    """The top of the frame, with the y axis's title and the legend entries that fit."""
    title = cells.clip(f" {axes.y.labels.title} ", axes.columns)
    room = axes.columns - cells.width(title)
    legend = _entries_that_fit(entries, room - 1)
    rule = "─" * (room - cells.line_width(legend))
    corner = " " * axes.gutter + "┌"
    return [(corner, _AXES), (title, ""), (rule, _AXES), *legend, ("┐", _AXES)]


def _title_line(axes: _Axes, legend: Sequence[Line]) -> Line:
    """The x axis's title: in the middle, or to the right if the legend needs the room."""
    width = axes.gutter + 1 + axes.columns
    title = cells.clip(axes.x.labels.title, width)
    spare = width - cells.width(title)
    entries = _entries_that_fit(legend, spare - 1)
    centred = min(axes.gutter + 1 + (axes.columns - cells.width(title)) // 2, spare)
    legend_width = cells.line_width(entries)
    start = centred
    if entries and legend_width + 3 > centred:
        start = spare
    gap = " " * (start - legend_width)
    return [*entries, (gap + title, "")]


def _with_y_axis(rows: Sequence[Line], axes: _Axes) -> list[Line]:
    # Fractions count from the bottom, and rows from the top.
    labels = {}
    for tick in axes.y.labels.ticks:
        labels[len(rows) - 1 - cell_at(tick.fraction, len(rows))] = tick.label
    lines = []
    for number, row in enumerate(rows):
        edge = " " * axes.gutter + "│"
        if number in labels:
            edge = cells.right(labels[number], axes.gutter) + "┤"
        lines.append([(edge, _AXES), *row])
    return lines


def _x_axis_lines(axes: _Axes, has_label_line: bool) -> list[Line]:
    """The x axis, with its labels under it or in it."""
    corner = " " * axes.gutter + "└"
    rule = ["─"] * axes.columns
    if has_label_line:
        line = [" "] * (len(corner) + axes.columns)
        for label in _placed_x_labels(axes, first_column=-len(corner)):
            rule[label.tick_column] = "┬"
            start = len(corner) + label.start
            line[start : start + len(label.text)] = label.text
        return [[(corner + "".join(rule), _AXES)], [("".join(line), _AXES)]]
    for label in _placed_x_labels(axes, first_column=0):
        # A space on each side, or the rule would read as a minus sign.
        for column, character in enumerate(f" {label.text} ", label.start - 1):
            if 0 <= column < axes.columns:
                rule[column] = character
    return [[(corner + "".join(rule), _AXES)]]


def _placed_x_labels(axes: _Axes, first_column: int) -> list[_XLabel]:
    """Each label centred on its tick, but for any that would touch another or overhang an end."""
    ticks = sorted(axes.x.labels.ticks)
    labels = []
    first_free = first_column
    for tick in ticks:
        size = len(tick.label)
        column = cell_at(tick.fraction, axes.columns)
        centred = column - size // 2
        start = min(max(centred, first_column), axes.columns - size)
        is_well_off_centre = abs(start - centred) > 1
        if start < first_free or (is_well_off_centre and len(ticks) > 3):
            continue
        labels.append(_XLabel(tick.label, start, column))
        first_free = start + size + 1
    return labels


def _joined(line: Line) -> Line:
    """The line in as few spans as look the same: blanks join the span before them, or after."""
    joined: Line = []
    for role, run in groupby(line, key=itemgetter(1)):
        text = "".join(map(itemgetter(0), run))
        if not joined:
            joined.append((text, role))
            continue
        last_text, last_role = joined[-1]
        if role == last_role or _blends(text, role, last_role):
            joined[-1] = (last_text + text, last_role)
        elif _blends(last_text, last_role, role):
            joined[-1] = (last_text + text, role)
        else:
            joined.append((text, role))
    return joined


def _blends(text: str, role: str, other_role: str) -> bool:
    """Whether the text would look the same in the other role."""
    if role in _ROLES_SEEN_ON_BLANKS or other_role in _ROLES_SEEN_ON_BLANKS:
        return False
    return not text.strip()
