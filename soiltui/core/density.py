"""Specific gravity and relative density. Ratios are fractions and densities are in Mg/m³."""

from soiltui.core.constants import WATER_DENSITY


def specific_gravity(dry_mass: float, displaced_mass: float, liquid_gravity: float = 1) -> float:
    """G = GL·Ms / (Ms + M4 − M3), against water at the temperature of the test.

    `displaced_mass` is the divisor: the liquid whose place the grains take.
    """
    return liquid_gravity * dry_mass / displaced_mass


def combined_gravity(finer: float, coarse_share: float, coarser: float) -> float:
    """G = 1 / (R / G1 + P / G2) of a soil tested in two parts, R of it by dry mass coarse."""
    return 1 / (coarse_share / coarser + (1 - coarse_share) / finer)


def void_ratio_from_porosity(porosity: float) -> float:
    """e = n / (1 − n), for n < 1."""
    return porosity / (1 - porosity)


def dry_density_from_voids(void_ratio: float, specific_gravity: float) -> float:
    """ρd = G·ρw / (1 + e)."""
    return specific_gravity * WATER_DENSITY / (1 + void_ratio)


def relative_density_from_voids(void_ratio: float, loosest: float, densest: float) -> float:
    """Dr = (emax − e) / (emax − emin), for emax > emin."""
    return (loosest - void_ratio) / (loosest - densest)


def relative_density_from_densities(dry_density: float, loosest: float, densest: float) -> float:
    """Dr = ρmax·(ρd − ρmin) / (ρd·(ρmax − ρmin)), for ρmax > ρmin."""
    return densest * (dry_density - loosest) / (dry_density * (densest - loosest))
