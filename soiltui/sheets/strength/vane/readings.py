"""What a laboratory vane sheet holds."""

from typing import Annotated

from soiltui.core.gauge import Direction
from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.shared import gauges

_TWIST = {"entry": "twist"}
_TORQUE = {"entry": "torque"}
_STRENGTH = {"entry": "strength"}


class VaneTrial(Row):
    twist: Annotated[
        float | None,
        number("Peak", "°", "Twist of the spring at failure", gt=0, usual=(0, 360), when=_TWIST),
    ] = None
    remoulded_twist: Annotated[
        float | None,
        number(
            "Remould",
            "°",
            "Optional: twist after remoulding",
            gt=0,
            usual=(0, 360),
            when=_TWIST,
            blank_ok=True,
        ),
    ] = None
    torque: Annotated[
        float | None, number("Peak", "N.mm", "Torque at failure", gt=0, when=_TORQUE)
    ] = None
    remoulded_torque: Annotated[
        float | None,
        number(
            "Remould",
            "N.mm",
            "Optional: torque after remoulding",
            gt=0,
            when=_TORQUE,
            blank_ok=True,
        ),
    ] = None
    undrained_shear_strength: Annotated[
        float | None,
        number(
            "cu", "kPa", "Peak shear strength", aliases=("peak_strength",), gt=0, when=_STRENGTH
        ),
    ] = None
    remoulded_shear_strength: Annotated[
        float | None,
        number(
            "cr",
            "kPa",
            "Optional: shear strength after remoulding",
            aliases=("remoulded_strength",),
            gt=0,
            when=_STRENGTH,
            blank_ok=True,
        ),
    ] = None

    derived = {
        "undrained_shear_strength": derived("cu", "kPa", places(1), "Peak shear strength"),
        "remoulded_shear_strength": derived("cr", "kPa", places(1), "Remoulded shear strength"),
        "sensitivity": derived("St", "", places(1), "Peak over remoulded"),
    }


class Vane(Form):
    entry: Annotated[
        str,
        choice(
            "Recorded",
            {"twist": "Spring twists", "torque": "Torques", "strength": "Strengths"},
            "What each row holds; a hand vane reads strength",
        ),
    ] = "twist"
    spring_basis: Annotated[
        str,
        choice(
            "Spring rated for",
            {"per-degree": "One degree", "per-half-turn": "180 degrees"},
            "IS 2720-30 gives a spring's factor for 180°",
            when=_TWIST,
        ),
    ] = "per-degree"
    diameter: Annotated[
        float | None,
        number(
            "Vane width",
            "mm",
            "Across the blades",
            aliases=("width",),
            gt=0,
            usual=(5, 150),
            keep=True,
            passed_when=_STRENGTH,
        ),
    ] = None
    height: Annotated[
        float | None,
        number(
            "Vane height",
            "mm",
            "Of the blades",
            aliases=("length",),
            gt=0,
            usual=(5, 300),
            keep=True,
            passed_when=_STRENGTH,
        ),
    ] = None
    spring_factor: Annotated[
        float | None,
        number(
            "Spring factor",
            "N.mm",
            "Torque from the spring's calibration",
            gt=0,
            keep=True,
            when=_TWIST,
        ),
    ] = None
    rows: Annotated[list[VaneTrial], table()] = []
    ends: Annotated[
        str,
        choice(
            "Shearing ends",
            {"both": "Both", "bottom": "Bottom only"},
            "Bottom only, if the vane's top is level with the soil",
            when={"entry": ("twist", "torque")},
            keep=False,
        ),
    ] = "both"
    water_content: Annotated[
        float | None,
        number(
            "Water content",
            "%",
            "Optional: of the soil around the vane",
            ge=0,
            may_be_fraction=True,
            blank_ok=True,
        ),
    ] = None
    zero_twist: Annotated[
        float | None,
        number(
            "Scale zero",
            "°",
            "Optional: the scale at rest, if the rows hold its readings and not twists",
            heading="Gauge",
            aside=True,
            when=_TWIST,
        ),
    ] = None
    twist_direction: Annotated[
        Direction | None,
        gauges.direction_field(
            "Scale", "The way it reads as the spring twists", aside=True, when=_TWIST
        ),
    ] = None
    spring_intercept: Annotated[
        float | None,
        number(
            "Spring intercept",
            "N.mm",
            "Optional: a in the spring's calibration, torque = a + factor × twist",
            keep=True,
            aside=True,
            when=_TWIST,
        ),
    ] = None
