"""What a California bearing ratio sheet holds: one mould, penetrated at one end or both."""

from typing import Annotated

from soiltui.core.gauge import Direction
from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table, text, yes_no
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.shared import gauges, tins
from soiltui.sheets.strength.shared import specimen_fields as shared
from soiltui.sheets.strength.shared.specimen_fields import DIVISIONS, FORCE, LENGTH, READINGS, RING

LOAD = "kN|lbf"
_PRESSURE = {"load_entry": "pressure"}
_AS_FORCE = READINGS | {"load_entry": ("force", "ring")}
_SOAKED = {"soaking": "soaked"}
_SWELL_LENGTH = _SOAKED | {"swell_dial_unit": "length"}
_SWELL_DIVISIONS = _SOAKED | {"swell_dial_unit": "divisions"}
_TINS = {"water_entry": "tins"}


class PlungerReading(Row):
    penetration: Annotated[
        float | None,
        number(
            "Pen",
            "mm",
            "Penetration of the plunger",
            ge=-50,
            le=50,
            preset=True,
            when=LENGTH,
        ),
    ] = None
    divisions: Annotated[float | None, shared.divisions("Penetration of the plunger")] = None
    load: Annotated[float | None, number("Load", LOAD, "Load on the plunger", when=FORCE)] = None
    ring_reading: Annotated[
        float | None, number("Ring", "", "Load on the plunger, in ring divisions", when=RING)
    ] = None
    pressure: Annotated[
        float | None, number("Stress", "MPa", "Pressure under the plunger", when=_PRESSURE)
    ] = None

    derived = {"load": derived("Load", LOAD, places(3), "Load on the plunger")}


class Penetration(Row):
    end: Annotated[
        str,
        choice("Face", {"top": "Top", "base": "Base"}, "The face that is penetrated", preset=True),
    ] = "top"
    cbr: Annotated[
        float | None,
        number(
            "CBR", "%", "Bearing ratio of this end", gt=0, usual=(0, 400), when={"entry": "given"}
        ),
    ] = None
    readings: Annotated[list[PlungerReading], table(noun="Reading", when=READINGS)] = []
    chosen_toe: Annotated[
        float | None,
        number(
            "Your toe",
            "mm",
            "Optional: your own corrected zero, as ← → on the chart set it",
            detail=True,
            when=READINGS,
            aside=True,
        ),
    ] = None
    zero_penetration: Annotated[
        float | None, shared.gauge_zero("Dial zero", "mm", "dial", READINGS | LENGTH)
    ] = None
    zero_divisions: Annotated[
        float | None, shared.gauge_zero("Dial zero", "", "dial", READINGS | DIVISIONS)
    ] = None
    zero_load: Annotated[
        float | None, shared.gauge_zero("Load zero", LOAD, "load cell", READINGS | FORCE)
    ] = None
    zero_ring_reading: Annotated[
        float | None, shared.gauge_zero("Ring zero", "", "ring", READINGS | RING)
    ] = None
    zero_pressure: Annotated[
        float | None, shared.gauge_zero("Stress zero", "MPa", "gauge", READINGS | _PRESSURE)
    ] = None
    container: Annotated[str | None, tins.container(detail=True, when=_TINS)] = None
    tare_mass: Annotated[float | None, tins.tare_mass(detail=True, when=_TINS)] = None
    wet_mass: Annotated[float | None, tins.wet_mass(detail=True, when=_TINS)] = None
    dry_mass: Annotated[float | None, tins.dry_mass(detail=True, when=_TINS)] = None
    final_water_content: Annotated[
        float | None,
        number(
            "Final water",
            "%",
            "Water content under the plunger afterwards",
            ge=0,
            detail=True,
            may_be_fraction=True,
            passed_when=_TINS,
            blank_ok=True,
        ),
    ] = None

    derived = {
        "toe": derived("Toe", "mm", places(2), "The corrected zero", when=READINGS, minor=True),
        "cbr_2_5mm": derived("2.5 mm", "%", places(1), "Ratio at 2.5 mm", when=READINGS),
        "cbr_5mm": derived("5 mm", "%", places(1), "Ratio at 5 mm", when=READINGS),
        "cbr": derived("CBR", "%", places(1), "The one that the standard takes"),
    }


