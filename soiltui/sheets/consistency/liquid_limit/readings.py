"""What a liquid-limit sheet holds."""

from typing import Annotated, Unpack

from soiltui.sheets.consistency.shared.fields import (
    MASSES,
    WATER_CONTENTS,
    Passing425um,
    Preparation,
    RecordedAs,
)
from soiltui.sheets.framework.fields import Form, Options, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.specs import Spec, When
from soiltui.sheets.shared import tins
from soiltui.sheets.shared.gauges import dial_unit_field, direction_field, least_count_field
from soiltui.sheets.shared.variants import BsEdition

CUP = {"method": ("cup", "one-point-cup")}
CONE = {"method": ("cone", "one-point-cone", "cone-60g")}
ONE_POINT = {"method": ("one-point-cup", "one-point-cone")}
_DROPS: When = {**CONE, "cone_entry": "drops"}
_DIAL: When = {**CONE, "cone_entry": "dial"}

# mm. A penetration lies between these.
LEAST_DROP = 1
DEEPEST_DROP = 60


def _drop(label: str, help: str, **options: Unpack[Options]) -> Spec:
    options.setdefault("when", _DROPS)
    return number(label, "mm|mm", help, gt=LEAST_DROP, le=DEEPEST_DROP, **options)


def _repeat_dial(label: str, help: str) -> Spec:
    return number(
        label, "", help, when=_DIAL, detail=True, aside=True, optional=True, blank_ok=True
    )


class Trial(Row):
    """The paste at one water content, with its blows or its penetration."""

    blows: Annotated[
        float | None,
        number(
            "Blows",
            "",
            "Blows that close the groove over about 12 mm",
            symbol="N",
            whole=True,
            gt=0,
            le=1000,
            when=CUP,
            width=5,
        ),
    ] = None
    penetration: Annotated[float | None, _drop("Drop", "Penetration of the cone in 5 s")] = None
    second_penetration: Annotated[
        float | None,
        _drop("2nd", "A second drop; blank if there was only one", width=6, blank_ok=True),
    ] = None
    third_penetration: Annotated[
        float | None,
        _drop("3rd", "A third drop, if the first two differ", width=6, passed_when=CONE),
    ] = None
    dial_start: Annotated[
        float | None,
        number(
            "Start",
            "",
            "The dial with the tip on the soil; blank in every row if it was set to 0",
            when=_DIAL,
            blank_ok=True,
            aliases=("initial_dial_reading",),
            width=5,
        ),
    ] = None
    dial_end: Annotated[
        float | None,
        number(
            "End",
            "",
            "The dial after the drop",
            when=_DIAL,
            aliases=("final_dial_reading",),
            width=5,
        ),
    ] = None
    container: Annotated[str | None, tins.container(when=MASSES)] = None
    tare_mass: Annotated[float | None, tins.tare_mass(when=MASSES)] = None
    wet_mass: Annotated[float | None, tins.wet_mass(when=MASSES)] = None
    dry_mass: Annotated[float | None, tins.dry_mass(when=MASSES)] = None
    water_content: Annotated[
        float | None,
        number(
            "w",
            "%",
            "Water content of the paste",
            gt=0,
            usual=(5, 800),
            when=WATER_CONTENTS,
            may_be_fraction=True,
        ),
    ] = None
    second_dial_start: Annotated[
        float | None, _repeat_dial("2nd start", "The dial before a second drop")
    ] = None
    second_dial_end: Annotated[
        float | None, _repeat_dial("2nd end", "The dial after a second drop")
    ] = None
    third_dial_start: Annotated[
        float | None, _repeat_dial("3rd start", "The dial before a third drop")
    ] = None
    third_dial_end: Annotated[
        float | None, _repeat_dial("3rd end", "The dial after a third drop")
    ] = None

    derived = {
        "penetration": derived("D", "mm|mm", places(1), "Mean penetration", when=_DIAL, width=4),
        "water_content": tins.water_content_column(),
        "liquid_limit": derived("LL", "%", places(1), "From this trial alone", when=ONE_POINT),
    }


class LiquidLimit(Form):
    method: Annotated[
        str,
        choice(
            "Method",
            {
                "cup": "Casagrande cup",
                "one-point-cup": "Cup, one point",
                "cone": "Cone 80 g 30°",
                "one-point-cone": "Cone, one point",
                "cone-60g": "Cone 60 g 60°",
            },
            "The apparatus, and whether a line is drawn through several trials",
            wording={
                "astm": {"cup": "Multipoint, Method A", "one-point-cup": "One-point, Method B"}
            },
        ),
    ] = "cup"
    entry: RecordedAs = "masses"
    rows: Annotated[list[Trial], table()] = []
    specimen: Annotated[
        str,
        choice(
            "Specimen",
            {"natural": "Not oven-dried", "oven-dried": "Oven-dried repeat"},
            "A second test on oven-dried soil shows whether it is organic",
            keep=False,
        ),
    ] = "natural"
    outcome: Annotated[
        str,
        choice(
            "Outcome",
            {"measured": "Measured", "not-determinable": "Cannot be determined"},
            "It cannot be determined if the soil slides in the cup or will not hold a groove",
            keep=False,
        ),
    ] = "measured"
    cone_entry: Annotated[
        str,
        choice(
            "Cone read as",
            {"drops": "Drops in mm", "dial": "Dial readings"},
            "Dial readings are taken before and after each drop, in mm or divisions",
            when=CONE,
            aside=True,
        ),
    ] = "drops"
    dial_unit: Annotated[str, dial_unit_field("Dial in", when=_DIAL, aside=True)] = "length"
    least_count: Annotated[
        float | None, least_count_field(when={**_DIAL, "dial_unit": "divisions"})
    ] = None
    dial_direction: Annotated[
        str | None,
        direction_field("Dial", "The way that it runs as the cone sinks", when=_DIAL, aside=True),
    ] = None
    cone_relation: Annotated[
        str,
        choice(
            "IS relation",
            {"logarithmic": "Logarithmic", "linear": "Linear"},
            "Under IS, which of its two one-point formulas is used",
            notes={"logarithmic": "wL = w / (0.77 log D)", "linear": "wL = w / (0.65 + 0.0175 D)"},
            when={"method": "one-point-cone"},
            aside=True,
        ),
    ] = "logarithmic"
    passing_425um: Passing425um = None
    preparation: Preparation = None
    grooving_tool: Annotated[
        str | None,
        choice(
            "Grooving tool",
            {"flat": "Flat", "curved": "Curved"},
            "The tool that cut the groove",
            when=CUP,
            aside=True,
        ),
    ] = None
    edition: BsEdition = None
