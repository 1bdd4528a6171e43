"""The toe of a CBR curve of load against penetration, which is in mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from soiltui.core.failure import position_of, value_at
from soiltui.core.fitting import Line, fit_line

# Slopes are taken over at least this much penetration, so that one reading cannot set them.
_SLOPE_SPAN = 1.0
# A logger's close readings need a slope no more often than this.
_SLOPE_STRIDE = 0.1
# The start is concave if the slope over its first half millimetre is below this share of the
# steepest; and the steepest part is past once the slope has dropped below the second share of it.
_START, _CONCAVE, _PAST = 0.5, 0.8, 0.9
_TIE = 0.99
_LEAST_READINGS = 5


@dataclass(frozen=True)
class Tangent:
    line: Line
    touches: float  # the penetration at the middle of the steepest part
    is_last: bool  # the curve was still steepening when the readings stopped

    @property
    def toe(self) -> float:
        """x0, where it meets zero load."""
        return -self.line.intercept / self.line.slope


def toe_tangent(penetrations: Sequence[float], loads: Sequence[float]) -> Tangent | None:
    """The tangent at the steepest part of a curve that starts at 0 mm, concave upward.

    None if the curve does not start that way, or has too few readings to tell.
    """
    if len(penetrations) < _LEAST_READINGS:
        return None
    parts: list[Tangent] = []
    steepest = 0.0
    for part in _parts(penetrations, loads):
        if steepest > 0 and part.line.slope < _PAST * steepest:
            break
        parts.append(part)
        steepest = max(steepest, part.line.slope)
    start = (value_at(loads, position_of(penetrations, _START)) - loads[0]) / _START
    if steepest <= 0 or start >= _CONCAVE * steepest:
        return None
    tangent = next(part for part in parts if part.line.slope >= _TIE * steepest)
    return tangent if tangent.toe > 0 else None


def _parts(penetrations: Sequence[float], loads: Sequence[float]) -> Iterator[Tangent]:
    points = list(zip(penetrations, loads, strict=True))
    last, due = 0, 0.0
    for first, start in enumerate(penetrations):
        if start < due:
            continue
        due = start + _SLOPE_STRIDE
        while last < len(points) and penetrations[last] < start + _SLOPE_SPAN - 1e-9:
            last += 1
        if last == len(points):
            return
        if line := fit_line(points[first : last + 1]):
            is_last = penetrations[last] > penetrations[-1] - 2 * _SLOPE_STRIDE
            yield Tangent(line, (start + penetrations[last]) / 2, is_last)
