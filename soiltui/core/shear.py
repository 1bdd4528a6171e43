"""Stresses in a sheared specimen. Lengths are in mm, forces in N and stresses in kPa."""

from math import acos, pi, sqrt

# Axial strain, as a fraction, from which side drains carry their full share.
_DRAINS_MOBILISED = 0.02


def stress(force: float, area: float) -> float:
    """σ = P / A, in kPa from N and mm²."""
    return 1000 * force / area


def corrected_area(area: float, axial_strain: float, volumetric_strain: float = 0.0) -> float:
    """A = A0 (1 − εv) / (1 − ε) of a specimen that stays a cylinder.

    Strains are fractions below 1, with shortening and contraction positive.
    """
    return area * (1 - volumetric_strain) / (1 - axial_strain)


def membrane_stress(modulus: float, thickness: float, axial_strain: float, area: float) -> float:
    """The deviator stress that a rubber membrane carries: 4·E·t·ε / D, with D from the area."""
    return 4 * modulus * thickness * axial_strain / sqrt(4 * area / pi)


def drain_stress(full_stress: float, axial_strain: float) -> float:
    """The deviator stress that side drains carry: in proportion to strain up to 2 %."""
    return full_stress * min(axial_strain / _DRAINS_MOBILISED, 1.0)


def rectangular_contact(length: float, travel: float) -> float:
    """The share of a shear box's area still in contact: 1 − δ / L, for 0 ≤ δ < L."""
    return 1 - travel / length


def circular_contact(diameter: float, travel: float) -> float:
    """The overlap of two circles as a share of one: (2/π)(acos r − r √(1 − r²)), r = δ/D < 1."""
    ratio = travel / diameter
    return 2 / pi * (acos(ratio) - ratio * sqrt(1 - ratio * ratio))


def indian_contact(travel: float) -> float:
    """The share as IS 2720-13 prints it: 1 − δ / 3 with δ in cm, for travel below 30 mm."""
    return 1 - travel / 30


def vane_constant(diameter: float, height: float, ends: int = 2) -> float:
    """K = π (D²H / 2 + n·D³ / 12) in mm³, for n shearing ends; cu = T / K."""
    return pi * (diameter**2 * height / 2 + ends * diameter**3 / 12)
