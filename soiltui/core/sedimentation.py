"""Stokes' law, and the hydrometer and pipette. Sizes are in mm and viscosities in mPa·s."""

from math import sqrt

from soiltui.core.constants import GRAVITY, WATER_DENSITY
from soiltui.core.water import water_density

# mm. Above it the flow round a grain stops being laminar; below it Brownian motion takes over.
STOKES_RANGE = (0.0002, 0.075)
# The 152H reads grams per litre of solids of G = 2.65: one of them adds this to 1000·(ρ − 1).
GRAMS_PER_LITRE_DIVISION = 1.65 / 2.65
# Of soda glass, by volume, per °C.
_GLASS_EXPANSION = 2.5e-5


def settling_velocity(diameter: float, specific_gravity: float, viscosity: float) -> float:
    """v = (G − 1)·γw·D² / (18 η) in m/s, for a lone sphere with G > 1 within STOKES_RANGE."""
    return (specific_gravity - 1) * WATER_DENSITY * GRAVITY * diameter**2 / (18 * viscosity)


def settling_diameter(velocity: float, specific_gravity: float, viscosity: float) -> float:
    """D = √[18 η v / ((G − 1)·γw)] in mm, with v in m/s."""
    return sqrt(velocity / settling_velocity(1, specific_gravity, viscosity))


def particle_reynolds_number(diameter: float, velocity: float, viscosity: float) -> float:
    """Re = ρw·v·D / η, with v in m/s. Stokes' law needs it below about 1."""
    return 1000 * WATER_DENSITY * velocity * diameter / viscosity


def effective_depth(stem: float, bulb_length: float, immersion_rise: float) -> float:
    """He = H1 + (h − Vh/A) / 2, in the unit of its three lengths.

    H1 runs from the reading to the bulb's neck. The rise Vh/A is 0 for a hydrometer that has
    stayed in since the start.
    """
    return stem + (bulb_length - immersion_rise) / 2


def temperature_correction(temperature: float, calibrated_at: float) -> float:
    """Mt = 1000·[ρw(Tc) − ρw(T) − β·(T − Tc)], to add to a reading of 1000·(ρ − 1); 0 to 40 °C."""
    lighter = water_density(calibrated_at) - water_density(temperature)
    return 1000 * (lighter - _GLASS_EXPANSION * (temperature - calibrated_at))


def suspended_solids(reading: float, specific_gravity: float) -> float:
    """Grams of solids per litre, G·Rc / (G − 1), from a corrected reading of 1000·(ρ − 1)."""
    return specific_gravity * reading / (specific_gravity - 1)


def percent_finer(solids: float, volume: float, dry_mass: float) -> float:
    """N = 100·c·V / M: c in g/L at the sampling depth, V in cm³ of suspension, M in g."""
    return 100 * solids * (volume / 1000) / dry_mass
