"""Limits and rounding for specific gravity, field density and relative density."""

from dataclasses import dataclass

from soiltui.sheets.rounding import Rule, figures, places
from soiltui.sheets.standards import REFERENCE_TEMPERATURE, Standard


@dataclass(frozen=True)
class GravityRules:
    temperature: float | None  # °C of the water that G is against; None: a particle density
    least_determinations: int
    spread: float


SPECIFIC_GRAVITY: dict[Standard, GravityRules] = {
    "is": GravityRules(REFERENCE_TEMPERATURE["is"], 2, 0.03),
    "astm": GravityRules(REFERENCE_TEMPERATURE["astm"], 1, 0.06),
    "bs": GravityRules(None, 2, 0.03),
}
GRAVITY_ROUNDING = places(2)


@dataclass(frozen=True)
class FieldDensityRules:
    references: dict[str, str]  # by method
    density_rounding: Rule
    water_rounding: Rule
    least_determinations: int = 1


FIELD_DENSITY: dict[Standard, FieldDensityRules] = {
    "is": FieldDensityRules(
        {"core-cutter": "IS 2720-29", "sand-replacement": "IS 2720-28"}, places(2), figures(2), 3
    ),
    "astm": FieldDensityRules(
        {
            "core-cutter": "ASTM D2937",
            "sand-replacement": "ASTM D1556",
            "immersion": "ASTM D7263",
        },
        figures(3),
        places(1),
    ),
    "bs": FieldDensityRules(
        {
            "core-cutter": "BS 1377-9",
            "sand-replacement": "BS 1377-9",
            "water-displacement": "BS 1377-2",
            "immersion": "BS 1377-2",
        },
        places(2),
        figures(2),
    ),
}
ASSUMED_WAX_DENSITY = 0.91  # Mg/m³, of paraffin wax

# % of fines, beyond which vibration does not find the densest state.
RELATIVE_DENSITY_FINES: dict[Standard, float] = {"is": 12, "astm": 15, "bs": 10}
DENSITY_CLASSES = ("very loose", "loose", "medium", "dense", "very dense")
# The relative density in % at which each class after the first begins.
DENSITY_SCALES = {"50-70": (15, 50, 70, 85), "35-65": (15, 35, 65, 85)}
