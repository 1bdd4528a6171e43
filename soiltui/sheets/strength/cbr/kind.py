"""The California bearing ratio test: its declaration, procedure, example and prefill."""

from soiltui.sheets.framework.choices import Choices
from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.standards import Standard
from soiltui.sheets.standards.strength import BEARING
from soiltui.sheets.strength.cbr.readings import BearingRatio
from soiltui.sheets.strength.cbr.reduce import reduce
from soiltui.sheets.strength.cbr.sections import SECTIONS
from soiltui.sheets.strength.shared.example_rows import rows_from_columns

# Made-up readings.
_EXAMPLE = {
    "load_entry": "ring",
    "ring_factor": "24.5",
    "rows": [
        {
            "end": "top",
            "readings": rows_from_columns(
                penetration="0.5 1.0 1.5 2.0 2.5 3.0 4.0 5.0 7.5 10.0 12.5",
                ring_reading="3 10 19 28 35 41 50 56 66 73 78",
            ),
            "final_water_content": "17.8",
        }
    ],
    "mould_mass": "7140",
    "filled_mass": "11760",
    "mould_volume": "2250",
    "water_content": "14.6",
    "surcharge_mass": "5",
    "soaking": "soaked",
    "soaking_time": "4",
    "height": "127.3",
    "initial_swell_reading": "2.00",
    "final_swell_reading": "3.12",
}


def _prefill(stored: StoredReadings, changed: str, standard: Standard) -> StoredReadings:
    """The standard's ends and penetrations; none of the latter for ratios or divisions."""
    if changed not in ("", "entry", "rows", "dial_unit"):
        return {}
    rules = BEARING[standard]
    schedule = [{"penetration": depth} for depth in rules.schedule]
    ends: list[StoredReadings] | None = stored.get("rows")
    if not ends:
        ends = [{"end": face} for face in rules.ends]
    uses_schedule = stored.get("entry") != "given" and stored.get("dial_unit") != "divisions"
    rows = []
    for end in ends:
        row = dict(end)
        if uses_schedule and not row.get("readings"):
            row["readings"] = schedule
        elif not uses_schedule and row.get("readings") == schedule:
            del row["readings"]
        rows.append(row)
    return {"rows": rows}


def _conditions(readings: StoredReadings, choices: Choices) -> dict[str, str]:
    # Ratios from a file that does not mention soaking may be either.
    if choices["entry"] == "given" and "soaking" not in readings:
        return {}
    return {"cbr": choices["soaking"] or ""}


KIND = Kind(
    name="cbr",
    title="Bearing ratio (CBR)",
    position=5,
    keywords="California soaked unsoaked subgrade pavement swell penetration",
    headline={"cbr": "CBR"},
    provides=("cbr",),
    readings=BearingRatio,
    sections=SECTIONS,
    reduce=reduce,
    conditions=_conditions,
    follows_laboratory=True,
    procedure=(
        "Compact the soil into the mould and weigh it. For a soaked test, keep it under water for "
        "four days beneath the surcharge, reading the swell dial before and after. With the "
        "surcharge on, seat the plunger, zero the gauges, and push it in at 1.25 mm a minute "
        "(1 mm to BS), reading the load at each penetration. Take a water content from under the "
        "plunger. To BS, turn the mould over and test the base too. Each mould has its own sheet."
    ),
    references={"is": "IS 2720-16", "astm": "ASTM D1883", "bs": "BS 1377-4:1990"},
    prefill=_prefill,
    example=_EXAMPLE,
)
