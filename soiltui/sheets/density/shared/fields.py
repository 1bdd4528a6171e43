"""The fields that several density sheets have."""

from typing import Annotated, Unpack

from soiltui.sheets.density.shared import specimens
from soiltui.sheets.framework.fields import Options, number
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.shared.soil_limits import USUAL_SPECIFIC_GRAVITY

GrainSpecificGravity = Annotated[
    float | None,
    number(
        "G",
        "",
        "Specific gravity of the grains; if blank, from the sample's own test",
        gt=1,
        le=specimens.HEAVIEST_GRAINS,
        usual=USUAL_SPECIFIC_GRAVITY,
        blank_ok=True,
        width=6,
    ),
]


def required_compaction(help: str) -> Spec:
    return number(
        "Required",
        "%",
        help,
        gt=0,
        usual=(80, 105),
        keep=True,
        blank_ok=True,
        width=6,
        may_be_fraction=True,
    )


def inside_volume(label: str, help: str, **options: Unpack[Options]) -> Spec:
    """The volume of a mould, cutter or can."""
    options["keep"] = True
    return number(label, "cm3|ft3", help, gt=0, usual=specimens.USUAL_VOLUME, **options)


def inside_size(label: str, help: str, **options: Unpack[Options]) -> Spec:
    """The diameter or height of a mould or cutter."""
    options["keep"] = True
    return number(label, "mm", help, gt=0, usual=(15, 600), **options)


def stone_specific_gravity(**options: Unpack[Options]) -> Spec:
    help = "Bulk specific gravity of the oven-dry stones"
    return number("Stones' bulk G", "", help, gt=1, usual=(1.8, 3.2), **options)


def stone_water_content(**options: Unpack[Options]) -> Spec:
    return number("Stones' w", "%", "Water content of the stones", ge=0, usual=(0, 15), **options)
