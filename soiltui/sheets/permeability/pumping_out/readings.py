"""What a pumping-out sheet holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import figures, places
from soiltui.sheets.permeability.shared import coefficient
from soiltui.sheets.permeability.shared.coefficient import PERMEABILITY


class Well(Row):
    radius: Annotated[
        float | None,
        number(
            "Distance",
            "m",
            "From the axis of the pumped well",
            gt=0,
            usual=(0.05, 3000),
            aliases=("distance", "r"),
        ),
    ] = None
    drawdown: Annotated[
        float | None,
        number(
            "Drawdown",
            "m",
            "How far the water has fallen",
            ge=0,
            usual=(0, 100),
            when={"levels": "drawdown"},
        ),
    ] = None
    head: Annotated[
        float | None,
        number(
            "Head",
            "m",
            "The water's height above the aquifer's base",
            gt=0,
            usual=(0.3, 500),
            when={"levels": "head"},
        ),
    ] = None

    derived = {
        "head": derived("Head", "m", places(2), "Above the base", when={"aquifer": "unconfined"}),
        "permeability": derived(
            "k", PERMEABILITY, figures(3), "Between this well and the next nearer one, uncorrected"
        ),
    }


class PumpingOut(Form):
    aquifer: Annotated[
        str,
        choice(
            "Aquifer",
            {"unconfined": "Unconfined", "confined": "Confined"},
            "Whether the water has a free surface",
            notes={
                "unconfined": "The water table is in the aquifer, and falls with pumping.",
                "confined": "Under pressure between two impervious beds, and full throughout.",
            },
        ),
    ] = "unconfined"
    levels: Annotated[
        str, choice("Levels", {"drawdown": "Drawdowns", "head": "Heads"}, "How the wells were read")
    ] = "drawdown"
    discharge: Annotated[
        float | None,
        number(
            "Discharge",
            "L/min",
            "The steady rate of pumping",
            gt=0,
            usual=(10, 20_000),
            aliases=("q",),
            width=6,
        ),
    ] = None
    aquifer_thickness: Annotated[
        float | None,
        number(
            "Thickness",
            "m",
            "Of the aquifer; if unconfined, up to the water table or the ground",
            gt=0,
            usual=(0.5, 400),
            aliases=("thickness", "stratum_thickness"),
        ),
    ] = None
    water_table_depth: Annotated[
        float | None,
        number(
            "Water table",
            "m",
            "Depth before pumping, if the thickness is from the ground; else blank",
            ge=0,
            blank_ok=True,
            when={"aquifer": "unconfined"},
        ),
    ] = None
    initial_head: Annotated[
        float | None,
        number(
            "Initial head",
            "m",
            "Optional: before pumping, for the well's drawdown and its reach",
            gt=0,
            usual=(0.5, 500),
            blank_ok=True,
            when={"aquifer": "confined", "levels": "head"},
        ),
    ] = None
    rows: Annotated[list[Well], table(noun="Well")] = []
    well_diameter: Annotated[
        float | None,
        number(
            "Pumped well diameter",
            "m",
            "Optional: gives the drawdown at its face",
            gt=0,
        ),
    ] = None
    temperature: Annotated[float | None, coefficient.temperature_field()] = None

    @property
    def is_confined(self) -> bool:
        return self.aquifer == "confined"
