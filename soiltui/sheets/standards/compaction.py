"""Rammers, moulds, limits and rounding for compaction."""

from dataclasses import dataclass

from soiltui.sheets.rounding import Rule, banded, figures, nearest, places
from soiltui.sheets.standards import Standard


@dataclass(frozen=True)
class Rammer:
    reference: str
    mass: float  # kg
    drop: float  # mm
    layers: int


@dataclass(frozen=True)
class Mould:
    volume: float  # cm³
    blows: int  # on each layer


@dataclass(frozen=True)
class CompactionRules:
    light: Rammer
    heavy: Rammer
    moulds: dict[str, Mould]
    density_rounding: Rule
    optimum_rounding: Rule
    least_points: int
    least_each_side: tuple[int, int] = (1, 1)  # dry and wet of the optimum
    widest_step: float | None = None  # points of water content
    most_oversize: tuple[float, float] = (40, 30)  # %, on a finer sieve and on COARSE_SIEVE
    lines: str = "zero-air-voids"


_AMERICAN_MOULDS = {"small": Mould(943, 25), "large": Mould(2124, 56)}

COMPACTION: dict[Standard, CompactionRules] = {
    "is": CompactionRules(
        Rammer("IS 2720-7", 2.6, 310, 3),
        Rammer("IS 2720-8", 4.9, 450, 5),
        {"small": Mould(1000, 25), "large": Mould(2250, 55)},
        places(2),
        banded((5, nearest("0.2")), (10, nearest("0.5")), above=places(0)),
        least_points=5,
    ),
    "astm": CompactionRules(
        Rammer("ASTM D698", 2.495, 304.8, 3),
        Rammer("ASTM D1557", 4.536, 457.2, 5),
        _AMERICAN_MOULDS,
        places(3),
        places(1),
        least_points=4,
        least_each_side=(2, 2),
        widest_step=4,
        most_oversize=(25, 30),
    ),
    "bs": CompactionRules(
        Rammer("BS 1377-4", 2.5, 300, 3),
        Rammer("BS 1377-4", 4.5, 450, 5),
        {"small": Mould(1000, 27), "large": Mould(2305, 62)},
        places(2),
        figures(2),
        least_points=5,
        lines="air-voids",
    ),
}
AASHTO = CompactionRules(
    Rammer("AASHTO T 99", 2.495, 304.8, 3),
    Rammer("AASHTO T 180", 4.536, 457.2, 5),
    _AMERICAN_MOULDS,
    places(3),
    places(1),
    least_points=5,
    least_each_side=(3, 2),
)

COARSE_SIEVE = 19.0  # mm
OVERSIZE_WATER_CONTENT = 2.0  # %, where it was not measured
ASSUMED_SPECIFIC_GRAVITY = 2.65
