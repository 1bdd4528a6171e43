"""What each stage of an oedometer sheet holds, with its timed readings."""

from typing import Annotated

from soiltui.sheets.framework.fields import Row, derived, number, table
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.standards import consolidation as rules

TIMED = {"entry": "dial-time"}
DIAL = {"entry": ("dial-time", "final-dial")}
KNOWN_TIMES = {"entry": ("final-dial", "final-height", "final-strain", "void-ratio")}
REPORTED = {"entry": "reported"}
LENGTH = {"dial_unit": "length"}
DIVISIONS = {"dial_unit": "divisions"}
SETTLEMENT = {"dial_unit": "settlement"}
ALL_COLUMNS = {"columns": "all"}
_ADJUSTED = TIMED | {"time_constructions": "adjusted"}
_FROM_HEIGHTS = {"entry": ("dial-time", "final-dial", "final-height", "final-strain")}


def _construction_time(label: str, help: str, heading: str = "") -> Spec:
    return number(
        label,
        "min",
        f"{help}. Blank: found automatically",
        gt=0,
        detail=True,
        when=_ADJUSTED,
        heading=heading,
        aside=True,
    )


class DialReading(Row):
    time: Annotated[
        float | None,
        number(
            "Time",
            "min",
            "Since the load went on; the reading at 0 is taken just before it",
            ge=0,
            preset=True,
            aliases=("elapsed_time",),
        ),
    ] = None
    dial: Annotated[
        float | None, number("Dial", "mm", "The dial gauge at that time", when=LENGTH)
    ] = None
    divisions: Annotated[
        float | None, number("Divs", "", "The dial gauge at that time", when=DIVISIONS)
    ] = None
    settlement: Annotated[
        float | None,
        number("Settled", "mm", "Since the start of the stage, or of the test", when=SETTLEMENT),
    ] = None


