"""An envelope's values and working: fitted, or held in part by the user."""

from dataclasses import dataclass

from soiltui.core import envelope as envelopes
from soiltui.core.envelope import Envelope
from soiltui.core.fitting import Line
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import brief
from soiltui.sheets.framework.wording import counted, joined_notes
from soiltui.sheets.framework.working import Step
from soiltui.sheets.standards.strength import LEAST_SPECIMENS
from soiltui.sheets.strength.shared.chosen import YOURS, chosen_value
from soiltui.sheets.strength.shared.envelope.checks import check_envelope
from soiltui.sheets.strength.shared.envelope.plot import FailurePlot
from soiltui.sheets.strength.shared.specimen_fields import PRESSURE


@dataclass(kw_only=True)
class _Held:
    """The values that are not to be fitted, and what to say beside each result."""

    cohesion: float | None
    angle: float | None
    cohesion_note: str = ""
    angle_note: str = ""


def report_envelope(out: ResultBuilder, plot: FailurePlot) -> Envelope | None:
    """Fit the envelope and give its values; None, with a finding, if there is none."""
    if not plot.included:
        return None
    held = _held_values(out, plot)
    envelope = _fit(out, plot, held)
    if envelope is None:
        return None
    names = plot.names
    out.value(
        names.cohesion,
        f"Cohesion {names.c}",
        envelope.cohesion,
        PRESSURE,
        plot.cohesion_rounding,
        note=joined_notes(held.cohesion_note, plot.note),
    )
    out.value(
        names.angle,
        f"Friction {names.phi}",
        envelope.angle,
        "°",
        plot.angle_rounding,
        note=joined_notes(held.angle_note, plot.note),
    )
    _show_working(out, plot, envelope, held)
    check_envelope(out, plot, envelope)
    return envelope


def _held_values(out: ResultBuilder, plot: FailurePlot) -> _Held:
    held = _Held(
        cohesion=chosen_value(out, plot.sheet, plot.names.cohesion),
        angle=chosen_value(out, plot.sheet, plot.names.angle),
    )
    if held.cohesion is not None:
        held.cohesion_note = YOURS
        held.angle_note = "fits your cohesion"
    elif plot.through_origin:
        held.cohesion = 0.0
        held.cohesion_note = "held at 0"
    if held.angle is not None:
        held.angle_note = YOURS
        held.cohesion_note = held.cohesion_note or "fits your angle"
    return held


def _fit(out: ResultBuilder, plot: FailurePlot, held: _Held) -> Envelope | None:
    word = plot.names.word
    specimens = plot.included
    is_free = held.cohesion is None and held.angle is None
    if is_free and len({specimen.confinement for specimen in specimens}) < 2:
        out.waiting(f"The {word} envelope needs a second specimen at another pressure.", ("rows",))
        return None
    fit = envelopes.fit_circles if plot.has_circles else envelopes.fit_points
    points = [(specimen.normal_stress, specimen.shear_stress) for specimen in specimens]
    envelope = fit(points, cohesion=held.cohesion, angle=held.angle)
    if envelope is None:
        out.error("no-envelope", f"No {word} envelope fits these specimens. Check them.")
        return None
    if envelope.angle < 0 and plot.angle_rounding.rounded(envelope.angle) < 0:
        advice = "Check the specimens." if is_free else "Lower your cohesion."
        message = f"The {word} envelope slopes downward, so it gives no c or φ. {advice}"
        out.error("wrong-slope", message)
        return None
    if is_free and len(specimens) < LEAST_SPECIMENS:
        message = f"{counted(len(specimens), 'specimen')}; an envelope usually has three."
        out.not_reached("too-few-points", message)
    return envelope


def _show_working(out: ResultBuilder, plot: FailurePlot, envelope: Envelope, held: _Held) -> None:
    names = plot.names
    line = plot.line_of(envelope)
    out.explain(_least_squares_step, plot, line)
    angle_title = _with_note("Friction angle", held.angle_note)
    cohesion_title = _with_note("Cohesion", held.cohesion_note)
    if plot.has_circles:
        out.work(angle_title, envelopes.angle_from_circles.written(names.phi), slope=line.slope)
        cohesion = envelopes.cohesion_from_circles.written(names.c, angle=names.phi)
        out.work(cohesion_title, cohesion, intercept=line.intercept, angle=envelope.angle)
    else:
        out.work(angle_title, envelopes.angle_from_points.written(names.phi), slope=line.slope)
        answer = f"{brief(line.intercept, 5)} kPa"
        out.step(cohesion_title, f"{names.c} = intercept", answer=answer)


def _least_squares_step(plot: FailurePlot, line: Line) -> Step:
    points = ", ".join(
        f"({brief(specimen.normal_stress, 5)}, {brief(specimen.shear_stress, 5)})"
        for specimen in plot.included
    )
    title = f"{plot.names.word.capitalize()} envelope: least squares"
    terms = f"{brief(line.intercept, 5)} + {brief(line.slope, 5)}"
    if plot.has_circles:
        return Step(title, f"through (centre s, radius t) = {points}", answer=f"t = {terms} s")
    return Step(title, f"through (σ, τ) = {points}", answer=f"τ = {terms} σ")


def _with_note(title: str, note: str) -> str:
    if not note:
        return title
    return f"{title} ({note})"
