"""Reading a grading curve: (size in mm, percent passing) points in ascending size.

Between two points the curve is a straight line on a logarithmic size axis. It is never extended
beyond its ends.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import isclose, log

from soiltui.core.decimals import exact
from soiltui.core.fitting import Point

# Crossings of one percentage that lie farther apart than this ratio of sizes name no one size.
_AMBIGUOUS_RATIO = 2
# A gap: sizes at least this far apart, this little between them, and this much on each side.
_GAP_RATIO, _GAP_HOLDS, _GAP_SIDES = 4, 4, 15


def passing_at(curve: Sequence[Point], size: float) -> float | None:
    """P = P1 + (P2 − P1)·log(D / D1) / log(D2 / D1), in percent.

    None beyond the curve, except that it is 100 above a 100 % point and 0 below a 0 % point.
    """
    if not curve:
        return None
    for measured, percent in curve:
        if isclose(measured, size, rel_tol=1e-11):
            return float(percent)
    if size > curve[-1][0]:
        return 100.0 if exact(curve[-1][1]) >= 100 else None
    if size < curve[0][0]:
        return 0.0 if exact(curve[0][1]) <= 0 else None
    (fine, low), (coarse, high) = next(pair for pair in pairwise(curve) if pair[1][0] > size)
    return low + (high - low) * log(size / fine) / log(coarse / fine)


def size_at(curve: Sequence[Point], percent: float) -> float | None:
    """D = D1·(D2 / D1)^((P − P1) / (P2 − P1)), in mm; None where `bracket` finds none."""
    ends = bracket(curve, percent)
    return _crossing(ends, percent) if ends else None


def bracket(curve: Sequence[Point], percent: float) -> tuple[Point, Point] | None:
    """The points on either side of a percentage. A level stretch gives its fine end.

    A curve that falls back can cross twice: close together, the coarser counts, since sieves are
    surer than sedimentation; far apart, neither does. None also if it never crosses.
    """
    wanted = exact(percent)
    below = [exact(passing) < wanted for _, passing in curve]
    crossings = [
        pair for index, pair in enumerate(pairwise(curve)) if below[index] != below[index + 1]
    ]
    rises = [(fine, coarse) for fine, coarse in crossings if fine[1] < coarse[1]]
    if not rises:
        return (curve[0], curve[0]) if curve and exact(curve[0][1]) == wanted else None
    spread = _crossing(crossings[-1], percent) / _crossing(crossings[0], percent)
    return rises[-1] if spread <= _AMBIGUOUS_RATIO else None


def uniformity_coefficient(d10: float, d60: float) -> float:
    """Cu = D60 / D10."""
    return d60 / d10


def curvature_coefficient(d10: float, d30: float, d60: float) -> float:
    """Cc = D30² / (D10·D60)."""
    return d30 * d30 / (d10 * d60)


def part_finer_than(curve: Sequence[Point], size: float) -> Sequence[Point]:
    """The curve of the soil below a size, P' = 100·P / P(size); unchanged if that is unknown."""
    share = passing_at(curve, size)
    if not share or exact(share) >= 100:
        return curve
    finer = [(at, 100 * percent / share) for at, percent in curve if exact(at) < exact(size)]
    return [*finer, (size, 100.0)]


def widest_gap(curve: Sequence[Point]) -> tuple[float, float] | None:
    """The widest range of sizes, 4 to 1 or more, with up to 4 % of the soil and 15 % each side."""
    middle = [point for point in curve if _GAP_SIDES <= exact(point[1]) <= 100 - _GAP_SIDES]
    gaps = (
        (fine, coarse)
        for (fine, low), (coarse, high) in combinations(middle, 2)
        if abs(high - low) < _GAP_HOLDS + 1e-9 and coarse / fine > _GAP_RATIO - 1e-9
    )
    return max(gaps, key=lambda gap: gap[1] / gap[0], default=None)


def _crossing(ends: tuple[Point, Point], percent: float) -> float:
    (fine, low), (coarse, high) = ends
    if exact(high) == exact(percent):
        return float(coarse)
    return float(fine * (coarse / fine) ** ((percent - low) / (high - low)))
