"""What an oedometer sheet holds."""

from typing import Annotated

from soiltui.sheets.consolidation.oedometer.stage_readings import (
    DIAL,
    DIVISIONS,
    LENGTH,
    SETTLEMENT,
    TIMED,
    Stage,
)
from soiltui.sheets.framework.fields import Form, choice, number, table, text, yes_no
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.shared.gauges import dial_unit_field, direction_field, least_count_field

# The masses serve only to find the void ratios.
_VOID_RATIOS_GIVEN = {"entry": ("void-ratio", "reported")}


def _construction_stress(label: str, help: str) -> Spec:
    return number(label, "kPa", f"{help}. Blank: found automatically", gt=0, aside=True)


class Oedometer(Form):
    entry: Annotated[
        str,
        choice(
            "Recorded",
            {
                "dial-time": "Dial and time",
                "final-dial": "Final dials",
                "final-height": "Final heights",
                "void-ratio": "Void ratios",
                "reported": "Reported e, mv, cv",
                "final-strain": "Final strains",
            },
            "What each stage holds",
        ),
    ] = "dial-time"
    ring: Annotated[
        str | None,
        text(
            "Ring",
            "The mark on the ring. One that is in the lab register fills in its size and mass",
            register="cutter",
            fills={"height": "height", "diameter": "diameter", "ring_mass": "mass"},
            role="tin",
            width=6,
            passed_when=_VOID_RATIOS_GIVEN,
        ),
    ] = None
    height: Annotated[
        float | None,
        number("Height", "mm", "Of the specimen before loading", gt=0, usual=(10, 60), keep=True),
    ] = None
    diameter: Annotated[
        float | None,
        number(
            "Diameter",
            "mm",
            "Of the specimen",
            gt=0,
            usual=(30, 260),
            keep=True,
            passed_when=_VOID_RATIOS_GIVEN,
        ),
    ] = None
    ring_mass: Annotated[
        float | None,
        number(
            "Empty ring", "g", "The ring alone", ge=0, role="tare", passed_when=_VOID_RATIOS_GIVEN
        ),
    ] = None
    wet_mass: Annotated[
        float | None,
        number(
            "Ring + soil",
            "g",
            "Ring and specimen before the test",
            gt=0,
            passed_when=_VOID_RATIOS_GIVEN,
        ),
    ] = None
    rows: Annotated[list[Stage], table(noun="Stage")] = []
    final_wet_mass: Annotated[
        float | None,
        number(
            "Ring + wet",
            "g",
            "Ring and specimen after the test, before the oven",
            gt=0,
            role="wet",
            heading="After the test",
            passed_when=_VOID_RATIOS_GIVEN,
            blank_ok=True,
        ),
    ] = None
    dry_mass: Annotated[
        float | None,
        number(
            "Ring + dry",
            "g",
            "Ring and specimen after the oven",
            gt=0,
            role="dry",
            passed_when=_VOID_RATIOS_GIVEN,
        ),
    ] = None
    specific_gravity: Annotated[
        float | None,
        number(
            "G",
            "",
            "Specific gravity of the solids",
            symbol="G",
            gt=1,
            usual=(1.3, 3.3),
            passed_when=_VOID_RATIOS_GIVEN,
            blank_ok=True,
        ),
    ] = None
    initial_void_ratio: Annotated[
        float | None,
        number(
            "Initial e",
            "",
            "Void ratio before loading, if it is known. It takes the place of the masses",
            symbol="e0",
            gt=0,
            usual=(0.1, 25),
            heading="Without the dry mass",
            aliases=("e0",),
            blank_ok=True,
        ),
    ] = None
    water_content: Annotated[
        float | None,
        number(
            "Initial w",
            "%",
            "Water content before the test, as of the trimmings",
            ge=0,
            may_be_fraction=True,
            blank_ok=True,
        ),
    ] = None
    final_water_content: Annotated[
        float | None,
        number(
            "Final w",
            "%",
            "Water content after the test. Failing all else, final e = w·G",
            gt=0,
            may_be_fraction=True,
            blank_ok=True,
        ),
    ] = None
    bulk_density: Annotated[
        float | None,
        number("Bulk density", "Mg/m3", "Before the test", gt=0, usual=(0.8, 2.7), blank_ok=True),
    ] = None
    dry_density: Annotated[
        float | None,
        number("Dry density", "Mg/m3", "Before the test", gt=0, usual=(0.05, 2.5), blank_ok=True),
    ] = None
    schedule: Annotated[
        str | None,
        choice(
            "Schedule",
            {"doubling": "Doubling times", "squares": "Square times"},
            "Fills in the reading times of stages that have none, and on a new sheet the stresses",
            notes={
                "doubling": "0.1, 0.25, 0.5, 1, 2, 4 … min",
                "squares": "0.25, 1, 2.25, 4 … min",
            },
            heading="Apparatus",
            when=TIMED,
        ),
    ] = None
    drainage: Annotated[
        str,
        choice(
            "Drainage", {"both": "Both faces", "one": "One face"}, "The faces with a porous disc"
        ),
    ] = "both"
    dial_unit: Annotated[str, dial_unit_field("Dial typed as", "settlement", when=DIAL)] = "length"
    least_count: Annotated[
        float | None, least_count_field(when=DIAL | DIVISIONS, aliases=("one_division",))
    ] = None
    initial_dial: Annotated[
        float | None,
        number(
            "Initial dial",
            "mm",
            "The dial before the first load. Blank: the first stage's reading at time 0",
            when=DIAL | LENGTH,
            blank_ok=True,
        ),
    ] = None
    initial_divisions: Annotated[
        float | None,
        number(
            "Initial dial",
            "",
            "The dial before the first load, in divisions. Blank: the first reading at time 0",
            when=DIAL | DIVISIONS,
            blank_ok=True,
        ),
    ] = None
    initial_settlement: Annotated[
        float | None,
        number(
            "Settlement zero",
            "mm",
            "The figure before the first load. Blank: the first stage's at time 0, else 0",
            when=DIAL | SETTLEMENT,
        ),
    ] = None
    settlement_from: Annotated[
        str | None,
        choice(
            "Settled since",
            {"test": "Start of test", "stage": "Start of stage"},
            "Whether settlements run through the test or start afresh. "
            "Blank: told from the readings",
            keep=False,
            when=DIAL | SETTLEMENT,
        ),
    ] = None
    dial_direction: Annotated[
        str | None,
        direction_field(
            "Dial reading",
            "Which way the dial goes as the specimen compresses. Blank: told from the readings",
            aliases=("dial_reads",),
            keep=True,
            when=DIAL,
        ),
    ] = None
    dial_reset: Annotated[
        str,
        yes_no(
            "Reset each stage",
            "Whether the dial is set afresh for each stage, which then needs a reading at time 0",
            keep=True,
            when=TIMED,
        ),
    ] = "no"
    deflection_correction: Annotated[
        str,
        yes_no(
            "Deflection",
            "Whether to subtract the apparatus's own compression, typed for each stage",
            keep=True,
            when=DIAL,
        ),
    ] = "no"
    overburden_stress: Annotated[
        float | None,
        number(
            "Overburden σ′",
            "kPa",
            "Effective vertical stress on the sample in the ground, for the OCR",
            gt=0,
            heading="Results",
            blank_ok=True,
        ),
    ] = None
    quoted_stage: Annotated[
        float | None,
        number(
            "Quote stage",
            "",
            "The stage whose mv, cv and k head the results. Blank: the one that loads past the "
            "overburden, else the highest",
            whole=True,
            ge=1,
            blank_ok=True,
        ),
    ] = None
    mv_basis: Annotated[
        str | None,
        choice(
            "e for mv",
            {"start": "Start of stage", "initial": "Initial e0", "mean": "Mean of stage"},
            "The void ratio in mv = av / (1 + e). Blank: as is usual under the standard",
        ),
    ] = None
    cv_method: Annotated[
        str,
        choice(
            "Prefer cv by",
            {"root-time": "Root time", "log-time": "Log time", "curve-fit": "Curve fit"},
            "The cv that is quoted and gives k. A construction that is off the fitted curve "
            "gives way to the other, unless you placed it",
        ),
    ] = "root-time"
    columns: Annotated[
        str,
        choice(
            "Columns", {"main": "Main", "all": "With H, av, Cα"}, "What the table of stages shows"
        ),
    ] = "main"
    time_constructions: Annotated[
        str,
        choice(
            "Time fits",
            {"automatic": "Automatic", "adjusted": "As adjusted"},
            "Moving a construction on a stage's chart chooses As adjusted, which shows its fields",
            keep=False,
            when=TIMED,
        ),
    ] = "automatic"
    bend_stress: Annotated[
        float | None, _construction_stress("Bend at", "Casagrande's point of greatest curvature")
    ] = None
    virgin_start: Annotated[
        float | None, _construction_stress("Virgin from", "Where the virgin line starts")
    ] = None
    virgin_end: Annotated[
        float | None, _construction_stress("Virgin to", "Where the virgin line ends")
    ] = None

    @property
    def has_dial(self) -> bool:
        return self.entry in ("dial-time", "final-dial")

    @property
    def is_dismantled(self) -> bool:
        """Whether anything has been measured on the specimen after the test."""
        after = (self.final_wet_mass, self.dry_mass, self.final_water_content)
        return any(reading is not None for reading in after)

    @property
    def is_reset_each_stage(self) -> bool:
        return self.entry == "dial-time" and self.dial_reset == "yes"
