"""Reading a grading curve: (size in mm, percent passing) points in ascending size.

Between two points the curve is a straight line on a logarithmic size axis. It is never extended
beyond its ends.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import isclose, log

from soiltui.core.decimals import exact
from soiltui.core.fitting import Point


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
    """D = D1·(D2 / D1)^((P − P1) / (P2 − P1)), in mm; None if the curve does not reach P."""
    if (ends := bracket(curve, percent)) is None:
        return None
    (fine, low), (coarse, high) = ends
    if exact(high) == exact(percent):
        return float(coarse)
    return float(fine * (coarse / fine) ** ((percent - low) / (high - low)))


def bracket(curve: Sequence[Point], percent: float) -> tuple[Point, Point] | None:
    """The points on either side of a percentage.

    A level stretch gives its fine end. A curve that crosses more than once gives its coarsest
    rise, since sieves are surer than sedimentation.
    """
    wanted = exact(percent)
    for fine, coarse in reversed(list(pairwise(curve))):
        if exact(fine[1]) < wanted <= exact(coarse[1]):
            return fine, coarse
    return (curve[0], curve[0]) if curve and exact(curve[0][1]) == wanted else None
