"""The compaction curve beside its lines of equal air voids or saturation."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from soiltui.core.compaction import DensityPoint
from soiltui.sheets.density.compaction.curve import Curve
from soiltui.sheets.density.compaction.points import Compacted
from soiltui.sheets.density.compaction.readings import Compaction
from soiltui.sheets.density.compaction.reported import ReportedPeak
from soiltui.sheets.density.shared import charts
from soiltui.sheets.framework.chart import Axis, Chart, Handle, Mark, Series, drop_lines
from soiltui.sheets.framework.result import Value
from soiltui.sheets.framework.units import UnitSystem


def compaction_chart(
    readings: Compaction,
    measured: Sequence[Compacted],
    curve: Curve,
    *,
    peak: DensityPoint | None,
    reported: ReportedPeak | None,
    gravity: float | None,
    lines: str,
    values: Mapping[str, Value],
    system: UnitSystem,
) -> Chart | None:
    """`values` are the sheet's own, before a laboratory's figures or an override replace any."""
    if not measured:
        return None
    points = [specimen.point for specimen in measured]
    water_contents = [point.water_content for point in points]
    x = Axis("Water content", "%")
    y = charts.density_axis(points, gravity)
    series = _measured_series(measured, curve)
    if gravity is not None:
        series += _guides(readings, lines, gravity, water_contents)
    if "required_dry_density" in values:
        required = float(values["required_dry_density"].value)
        label = f"{readings.required_compaction:g} %"
        series.append(charts.level_line(label, required, water_contents))
    handles = _handles(readings, curve, peak)
    moved_by = tuple(handle.cell for handle in handles)
    marks = []
    if peak:
        label = _peak_label(values["max_dry_density"], values["optimum_water_content"], system)
        if peak != curve.peak:
            label += ", manual"
        marks.append(Mark(*peak, label, handles=moved_by))
        series.append(drop_lines(*peak, x, y))
    elif handles:
        optimum, density = handles
        marks.append(Mark(optimum.value, density.value, "peak", answer=False, handles=moved_by))
    chart = Chart("Compaction curve", x, y, series, marks, handles=handles, topic="compaction")
    if reported is None:
        return chart
    is_manual = any(value.origin == "override" for value in values.values())
    return _with_reported_peak(chart, reported, system, ours_is_manual=is_manual)


def _measured_series(measured: Sequence[Compacted], curve: Curve) -> list[Series]:
    in_use = [specimen.point for specimen in measured if not specimen.row.excluded]
    excluded = [specimen.point for specimen in measured if specimen.row.excluded]
    series = [Series(in_use, "points"), Series(excluded, "excluded")]
    if curve.spline:
        series.append(Series(curve.spline.sampled(), "curve"))
    return series


def _guides(
    readings: Compaction, lines: str, gravity: float, water_contents: Sequence[float]
) -> list[Series]:
    air_voids: list[float] = [0]
    saturations: list[float] = []
    if lines == "air-voids":
        air_voids += [5, 10]
    elif lines == "saturation":
        saturations += [90, 80]
    if readings.air_voids_line:
        air_voids.append(readings.air_voids_line)
    if readings.saturation_line:
        saturations.append(readings.saturation_line)
    guides = [charts.air_voids_line(percent, gravity, water_contents) for percent in air_voids]
    guides += [charts.saturation_line(percent, gravity, water_contents) for percent in saturations]
    return guides


def _peak_label(density: Value, optimum: Value, system: UnitSystem) -> str:
    return f"{density.shown(system)} at {optimum.reported} %"


def _handles(readings: Compaction, curve: Curve, peak: DensityPoint | None) -> list[Handle]:
    """The arrow keys move a manual peak, which starts from the peak or the highest point."""
    if len(curve.points) < 3:
        return []
    start = peak or max(curve.points, key=lambda point: point.dry_density)
    return [
        Handle(
            label="optimum",
            cell=readings.at("manual_optimum_water_content"),
            value=round(start.water_content, 1),
            step=0.1,
        ),
        Handle(
            label="peak",
            cell=readings.at("manual_max_dry_density"),
            value=round(start.dry_density, 3),
            step=0.002,
            axis="y",
        ),
    ]


def _with_reported_peak(
    chart: Chart, reported: ReportedPeak, system: UnitSystem, *, ours_is_manual: bool
) -> Chart:
    """Add the laboratory's peak. The one that leads has the diamond and the drop lines.

    The other is the first series, since a narrow chart drops the end of its legend.
    """
    peak = reported.point
    label = f"reported {_peak_label(reported.density, reported.optimum, system)}"
    x = replace(chart.x, include=(*chart.x.include, peak.water_content))
    y = replace(chart.y, include=(*chart.y.include, peak.dry_density))
    ours = chart.marks_at_rest
    handle_marks = [
        replace(mark, label="peak", answer=False) for mark in chart.marks if mark.handles
    ]
    if not ours_is_manual:
        ours = [replace(mark, label=f"computed {mark.label}") for mark in ours]
    if not reported.leads:
        theirs = Series([peak], "points", label, group=1)
        return replace(chart, x=x, y=y, series=[theirs, *chart.series], marks=ours or handle_marks)
    series = [Series([(mark.x, mark.y)], "points", mark.label, group=1) for mark in ours]
    series += [line for line in chart.series if not _is_drop_lines(line)]
    series.append(drop_lines(*peak, x, y))
    return replace(chart, x=x, y=y, series=series, marks=[Mark(*peak, label), *handle_marks])


def _is_drop_lines(series: Series) -> bool:
    return series.style == "construction" and not series.label
