"""What a constant-head sheet holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Row, derived, number, table
from soiltui.sheets.framework.rounding import figures
from soiltui.sheets.permeability.shared import coefficient, laminar, specimen
from soiltui.sheets.permeability.shared.coefficient import PERMEABILITY
from soiltui.sheets.permeability.shared.totals import totals_field


class Run(Row):
    head: Annotated[
        float | None,
        number(
            "Head",
            "mm",
            "Head lost across the specimen, or between the manometers",
            gt=0,
            usual=(4, 4000),
            aliases=("head_loss",),
        ),
    ] = None
    time: Annotated[
        float | None,
        number("Time", "s", "Taken to collect the water; or type m:ss", ge=0, usual=(0, 4 * 3600)),
    ] = None
    collected_volume: Annotated[
        float | None,
        number(
            "Water",
            "cm3",
            "Water collected in that time; if it was weighed, take 1 g as 1 cm³",
            ge=0,
            usual=(0, 20_000),
            aliases=("volume",),
        ),
    ] = None
    temperature: Annotated[float | None, coefficient.temperature_field("Temp", carry=True)] = None

    derived = {
        "gradient": derived("i", "", figures(3), "Hydraulic gradient"),
        "velocity": derived("v", "mm/s|cm/s", figures(3), "Discharge velocity", minor=True),
        "permeability": derived(
            "k", PERMEABILITY, figures(3), "Permeability, corrected if the temperature is given"
        ),
    }


class ConstantHead(specimen.Specimen):
    rows: Annotated[list[Run], table(noun="Run")] = []
    manometer_spacing: Annotated[
        float | None,
        number(
            "Manometer spacing",
            "mm",
            "If the head is read between two tappings; blank for the whole length",
            gt=0,
            usual=(10, 2000),
            keep=True,
            blank_ok=True,
        ),
    ] = None
    d50: laminar.GrainSize = None
    dry_mass: specimen.DryMass = None
    specific_gravity: specimen.SpecificGravity = None
    volume_readings: Annotated[
        str | None,
        totals_field(
            "Volume readings",
            "Running total: the cylinder was not emptied between rows",
            heading="Cylinder and clock",
        ),
    ] = None
    time_readings: Annotated[
        str | None,
        totals_field("Time readings", "Running total: the clock was not restarted between rows"),
    ] = None
    initial_volume: Annotated[
        float | None,
        number(
            "Water at start",
            "cm3",
            "What the cylinder, burette or balance read before the water was collected. Blank: 0",
            ge=0,
            usual=(0, 20_000),
        ),
    ] = None
