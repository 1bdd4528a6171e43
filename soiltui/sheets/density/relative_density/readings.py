"""What a relative-density sheet holds."""

from typing import Annotated

from soiltui.core import voids
from soiltui.sheets.density.shared import fields, specimens
from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table, text
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.specs import Spec, When
from soiltui.sheets.shared import gauges
from soiltui.sheets.shared.designations import edition_field
from soiltui.sheets.shared.soil_limits import DENSEST, LIGHTEST

MOULD = {"limits": "mould"}
DIAL = MOULD | {"settlement_by": "dial"}
LENGTH = DIAL | {"dial_unit": "length"}
DIVISIONS = DIAL | {"dial_unit": "divisions"}

_AT_RIM = "The dial's zero: its reading with the soil level with the rim"
_AT_END = "The dial on the surcharge plate after vibration"


def _void_ratio(label: str, help: str, when: When) -> Spec:
    return number(label, "", help, gt=0, usual=(0.15, 2), when=when)


def _porosity(label: str, help: str, when: When) -> Spec:
    return number(label, "%", help, gt=0, le=99, usual=(13, 67), when=when, may_be_fraction=True)


def _density(label: str, help: str, when: When) -> Spec:
    return number(
        label,
        "Mg/m3",
        help,
        ge=LIGHTEST,
        le=DENSEST,
        usual=specimens.USUAL_DRY_DENSITY,
        when=when,
    )


def _unit_weight(label: str, help: str, when: When) -> Spec:
    low = voids.unit_weight(density=LIGHTEST)
    high = voids.unit_weight(density=DENSEST)
    return number(label, "kN/m3", help, ge=low, le=high, usual=(8, 25.5), when=when)


class Trial(Row):
    loose_dry_mass: Annotated[
        float | None,
        number(
            "Loose",
            "g",
            "Dry soil that fills the mould when poured gently",
            gt=0,
            us_bench_unit="lb",
            aliases=("loose_dry_weight",),
        ),
    ] = None
    dense_dry_mass: Annotated[
        float | None,
        number(
            "Dense",
            "g",
            "Dry soil in the mould after vibration; blank if it is the same soil",
            gt=0,
            blank_ok=True,
            us_bench_unit="lb",
            aliases=("dense_dry_weight",),
        ),
    ] = None
    settlement: Annotated[
        float | None,
        number(
            "Settled",
            "mm",
            "How far below the rim the vibrated soil lies, if it does",
            ge=0,
            blank_ok=True,
            when={"settlement_by": "depth"},
        ),
    ] = None
    initial_dial: Annotated[
        float | None, number("Dial, rim", "mm", _AT_RIM, carry=True, optional=True, when=LENGTH)
    ] = None
    final_dial: Annotated[float | None, number("Dial, end", "mm", _AT_END, when=LENGTH)] = None
    initial_divisions: Annotated[
        float | None, number("Div, rim", "", _AT_RIM, carry=True, optional=True, when=DIVISIONS)
    ] = None
    final_divisions: Annotated[float | None, number("Div, end", "", _AT_END, when=DIVISIONS)] = None

    derived = {
        "dry_density_min": derived("ρd min", "Mg/m3", places(3), "Loosest dry density"),
        "dry_density_max": derived("ρd max", "Mg/m3", places(3), "Densest dry density"),
    }


