"""Closed-form phase relations. Ratios are fractions and densities are in Mg/m³."""

from soiltui.core.constants import WATER_DENSITY


def dry_density(bulk_density: float, water_content: float) -> float:
    """ρd = ρ / (1 + w)."""
    return bulk_density / (1 + water_content)


def void_ratio(dry_density: float, specific_gravity: float) -> float:
    """e = G·ρw / ρd − 1."""
    return specific_gravity * WATER_DENSITY / dry_density - 1


def saturation(water_content: float, specific_gravity: float, void_ratio: float) -> float:
    """S = w·G / e, for e > 0."""
    return water_content * specific_gravity / void_ratio
