"""The particle sizes, in mm, at which each system parts its fractions."""

from typing import NamedTuple


class Sieves(NamedTuple):
    """What a classification system counts as gravel, sand and fines."""

    cobbles: float  # anything larger is left out of the percentages
    gravel: float
    fines: float
    boulders: float


UNIFIED = Sieves(75, 4.75, 0.075, 300)
INDIAN = Sieves(80, 4.75, 0.075, 300)
HIGHWAY = Sieves(75, 2, 0.075, 300)
BRITISH = Sieves(63, 2, 0.063, 200)

# Each fraction with the size at which it starts, coarsest first.
Scale = tuple[tuple[str, float], ...]

IS_SCALE: Scale = (
    ("boulders", 300),
    ("cobbles", 80),
    ("gravel", 4.75),
    ("sand", 0.075),
    ("silt", 0.002),
    ("clay", 0),
)
MIT_SCALE: Scale = (("gravel", 2), ("sand", 0.06), ("silt", 0.002), ("clay", 0))
PRA_SCALE: Scale = (("gravel", 2), ("sand", 0.05), ("silt", 0.005), ("clay", 0))
USDA_SCALE: Scale = (("gravel", 2), ("sand", 0.05), ("silt", 0.002), ("clay", 0))


def fraction_named(scale: Scale, size: float) -> str:
    """The fraction that a particle belongs to. One that just passes a boundary is the finer."""
    return next((name for name, start in scale if size > start), scale[-1][0])
