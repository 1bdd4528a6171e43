"""What a falling-head sheet holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import figures, places
from soiltui.sheets.permeability.shared import coefficient, specimen
from soiltui.sheets.permeability.shared.coefficient import PERMEABILITY
from soiltui.sheets.shared.gauges import direction_field

_LENGTHS = {"levels": ("head", "scale")}
_BURETTE = {"levels": "burette"}
_ON_A_SCALE = {"levels": ("scale", "burette")}
_RUNS = {"method": "runs"}


class Level(Row):
    initial_head: Annotated[
        float | None,
        number(
            "Initial head",
            "mm",
            "h1: height of the water above the outlet when the run starts, or the scale's reading",
            ge=0,
            usual=(0, 10_000),
            when=_RUNS | _LENGTHS,
        ),
    ] = None
    initial_burette: Annotated[
        float | None,
        number(
            "Initial burette",
            "cm3",
            "The burette when the run starts",
            ge=0,
            usual=(0, 1000),
            when=_RUNS | _BURETTE,
        ),
    ] = None
    time: Annotated[
        float | None,
        number(
            "Time",
            "s",
            "Since the start; or type h:mm:ss, or let the timer fill it",
            ge=0,
            usual=(0, 4 * 86_400),
            aliases=("elapsed_time",),
        ),
    ] = None
    head: Annotated[
        float | None,
        number(
            "Head",
            "mm",
            "Height of the water above the outlet at that time (h2 of a run), or the "
            "scale's reading",
            ge=0,
            usual=(0, 10_000),
            aliases=("final_head",),
            when=_LENGTHS,
        ),
    ] = None
    burette: Annotated[
        float | None,
        number("Burette", "cm3", "The burette at that time", ge=0, usual=(0, 1000), when=_BURETTE),
    ] = None

    derived = {
        "true_head": derived(
            "Above outlet", "mm", places(0), "The head", when=_ON_A_SCALE, minor=True
        ),
        "permeability": derived(
            "k uncorrected", PERMEABILITY, figures(3), "Of this run, or since the row above"
        ),
    }


class FallingHead(specimen.Specimen):
    standpipe_diameter: Annotated[
        float | None,
        number("Standpipe", "mm", "The bore of the standpipe", gt=0, usual=(0.5, 200), keep=True),
    ] = None
    standpipe_area: Annotated[
        float | None,
        number(
            "Standpipe area",
            "cm2",
            "The standpipe's cross-section, in place of its bore",
            gt=0,
            usual=(0.015, 100),
            keep=True,
        ),
    ] = None
    method: Annotated[
        str,
        choice(
            "Rows",
            {"series": "One fall", "runs": "Runs"},
            "What each row holds",
            notes={
                "series": "The head, read again and again as it falls. k comes from "
                "the fitted line.",
                "runs": "A run of its own: initial head, time and final head. k is their mean.",
            },
        ),
    ] = "series"
    rows: Annotated[list[Level], table()] = []
    temperature: Annotated[float | None, coefficient.temperature_field()] = None
    dry_mass: specimen.DryMass = None
    specific_gravity: specimen.SpecificGravity = None
    levels: Annotated[
        str,
        choice(
            "Standpipe readings",
            {"head": "Heads", "scale": "Scale", "burette": "Burette"},
            "What is read on the standpipe",
            notes={
                "head": "The height of the water above the outlet.",
                "scale": "A scale of length whose 0 is not at the outlet. It may run up or down.",
                "burette": "A scale of volume. It may run up or down.",
            },
        ),
    ] = "head"
    scale_zero_head: Annotated[
        float | None,
        number(
            "Head at scale 0",
            "mm",
            "Height of the scale's 0 mark above the outlet; negative if it is below",
            usual=(-2000, 10_000),
            keep=True,
            when=_ON_A_SCALE,
        ),
    ] = None
    scale_direction: Annotated[
        str | None,
        direction_field(
            "Scale upwards",
            "Which way the scale's figures go up the pipe. Blank: told from the readings",
            when=_ON_A_SCALE,
        ),
    ] = None

    @property
    def initial_level_column(self) -> str:
        """The column that holds the water's level at the start of a run."""
        return "initial_burette" if self.levels == "burette" else "initial_head"

    @property
    def level_column(self) -> str:
        """The column that holds the water's level at the row's time."""
        return "burette" if self.levels == "burette" else "head"
