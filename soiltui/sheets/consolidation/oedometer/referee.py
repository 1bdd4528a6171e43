"""Which of a stage's cv to quote, and whether to trust it, judged by the fitted curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, log

from soiltui.sheets.consolidation.oedometer.cv_methods import (
    CURVE_FIT,
    LOG_TIME,
    METHODS,
    ROOT_TIME,
    Method,
)
from soiltui.sheets.consolidation.oedometer.increment import YOUR_CONSTRUCTION, Increment
from soiltui.sheets.consolidation.oedometer.time_fits import Fits
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.standards import consolidation as rules

# Differences in the natural logarithm of cv. They were chosen with benchmarks/time_curves.py.
_NEAR = 0.1  # a construction this near the fit stands
_CLEARLY_NEARER = 0.04
_DISAGREEMENT = log(1.3)  # between any two methods
_TOLERANCE = log(1.25)  # for the gap to the fit, with the fit's own uncertainty added
_SLIP = log(3)  # between a typed t90 and t50
_DEVIATIONS = 2  # the fit's margin, in standard deviations


@dataclass(frozen=True, kw_only=True)
class Verdict:
    method: Method  # whose cv to quote
    doubtful: bool = False


def choose_cv(
    out: ResultBuilder, increment: Increment, option: str, fits: Fits | None
) -> Verdict | None:
    """`option` is the method that the sheet prefers. None if the stage has no cv."""
    candidates = _candidates(increment, METHODS[option])
    if not candidates:
        return None
    preferred = candidates[0]
    if fits is None:
        return _as_given(out, increment, preferred)
    if fits.curve_fit is None or CURVE_FIT.column not in increment.figures:
        return _without_fit(out, increment, preferred)
    method = _nearer(increment, candidates)
    gap = _gap(increment, method, CURVE_FIT)
    margin = _DEVIATIONS * fits.curve_fit.uncertainty
    if gap + margin > _TOLERANCE:
        _warn_of_doubt(out, increment, method, gap, margin)
        return Verdict(method=method, doubtful=True)
    if _methods_differ(increment):
        _warn(out, increment, "methods-differ", f"Trust {method.name}, which is quoted.")
    elif method != preferred:
        reason = f"{method.name.capitalize()} is nearer the fit, so it is quoted."
        out.info("nearer-method", _message(out, increment, reason), increment.row.at("stress"))
    return Verdict(method=method)


def _candidates(increment: Increment, wanted: Method) -> list[Method]:
    """The methods that gave a cv, best first. The fit is one only if wanted, or alone."""
    methods = (wanted, ROOT_TIME, LOG_TIME)
    candidates = [method for method in methods if method.column in increment.figures]
    if not candidates and CURVE_FIT.column in increment.figures:
        return [CURVE_FIT]
    return candidates


def _cv_by_method(increment: Increment) -> dict[Method, float]:
    figures = increment.figures
    return {
        method: figures[method.column] for method in METHODS.values() if method.column in figures
    }


def _gap(increment: Increment, method: Method, other: Method) -> float:
    return abs(log(increment.figures[method.column] / increment.figures[other.column]))


def _methods_differ(increment: Increment) -> bool:
    coefficients = _cv_by_method(increment).values()
    return log(max(coefficients) / min(coefficients)) > _DISAGREEMENT


def _nearer(increment: Increment, candidates: Sequence[Method]) -> Method:
    """The preferred method, unless it is off the fit and the other construction is nearer."""
    preferred = candidates[0]
    gap = _gap(increment, preferred, CURVE_FIT)
    if gap <= _NEAR or increment.notes[preferred.column] == YOUR_CONSTRUCTION:
        return preferred
    nearest = min(candidates, key=lambda method: _gap(increment, method, CURVE_FIT))
    if _gap(increment, nearest, CURVE_FIT) < gap - _CLEARLY_NEARER:
        return nearest
    return preferred


def _warn_of_doubt(
    out: ResultBuilder, increment: Increment, method: Method, gap: float, margin: float
) -> None:
    fitted = increment.figures[CURVE_FIT.column]
    span = f"{_number(out, fitted / exp(margin))} to {_amount(out, fitted * exp(margin))}"
    if gap > margin:
        advice = (
            f"{method.name.capitalize()} is quoted. The fit, {span}, is usually nearer, "
            "but not always: check the construction on its chart."
        )
        _warn(out, increment, "methods-differ", advice)
    else:
        advice = f"The readings allow {span}, so take the quoted {method.name} as rough."
        _warn(out, increment, "cv-uncertain", advice)


def _as_given(out: ResultBuilder, increment: Increment, method: Method) -> Verdict:
    """A laboratory's reported cv stand. A typed t90 and t50 should roughly agree."""
    both_typed = increment.row.t90 and increment.row.t50 and ROOT_TIME.column in increment.figures
    if not both_typed or _gap(increment, ROOT_TIME, LOG_TIME) <= _SLIP:
        return Verdict(method=method)
    _warn(out, increment, "methods-differ", "Check t90 and t50.")
    return Verdict(method=method, doubtful=True)


def _without_fit(out: ResultBuilder, increment: Increment, method: Method) -> Verdict:
    advice = "Terzaghi's curve could not be fitted to check it, so take cv as rough."
    code = "methods-differ" if _methods_differ(increment) else "cv-uncertain"
    _warn(out, increment, code, advice)
    return Verdict(method=method, doubtful=True)


def _warn(out: ResultBuilder, increment: Increment, code: str, advice: str) -> None:
    """More readings may yet settle a stage that is still running, so that is only a note."""
    message = _message(out, increment, advice)
    cell = increment.row.at("stress")
    if increment.unfinished:
        out.info(code, message, cell)
    elif increment.may_go_on:
        out.not_reached(code, message, cell)
    else:
        out.warn(code, message, cell)


def _message(out: ResultBuilder, increment: Increment, advice: str) -> str:
    """As in "Stage 2: cv is 24.2 m²/yr by root time, 11.8 by log time. Check t90 and t50."."""
    parts: list[str] = []
    for method, cv in _cv_by_method(increment).items():
        amount = _number(out, cv) if parts else _amount(out, cv)
        parts.append(f"{amount} by {method.name}")
    return f"{increment.name}: cv is {', '.join(parts)}. {advice}"


def _amount(out: ResultBuilder, cv: float) -> str:
    return out.quantity(cv, "m2/yr", rules.STAGE)


def _number(out: ResultBuilder, cv: float) -> str:
    """The amount without its unit."""
    return rules.STAGE.shown(cv, "m2/yr", out.context.units)
