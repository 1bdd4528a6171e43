"""Limits and rounding for the shear strength tests and the bearing ratio."""

from dataclasses import dataclass

from soiltui.sheets import units
from soiltui.sheets.rounding import Rule, banded, figures, nearest, places
from soiltui.sheets.standards import Standard


@dataclass(frozen=True)
class ShearRules:
    strain_limit: float  # %
    slenderness: tuple[float, float]  # height over diameter
    travel_limit: float  # as a share of the length of a shear box
    area_correction: str
    strongest_for_vane: float | None  # kPa
    strength: Rule
    box_cohesion: Rule
    box_angle: Rule
    triaxial_cohesion: Rule
    triaxial_angle: Rule


_THREE_FIGURES = banded((10, places(1)), above=figures(3))
_TWO_FIGURES = banded((1, places(1)), above=figures(2))
_HALF = nearest("0.5")

SHEAR: dict[Standard, ShearRules] = {
    "is": ShearRules(
        20, (2, 2.5), 0.2, "contact", 49, _THREE_FIGURES, places(0), _HALF, places(0), _HALF
    ),
    "astm": ShearRules(
        15, (2, 2.5), 0.1, "none", 100, figures(3), *(_THREE_FIGURES, places(1)) * 2
    ),
    "bs": ShearRules(
        20, (1.8, 2.5), 0.2, "none", None, figures(2), _TWO_FIGURES, _HALF, places(0), places(1)
    ),
}

TRIAXIAL_METHODS: dict[Standard, dict[str, str]] = {
    "is": {"uu": "IS 2720-11", "cu": "IS 2720-12", "cd": "IS 2720-12, drained"},
    "astm": {"uu": "ASTM D2850", "cu": "ASTM D4767", "cd": "ASTM D7181"},
    "bs": {"uu": "BS 1377-7", "cu": "BS 1377-8", "cd": "BS 1377-8"},
}

LEAST_SPECIMENS = 3
LEAST_SKEMPTON_B = 0.95
MEMBRANE_MODULUS = 1400.0  # kPa, latex
SENSITIVITY_ROUNDING = places(1)


@dataclass(frozen=True)
class BearingRules:
    penetrations: tuple[float, float]  # mm, at which the two ratios are read
    loads: tuple[float, float]  # kN, that stand for 100 % there
    plunger_area: float  # mm²
    schedule: tuple[str, ...]  # the penetrations to read at, as stored
    ends: tuple[str, ...]
    takes_higher: bool  # else 2.5 mm, unless a repeat confirms a higher ratio at 5 mm
    rounding: Rule


_KGF, _LBF = units.scale("kgf", "kN"), units.scale("lbf", "kN")
_INDIAN_SCHEDULE = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10, 12.5)
_THOUSANDTHS = (25, 50, 75, 100, 125, 150, 175, 200, 300, 400, 500)

BEARING: dict[Standard, BearingRules] = {
    "is": BearingRules(
        (2.5, 5.0),
        (1370 * _KGF, 2055 * _KGF),
        1963.5,
        tuple(f"{depth:.1f}" for depth in _INDIAN_SCHEDULE),
        ("top",),
        takes_higher=False,
        rounding=places(1),
    ),
    "astm": BearingRules(
        (2.54, 5.08),
        (3000 * _LBF, 4500 * _LBF),
        1935.48,
        tuple(f"{depth / 1000:.3f} in" for depth in _THOUSANDTHS),
        ("top",),
        takes_higher=False,
        rounding=places(1),
    ),
    "bs": BearingRules(
        (2.5, 5.0),
        (13.2, 20.0),
        1935.0,
        tuple(f"{step / 4:.2f}" for step in range(1, 31)),
        ("top", "base"),
        takes_higher=True,
        rounding=figures(2),
    ),
}
# The ends are averaged if each is within this share of their mean.
ENDS_AGREE_WITHIN = 0.1
