"""The chart of an envelope over its points or Mohr circles."""

from dataclasses import dataclass
from math import cos, floor, log10, pi, sin

from soiltui.core.envelope import Envelope
from soiltui.sheets.framework.chart import Axis, Chart, Handle, Mark, Series
from soiltui.sheets.framework.laboratory.figures import Laboratory
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.strength.shared.charts import line_series, point_style, reach_of
from soiltui.sheets.strength.shared.chosen import YOURS
from soiltui.sheets.strength.shared.envelope.laboratory import reported_envelope
from soiltui.sheets.strength.shared.envelope.plot import FailedSpecimen, FailurePlot
from soiltui.sheets.strength.shared.specimen_fields import PRESSURE

_ANGLE_KEY_STEP = 0.5  # degrees
_HALF_CIRCLE = [(cos(pi * step / 48), sin(pi * step / 48)) for step in range(49)]


@dataclass(frozen=True, kw_only=True)
class _LabelledEnvelope:
    envelope: Envelope
    origin: str  # "computed" or "reported"; empty unless the chart has to tell two apart
    figures: str


def envelope_chart(
    plot: FailurePlot,
    envelope: Envelope | None,
    *,
    title: str,
    x_label: str,
    laboratory: Laboratory,
    system: UnitSystem,
) -> Chart:
    series = [_specimen_series(plot, specimen) for specimen in plot.specimens]
    reach = reach_of(series)
    height = max(specimen.shear_stress for specimen in plot.specimens)
    marks = []
    lines = _labelled_envelopes(plot, envelope, laboratory, system)
    if lines:
        leading = lines[0]
        series.append(line_series(leading.envelope.line, reach, label=leading.origin))
        marks.append(Mark(0, leading.envelope.cohesion, ""))
        # Beside the intercept, the label would hide the smallest circle.
        label = f"{leading.origin} {leading.figures}".strip()
        marks.append(Mark(0, height * 1.1, label, answer=False, caption=True))
    if envelope:
        marks += _handle_marks(plot, envelope)
    for other in lines[1:]:
        # First, since a narrow chart drops the end of its legend.
        series.insert(0, line_series(other.envelope.line, reach, style="guide", label=other.origin))
    return Chart(
        title=title,
        x=Axis(x_label, PRESSURE, include=(0,)),
        y=Axis("Shear stress", PRESSURE, include=(0, height * 1.15)),
        series=series,
        marks=marks,
        handles=_handles(plot, envelope, height),
        equal_scale=True,
    )


def _specimen_series(plot: FailurePlot, specimen: FailedSpecimen) -> Series:
    row = specimen.row
    if not plot.has_circles:
        return Series([(specimen.normal_stress, specimen.shear_stress)], point_style(row))
    centre = specimen.normal_stress
    radius = specimen.shear_stress
    arc = [(centre + radius * across, radius * up) for across, up in _HALF_CIRCLE]
    if row.excluded:
        return Series(arc, "guide", label="excluded")
    return Series(arc, "curve", label=f"#{row.number}", group=row.number - 1)


def _labelled_envelopes(
    plot: FailurePlot, computed: Envelope | None, laboratory: Laboratory, system: UnitSystem
) -> list[_LabelledEnvelope]:
    """The envelopes to draw, the one that leads first."""
    names = plot.names
    lines = []
    if computed:
        cohesion = plot.cohesion_rounding.shown(computed.cohesion, PRESSURE, system)
        figures = f"{names.c} {cohesion}, {names.phi} {plot.angle_rounding.text(computed.angle)}°"
        if plot.chosen_cohesion is not None or plot.chosen_angle is not None:
            figures += f" ({YOURS})"
        is_also_reported = names.cohesion in laboratory.figures or names.angle in laboratory.figures
        origin = "computed" if is_also_reported else ""
        lines.append(_LabelledEnvelope(envelope=computed, origin=origin, figures=figures))
    reported = reported_envelope(laboratory, names)
    if reported:
        cohesion = laboratory.figures[names.cohesion].shown(system)
        figures = f"{names.c} {cohesion}, {names.phi} {laboratory.figures[names.angle].reported}°"
        lines.append(_LabelledEnvelope(envelope=reported, origin="reported", figures=figures))
        if laboratory.leads(names.cohesion):
            lines.reverse()
    return lines


def _handle_marks(plot: FailurePlot, envelope: Envelope) -> list[Mark]:
    """The cohesion is held at the intercept, and the angle halfway to the furthest specimen."""
    halfway = max(specimen.normal_stress for specimen in plot.specimens) / 2
    strength = envelope.line.at(halfway)
    return [
        Mark(0, envelope.cohesion, plot.names.c, answer=False, handles=(plot.cohesion_cell,)),
        Mark(halfway, strength, plot.names.phi, answer=False, handles=(plot.angle_cell,)),
    ]


def _handles(plot: FailurePlot, envelope: Envelope | None, height: float) -> list[Handle]:
    """With no envelope, what the user has moved stays, so that it can be moved back."""
    cohesion = envelope.cohesion if envelope else plot.chosen_cohesion
    angle = envelope.angle if envelope else plot.chosen_angle
    handles = []
    if angle is not None:
        handles.append(Handle(plot.names.phi, plot.angle_cell, angle, _ANGLE_KEY_STEP))
    if cohesion is not None:
        key_step = 10.0 ** floor(log10(height / 25))
        handles.append(Handle(plot.names.c, plot.cohesion_cell, cohesion, key_step, axis="y"))
    return handles
