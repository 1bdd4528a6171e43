"""Charts of specimens' curves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from soiltui.core.failure import FailurePoint
from soiltui.core.fitting import Line, Point
from soiltui.sheets.framework import units
from soiltui.sheets.framework.chart import Axis, Chart, Handle, Mark, Series, Style, drop_lines
from soiltui.sheets.framework.fields import Row
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.strength.shared.axial_curve import CHOSEN_STRAIN
from soiltui.sheets.strength.shared.chosen import YOURS
from soiltui.sheets.strength.shared.failure_point import Curve, PointField

STRAIN_AXIS = Axis("Axial strain", "%", include=(0,))
_STRAIN_KEY_STEP = 0.25  # percent

_MOST_DRAWN = 300
_MOST_MARKED = 40


@dataclass(frozen=True)
class Trace:
    """One specimen's line on a chart of several."""

    specimen: Row
    x: Sequence[float]
    y: Sequence[float]


def overlay_chart(title: str, x: Axis, y: Axis, traces: Sequence[Trace | Curve]) -> list[Chart]:
    """One chart of the specimens that are in use; none if they have no points."""
    series = []
    for trace in traces:
        if trace.x and not trace.specimen.excluded:
            number = trace.specimen.number
            points = thinned(trace.x, trace.y)
            series.append(Series(points, "curve", label=f"#{number}", group=number - 1))
    if not series:
        return []
    return [Chart(title, x, y, series)]


def strain_chart(
    curve: Curve, failure: FailurePoint | None, stress_axis: Axis, system: UnitSystem
) -> Chart:
    """A compressed specimen's stress against its axial strain."""
    return specimen_chart(
        curve,
        {CHOSEN_STRAIN: failure},
        x=STRAIN_AXIS,
        y=stress_axis,
        key_step=_STRAIN_KEY_STEP,
        system=system,
    )


def specimen_chart(
    curve: Curve,
    failures: Mapping[PointField, FailurePoint | None],
    *,
    x: Axis,
    y: Axis,
    key_step: float,
    system: UnitSystem,
) -> Chart:
    """The curve, with a handle for each of its failure points. A key moves one by `key_step`."""
    points = thinned(curve.x, curve.y)
    series = [Series(points, "curve")]
    if len(points) <= _MOST_MARKED:
        series.append(Series(points, point_style(curve.specimen)))
    marks = []
    handles = []
    for field, failure in failures.items():
        name = field.noun.capitalize()
        cell = curve.specimen.at(field.name)
        if failure is None:
            handle = Handle(f"{name} (none found), starting", cell, curve.x[-1], key_step)
            handles.append(handle)
            marks.append(handle.mark(curve.x[-1], curve.y[-1], field.noun))
            continue
        across = curve.x_at(failure.position)
        stress = curve.y_at(failure.position)
        label = units.attach(places(1).shown(stress, y.unit, system), units.shown(y.unit, system))
        if failure.basis == YOURS:
            label += f" ({YOURS})"
        handles.append(Handle(name, cell, across, key_step))
        series.append(drop_lines(across, stress, x, y))
        marks.append(Mark(across, stress, label, handles=(cell,)))
    title = f"{curve.place}: {y.label.lower()}"
    return Chart(title, x, y, series, marks=marks, handles=handles, row=curve.specimen.path)


def point_style(row: Row) -> Style:
    return "excluded" if row.excluded else "points"


def thinned(x: Sequence[float], y: Sequence[float]) -> list[Point]:
    """Enough of a logger's points to draw the same curve, with its ends and extremes."""
    stride = len(x) // _MOST_DRAWN + 1
    kept = set(range(0, len(x), stride))
    kept.update((len(x) - 1, y.index(max(y)), y.index(min(y))))
    return [(x[index], y[index]) for index in sorted(kept)]


def line_series(
    line: Line, reach: float, *, style: Style = "construction", label: str = ""
) -> Series:
    """A line from the vertical axis to well past `reach`; the chart clips it."""
    far = 10 * reach
    return Series([(0, line.intercept), (far, line.at(far))], style, label)


def reach_of(series: Sequence[Series]) -> float:
    """The greatest x among their points."""
    return max(x for line in series for x, _ in line.points)
