"""What a pumping-in sheet holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import banded, figures, places
from soiltui.sheets.permeability.shared import coefficient, totals
from soiltui.sheets.permeability.shared.coefficient import PERMEABILITY

_PACKER = {"method": "packer"}
_TIMED = {"flow": "volume"}
LUGEON_ROUNDING = banded((10, places(1)), above=places(0))
MOST_INFLOW = 1000  # L/min


class Stage(Row):
    gravity_head: Annotated[
        float | None,
        number(
            "Head",
            "m",
            "From the gauge or fed level to the water table, or to a test above it",
            usual=(-20, 300),
            carry=True,
            aliases=("head",),
            width=6,
        ),
    ] = None
    pressure: Annotated[
        float | None,
        number(
            "Gauge",
            "kPa|psi",
            "Gauge pressure; blank if fed by gravity alone",
            ge=0,
            usual=(0, 6000),
            blank_ok=True,
            passed_when={"method": "open-end"},
            width=5,
        ),
    ] = None
    discharge: Annotated[
        float | None,
        number(
            "Flow",
            "L/min",
            "The steady inflow",
            ge=0,
            usual=(0, MOST_INFLOW),
            when={"flow": "rate"},
            aliases=("q",),
        ),
    ] = None
    volume: Annotated[
        float | None,
        number("Water", "L", "Water taken, or the meter's reading", ge=0, when=_TIMED, width=5),
    ] = None
    time: Annotated[
        float | None,
        number("Time", "min", "In this time", gt=0, usual=(0.25, 240), when=_TIMED, width=5),
    ] = None
    head_loss: Annotated[
        float | None,
        number(
            "Loss",
            "m",
            "Optional: head lost to friction in the pipes",
            ge=0,
            usual=(0, 100),
            optional=True,
            blank_ok=True,
            width=5,
        ),
    ] = None

    derived = {
        "net_head": derived(
            "Net", "m", places(2), "Net head: gravity and pressure, less the loss", minor=True
        ),
        "permeability": derived("k", PERMEABILITY, figures(3), "Uncorrected permeability"),
        "lugeon_value": derived(
            "Lugeons", "", LUGEON_ROUNDING, "L/min a metre at 1 MPa", when=_PACKER
        ),
    }


class PumpingIn(Form):
    method: Annotated[
        str,
        choice(
            "Method",
            {"open-end": "Open end", "packer": "Packer"},
            "Where the water leaves the hole",
            notes={
                "open-end": "Through the bottom of a casing, with the soil flush with its end.",
                "packer": "Through the wall of a length of hole sealed by one packer or two.",
            },
        ),
    ] = "open-end"
    diameter: Annotated[
        float | None,
        number(
            "Diameter",
            "mm",
            "Inside the casing, or of the hole at the test section",
            gt=0,
            usual=(20, 1500),
            keep=True,
        ),
    ] = None
    section_length: Annotated[
        float | None,
        number(
            "Section",
            "m",
            "Length of hole under test",
            gt=0,
            usual=(0.1, 60),
            when=_PACKER,
            aliases=("length",),
        ),
    ] = None
    flow: Annotated[
        str, choice("Flow", {"rate": "Rate", "volume": "Volume"}, "How the inflow was measured")
    ] = "rate"
    rows: Annotated[list[Stage], table(noun="Stage")] = []
    temperature: Annotated[float | None, coefficient.temperature_field()] = None
    volume_readings: Annotated[
        str | None,
        totals.totals_field(
            "Volume readings",
            "Running total: the meter's reading at the end of each stage",
            when=_TIMED,
        ),
    ] = None
    initial_volume: Annotated[
        float | None,
        number(
            "Meter at start",
            "L",
            "What the meter read before the first stage",
            ge=0,
            blank_ok=True,
            when=_TIMED,
        ),
    ] = None
