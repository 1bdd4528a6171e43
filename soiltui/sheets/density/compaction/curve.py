"""The compaction curve: its fit, its highest point, and checks on its shape and its points."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from soiltui.core import compaction, splines
from soiltui.core.compaction import DensityPoint
from soiltui.core.decimals import exact
from soiltui.core.splines import Spline
from soiltui.sheets.density.compaction.next_point import ask_for_point
from soiltui.sheets.density.compaction.readings import FITS, HIGHEST_POINT, Compaction
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.wording import counted
from soiltui.sheets.framework.working import Step
from soiltui.sheets.shared import tins
from soiltui.sheets.standards.compaction import CompactionRules

# Points of water content. Closer specimens are repeats: the chord between them is only scatter.
_REPEAT = 0.2
# Mg/m³: half a reported unit.
SLIGHT_DENSITY = 0.005


@dataclass(frozen=True)
class Curve:
    points: Sequence[DensityPoint]  # from dry to wet, with repeats averaged
    spline: Spline | None = None
    peak: DensityPoint | None = None


def fit_curve(
    out: ResultBuilder,
    readings: Compaction,
    measured: Sequence[DensityPoint],
    *,
    has_open_rows: bool,
) -> Curve:
    """With open rows more points are on their way, so a missing peak is no fault yet."""
    points = compaction.merge_repeats(measured, within=_REPEAT)
    if len(points) < len(measured):
        out.info("repeats-averaged", "Points at the same water content are averaged for the curve.")
    least = 4 if readings.fit == "cubic" else 3
    if len(points) < least:
        tins.wait_for_rows(out, f"The curve needs {least} points that differ in water content.")
    if len(points) < 2:
        return Curve(points)

    last = len(points) - 1
    tops = _highest_indexes(points)
    inner_top = next((index for index in tops if 0 < index < last), None)
    spline = None
    if len(points) >= least:
        spline = _spline(readings.fit, points, inner_top)
    if inner_top is None or len(tops) == len(points):
        if not has_open_rows:
            ask_for_point(out, readings, points, wetter=last in tops)
        elif len(points) >= least:
            out.waiting("No peak yet; some rows are not complete.", readings.at("rows"))
        return Curve(points, spline)
    if spline is None:
        return Curve(points)

    if readings.fit == HIGHEST_POINT:
        peak: DensityPoint | None = points[inner_top]
    else:
        peak = _peak_within_points(out, readings, spline)
    if peak:
        _check_top(out, points, tops)
        _check_sides(out, points, tops)
        out.explain(_peak_step, readings.fit, points, peak)
    return Curve(points, spline, peak)


def _highest_indexes(points: Sequence[DensityPoint]) -> list[int]:
    """The places of the highest point and of any that tie with it."""
    top = exact(max(point.dry_density for point in points))
    return [index for index, point in enumerate(points) if exact(point.dry_density) == top]


def _spline(fit: str, points: Sequence[DensityPoint], inner_top: int | None) -> Spline | None:
    if fit == HIGHEST_POINT:
        return splines.straight(points)
    if fit == "parabola":
        if inner_top is None:
            return None
        return splines.polynomial(points[inner_top - 1 : inner_top + 2], degree=2)
    if fit == "quadratic":
        return splines.polynomial(points, degree=2)
    if fit == "cubic":
        return splines.polynomial(points, degree=3)
    if fit == "spline":
        return splines.natural_spline(points)
    return splines.akima(points)


def _peak_within_points(
    out: ResultBuilder, readings: Compaction, spline: Spline
) -> DensityPoint | None:
    optimum, density = spline.highest()
    if spline.xs[0] < optimum < spline.xs[-1]:
        return DensityPoint(water_content=optimum, dry_density=density)
    out.warn(
        "no-peak",
        f"The {FITS[readings.fit].lower()} fit has no peak within the points. "
        "Choose Akima, which passes through them.",
        readings.at("fit"),
    )
    return None


def _peak_step(fit: str, points: Sequence[DensityPoint], peak: DensityPoint) -> Step:
    answer = f"{peak.dry_density:.4f} Mg/m³ at {peak.water_content:.2f} %"
    if fit == HIGHEST_POINT:
        rule = "the measured point of greatest dry density; of equals, the driest between the ends"
        return Step("Peak (Highest point)", rule, answer=answer)
    pairs = ", ".join(f"({point.water_content:.2f}, {point.dry_density:.3f})" for point in points)
    rule = f"highest point between the driest and wettest of (w, ρd) = {pairs}"
    return Step(f"Peak of the curve ({FITS[fit]})", rule, answer=answer)


def _check_top(out: ResultBuilder, points: Sequence[DensityPoint], tops: Sequence[int]) -> None:
    """Warn if the highest points are parted by a dip, or run to an end of the curve."""
    first = tops[0]
    last = tops[-1]
    are_neighbours = last - first < len(tops)
    if not are_neighbours:
        out.warn(
            "two-peaks",
            f"The points at {points[first].water_content:.1f} and "
            f"{points[last].water_content:.1f} % are equally high, with a dip between. "
            "Repeat a point there.",
        )
    elif first == 0 or last == len(points) - 1:
        side = "drier" if first == 0 else "wetter"
        message = f"The curve is level at its end. Add a {side} point to confirm the peak."
        out.not_reached("peak-unconfirmed", message)


def _check_sides(out: ResultBuilder, points: Sequence[DensityPoint], tops: Sequence[int]) -> None:
    """The density should rise all the way to the top, and fall all the way from it."""
    dry_side = points[: tops[0] + 1]
    wet_side = points[tops[-1] :]
    for drier, wetter in pairwise(dry_side):
        if drier.dry_density - wetter.dry_density > SLIGHT_DENSITY:
            out.info("dry-side-dip", "The density dips on the dry side, as it often does in sand.")
            break
    for drier, wetter in pairwise(wet_side):
        if wetter.dry_density - drier.dry_density > SLIGHT_DENSITY:
            message = f"The density rises again at {wetter.water_content:.1f} %, wet of the peak."
            out.warn("irregular-curve", f"{message} Check the points there.")


def check_spacing(out: ResultBuilder, rules: CompactionRules, curve: Curve, optimum: float) -> None:
    """Warn unless the points are as many, and as well placed, as the standard asks."""
    water_contents = [point.water_content for point in curve.points]
    if len(water_contents) < rules.least_points:
        message = f"{len(water_contents)} points; the standard asks for {rules.least_points}."
        out.not_reached("too-few-points", message)
        return
    # A point at the optimum serves for either side.
    drier = sum(water_content <= optimum + _REPEAT for water_content in water_contents)
    wetter = sum(water_content >= optimum - _REPEAT for water_content in water_contents)
    _check_count(out, "dry", count=drier, least=rules.least_dry_points)
    _check_count(out, "wet", count=wetter, least=rules.least_wet_points)
    if rules.widest_step:
        _check_steps(out, water_contents, rules.widest_step)


def _check_count(out: ResultBuilder, side: str, *, count: int, least: int) -> None:
    if count < least:
        message = f"{counted(count, 'point')} {side} of the optimum"
        out.not_reached("too-few-points", f"{message}; the standard asks for {least}.")


def _check_steps(out: ResultBuilder, water_contents: Sequence[float], allowed: float) -> None:
    steps = [wetter - drier for drier, wetter in pairwise(water_contents)]
    widest = max(steps)
    if round(widest, 1) > allowed:
        index = steps.index(widest)
        out.warn(
            "wide-step",
            f"No point between {water_contents[index]:.1f} and {water_contents[index + 1]:.1f} %; "
            f"the standard asks for steps of {allowed:g} or less.",
        )
