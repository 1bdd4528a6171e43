"""A chart as terminal text: the frame, ticks and legend around its plot area."""

from collections.abc import Sequence

from soiltui.render import cells
from soiltui.render.axes import AxisLabels, axis_title
from soiltui.render.cells import Line
from soiltui.render.plot import LINE_STYLES, prepare
from soiltui.render.terminal_canvas import column_at, plot_lines, point_symbol, row_at, series_role
from soiltui.sheets.framework.chart import Chart, Handle
from soiltui.sheets.framework.units import UnitSystem

_CELL_SHAPE = 0.5  # a terminal cell is about half as wide as it is tall
_LEAST_WIDTH = 20
_LEAST_HEIGHT = 6
_HEIGHT_FOR_TITLE_LINE = 17  # from which the x axis has a line for its title
_FRAME_LINES = 3  # the top, the bottom and the tick labels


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
    """At most `height` lines of `width` cells. A full legend takes lines of its own if it must."""
    if height <= 0:
        return []
    if width < _LEAST_WIDTH or height < _LEAST_HEIGHT:
        return [[(cells.clip("No room for the chart", width), "muted")]]
    if chart.bare:
        plot = prepare(chart, system, aspect=width * _CELL_SHAPE / height, most_ticks=(2, 2))
        return plot_lines(plot, width, height, ascii_only)

    legend = _legend_entries(chart)
    legend_below: list[Line] = []
    legend_width = sum(cells.line_width(entry) for entry in legend)
    if full_legend and legend_width > width - len(chart.y.label) - 20:
        most_lines = (height - _LEAST_HEIGHT) // 3
        legend_below = _flowed(legend, width)[:most_lines]
        legend = []
    height -= len(legend_below)
    has_title_line = height >= _HEIGHT_FOR_TITLE_LINE
    rows = height - _FRAME_LINES
    if has_title_line:
        rows -= 1
    if in_panel:
        rows += 1

    # The y labels' gutter sets the plot's width, which can in turn move the ticks.
    gutter = 4
    for _ in range(3):
        columns = width - gutter - 2
        most_ticks = (columns // 7 + 1, min(rows // 2 + 1, 11))
        plot = prepare(chart, system, aspect=columns * _CELL_SHAPE / rows, most_ticks=most_ticks)
        widest_label = max((len(tick.label) for tick in plot.y.ticks), default=0)
        needed = min(widest_label, width - 12)
        if needed <= gutter:
            break
        gutter = needed
    columns = width - gutter - 2

    lines = [_top_line(plot.y.title, legend, gutter, columns)]
    lines += _between_sides(plot_lines(plot, columns, rows, ascii_only), plot.y, gutter)
    if in_panel:
        lines = [line[:-1] for line in lines[1:]]
    lines += _bottom_lines(plot.x, gutter, columns, has_title_line)
    return lines + legend_below


def panel_title(chart: Chart, system: UnitSystem) -> str:
    """The title for the border round a chart drawn `in_panel`: that of its y axis."""
    if chart.bare or not chart.y.label:
        return cells.harmless(chart.title)
    return cells.harmless(axis_title(chart.y, system))


def _legend_entries(chart: Chart) -> list[Line]:
    entries: dict[str, Line] = {}
    for series in chart.series:
        if not series.label or not series.points or series.label in entries:
            continue
        symbol = "─" if series.style in LINE_STYLES else point_symbol(series)
        entries[series.label] = [
            (f" {symbol}", series_role(series)),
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


def _top_line(y_title: str, entries: Sequence[Line], gutter: int, columns: int) -> Line:
    """The top of the frame, with the title and the legend entries that fit."""
    title = cells.clip(f" {y_title} ", columns)
    legend: Line = []
    room = columns - cells.width(title)
    for entry in entries:
        if cells.line_width(entry) < room:
            legend += entry
            room -= cells.line_width(entry)
    corner = " " * gutter + "┌"
    return [(corner, "frame"), (title, ""), ("─" * room, "frame"), *legend, ("┐", "frame")]


def _between_sides(plotted: Sequence[Line], y_axis: AxisLabels, gutter: int) -> list[Line]:
    labels = {row_at(tick.fraction, len(plotted)): tick.label for tick in y_axis.ticks}
    lines = []
    for row, line in enumerate(plotted):
        label = cells.right(labels.get(row, ""), gutter)
        edge = "┤" if row in labels else "│"
        lines.append([(label, ""), (edge, "frame"), *line, ("│", "frame")])
    return lines


def _bottom_lines(
    x_axis: AxisLabels, gutter: int, columns: int, has_title_line: bool
) -> list[Line]:
    """The title goes on its own line; else after the tick labels; else in the frame."""
    width = gutter + columns + 2
    rule, labels = _rule_and_labels(x_axis, gutter, columns)
    title = cells.clip(f" {x_axis.title} ", columns)
    title_width = cells.width(title)
    corner = " " * gutter + "└"
    frame: Line = [(f"{corner}{rule}┘", "frame")]
    if has_title_line:
        centring = (columns - title_width) // 2
        indent = " " * (len(corner) + centring)
        return [frame, [(labels, "")], [(indent + title, "")]]
    if len(labels) + title_width <= width + 1:
        labels += cells.right(title.rstrip(), width - len(labels))
        return [frame, [(labels, "")]]
    frame = [(corner + rule[: columns - title_width], "frame"), (title, ""), ("┘", "frame")]
    return [frame, [(labels, "")]]


def _rule_and_labels(x_axis: AxisLabels, gutter: int, columns: int) -> tuple[str, str]:
    """The x axis, and the line under it. A tick is left out if its label would touch another."""
    width = gutter + columns + 2
    rule = ["─"] * columns
    labels = ""
    for fraction, label in sorted(x_axis.ticks):
        column = column_at(fraction, columns)
        centred = gutter + 1 + column - len(label) // 2
        start = min(max(centred, 0), width - len(label))
        first_free = len(labels) + 1 if labels else 0
        if start >= first_free:
            rule[column] = "┬"
            labels = labels.ljust(start) + label
    return "".join(rule), labels