class RelativeDensity(Form):
    limits: Annotated[
        str,
        choice(
            "Limits",
            {
                "mould": "Mould test",
                "void-ratios": "Void ratios",
                "porosities": "Porosities",
                "densities": "Dry densities",
                "unit-weights": "Dry unit weights",
            },
            "How the loosest and densest states are known",
        ),
    ] = "mould"
    mould: Annotated[
        str | None,
        text(
            "Mould",
            "The mark on the mould. The lab register fills in its size",
            register="mould",
            fills={
                "mould_volume": "volume",
                "mould_diameter": "diameter",
                "mould_height": "height",
            },
            keep=True,
            width=6,
            when=MOULD,
        ),
    ] = None
    mould_volume: Annotated[
        float | None,
        fields.inside_volume(
            "Volume",
            "Inside the mould",
            when=MOULD,
        ),
    ] = None
    void_ratio_max: Annotated[
        float | None, _void_ratio("e max", "Loosest", {"limits": "void-ratios"})
    ] = None
    void_ratio_min: Annotated[
        float | None, _void_ratio("e min", "Densest", {"limits": "void-ratios"})
    ] = None
    porosity_max: Annotated[
        float | None, _porosity("n max", "Loosest", {"limits": "porosities"})
    ] = None
    porosity_min: Annotated[
        float | None, _porosity("n min", "Densest", {"limits": "porosities"})
    ] = None
    dry_density_min: Annotated[
        float | None, _density("ρd min", "Loosest", {"limits": "densities"})
    ] = None
    dry_density_max: Annotated[
        float | None, _density("ρd max", "Densest", {"limits": "densities"})
    ] = None
    dry_unit_weight_min: Annotated[
        float | None, _unit_weight("γd min", "Loosest", {"limits": "unit-weights"})
    ] = None
    dry_unit_weight_max: Annotated[
        float | None, _unit_weight("γd max", "Densest", {"limits": "unit-weights"})
    ] = None
    rows: Annotated[list[Trial], table(when=MOULD)] = []
    state: Annotated[
        str,
        choice(
            "In the ground",
            {
                "dry-density": "Dry density",
                "void-ratio": "Void ratio",
                "porosity": "Porosity",
                "unit-weight": "Dry unit weight",
                "bulk-density": "Bulk density",
            },
            "What is known of the soil as it lies",
        ),
    ] = "dry-density"
    dry_density: Annotated[
        float | None,
        _density("ρd", "If blank, from the sample's field density test", {"state": "dry-density"}),
    ] = None
    void_ratio: Annotated[
        float | None, _void_ratio("e", "In the ground", {"state": "void-ratio"})
    ] = None
    porosity: Annotated[float | None, _porosity("n", "In the ground", {"state": "porosity"})] = None
    dry_unit_weight: Annotated[
        float | None, _unit_weight("γd", "In the ground", {"state": "unit-weight"})
    ] = None
    bulk_density: Annotated[
        float | None,
        _density("ρ", "In the ground; or a unit weight with its unit", {"state": "bulk-density"}),
    ] = None
    water_content: Annotated[
        float | None,
        number(
            "w",
            "%",
            "In the ground",
            ge=0,
            usual=(0, 60),
            when={"state": "bulk-density"},
            may_be_fraction=True,
        ),
    ] = None
    specific_gravity: fields.GrainSpecificGravity = None
    scale: Annotated[
        str,
        choice(
            "Medium is",
            {"50-70": "50 to 70 %", "35-65": "35 to 65 %"},
            "Books differ on where loose ends and dense begins",
        ),
    ] = "50-70"
    edition: Annotated[str | None, edition_field()] = None
    mould_diameter: Annotated[
        float | None,
        fields.inside_size(
            "Diameter",
            "Inside the mould, if the soil settles below the rim",
            blank_ok=True,
            when=MOULD,
            heading="Mould",
        ),
    ] = None
    mould_height: Annotated[
        float | None, fields.inside_size("Height", "Inside the mould", when=MOULD)
    ] = None
    mould_mass: Annotated[
        float | None,
        number(
            "Mould mass",
            "g",
            "The empty mould, only if the table's masses include it",
            ge=0,
            keep=True,
            blank_ok=True,
            us_bench_unit="lb",
            when=MOULD,
            aliases=("mass",),
        ),
    ] = None
    settlement_by: Annotated[
        str,
        choice(
            "Settlement",
            {"depth": "Depth", "dial": "Dial readings"},
            "Whether the table holds the depth below the rim, or a dial's two readings",
            aside=True,
            when=MOULD,
        ),
    ] = "depth"
    dial_unit: Annotated[str, gauges.dial_unit_field("Dial in", aside=True, when=DIAL)] = "length"
    least_count: Annotated[float | None, gauges.least_count_field(when=DIVISIONS)] = None
    dial_direction: Annotated[
        str | None,
        gauges.direction_field(
            "Dial", "The way that the dial runs as the soil settles", aside=True, when=DIAL
        ),
    ] = None
    plate_thickness: Annotated[
        float | None,
        number(
            "Plate",
            "mm",
            "The surcharge plate's thickness, only if the dial's zero was read without it",
            ge=0,
            usual=(5, 30),
            keep=True,
            when=DIAL,
        ),
    ] = None
