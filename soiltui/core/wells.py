"""Steady flow to a well and from a borehole. Lengths are in m, discharge in m³/s, k in m/s."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import asinh, exp, log, pi, sqrt
from statistics import fmean

from soiltui.core.constants import WATER_UNIT_WEIGHT
from soiltui.core.decimals import exact
from soiltui.core.fitting import Line, Point, fit_line

_LARGEST_EXPONENT = 700  # of a finite float


@dataclass(frozen=True)
class Cone:
    """The cone of depression: h (Thiem, confined) or h² (Dupuit, unconfined) is linear in ln r."""

    line: Line
    confined: bool

    def head(self, radius: float) -> float | None:
        """None where an unconfined aquifer would have run dry."""
        value = self.line.at(log(radius))
        if self.confined:
            return value
        return sqrt(value) if value >= 0 else None

    def radius(self, head: float) -> float | None:
        """The distance at which the cone reaches this head; None if it is beyond counting."""
        exponent = ((head if self.confined else head**2) - self.line.intercept) / self.line.slope
        return exp(exponent) if abs(exponent) < _LARGEST_EXPONENT else None

    def permeability(self, discharge: float, confined_thickness: float) -> float:
        """k = q·ln(r2/r1) / (2π·b·(h2 − h1)) confined, or q·ln(r2/r1) / (π·(h2² − h1²))."""
        return discharge / (pi * self.line.slope * (2 * confined_thickness if self.confined else 1))


def fit_cone(wells: Sequence[Point], confined: bool) -> Cone | None:
    """The least-squares cone through (radius, head) points; None unless it rises outwards."""
    line = fit_line([(log(radius), head if confined else head**2) for radius, head in wells])
    rises = line is not None and line.slope > 0 and len({exact(head) for _, head in wells}) > 1
    return Cone(line, confined) if line and rises else None


def open_end(discharge: float, radius: float, head: float) -> float:
    """k = q / (5.5·r·H), for a casing of inner radius r with the soil flush with its end."""
    return discharge / (5.5 * radius * head)


def is_long_section(length: float, radius: float) -> bool:
    """Whether L ≥ 10 r."""
    return exact(length) >= 10 * exact(radius)


def packer(discharge: float, radius: float, length: float, head: float) -> float:
    """k = q·ln(L/r) / (2π·L·H) for L ≥ 10 r; asinh(L/2r) in place of the ln for r ≤ L < 10 r."""
    ratio = length / radius
    shape = log(ratio) if is_long_section(length, radius) else asinh(ratio / 2)
    return discharge * shape / (2 * pi * length * head)


def lugeons(discharge: float, length: float, head: float) -> float:
    """The water taken in litres a minute for each metre of hole, scaled to 1 MPa."""
    return discharge * 60_000 / length * 1000 / (WATER_UNIT_WEIGHT * head)


def flow_pattern(takes: Sequence[float], tolerance: float) -> tuple[str, tuple[int, ...]] | None:
    """Houlsby's (1976) pattern in five lugeon values, and the stages that represent the ground.

    The pressures are low, medium, peak, medium and low. Values within `tolerance` (a fraction)
    of their mean count as equal. None if no pattern fits.
    """
    first, rising, peak, falling, last = takes
    margin = tolerance * fmean(takes)
    if all(abs(take - fmean(takes)) <= margin for take in takes):
        return "laminar", (0, 1, 2, 3, 4)
    if last - first > 2 * margin and falling > rising:
        return "wash-out", (takes.index(max(takes)),)
    if first - last > 2 * margin and falling < rising:
        return "void filling", (4,)
    if peak == min(takes):
        return "turbulent", (2,)
    return ("dilation", (0, 4)) if peak == max(takes) else None
