"""Limits and rounding for water content and the liquid and plastic limits."""

from dataclasses import dataclass

from soiltui.sheets.rounding import Rule, banded, figures, places
from soiltui.sheets.standards import Standard

Range = tuple[float, float]


@dataclass(frozen=True)
class WaterContentRules:
    rounding: Rule
    least_mass: tuple[tuple[float, float], ...]  # largest particle in mm: moist mass in g
    hottest_oven: float


WATER_CONTENT: dict[Standard, WaterContentRules] = {
    "is": WaterContentRules(
        figures(2), ((0.425, 25), (2, 50), (4.75, 200), (9.5, 300), (19, 500), (37.5, 1000)), 115
    ),
    "astm": WaterContentRules(
        places(1), ((2, 20), (4.75, 100), (9.5, 500), (19, 2500), (37.5, 10000)), 115
    ),
    "bs": WaterContentRules(
        banded((10, figures(2)), above=places(0)), ((2, 30), (20, 300), (37.5, 3000)), 110
    ),
}


@dataclass(frozen=True)
class CupRules:
    least_points: int
    blows: Range
    one_point_blows: Range
    one_point_exponent: float | None  # None: the logarithmic formula of IS 2720-5
    one_point_trials: int = 1
    one_point_spread: float | None = None
    one_in_each: tuple[Range, ...] = ()


CUP: dict[Standard, CupRules] = {
    "is": CupRules(4, (15, 35), (15, 35), None),
    "astm": CupRules(3, (15, 35), (20, 30), 0.121, 2, 1.0, ((15, 25), (20, 30), (25, 35))),
    "bs": CupRules(4, (10, 50), (15, 35), 0.092),
}
# IS narrows the one-point range for a liquid limit above 50.
INDIAN_HIGH_LIMIT_BLOWS: Range = (20, 30)


@dataclass(frozen=True)
class ConeRules:
    reference: str
    limit_at: float  # mm
    penetration: Range
    rounding: Rule
    least_points: int = 4
    log: bool = False
    two_drops_within: float = 0.5
    three_drops_within: float = 1.0


_BRITISH_CONE = ConeRules("BS 1377-2", 20, (15, 25), places(0))
# ASTM has no cone method.
CONE: dict[Standard, ConeRules] = {
    "is": ConeRules("IS 2720-5", 20, (14, 28), places(1)),
    "astm": _BRITISH_CONE,
    "bs": _BRITISH_CONE,
}
LIGHT_CONE = ConeRules(
    "ISO 17892-12", 10, (7, 15), places(0), log=True, two_drops_within=0.4, three_drops_within=0.4
)
INDIAN_ONE_POINT_PENETRATION: Range = (16, 26)


@dataclass(frozen=True)
class PlasticLimitRules:
    least_portions: int
    spread: float | None  # points of water content; None: 10 % of the mean, as in AASHTO T 90
    least_mass: float | None
    zero_index_is_non_plastic: bool


PLASTIC_LIMIT: dict[Standard, PlasticLimitRules] = {
    "is": PlasticLimitRules(3, None, None, zero_index_is_non_plastic=False),
    "astm": PlasticLimitRules(2, 1.4, 6, zero_index_is_non_plastic=True),
    "bs": PlasticLimitRules(2, 0.5, None, zero_index_is_non_plastic=True),
}

LIMIT_ROUNDING = places(0)
ORGANIC_RATIO = 0.75
