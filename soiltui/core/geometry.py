"""The shapes of specimens and loaded areas."""

from math import pi


def circle_area(diameter: float) -> float:
    """A = π·D² / 4."""
    return pi * diameter**2 / 4
