"""The curves of a triaxial test, and the level envelope of an undrained one."""

from collections.abc import Sequence
from dataclasses import replace

from soiltui.core import triaxial
from soiltui.core.envelope import Envelope
from soiltui.core.fitting import Line
from soiltui.sheets.framework.chart import Axis, Chart, Mark
from soiltui.sheets.framework.laboratory.figures import Laboratory
from soiltui.sheets.framework.result import Value
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.strength.shared.charts import (
    STRAIN_AXIS,
    Trace,
    line_series,
    overlay_chart,
    strain_chart,
)
from soiltui.sheets.strength.shared.chosen import YOURS
from soiltui.sheets.strength.shared.envelope.chart import envelope_chart
from soiltui.sheets.strength.shared.envelope.plot import FailurePlot
from soiltui.sheets.strength.shared.specimen_fields import PRESSURE
from soiltui.sheets.strength.triaxial.sheared import ShearedSpecimen

_STRENGTH = "undrained_shear_strength"
_DEVIATOR_AXIS = Axis("Deviator stress", PRESSURE, include=(0,))
_PORE_AXIS = Axis("Excess pore pressure", PRESSURE, include=(0,))
_VOLUME_AXIS = Axis("Contraction", "%", reverse=True, include=(0,))


def curve_charts(specimens: Sequence[ShearedSpecimen], system: UnitSystem) -> list[Chart]:
    """The specimens together, and then each on its own."""
    charts = []
    curves = [specimen.curve for specimen in specimens if specimen.curve]
    if len(curves) > 1:
        charts += overlay_chart("Stress and strain", STRAIN_AXIS, _DEVIATOR_AXIS, curves)
    charts += overlay_chart("Pore pressure", STRAIN_AXIS, _PORE_AXIS, _pore_traces(specimens))
    volumes = [
        Trace(curve.specimen, x=curve.x, y=curve.volumetric_strains)
        for curve in curves
        if curve.volumetric_strains
    ]
    charts += overlay_chart("Volume change", STRAIN_AXIS, _VOLUME_AXIS, volumes)
    for specimen in specimens:
        if specimen.curve:
            charts.append(strain_chart(specimen.curve, specimen.failure, _DEVIATOR_AXIS, system))
    return charts


def _pore_traces(specimens: Sequence[ShearedSpecimen]) -> list[Trace]:
    traces = []
    for specimen in specimens:
        back = specimen.back_pressure
        if specimen.curve and specimen.pore_pressures and back is not None:
            excess = [
                triaxial.above_back_pressure(pressure=pressure, back_pressure=back)
                for pressure in specimen.pore_pressures
            ]
            traces.append(Trace(specimen.row, x=specimen.curve.x, y=excess))
    return traces


def level_envelope_chart(
    circles: FailurePlot,
    *,
    strength: float,
    computed: Value,
    laboratory: Laboratory,
    system: UnitSystem,
) -> Chart:
    """The circles under the level line of the cu that leads. `computed` is `strength`, as shown."""
    chart = envelope_chart(
        circles,
        Envelope(cohesion=strength, angle=0.0),
        title="Mohr circles, total",
        x_label="Total stress",
        laboratory=laboratory,
        system=system,
    )
    handles = [replace(handle, label="cu") for handle in chart.handles if handle.axis == "y"]
    chart = replace(chart, handles=handles)
    moved_by = tuple(handle.cell for handle in handles)
    label = f"cu {computed.shown(system)}"
    if circles.chosen_cohesion is not None:
        label += f" ({YOURS})"
    reported_strength = laboratory.number(_STRENGTH, "kPa")
    if reported_strength is None:
        return replace(chart, marks=[Mark(0, strength, label, handles=moved_by)])

    reported = laboratory.figures[_STRENGTH]
    marks = [
        Mark(0, strength, f"computed {label}", handles=moved_by),
        Mark(0, reported_strength, f"reported cu {reported.shown(system)}"),
    ]
    if laboratory.leads(_STRENGTH):
        marks.reverse()
    leading, other = marks
    shown_marks = [leading]
    if not leading.handles:
        shown_marks += [handle.mark(0, strength, "cu") for handle in handles]
    if computed.rounds_alike(reported):
        return replace(chart, marks=shown_marks)
    reach = max(circle.normal_stress + circle.shear_stress for circle in circles.specimens)
    series = [line_series(Line(other.y, slope=0), reach, style="guide", label=other.label)]
    series += [line for line in chart.series if line.style != "construction"]
    series.append(line_series(Line(leading.y, slope=0), reach))
    return replace(chart, series=series, marks=shown_marks)
