"""A stage's root-time and log-time charts, with their constructions."""

from collections.abc import Sequence
from math import log10, sqrt

from soiltui.core.fitting import Line, Point
from soiltui.core.log_curve import LogCurve
from soiltui.core.time_fitting import TAYLOR_RATIO, LogTime
from soiltui.sheets.consolidation.oedometer.dial import Trace
from soiltui.sheets.consolidation.oedometer.stage_readings import Stage
from soiltui.sheets.consolidation.oedometer.time_fits import Fits
from soiltui.sheets.framework.chart import Axis, Chart, Handle, Mark, Series
from soiltui.sheets.framework.rounding import brief

_HANDLE_STEP = 2**0.25


def time_charts(row: Stage, trace: Trace, fits: Fits | None) -> list[Chart]:
    if fits:
        return [_root_time_chart(row, trace, fits), _log_time_chart(row, trace, fits)]
    if trace.points:
        return [_readings_chart(row, trace)]
    return []


def log_segment(line: Line, start: float, end: float) -> list[Point]:
    """The ends of a line that is straight on a logarithmic x axis."""
    return [(x, line.at(log10(x))) for x in (start, end)]


def _readings_chart(row: Stage, trace: Trace) -> Chart:
    """The root-time chart while there are too few readings for a curve."""
    return Chart(
        f"Stage {row.number} root time",
        x=Axis("√ minutes", include=(0,)),
        y=_movement_axis(row, trace),
        series=[
            Series(_on_root_time(trace.points), "points"),
            Series(_on_root_time(trace.excluded), "excluded"),
        ],
        row=row.path,
    )


def _root_time_chart(row: Stage, trace: Trace, fits: Fits) -> Chart:
    curve = fits.curve
    root = fits.root
    reach = _root_time_reach(fits)
    at_time_zero = [(time, movement) for time, movement in trace.points[:1] if time == 0]
    series = [
        Series(_on_root_time([*at_time_zero, *curve.points]), "points"),
        Series(_on_root_time(trace.excluded), "excluded"),
        Series(_on_root_time(_smooth(curve)), "curve"),
    ]
    if root.line:
        d0 = (0.0, root.line.intercept)
        movement = root.line.at(reach)
        series.append(Series([d0, (reach, movement)], "guide", "straight part"))
        series.append(Series([d0, (reach * TAYLOR_RATIO, movement)], "construction", "× 1.15"))
    marks = []
    if root.t90:
        marks.append(Mark(sqrt(root.t90), curve.at(root.t90), f"t90 {brief(root.t90, 3)} min"))
    end = _handle(row, "straight_end", "end of the straight part", root.end)
    start = _handle(row, "straight_start", "start of the straight part", root.start)
    marks.append(end.mark(sqrt(root.end), curve.at(root.end), "to"))
    marks.append(start.mark(sqrt(root.start), curve.at(root.start), "from"))
    return Chart(
        f"Stage {row.number} root time",
        x=Axis("√ minutes", limits=(0, reach)),
        y=_movement_axis(row, trace),
        series=series,
        marks=marks,
        handles=[end, start],
        row=row.path,
    )


def _root_time_reach(fits: Fits) -> float:
    """The end of the axis, in √min. A whole day would crowd the construction against the axis.

    It goes by the automatic construction, so that it holds still while the user moves theirs.
    """
    reach = sqrt(fits.curve.last)
    if fits.automatic_root.t90:
        reach = min(3 * sqrt(fits.automatic_root.t90), reach)
    return 1.03 * reach


def _log_time_chart(row: Stage, trace: Trace, fits: Fits) -> Chart:
    curve = fits.curve
    log = fits.log
    marks = []
    if log.t50:
        marks.append(Mark(log.t50, curve.at(log.t50), f"t50 {brief(log.t50, 3)} min"))
    tangent = _handle(row, "tangent_time", "steepest tangent", log.tangent_time)
    tail = _handle(row, "tail_start", "start of the tail", log.tail_start)
    early = _handle(row, "zero_time", "early time t", log.zero_time)
    marks.append(tangent.mark(log.tangent_time, curve.at(log.tangent_time), "tangent"))
    marks.append(tail.mark(log.tail_start, curve.at(log.tail_start), "tail"))
    marks.append(early.mark(log.zero_time, curve.at(log.zero_time), "t"))
    excluded = [(time, movement) for time, movement in trace.excluded if time > 0]
    return Chart(
        f"Stage {row.number} log time",
        x=Axis("Time", "min", log=True),
        y=_movement_axis(row, trace),
        series=[
            Series(curve.points, "points"),
            Series(excluded, "excluded"),
            Series(_smooth(curve), "curve"),
            *_log_time_lines(log, curve),
        ],
        marks=marks,
        handles=[tangent, tail, early],
        row=row.path,
    )


def _log_time_lines(log: LogTime, curve: LogCurve) -> list[Series]:
    """As much of the construction as could be drawn."""
    left = curve.first / 2
    lines = []
    if log.tangent:
        ends = log_segment(log.tangent, log.tangent_time / 8, log.tangent_time * 8)
        lines.append(Series(ends, "construction", "tangents"))
    if log.tail and log.t100 and log.d100 is not None:
        lines.append(Series(log_segment(log.tail, log.t100 / 4, curve.last), "construction"))
        lines.append(Series([(left, log.d100), (log.t100, log.d100)], "guide", "d0, d100"))
    if log.d0 is not None:
        lines.append(Series([(left, log.d0), (4 * log.zero_time, log.d0)], "guide"))
    return lines


def _on_root_time(points: Sequence[Point]) -> list[Point]:
    return [(sqrt(time), movement) for time, movement in points]


def _smooth(curve: LogCurve) -> list[Point]:
    return [(time, curve.at(time)) for time in curve.sampled(12)]


def _handle(row: Stage, field: str, label: str, time: float) -> Handle:
    return Handle(label, row.at(field), value=time, step=_HANDLE_STEP, log=True)


def _movement_axis(row: Stage, trace: Trace) -> Axis:
    movement = "swelling" if trace.swelling else "compression"
    return Axis(f"Stage {row.number} {movement}", "mm", reverse=not trace.swelling, include=(0,))
