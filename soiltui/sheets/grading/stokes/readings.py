"""What the Stokes' law calculator holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, number
from soiltui.sheets.framework.units import PARTICLE_SIZE
from soiltui.sheets.shared.water_weight import WaterUnitWeight


class Stokes(Form):
    particle_diameter: Annotated[
        float | None,
        number(
            "Diameter",
            PARTICLE_SIZE,
            "Of the grain, as a sphere; blank to find it",
            gt=0,
            symbol="D",
            typical=0.01,
            aliases=("diameter", "size", "d"),
        ),
    ] = None
    settling_velocity: Annotated[
        float | None,
        number(
            "Velocity",
            "m/s",
            "Of settling; blank to find it",
            gt=0,
            symbol="v",
            aliases=("velocity", "v"),
        ),
    ] = None
    depth: Annotated[
        float | None,
        number(
            "Depth",
            "m",
            "The distance fallen; 10cm can be typed",
            gt=0,
            symbol="H",
            blank_ok=True,
            aliases=("height", "h"),
        ),
    ] = None
    settling_time: Annotated[
        float | None,
        number(
            "Time",
            "s",
            "Taken to fall that far; 30min can be typed",
            gt=0,
            symbol="t",
            blank_ok=True,
            typical=1000,
            aliases=("time", "t"),
        ),
    ] = None
    specific_gravity: Annotated[
        float | None,
        number(
            "G",
            "",
            "Specific gravity of the solids. Blank: 2.65, unless the other figures determine it",
            gt=1,
            usual=(2, 3.5),
            symbol="G",
            typical=2.65,
            aliases=("g", "gs"),
            width=6,
        ),
    ] = None
    temperature: Annotated[
        float | None, number("Temperature", "°C", "Of the water", ge=0, le=60, usual=(0, 40))
    ] = None
    viscosity: Annotated[
        float | None,
        number(
            "Viscosity",
            "mPa.s",
            "If not that of water at that temperature",
            gt=0,
            usual=(0.4, 2),
            symbol="η",
            aliases=("eta", "mu"),
        ),
    ] = None
    reynolds_number: Annotated[
        float | None,
        number(
            "Reynolds number",
            "",
            "Of the grain, in place of its diameter or velocity",
            gt=0,
            symbol="Re",
            heading="Optional",
            aliases=("re",),
        ),
    ] = None
    water_unit_weight: WaterUnitWeight = None
