"""Shrinkage of a drying clay. Masses are in g, volumes in cm³ and ratios are fractions.

The clay stays saturated down to its shrinkage limit, and keeps its volume below it.
"""

from functools import cache

from soiltui.core.constants import WATER_DENSITY
from soiltui.core.linear import Bound, Ratio, unknown
from soiltui.core.phases import (
    DRY_MASS,
    SOLIDS,
    SOLIDS_BOUNDS,
    STATES,
    state_quantities,
    unit_weight,
)
from soiltui.core.solver import ONE, Problem

MERCURY_DENSITY = 13.6  # Mg/m³
DRY_VOIDS = unknown("Vvd")


def shrinkage_limit(water_content: float, volume_lost: float, dry_mass: float) -> float:
    """ws = w − (V − Vd)·ρw / Md, for a pat that starts saturated."""
    return water_content - volume_lost * WATER_DENSITY / dry_mass


def shrinkage_ratio(dry_mass: float, dry_volume: float) -> float:
    """R = Md / (Vd·ρw)."""
    return dry_mass / (dry_volume * WATER_DENSITY)


def limit_from_gravity(ratio: float, specific_gravity: float) -> float:
    """ws = 1 / R − 1 / G."""
    return 1 / ratio - 1 / specific_gravity


def gravity_from_limit(ratio: float, limit: float) -> float:
    """G = 1 / (1 / R − ws), for ws < 1 / R."""
    return 1 / (1 / ratio - limit)


def volumetric_shrinkage(ratio: float, water_content: float, limit: float) -> float:
    """VS = R·(w − ws): the volume lost in drying from w ≥ ws, as a share of the dry volume."""
    return ratio * (water_content - limit)


def waxed_volume(dry_mass: float, in_air: float, in_water: float, wax_density: float) -> float:
    """Vd = (Ma − Mw) / ρw − (Ma − Md) / ρx, from the coated pat weighed in air and in water."""
    return (in_air - in_water) / WATER_DENSITY - (in_air - dry_mass) / wax_density


def linear_shrinkage(initial_length: float, dry_length: float) -> float:
    """LS = 1 − Ld / L0."""
    return 1 - dry_length / initial_length


def linear_from_volumetric(volumetric: float) -> float:
    """LS = 1 − (1 + VS)^(−1/3), for VS > −1 and equal shrinkage in every direction."""
    return float(1 - (1 + volumetric) ** (-1 / 3))


@cache
def shrinkage_problem() -> Problem:
    """The same solids wet, at the liquid and plastic limits, and oven-dry."""
    wet, dry_volume = STATES[""], SOLIDS + DRY_VOIDS
    liquid, plastic = unknown("VwL"), unknown("VwP")
    dry_density = Ratio(DRY_MASS, dry_volume)
    quantities = state_quantities(wet) | {
        "shrinkage_limit": Ratio(DRY_VOIDS, DRY_MASS),
        "shrinkage_ratio": dry_density,
        "volumetric_shrinkage": Ratio(wet.voids - DRY_VOIDS, dry_volume),
        "shrinkage_index": Ratio(plastic - DRY_VOIDS, DRY_MASS),
        "dry_volume": Ratio(dry_volume, ONE),
        "dry_void_ratio": Ratio(DRY_VOIDS, SOLIDS),
        "oven_dry_density": dry_density,
        "oven_dry_unit_weight": unit_weight(dry_density),
        "oven_dry_bulk_specific_gravity": dry_density,
    }
    for name, water in (("liquid_limit", liquid), ("plastic_limit", plastic)):
        quantities[name] = Ratio(water, DRY_MASS)
        quantities[f"{name}_volume"] = Ratio(SOLIDS + water, ONE)
        quantities[f"{name}_shrinkage"] = Ratio(water - DRY_VOIDS, dry_volume)
    # A lean soil's shrinkage limit can lie above its plastic limit, so that is no bound.
    bounds = [
        Bound(DRY_VOIDS, strict=True),
        Bound(plastic, strict=True),
        Bound(wet.voids - DRY_VOIDS),
        Bound(liquid - DRY_VOIDS),
        Bound(liquid - plastic),
    ]
    return Problem(quantities, SOLIDS_BOUNDS + wet.bounds + bounds)