class Stage(Row):
    stress: Annotated[
        float | None,
        number(
            "σ′",
            "kPa",
            "Vertical stress during the stage, loading or unloading",
            ge=0,
            usual=(0, 20000),
            preset=True,
            aliases=("pressure", "effective_vertical_stress"),
            width=6,
        ),
    ] = None
    final_dial: Annotated[
        float | None,
        number(
            "Final",
            "mm",
            "The dial at the end of the stage. Blank: its last timed reading",
            when=DIAL | LENGTH,
            passed_when=TIMED,
        ),
    ] = None
    final_divisions: Annotated[
        float | None,
        number(
            "Final",
            "",
            "The dial at the end of the stage, in divisions. Blank: its last timed reading",
            when=DIAL | DIVISIONS,
            passed_when=TIMED,
        ),
    ] = None
    final_settlement: Annotated[
        float | None,
        number(
            "Final",
            "mm",
            "The settlement at the end of the stage. Blank: its last timed reading",
            when=DIAL | SETTLEMENT,
            passed_when=TIMED,
        ),
    ] = None
    final_strain: Annotated[
        float | None,
        number(
            "ε",
            "%",
            "Settlement since the start of the test, over the initial height; swelling is negative",
            usual=(-30, 80),
            aliases=("axial_strain", "vertical_strain"),
            when={"entry": "final-strain"},
        ),
    ] = None
    deflection: Annotated[
        float | None,
        number(
            "Defl.",
            "mm",
            "Compression of the apparatus alone under this stress, from its calibration",
            usual=(0, 2),
            when=DIAL | {"deflection_correction": "yes"},
        ),
    ] = None
    final_height: Annotated[
        float | None,
        number(
            "H",
            "mm",
            "Height of the specimen at the end of the stage",
            gt=0,
            usual=(2, 80),
            when={"entry": "final-height"},
        ),
    ] = None
    void_ratio: Annotated[
        float | None,
        number(
            "e",
            "",
            "Void ratio at the end of the stage",
            gt=0,
            usual=(0.1, 25),
            when={"entry": ("void-ratio", "reported")},
            width=6,
        ),
    ] = None
    t90: Annotated[
        float | None,
        number(
            "t90",
            "min",
            "Optional: time to 90 % consolidation",
            gt=0,
            usual=(0.2, 3000),
            when=KNOWN_TIMES,
            optional=True,
        ),
    ] = None
    t50: Annotated[
        float | None,
        number(
            "t50",
            "min",
            "Optional: time to 50 % consolidation",
            gt=0,
            usual=(0.05, 1000),
            when=KNOWN_TIMES,
            optional=True,
        ),
    ] = None
    reported_mv: Annotated[
        float | None,
        number(
            "mv", "m2/MN", "The laboratory's own mv", when=REPORTED, aliases=("mv",), blank_ok=True
        ),
    ] = None
    reported_root_time_cv: Annotated[
        float | None,
        number(
            "cv90",
            "m2/yr",
            "The laboratory's own cv, by root time",
            gt=0,
            when=REPORTED,
            aliases=("cv",),
            blank_ok=True,
        ),
    ] = None
    reported_log_time_cv: Annotated[
        float | None,
        number(
            "cv50",
            "m2/yr",
            "The laboratory's own cv, by log time",
            gt=0,
            when=REPORTED,
            blank_ok=True,
        ),
    ] = None
    reported_secondary_strain: Annotated[
        float | None,
        number(
            "Csec",
            "",
            "The laboratory's own secondary strain per tenfold time",
            when=REPORTED,
            blank_ok=True,
        ),
    ] = None
    readings: Annotated[list[DialReading], table(noun="Reading", when=TIMED)] = []
    straight_start: Annotated[
        float | None,
        _construction_time(
            "Straight from", "Root time: where the straight part starts", "Constructions"
        ),
    ] = None
    straight_end: Annotated[
        float | None, _construction_time("to", "Root time: where the straight part ends")
    ] = None
    zero_time: Annotated[
        float | None,
        _construction_time("Zero from t", "Log time: the early time t in d0 = 2 d(t) − d(4t)"),
    ] = None
    tangent_time: Annotated[
        float | None,
        _construction_time("Tangent at", "Log time: where the steepest tangent touches"),
    ] = None
    tail_start: Annotated[
        float | None, _construction_time("Tail from", "Log time: where the straight tail starts")
    ] = None

    @property
    def has_final_reading(self) -> bool:
        finals = (self.final_dial, self.final_divisions, self.final_settlement)
        return any(final is not None for final in finals)

    derived = {
        "height": derived("H", "mm", rules.HEIGHT, "At the end of the stage", when=ALL_COLUMNS),
        "void_ratio": derived(
            "e", "", rules.VOID_RATIO, "At the end of the stage", when=_FROM_HEIGHTS
        ),
        "compressibility": derived("av", "m2/MN", rules.STAGE, "−Δe / Δσ′", when=ALL_COLUMNS),
        "volume_compressibility": derived(
            "mv",
            "m2/MN",
            rules.STAGE,
            "av / (1 + e)",
            when={"entry": ("dial-time", *KNOWN_TIMES["entry"])},
        ),
        "root_time_cv": derived("cv90", "m2/yr", rules.STAGE, "cv by root time", when=TIMED),
        "log_time_cv": derived(
            "cv50", "m2/yr", rules.STAGE, "cv by log time", when=TIMED, minor=True
        ),
        "curve_fit_cv": derived(
            "cv fit",
            "m2/yr",
            rules.STAGE,
            "cv by fitting Terzaghi's curve",
            when=TIMED | ALL_COLUMNS,
        ),
        "consolidation_coefficient": derived(
            "cv", "m2/yr", rules.STAGE, "From t90 or t50", when=KNOWN_TIMES
        ),
        "secondary_compression_index": derived(
            "Cα", "", rules.SECONDARY, "−Δe per tenfold time on the tail", when=ALL_COLUMNS
        ),
        "permeability": derived("k", "m/s", rules.PERMEABILITY, "cv · mv · γw", minor=True),
    }
