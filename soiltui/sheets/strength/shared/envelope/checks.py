"""Findings on a fitted envelope: a negative cohesion, a steep angle, a specimen off the line."""

from soiltui.core.envelope import Envelope, stress_at_zero_strength
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures
from soiltui.sheets.standards.strength import LEAST_SPECIMENS
from soiltui.sheets.strength.shared.envelope.laboratory import (
    judge_reported_envelope,
    leading_reported_envelope,
)
from soiltui.sheets.strength.shared.envelope.plot import FailedSpecimen, FailurePlot
from soiltui.sheets.strength.shared.specimen_fields import PRESSURE

_STEEPEST_USUAL = 55  # degrees
# A gap of up to this share of the greatest strength is scatter.
_SCATTER = 0.1


def check_envelope(out: ResultBuilder, plot: FailurePlot, envelope: Envelope) -> None:
    if envelope.cohesion < 0 and plot.cohesion_rounding.rounded(envelope.cohesion) < 0:
        _query_negative_cohesion(out, plot, envelope)
    if envelope.angle > _STEEPEST_USUAL:
        _query_steep_angle(out, plot)
    is_disputed = judge_reported_envelope(out.laboratory, plot, envelope)
    _check_scatter(out, plot, envelope, is_disputed=is_disputed)


def _query_steep_angle(out: ResultBuilder, plot: FailurePlot) -> None:
    message = f"{plot.names.phi} is steeper than soils give. Check the units and pressures."
    reported = leading_reported_envelope(out.laboratory, plot.names)
    if reported:
        message = f"The computed {message}"
    if reported and reported.angle <= _STEEPEST_USUAL:
        out.info("unusual", message)
    else:
        out.warn("unusual", message)


def _check_scatter(
    out: ResultBuilder, plot: FailurePlot, envelope: Envelope, *, is_disputed: bool
) -> None:
    line = plot.line_of(envelope)

    def gap(specimen: FailedSpecimen) -> float:
        return abs(specimen.shear_stress - line.at(specimen.normal_stress))

    farthest = max(plot.included, key=gap)
    if gap(farthest) <= _SCATTER * plot.greatest_strength:
        return
    amount = out.quantity(gap(farthest), PRESSURE, plot.cohesion_rounding)
    message = f"Specimen {farthest.row.number} lies {amount} off the {plot.names.word} envelope."
    if is_disputed:
        # The scatter is why our line and the laboratory's differ, and that has its warning.
        out.info("off-the-line", message, farthest.row.path)
    else:
        out.warn("off-the-line", message, farthest.row.path)


def _query_negative_cohesion(out: ResultBuilder, plot: FailurePlot, envelope: Envelope) -> None:
    advice, cell = _negative_cohesion_advice(out, plot, envelope)
    message = f"{plot.names.c} is negative. {advice}"
    reported = leading_reported_envelope(out.laboratory, plot.names)
    if reported:
        message = f"The computed {message}"
    if reported and reported.cohesion >= 0:
        out.info("negative-cohesion", message, cell)
    elif len(plot.included) < LEAST_SPECIMENS and _is_scatter(plot, envelope):
        out.not_reached("negative-cohesion", message, cell)
    else:
        out.warn("negative-cohesion", message, cell)


def _is_scatter(plot: FailurePlot, envelope: Envelope) -> bool:
    """Whether a negative cohesion is small enough to come of scatter alone."""
    return -envelope.cohesion <= _SCATTER * plot.greatest_strength


def _negative_cohesion_advice(
    out: ResultBuilder, plot: FailurePlot, envelope: Envelope
) -> tuple[str, Cell]:
    """Holding c at 0 mends scatter. It makes φ worse if every pressure is out by one amount."""
    c = plot.names.c
    phi = plot.names.phi
    if plot.chosen_angle is not None:
        advice = f"Your {phi} is steeper than the specimens show. Lower it, or clear it."
        return advice, plot.cohesion_cell
    if _is_scatter(plot, envelope) or envelope.angle <= 0:
        advice = f"That is within the scatter; for a soil with no cohesion, set Your {c} to 0."
        return advice, plot.cohesion_cell
    excess = stress_at_zero_strength(cohesion=envelope.cohesion, angle=envelope.angle)
    shift = out.quantity(excess, PRESSURE, figures(2))
    angle = f"{plot.angle_rounding.text(envelope.angle)}°"
    first = plot.included[0].row
    if plot.may_lack_back_pressure:
        advice = f"Was a back pressure left out? {shift} gives {c} 0 and {phi} {angle}."
        return advice, first.at("back_pressure")
    advice = (
        "That is too much to be scatter. Check the gauge zeros and the pressures: "
        f"with each {shift} lower, {c} is 0 and {phi} {angle}."
    )
    return advice, first.path
