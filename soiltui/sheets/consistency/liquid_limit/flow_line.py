"""The straight line through a liquid-limit test's trials, and the limit that is read from it."""

from collections.abc import Sequence

from soiltui.core import consistency
from soiltui.core.decimals import exact
from soiltui.core.fitting import Line, fit_line
from soiltui.core.formula import Formula
from soiltui.sheets.consistency.liquid_limit.trials import Apparatus, CompleteTrial
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.wording import listed
from soiltui.sheets.shared import tins
from soiltui.sheets.standards import consistency as rules

# A line with less slope than this is level.
_LEAST_SLOPE = 1e-9
_ON_LIGHT_CONE_LINE = consistency.water_content_on_log_line.written(reading="D")


def fit_flow_line(trials: Sequence[CompleteTrial], apparatus: Apparatus) -> Line | None:
    """Water content against the scaled reading, by least squares."""
    return fit_line([(apparatus.scaled(trial.reading), trial.water_content) for trial in trials])


def limit_from_line(
    out: ResultBuilder, line: Line | None, trials: Sequence[CompleteTrial], apparatus: Apparatus
) -> float | None:
    """The liquid limit, or None with a finding that says why the line gives none."""
    _check_readings(out, trials, apparatus)
    if line is None:
        _wait_for_trials(out, apparatus)
        return None
    if len(trials) < apparatus.least_points:
        message = f"{len(trials)} points; the standard asks for {apparatus.least_points}."
        out.not_reached("too-few-points", message)
    rise_with_softness = line.slope if apparatus.cone else -line.slope
    if exact(rise_with_softness) <= exact(_LEAST_SLOPE):
        expected = "rise with penetration" if apparatus.cone else "fall as the blows rise"
        message = f"Water content should {expected}, but it does not. Check the trials."
        out.error("wrong-slope", message, trials[-1].row.at(apparatus.column))
        return None
    read_at = apparatus.with_unit(apparatus.limit_at)
    if line.at(apparatus.scaled(apparatus.limit_at)) <= 0:
        message = f"The line gives no positive water content at {read_at}."
        out.error("impossible", f"{message} Check the trials.")
        return None
    _check_coverage(out, [trial.reading for trial in trials], apparatus)
    return out.work(
        f"Liquid limit: least-squares line, read at {read_at}",
        _line_formula(apparatus),
        intercept=line.intercept,
        slope=line.slope,
        reading=apparatus.limit_at,
    )


def _line_formula(apparatus: Apparatus) -> Formula[...]:
    if not apparatus.cone:
        return consistency.water_content_on_log_line
    if apparatus.log_scale:
        return _ON_LIGHT_CONE_LINE
    return consistency.water_content_on_line


def _wait_for_trials(out: ResultBuilder, apparatus: Apparatus) -> None:
    message = f"The line needs two complete trials that differ in {apparatus.column}."
    # The one-point formulas do not hold for the 60 g cone.
    if apparatus.cone is not rules.LIGHT_CONE:
        message += " For a single trial, choose a one-point method."
    tins.wait_for_rows(out, message)


def _check_readings(
    out: ResultBuilder, trials: Sequence[CompleteTrial], apparatus: Apparatus
) -> None:
    low, high = apparatus.usual_range
    for row, reading, _ in trials:
        if not exact(low) <= exact(reading) <= exact(high):
            out.warn(
                "outside-range",
                f"Row {row.number}: {apparatus.with_unit(reading)} is outside the standard's "
                f"{low:g} to {high:g}.",
                row.at(apparatus.column),
            )


def _check_coverage(out: ResultBuilder, readings: Sequence[float], apparatus: Apparatus) -> None:
    """Trials should lie on both sides of the limit, and in each range that the standard names."""
    if max(readings) < apparatus.limit_at:
        advice = "Add a wetter trial." if apparatus.cone else "Add a drier trial."
        if not apparatus.cone and out.standard == "astm":
            advice += " If none reaches 25 blows, the limit cannot be determined."
        _warn_extrapolated(out, "below", apparatus, advice)
    elif min(readings) > apparatus.limit_at:
        advice = "Add a drier trial." if apparatus.cone else "Add a wetter trial."
        _warn_extrapolated(out, "above", apparatus, advice)
    elif not apparatus.cone:
        _check_one_in_each(out, readings, rules.CUP[out.standard].one_in_each)


def _warn_extrapolated(out: ResultBuilder, side: str, apparatus: Apparatus, advice: str) -> None:
    read_at = apparatus.with_unit(apparatus.limit_at)
    message = f"Every trial is {side} {read_at}, so the limit is extrapolated. {advice}"
    out.not_reached("not-bracketed", message)


def _check_one_in_each(
    out: ResultBuilder, blow_counts: Sequence[float], ranges: Sequence[rules.Range]
) -> None:
    """The ranges overlap, and a trial counts for only one of them."""
    if len(blow_counts) < len(ranges):
        return
    unmatched = sorted(blow_counts)
    empty_ranges = []
    for low, high in ranges:
        within = [blows for blows in unmatched if low <= blows <= high]
        if within:
            unmatched.remove(within[0])
        else:
            empty_ranges.append(f"{low:g}–{high:g}")
    if empty_ranges:
        message = f"The standard asks for a trial of its own in {listed(empty_ranges)} blows."
        out.not_reached("range-not-covered", message)
