"""Limits, conventions and rounding for the oedometer and for settlement."""

from dataclasses import dataclass

from soiltui.sheets.rounding import Rule, figures, places
from soiltui.sheets.standards import Standard


@dataclass(frozen=True)
class OedometerRules:
    mv_basis: str  # the void ratio in mv = av / (1 + e)
    coefficient: Rule  # for av, mv and cv
    least_diameter_to_height: float
    stresses: tuple[str, ...]  # kPa: a usual sequence of loads, as typed


OEDOMETER: dict[Standard, OedometerRules] = {
    "is": OedometerRules("initial", figures(3), 3, ("10", "20", "40", "80", "160", "320", "640")),
    "astm": OedometerRules(
        "start", figures(3), 2.5, ("12", "25", "50", "100", "200", "400", "800")
    ),
    "bs": OedometerRules("start", figures(2), 2.5, ("25", "50", "100", "200", "400", "800")),
}

# Minutes, as typed.
READING_TIMES = {
    "doubling": "0 0.1 0.25 0.5 1 2 4 8 15 30 60 120 240 480 1440",
    "squares": "0 0.25 1 2.25 4 6.25 9 12.25 16 20.25 25 36 49 64 81 100 121 144 169 196 225 256 "
    "289 324 361 400 500 600 1440",
}

ASSUMED_SPECIFIC_GRAVITY = 2.70
MOST_SATURATION = 105  # %, allowing for the error of measurement

HEIGHT = places(3)
VOID_RATIO = places(3)
STAGE = figures(3)
INDEX = figures(3)
SECONDARY = figures(2)
PERMEABILITY = figures(2)
PRECONSOLIDATION = figures(2)
SETTLEMENT = places(1)
DURATION = figures(3)
