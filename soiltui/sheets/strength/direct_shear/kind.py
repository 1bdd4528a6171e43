"""The direct shear test: its declaration, procedure and example."""

from soiltui.sheets.framework.choices import Choices
from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.strength.direct_shear.readings import DirectShear
from soiltui.sheets.strength.direct_shear.reduce import reduce
from soiltui.sheets.strength.direct_shear.sections import SECTIONS
from soiltui.sheets.strength.shared.example_rows import rows_from_columns

# Made-up readings.
_TRAVEL = "0 0.5 1.0 1.5 2.0 2.5 3.0 4.0 5.0 6.0 7.0 8.0"
_EXAMPLE = {
    "length": "60",
    "rows": [
        {
            "normal_stress": "50",
            "readings": rows_from_columns(
                displacement=_TRAVEL,
                load="0 72 113 136 146 143 135 122 113 108 105 103",
                vertical_displacement="0 -0.01 0.01 0.06 0.14 0.22 0.29 0.39 0.45 0.48 0.50 0.50",
            ),
        },
        {
            "normal_stress": "100",
            "readings": rows_from_columns(
                displacement=_TRAVEL,
                load="0 121 196 241 265 273 267 243 224 213 207 203",
                vertical_displacement="0 -0.02 -0.02 0.01 0.06 0.13 0.19 0.29 0.35 0.38 0.39 0.40",
            ),
        },
        {
            "normal_stress": "200",
            "readings": rows_from_columns(
                displacement=_TRAVEL,
                load="0 205 340 428 482 510 517 488 452 427 412 404",
                vertical_displacement=(
                    "0 -0.03 -0.05 -0.04 -0.01 0.03 0.08 0.17 0.23 0.26 0.28 0.28"
                ),
            ),
        },
    ],
}


def _conditions(readings: StoredReadings, choices: Choices) -> dict[str, str]:
    return {"cohesion": "peak", "friction_angle": "peak"}


KIND = Kind(
    name="direct-shear",
    title="Direct shear",
    position=2,
    keywords="shear box shearbox DST DS residual cohesion friction angle phi",
    headline={"cohesion": "c", "friction_angle": "φ"},
    provides=("cohesion", "friction_angle", "residual_cohesion", "residual_friction_angle"),
    readings=DirectShear,
    sections=SECTIONS,
    reduce=reduce,
    conditions=_conditions,
    follows_laboratory=True,
    procedure=(
        "Set a specimen in the box, apply the normal stress and let it consolidate. Take out the "
        "clamping screws and shear it, slowly enough to drain if effective strength is wanted, "
        "reading load, travel and the movement of the top cap until the load has passed its peak. "
        "For the residual strength, reverse and shear again until the load stays level, adding up "
        "the forward travel. Test three specimens at different normal stresses."
    ),
    references={"is": "IS 2720-13", "astm": "ASTM D3080", "bs": "BS 1377-7:1990"},
    example=_EXAMPLE,
)
