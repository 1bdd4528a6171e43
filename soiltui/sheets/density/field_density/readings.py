"""What a field-density sheet holds around its table: the method, calibrations and reference."""

from typing import Annotated

from soiltui.sheets.density.field_density.determination import (
    BALLOON,
    CUTTER,
    SAND,
    STONES,
    WAXED,
    Determination,
)
from soiltui.sheets.density.shared import fields, specimens
from soiltui.sheets.framework.fields import (
    Form,
    choice,
    link,
    number,
    table,
    text,
    yes_no,
)
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.shared import gauges
from soiltui.sheets.shared.designations import edition_field
from soiltui.sheets.shared.soil_limits import DENSEST

USUAL_SAND = (1.2, 1.8)  # Mg/m³, poured


def _calibration(label: str, help: str, alias: str) -> Spec:
    return number(
        label, "g", help, ge=0, when=SAND, aliases=(alias,), keep=True, us_bench_unit="lb"
    )


class FieldDensity(Form):
    method: Annotated[
        str,
        choice(
            "Method",
            {
                "core-cutter": "Core cutter",
                "sand-replacement": "Sand replacement",
                "given-volume": "Given volume",
                "water-displacement": "Water displacement",
                "immersion": "Weighed in water",
                "balloon": "Rubber balloon",
            },
            "How the volume of the soil was found",
            wording={"astm": {"core-cutter": "Drive cylinder", "sand-replacement": "Sand cone"}},
            notes={
                "core-cutter": "For soft, fine soil: at least 90 % passing 4.75 mm.",
                "sand-replacement": "A hole is filled with calibrated sand. For most soils.",
                "given-volume": "Measured some other way. No standard is named.",
                "water-displacement": "A waxed lump is lowered into a can with an overflow.",
                "immersion": "A waxed lump is weighed in air and in water.",
                "balloon": "A balloon of water fills the hole. Its scale is read before and after.",
            },
        ),
    ] = "core-cutter"
    moisture: Annotated[
        str,
        choice(
            "Water",
            {"tin": "From a tin", "given": "Given", "whole": "All dried"},
            "How the water content was found",
            notes={
                "tin": "Part of the soil is dried. Type 0 for the tin if the masses "
                "are of soil alone.",
                "given": "Typed, or taken from the sample's water content test.",
                "whole": "All of the soil is dried and weighed.",
            },
        ),
    ] = "tin"
    cutter: Annotated[
        str | None,
        text(
            "Cutter",
            "The mark on the cutter. The lab register fills in its mass and volume",
            register="cutter",
            fills={
                "empty_cutter_mass": "mass",
                "volume": "volume",
                "cutter_diameter": "diameter",
                "cutter_height": "height",
            },
            keep=True,
            width=6,
            when=CUTTER,
        ),
    ] = None
    volume: Annotated[
        float | None,
        fields.inside_volume(
            "Volume",
            "Inside the cutter; or of each specimen that has none of its own",
            when={"method": ("core-cutter", "given-volume")},
            passed_when={"method": "given-volume"},
            aliases=("cutter_volume",),
        ),
    ] = None
    sand_density: Annotated[
        float | None,
        number(
            "Sand",
            "Mg/m3",
            "Density of the poured sand; if blank, from the calibration",
            gt=0,
            usual=USUAL_SAND,
            keep=True,
            when=SAND,
        ),
    ] = None
    cone_sand_mass: Annotated[
        float | None,
        number(
            "In cone",
            "g",
            "Sand that fills the cone; if blank, from the calibration",
            ge=0,
            keep=True,
            when=SAND,
            us_bench_unit="lb",
            aliases=("cone_sand_weight",),
        ),
    ] = None
    wax_density: Annotated[
        float | None,
        number("Wax", "Mg/m3", "Density of the wax", gt=0, usual=(0.8, 1), keep=True, when=WAXED),
    ] = None
    rows: Annotated[list[Determination], table()] = []
    compaction_test: Annotated[
        str | None,
        link(
            "Against",
            "compaction",
            "Any compaction test in the session; if blank, the sample's own",
            keep=True,
        ),
    ] = None
    required_compaction: Annotated[
        float | None,
        fields.required_compaction("Optional: the least relative compaction that passes"),
    ] = None
    specific_gravity: fields.GrainSpecificGravity = None
    max_dry_density: Annotated[
        float | None,
        number(
            "MDD",
            "Mg/m3",
            "Maximum dry density; if blank, from the compaction test",
            gt=0,
            le=DENSEST,
            usual=specimens.USUAL_DRY_DENSITY,
        ),
    ] = None
    optimum_water_content: Annotated[
        float | None,
        number(
            "OMC",
            "%",
            "Optional: the optimum water content that goes with it",
            ge=0,
            may_be_fraction=True,
            usual=(1, 150),
            blank_ok=True,
        ),
    ] = None
    stones: Annotated[
        str,
        yes_no(
            "Stones weighed",
            "Yes adds a column for each hole's stones, and compares the finer soil with the MDD",
            aside=True,
            keep=True,
        ),
    ] = "no"
    oversize_specific_gravity: Annotated[
        float | None, fields.stone_specific_gravity(keep=True, when=STONES)
    ] = None
    oversize_water_content: Annotated[float | None, fields.stone_water_content(when=STONES)] = None
    water_content_of: Annotated[
        str,
        choice(
            "w is of",
            {"finer": "Finer soil", "whole": "Soil and stones"},
            "What the water content was measured on",
            when=STONES | {"moisture": ("tin", "given")},
        ),
    ] = "finer"
    passing_4_75mm: Annotated[
        float | None,
        number(
            "Under 4.75 mm",
            "%",
            "Optional: a core cutter needs 90 %. If blank, from the sample's sieve test",
            ge=0,
            le=100,
            may_be_fraction=True,
            aside=True,
            when=CUTTER,
        ),
    ] = None
    edition: Annotated[str | None, edition_field(when=WAXED)] = None
    initial_level: Annotated[
        float | None,
        number(
            "Level",
            "cm3",
            "Optional: a measuring cylinder's reading before the lump goes in",
            ge=0,
            aside=True,
            when={"method": "water-displacement"},
        ),
    ] = None
    balloon_direction: Annotated[
        str | None,
        gauges.direction_field(
            "Scale", "The way that the scale runs as the balloon fills", aside=True, when=BALLOON
        ),
    ] = None
    balloon_factor: Annotated[
        float | None,
        number(
            "Scale factor",
            "",
            "Optional: the true volume for one unit of the scale, from its calibration",
            gt=0,
            usual=(0.5, 50),
            keep=True,
            aside=True,
            when=BALLOON,
        ),
    ] = None
    empty_cutter_mass: Annotated[
        float | None,
        number(
            "Cutter mass",
            "g",
            "The empty cutter, for the rows that give none",
            ge=0,
            keep=True,
            us_bench_unit="lb",
            when=CUTTER,
        ),
    ] = None
    cutter_diameter: Annotated[
        float | None,
        fields.inside_size("Diameter", "Inside, if the volume is not given", when=CUTTER),
    ] = None
    cutter_height: Annotated[
        float | None,
        fields.inside_size("Height", "Inside, if the volume is not given", when=CUTTER),
    ] = None
    can_volume: Annotated[
        float | None,
        fields.inside_volume(
            "Can volume",
            "Inside the calibrating can",
            when=SAND,
            heading="Calibration",
        ),
    ] = None
    can_mass: Annotated[
        float | None, _calibration("Empty can", "If the can is weighed", "can_weight")
    ] = None
    can_sand_mass: Annotated[
        float | None,
        _calibration(
            "Can and sand", "The can filled with sand and struck level", "can_sand_weight"
        ),
    ] = None
    calibration_initial_mass: Annotated[
        float | None,
        _calibration(
            "Cylinder, full",
            "Pouring cylinder and sand before each calibrating pour",
            "calibration_initial_weight",
        ),
    ] = None
    cone_final_mass: Annotated[
        float | None,
        _calibration(
            "After cone", "The cylinder after filling the cone on a flat plate", "cone_final_weight"
        ),
    ] = None
    can_final_mass: Annotated[
        float | None,
        _calibration(
            "After can",
            "The cylinder after filling can and cone, if the can is not weighed",
            "can_final_weight",
        ),
    ] = None
    empty_cylinder_mass: Annotated[
        float | None,
        number(
            "Cylinder, empty",
            "g",
            "Optional: with it, a pour of all the sand or more is refused",
            ge=0,
            keep=True,
            aside=True,
            us_bench_unit="lb",
            when=SAND,
        ),
    ] = None
