"""The Mohr–Coulomb envelope τ = c + σ·tan φ. Angles are in degrees."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import asin, atan, cos, degrees, hypot, radians, sin, tan
from statistics import fmean

from soiltui.core.fitting import Line, Point, fit_line, fit_line_through_origin


@dataclass(frozen=True)
class Envelope:
    cohesion: float
    angle: float

    @property
    def line(self) -> Line:
        """τ against σ."""
        return Line(self.cohesion, tan(radians(self.angle)))

    @property
    def circle_tops(self) -> Line:
        """Radius against centre of the circles that touch it: t = c·cos φ + s·sin φ."""
        angle = radians(self.angle)
        return Line(self.cohesion * cos(angle), sin(angle))

    @property
    def mean_stress_line(self) -> Line:
        """q against p in compression: q = (6c·cos φ + 6p·sin φ) / (3 − sin φ)."""
        tops = self.circle_tops
        return Line(6 * tops.intercept / (3 - tops.slope), 6 * tops.slope / (3 - tops.slope))


def fit_points(
    points: Sequence[Point], cohesion: float | None = None, angle: float | None = None
) -> Envelope | None:
    """Least squares through one or more (σ, τ), holding c or φ if given; None if not fixed."""
    if angle is not None:
        slope = tan(radians(angle))
        held = fmean(y - slope * x for x, y in points) if cohesion is None else cohesion
        return Envelope(held, angle)
    if cohesion is None:
        line = fit_line(points)
        return Envelope(line.intercept, degrees(atan(line.slope))) if line else None
    line = fit_line_through_origin([(x, y - cohesion) for x, y in points])
    return Envelope(cohesion, degrees(atan(line.slope))) if line else None


def fit_circles(
    circles: Sequence[Point], cohesion: float | None = None, angle: float | None = None
) -> Envelope | None:
    """The common tangent of Mohr circles, each (centre s, radius t), by least squares of t on s.

    sin φ is the slope and c·cos φ the intercept. c or φ is held if given. None if the circles do
    not fix a line, or if one lies within another so that no line touches both.
    """
    if angle is not None:
        gap = fmean(t - s * sin(radians(angle)) for s, t in circles)
        return Envelope(gap / cos(radians(angle)) if cohesion is None else cohesion, angle)
    if cohesion is None:
        line = fit_line(circles)
        if line is None or abs(line.slope) >= 1:
            return None
        fitted = asin(line.slope)
        return Envelope(line.intercept / cos(fitted), degrees(fitted))
    # With c held, the normal equation is sin φ + (c·Σs / Σs²)·cos φ = Σst / Σs².
    tops = fit_line_through_origin(circles)
    offset = fit_line_through_origin([(s, cohesion) for s, _ in circles])
    if tops is None or offset is None or abs(tops.slope) >= hypot(1, offset.slope):
        return None
    fitted = asin(tops.slope / hypot(1, offset.slope)) - atan(offset.slope)
    return Envelope(cohesion, degrees(fitted))
