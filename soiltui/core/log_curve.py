"""A smooth curve through readings on a logarithmic axis of time or stress."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import copysign, log10, sqrt

from soiltui.core.fitting import Point
from soiltui.core.splines import Spline


class LogCurve:
    """Cubic pieces in log x that never overshoot a reading (Steffen's slopes).

    It takes two or more points with x positive and rising, and is level beyond its ends.
    """

    def __init__(self, points: Sequence[Point]) -> None:
        self.points = points
        self.first, self.last = points[0][0], points[-1][0]
        logs = [log10(x) for x, _ in points]
        widths = [after - before for before, after in pairwise(logs)]
        chords = [(b[1] - a[1]) / w for (a, b), w in zip(pairwise(points), widths, strict=True)]
        inner = map(_knot_slope, pairwise(chords), pairwise(widths))
        self._spline = Spline(logs, [y for _, y in points], [chords[0], *inner, chords[-1]])

    def within(self, x: float) -> float:
        return min(max(x, self.first), self.last)

    def at(self, x: float) -> float:
        return self._spline.at(log10(self.within(x)))

    def slope(self, x: float, reach: float) -> float:
        """Change of y per tenfold x, over the chord from x / reach to x · reach."""
        low, high = self.within(self.within(x) / reach), self.within(self.within(x) * reach)
        return (self.at(high) - self.at(low)) / log10(high / low)

    def part(self, start: float, end: float) -> list[Point]:
        """The readings between two values of x, with the curve's own points at those two."""
        inside = (point for point in self.points if start * 1.001 < point[0] < end / 1.001)
        return [(start, self.at(start)), *inside, (end, self.at(end))]

    def sampled(self, per_decade: int) -> list[float]:
        """Values of x from end to end, evenly spaced on the logarithmic axis."""
        count = int(log10(self.last / self.first) * per_decade) + 1
        return [self.first * (self.last / self.first) ** (n / count) for n in range(count + 1)]

    def passes(self, other: Callable[[float], float], start: float = 0.0) -> float | None:
        """The first x after `start` at which the curve's y falls below `other`, if there is one."""
        start = self.within(start)
        xs = [start, *(x for x, _ in self.points if x > start)]
        gaps = ((x, self.at(x) - other(x)) for x in xs)
        for (low, before), (high, after) in pairwise(gaps):
            if before >= 0 > after:
                for _ in range(24):
                    middle = sqrt(low * high)
                    low, high = (low, middle) if self.at(middle) < other(middle) else (middle, high)
                return sqrt(low * high)
        return None


def _knot_slope(chords: tuple[float, float], widths: tuple[float, float]) -> float:
    before, after = chords
    if before * after <= 0:
        return 0.0
    parabola = (before * widths[1] + after * widths[0]) / sum(widths)
    return copysign(min(abs(parabola), 2 * abs(before), 2 * abs(after)), parabola)