class BearingRatio(Form):
    entry: Annotated[
        str,
        choice(
            "Recorded",
            {"readings": "Readings", "given": "Ratios"},
            "Whole curves, or only each end's bearing ratio",
        ),
    ] = "readings"
    load_entry: Annotated[
        str,
        choice(
            "Loads",
            {"force": "Forces", "ring": "Ring divisions", "pressure": "Pressures"},
            "How loads are read",
            when=READINGS,
        ),
    ] = "force"
    ring_factor: Annotated[float | None, shared.ring_factor(READINGS | RING)] = None
    rows: Annotated[list[Penetration], table(noun="End")] = []
    mould: Annotated[
        str | None,
        text(
            "Mould",
            "The mark on it. One in the lab register fills in its own figures",
            heading="Specimen",
            register="mould",
            fills={"mould_mass": "mass", "mould_volume": "volume"},
            width=8,
        ),
    ] = None
    mould_mass: Annotated[float | None, number("Empty mould", "g|lb", "With its base", ge=0)] = None
    filled_mass: Annotated[
        float | None,
        number("Mould + soil", "g|lb", "As compacted", gt=0),
    ] = None
    mould_volume: Annotated[
        float | None,
        number(
            "Volume",
            "cm3|ft3",
            "Of the specimen in the mould",
            gt=0,
            usual=(500, 10_000),
            keep=True,
        ),
    ] = None
    water_entry: Annotated[
        str,
        choice(
            "Water",
            {"given": "Water contents", "tins": "Tin masses"},
            "How water contents are given",
        ),
    ] = "given"
    container: Annotated[str | None, tins.container(when=_TINS)] = None
    tare_mass: Annotated[float | None, tins.tare_mass(when=_TINS)] = None
    wet_mass: Annotated[float | None, tins.wet_mass(when=_TINS)] = None
    dry_mass: Annotated[float | None, tins.dry_mass(when=_TINS)] = None
    water_content: Annotated[
        float | None,
        number(
            "Water content",
            "%",
            "As compacted",
            ge=0,
            may_be_fraction=True,
            passed_when=_TINS,
            blank_ok=True,
        ),
    ] = None
    bulk_density: Annotated[
        float | None,
        number(
            "Bulk density", "Mg/m3", "Blank works it out from the masses", gt=0, usual=(0.8, 2.8)
        ),
    ] = None
    dry_density: Annotated[
        float | None,
        number("Dry density", "Mg/m3", "Blank works it out from the water content", gt=0),
    ] = None
    surcharge_mass: Annotated[
        float | None,
        number(
            "Surcharge",
            "kg",
            "The rings on the specimen",
            ge=0,
            usual=(0, 100),
            keep=True,
            blank_ok=True,
            us_bench_unit="lb",
        ),
    ] = None
    soaking: Annotated[
        str,
        choice(
            "Condition",
            {"unsoaked": "Unsoaked", "soaked": "Soaked"},
            "Whether the specimen was soaked before penetration",
            heading="Soaking",
        ),
    ] = "unsoaked"
    soaking_time: Annotated[
        float | None,
        number("Soaked for", "day", "Under water", gt=0, usual=(0.1, 60), when=_SOAKED),
    ] = None
    height: Annotated[
        float | None,
        number(
            "Height",
            "mm",
            "Of the specimen before soaking",
            gt=0,
            usual=(50, 300),
            keep=True,
            when=_SOAKED,
        ),
    ] = None
    initial_swell_reading: Annotated[
        float | None,
        number("Dial before", "mm", "The swell dial before soaking", when=_SWELL_LENGTH),
    ] = None
    final_swell_reading: Annotated[
        float | None, number("Dial after", "mm", "The swell dial after soaking", when=_SWELL_LENGTH)
    ] = None
    initial_swell_divisions: Annotated[
        float | None,
        number(
            "Dial before", "", "The swell dial before soaking, in divisions", when=_SWELL_DIVISIONS
        ),
    ] = None
    final_swell_divisions: Annotated[
        float | None,
        number(
            "Dial after", "", "The swell dial after soaking, in divisions", when=_SWELL_DIVISIONS
        ),
    ] = None
    swell_least_count: Annotated[
        float | None,
        gauges.least_count_field(when=_SWELL_DIVISIONS),
    ] = None
    swell_dial_unit: Annotated[
        str, gauges.dial_unit_field("Swell read as", aside=True, when=_SOAKED)
    ] = "length"
    swell_direction: Annotated[
        Direction | None,
        gauges.direction_field(
            "Swell dial",
            "The way it reads as the specimen swells",
            aside=True,
            keep=True,
            when=_SOAKED,
        ),
    ] = None
    rise: Annotated[
        float | None, number("Rise", "mm", "Blank takes it from the dial", when=_SOAKED)
    ] = None
    repeat_confirms: Annotated[
        str,
        yes_no(
            "5 mm confirmed",
            "Yes if a repeat test was also higher at 5 mm",
            heading="Options",
            when=READINGS,
        ),
    ] = "no"
    rounding: Annotated[
        str,
        choice(
            "Report",
            {"standard": "As the standard", "whole": "Whole CBR"},
            "Whole CBR gives it to 1 % and densities to 4 figures, as some ASTM forms do",
            aside=True,
        ),
    ] = "standard"
    standard_load_2_5mm: Annotated[
        float | None,
        number("100 % at 2.5 mm", LOAD, "The standard load", gt=0, usual=(5, 40), when=_AS_FORCE),
    ] = None
    standard_load_5mm: Annotated[
        float | None,
        number("100 % at 5 mm", LOAD, "The standard load", gt=0, usual=(5, 40), when=_AS_FORCE),
    ] = None
    standard_pressure_2_5mm: Annotated[
        float | None,
        number(
            "100 % at 2.5 mm",
            "MPa",
            "The standard pressure",
            gt=0,
            usual=(3, 20),
            when=READINGS | _PRESSURE,
        ),
    ] = None
    standard_pressure_5mm: Annotated[
        float | None,
        number(
            "100 % at 5 mm",
            "MPa",
            "The standard pressure",
            gt=0,
            usual=(3, 20),
            when=READINGS | _PRESSURE,
        ),
    ] = None
    dial_unit: Annotated[str, shared.dial_unit()] = "length"
    least_count: shared.LeastCount = None
    dial_direction: shared.DialDirection = None
    load_direction: Annotated[Direction | None, shared.load_direction(READINGS)] = None
    ring_intercept: Annotated[float | None, shared.ring_intercept(READINGS | RING)] = None
