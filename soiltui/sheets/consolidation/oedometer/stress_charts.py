"""The charts against log stress: the e–log p curve with its constructions, and cv."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import log10

from soiltui.core.fitting import Point
from soiltui.core.log_curve import LogCurve
from soiltui.sheets.consolidation.oedometer.indices import Bend, CompressionCurve
from soiltui.sheets.consolidation.oedometer.readings import Oedometer
from soiltui.sheets.consolidation.oedometer.time_charts import log_segment
from soiltui.sheets.framework.chart import Axis, Chart, Handle, Mark, Series
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.standards import consolidation as rules

_HANDLE_STEP = 2**0.125
_STRESS_AXIS = Axis("Stress", "kPa", log=True)
_CV_LABELS = {"root_time_cv": "cv90", "log_time_cv": "cv50"}


def compression_chart(readings: Oedometer, curve: CompressionCurve, units: UnitSystem) -> Chart:
    series = [
        Series(_loaded(curve.points), "points"),
        Series(_loaded(curve.excluded), "excluded"),
        *_joining_lines(curve),
    ]
    marks = []
    if curve.loading:
        series += _construction_lines(curve, curve.loading)
        marks += _handle_marks(readings, curve, curve.loading)
        marks += _pressure_marks(curve, curve.loading, units)
    return Chart(
        "e–log p curve",
        x=_STRESS_AXIS,
        y=Axis("Void ratio"),
        series=series,
        marks=marks,
        handles=_handles(readings, curve),
    )


def cv_chart(curves: Mapping[str, Sequence[Point]]) -> Chart | None:
    """Each construction's cv, if it has one at two stresses or more."""
    series = []
    for group, (column, label) in enumerate(_CV_LABELS.items()):
        points = curves.get(column, ())
        if len(points) > 1:
            series.append(Series(points, "points", label=label, group=group))
            series.append(Series(points, "curve", group=group))
    if not series:
        return None
    y = Axis("cv", "m2/yr", include=(0,))
    return Chart("cv against stress", x=_STRESS_AXIS, y=y, series=series)


def _loaded(points: Sequence[Point]) -> list[Point]:
    """Those that a log scale can show."""
    return [(stress, void_ratio) for stress, void_ratio in points if stress > 0]


def _joining_lines(curve: CompressionCurve) -> list[Series]:
    """Unloading and reloading as chords, and the first loading as a smooth curve."""
    loading = curve.loading
    on_smooth_curve = set(loading.points) if loading else set()
    series = []
    for ends in pairwise(curve.points):
        if len(_loaded(ends)) == 2 and not on_smooth_curve.issuperset(ends):
            series.append(Series(ends, "curve"))
    if loading:
        smooth = [(stress, loading.at(stress)) for stress in loading.sampled(20)]
        series.append(Series(smooth, "curve"))
    return series


def _construction_lines(curve: CompressionCurve, loading: LogCurve) -> list[Series]:
    series = []
    if curve.virgin and curve.virgin.line:
        ends = log_segment(curve.virgin.line, loading.first, loading.last * 1.2)
        series.append(Series(ends, "guide", "virgin line"))
    if curve.bend:
        series += _casagrande_lines(curve.bend, loading)
    return series


def _casagrande_lines(bend: Bend, loading: LogCurve) -> list[Series]:
    """The horizontal, the tangent and their bisector."""
    construction = bend.construction
    if construction is None:
        return []
    void_ratio = loading.at(bend.stress)
    reach = 2.5 * max(bend.stress, construction.pressure or bend.stress)
    return [
        Series([(bend.stress, void_ratio), (reach, void_ratio)], "construction", "Casagrande"),
        Series(log_segment(construction.tangent, bend.stress / 2, reach), "construction"),
        Series(log_segment(construction.bisector, bend.stress, reach), "construction"),
    ]


def _handle_marks(readings: Oedometer, curve: CompressionCurve, loading: LogCurve) -> list[Mark]:
    def mark(field: str, label: str, stress: float) -> Mark:
        return Mark(stress, loading.at(stress), label, answer=False, handles=(readings.at(field),))

    marks = []
    if curve.bend:
        marks.append(mark("bend_stress", "bend", curve.bend.stress))
    if curve.virgin:
        marks.append(mark("virgin_start", "from", curve.virgin.start))
        marks.append(mark("virgin_end", "to", curve.virgin.end))
    return marks


def _pressure_marks(curve: CompressionCurve, loading: LogCurve, units: UnitSystem) -> list[Mark]:
    """Our σ′p and the laboratory's. The one that leads is marked as the answer."""
    marks = []
    construction = curve.bend.construction if curve.bend else None
    if construction and construction.pressure:
        pressure = construction.pressure
        label = f"σ′p {rules.PRECONSOLIDATION.shown(pressure, 'kPa', units)}"
        if curve.is_also_reported:
            label = f"computed {label}"
        void_ratio = construction.bisector.at(log10(pressure))
        marks.append(Mark(pressure, void_ratio, label, answer=curve.computed_leads))
    if reported := curve.reported:
        label = f"reported σ′p {reported.value.shown(units)}"
        void_ratio = loading.at(reported.pressure)
        marks.append(Mark(reported.pressure, void_ratio, label, answer=reported.leads))
    return marks


def _handles(readings: Oedometer, curve: CompressionCurve) -> list[Handle]:
    def handle(field: str, label: str, stress: float) -> Handle:
        return Handle(label, readings.at(field), value=stress, step=_HANDLE_STEP, log=True)

    handles = []
    if curve.bend:
        handles.append(handle("bend_stress", "Casagrande's point", curve.bend.stress))
    if curve.virgin:
        handles.append(handle("virgin_start", "start of the virgin line", curve.virgin.start))
        handles.append(handle("virgin_end", "end of the virgin line", curve.virgin.end))
    return handles
