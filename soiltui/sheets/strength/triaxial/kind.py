"""The triaxial test: its declaration, procedure and example."""

from soiltui.sheets.framework.choices import Choices
from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.framework.plausibility.ranges import Range
from soiltui.sheets.strength.shared.example_rows import rows_from_columns
from soiltui.sheets.strength.triaxial.readings import Triaxial
from soiltui.sheets.strength.triaxial.reduce import reduce
from soiltui.sheets.strength.triaxial.sections import SECTIONS

# Made-up readings.
_SHORTENING = "0 0.25 0.5 1.0 1.5 2.0 3.0 4.0 5.0 6.0 7.5 9.0 10.5"
_EXAMPLE = {
    "test_type": "cu",
    "details": "full",
    "rows": [
        {
            "cell_pressure": "400",
            "back_pressure": "300",
            "diameter": "38.0",
            "height": "76.0",
            "consolidation_volume_change": "2.1",
            "cell_increment": "50",
            "pore_increment": "48.5",
            "readings": rows_from_columns(
                displacement=_SHORTENING,
                load="0 38 62 90 106 116 128 135 139 141 142 141 139",
                pore_pressure="300 314 323 333 339 342 346 348 349 349 349 349 349",
            ),
        },
        {
            "cell_pressure": "500",
            "back_pressure": "300",
            "diameter": "38.0",
            "height": "76.0",
            "consolidation_volume_change": "3.6",
            "cell_increment": "50",
            "pore_increment": "49.0",
            "readings": rows_from_columns(
                displacement=_SHORTENING,
                load="0 66 108 157 186 204 226 238 245 249 251 250 247",
                pore_pressure="300 327 345 367 379 387 396 401 403 404 405 405 405",
            ),
        },
        {
            "cell_pressure": "700",
            "back_pressure": "300",
            "diameter": "38.0",
            "height": "76.0",
            "consolidation_volume_change": "5.4",
            "cell_increment": "50",
            "pore_increment": "48.0",
            "readings": rows_from_columns(
                displacement=_SHORTENING,
                load="0 121 199 291 345 380 421 444 458 466 470 468 463",
                pore_pressure="300 352 387 431 456 472 492 503 509 513 515 516 516",
            ),
        },
    ],
}


def _conditions(readings: StoredReadings, choices: Choices) -> dict[str, str]:
    drainage = (choices["test_type"] or "").upper()
    return dict.fromkeys(("cohesion", "friction_angle"), f"{drainage} total stress")


KIND = Kind(
    name="triaxial",
    title="Triaxial",
    position=3,
    keywords=(
        "UU CU CD CIU CID quick unconsolidated undrained drained triax multistage Mohr Skempton "
        "stress path cohesion friction phi"
    ),
    headline={
        "undrained_shear_strength": "cu",
        "effective_cohesion": "c'",
        "effective_friction_angle": "φ'",
    },
    headed_by={"cohesion": "direct-shear", "friction_angle": "direct-shear"},
    provides=(
        "undrained_shear_strength",
        "cohesion",
        "friction_angle",
        "effective_cohesion",
        "effective_friction_angle",
    ),
    readings=Triaxial,
    sections=SECTIONS,
    reduce=reduce,
    conditions=_conditions,
    follows_laboratory=True,
    procedure=(
        "Seal a specimen in a membrane and apply the cell pressure. UU: shear it at once, with the "
        "drain shut. CU and CD: saturate it under back pressure until B is 0.95, and consolidate "
        "it, noting the water that leaves. Then shear it slowly: with the drain shut and reading "
        "pore pressure (CU), or with it open and reading volume change (CD). Go past the peak or "
        "to the strain limit. Test three specimens at different effective pressures. Type every "
        "pressure as its gauge reads, with the back pressure in it."
    ),
    references={
        "is": "IS 2720-11, -12",
        "astm": "ASTM D2850, D4767, D7181",
        "bs": "BS 1377-7, -8:1990",
    },
    # In total stress, a saturated clay has no friction at all.
    ranges={"friction_angle": Range(low=-1, high=65, unit="°", typical=15)},
    example=_EXAMPLE,
)
