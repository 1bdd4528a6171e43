"""Vertical stress below loads on the surface of an elastic half-space, and by the 2:1 spread.

x and y are measured from the centre of the load, and the depth z is above 0. With lengths in m
and loads in kN, kN/m or kPa, stress is in kPa.
"""

from itertools import product
from math import atan, atan2, cos, hypot, pi, sin, sqrt

from soiltui.core.decimals import exact


def boussinesq_point(load: float, r: float, z: float) -> float:
    """σz = 3Q / (2π z²) · (1 + (r/z)²)^−5/2."""
    return 1.5 * load * z**3 / (pi * hypot(r, z) ** 5)


def westergaard_eta(poisson_ratio: float) -> float:
    """η = √((1 − 2ν) / (2 − 2ν)), for 0 ≤ ν < 0.5."""
    return sqrt((1 - 2 * poisson_ratio) / (2 - 2 * poisson_ratio))


def westergaard_point(load: float, r: float, z: float, poisson_ratio: float) -> float:
    """σz = Q / (2π z²) · η / (η² + (r/z)²)^3/2."""
    reduced = z * westergaard_eta(poisson_ratio)
    return load * reduced / (2 * pi * hypot(r, reduced) ** 3)


def line_load(load: float, x: float, z: float) -> float:
    """σz = 2p z³ / (π (x² + z²)²), for an endless line along y."""
    return 2 * load * z**3 / (pi * hypot(x, z) ** 4)


def strip_angles(width: float, x: float, z: float) -> tuple[float, float]:
    """α, the angle that a strip subtends, and δ, from the vertical to its edge; in radians."""
    edge = atan2(x - width / 2, z)
    return atan2(x + width / 2, z) - edge, edge


def strip_factor(width: float, x: float, z: float) -> float:
    """σz / q = (α + sin α · cos(α + 2δ)) / π, for an endless strip along y."""
    subtended, edge = strip_angles(width, x, z)
    return (subtended + sin(subtended) * cos(subtended + 2 * edge)) / pi


def corner_factor(width: float, length: float, z: float) -> float:
    """σz / q below a corner of a rectangle. It changes sign with either side.

    With m = B/z, n = L/z and s = √(m² + n² + 1), it is
    [atan(m n / s) + m n / s · (1 / (m² + 1) + 1 / (n² + 1))] / 2π.
    """
    m, n = width / z, length / z
    ratio = m * n / sqrt(m * m + n * n + 1)
    return (atan(ratio) + ratio * (1 / (m * m + 1) + 1 / (n * n + 1))) / (2 * pi)


def corner_rectangles(width: float, length: float, x: float, y: float) -> list[tuple[float, float]]:
    """The signed sides of the four rectangles that have a corner above the point."""
    return list(product((width / 2 + x, width / 2 - x), (length / 2 + y, length / 2 - y)))


def rectangle_factors(width: float, length: float, x: float, y: float, z: float) -> list[float]:
    """The signed factors of four rectangles with a corner above the point. σz / q is their sum."""
    return [corner_factor(*sides, z) for sides in corner_rectangles(width, length, x, y)]


def circle_factor(radius: float, r: float, z: float) -> float:
    """σz / q at a distance r from the axis of a circle; on it, 1 − (1 + (R/z)²)^−3/2.

    σz / q = J − z / (π D) · [(z² + r² − R²) / d² · E(k) + (R − r) / (R + r) · Π(n, k)], where
    D and d are the distances to the far and near edges, k² = 1 − (d/D)², n = 4Rr / (R + r)²,
    and J is 1 inside the circle, ½ on its edge and 0 outside.
    """
    near, far = hypot(radius - r, z), hypot(radius + r, z)
    modulus, inside = near / far, (radius - r) / (radius + r)
    bracket = (z * z + (r - radius) * (r + radius)) / near**2 * _elliptic(modulus, 1, modulus**2)
    if inside == 0:
        return 0.5 - z / (pi * far) * bracket
    bracket += inside * _elliptic(modulus, abs(inside), 1)
    return (inside > 0) - z / (pi * far) * bracket


def spread_factor(size: float, z: float) -> float:
    """B / (B + z): how the pressure thins as one side spreads at 2 down to 1 across."""
    return size / (size + z)


def within_spread(size: float, offset: float, z: float) -> bool:
    """Whether a point lies under a loaded width that has spread at 2 down to 1 across."""
    return exact(2 * abs(offset)) <= exact(size + z)


def _elliptic(modulus: float, root: float, weight: float) -> float:
    """∫ (cos²φ + w sin²φ) / ((cos²φ + p² sin²φ) √(cos²φ + m² sin²φ)) dφ from 0 to π/2.

    m is `modulus`, p is `root` and w is `weight`. Each Gauss transformation doubles the number
    of correct figures (Bulirsch, 1969).
    """
    arithmetic, geometric = 1.0, modulus
    cosine, sine = 1.0, weight / root
    while True:
        product = arithmetic * geometric
        cosine, sine = cosine + sine / root, 2 * (sine + cosine * product / root)
        root += product / root
        settled = abs(arithmetic - geometric) <= arithmetic * 1e-8
        arithmetic, geometric = arithmetic + geometric, 2 * sqrt(product)
        if settled:
            return pi / 2 * (sine + cosine * arithmetic) / (arithmetic * (arithmetic + root))
