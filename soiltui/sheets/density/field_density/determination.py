"""What each row of a field-density sheet holds, and the options that bring its columns in."""

from typing import Annotated

from soiltui.sheets.framework.fields import (
    Row,
    derived,
    number,
)
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.specs import Spec, When
from soiltui.sheets.shared import tins

CUTTER = {"method": "core-cutter"}
SAND = {"method": "sand-replacement"}
WAXED = {"method": ("water-displacement", "immersion")}
DUG = {"method": ("sand-replacement", "water-displacement", "immersion", "given-volume", "balloon")}
BALLOON = {"method": "balloon"}
STONES = {"stones": "yes"}
TIN = {"moisture": "tin"}
NO_TIN = {"moisture": ("given", "whole")}


def _weighing(label: str, help: str, alias: str, when: When) -> Spec:
    return number(label, "g", help, gt=0, when=when, aliases=(alias,), width=5, us_bench_unit="lb")


class Determination(Row):
    cutter_mass: Annotated[
        float | None,
        number(
            "Cutter",
            "g",
            "The empty cutter",
            ge=0,
            carry=True,
            optional=True,
            us_bench_unit="lb",
            when=CUTTER,
            aliases=("cutter_weight",),
        ),
    ] = None
    cutter_soil_mass: Annotated[
        float | None,
        _weighing("+soil", "Cutter and soil, trimmed at both ends", "cutter_soil_weight", CUTTER),
    ] = None
    cylinder_initial_mass: Annotated[
        float | None,
        number(
            "Start",
            "g",
            "Pouring cylinder and sand before pouring",
            gt=0,
            carry=True,
            us_bench_unit="lb",
            when=SAND,
            aliases=("cylinder_initial_weight",),
        ),
    ] = None
    cylinder_final_mass: Annotated[
        float | None,
        _weighing(
            "End", "The cylinder after filling the hole and the cone", "cylinder_final_weight", SAND
        ),
    ] = None
    hole_volume: Annotated[
        float | None,
        number(
            "Volume",
            "cm3|ft3",
            "Of the hole or specimen, however it was found",
            gt=0,
            when={"method": "given-volume"},
        ),
    ] = None
    initial_reading: Annotated[
        float | None,
        number(
            "Flat", "cm3|ft3", "The balloon's scale on level ground: its zero", ge=0, when=BALLOON
        ),
    ] = None
    final_reading: Annotated[
        float | None,
        number(
            "Hole", "cm3|ft3", "The scale with the balloon filling the hole", ge=0, when=BALLOON
        ),
    ] = None
    wet_mass: Annotated[
        float | None,
        _weighing(
            "Soil", "All the wet soil from the hole, or the lump before waxing", "wet_weight", DUG
        ),
    ] = None
    oversize_mass: Annotated[
        float | None,
        number(
            "Stones",
            "g",
            "The part of that soil left on the compaction test's sieve, not dried; 0 if none",
            ge=0,
            us_bench_unit="lb",
            when=STONES,
            aliases=("oversize_weight", "stone_mass"),
            width=6,
        ),
    ] = None
    coated_mass: Annotated[
        float | None,
        _weighing(
            "+wax",
            "The lump in its wax; the same as the soil if it has none",
            "coated_weight",
            WAXED,
        ),
    ] = None
    displaced_volume: Annotated[
        float | None,
        number(
            "Water",
            "cm3",
            "Water that the waxed lump displaces; or the level with it in, if Level is typed",
            gt=0,
            when={"method": "water-displacement"},
        ),
    ] = None
    submerged_mass: Annotated[
        float | None,
        number(
            "Sunk",
            "g",
            "The waxed lump hanging in water",
            gt=0,
            usual=(1, 20_000),
            us_bench_unit="lb",
            when={"method": "immersion"},
            aliases=("submerged_weight",),
            width=5,
        ),
    ] = None
    container: Annotated[str | None, tins.container(when=TIN, width=3)] = None
    tare_mass: Annotated[float | None, tins.tare_mass(when=TIN, width=5)] = None
    subsample_wet_mass: Annotated[
        float | None, tins.wet_mass(when=TIN, width=6, aliases=("subsample_wet_weight",))
    ] = None
    subsample_dry_mass: Annotated[
        float | None, tins.dry_mass(when=TIN, width=6, aliases=("subsample_dry_weight",))
    ] = None
    dry_mass: Annotated[
        float | None,
        _weighing("Dry", "All the soil after the oven, alone", "dry_weight", {"moisture": "whole"}),
    ] = None
    water_content: Annotated[
        float | None,
        number(
            "w",
            "%",
            "Water content; if blank, from the sample's own test",
            ge=0,
            usual=(0, 300),
            when={"moisture": "given"},
            width=5,
            may_be_fraction=True,
        ),
    ] = None

    derived = {
        "water_content": tins.water_content_column(),
        "volume": derived(
            "V",
            "cm3|ft3",
            places(1),
            "Volume of the soil",
            when=NO_TIN
            | {"method": ("sand-replacement", "water-displacement", "immersion", "balloon")},
            minor=True,
        ),
        "bulk_density": derived("ρ", "Mg/m3", places(3), "Bulk density", when=NO_TIN, minor=True),
        "dry_density": derived("ρd", "Mg/m3", places(3), "Dry density"),
        "finer_dry_density": derived(
            "ρdf", "Mg/m3", places(3), "Dry density of the soil between the stones", when=STONES
        ),
        "relative_compaction": derived("RC", "%", places(1), "Relative compaction", width=4),
    }
