"""What the calculator for stress under loads holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import banded, places
from soiltui.sheets.framework.specs import When

ROUNDING = banded((10, places(2)), above=places(1))
METHODS = {"boussinesq": "Boussinesq", "westergaard": "Westergaard", "two-to-one": "2:1"}
SHAPES = {
    "point": "Point",
    "line": "Line",
    "strip": "Strip",
    "circle": "Circle",
    "rectangle": "Rectangle",
}
# The shapes that use each figure. A line or a strip runs along y, without end.
USED_BY = {
    "load": ("point", "circle", "rectangle"),
    "line_load": ("line", "strip"),
    "pressure": ("strip", "circle", "rectangle"),
    "width": ("strip", "rectangle"),
    "length": ("rectangle",),
    "radius": ("circle",),
    "centre_y": ("point", "circle", "rectangle"),
}


def _when_used(name: str) -> When:
    return {"loading": (*USED_BY[name], "mixed")}


class LoadRow(Row):
    shape: Annotated[
        str | None,
        choice(
            "Shape",
            SHAPES,
            "Blank to go by the figures in the row",
            keep=False,
            when={"loading": "mixed"},
        ),
    ] = None
    pressure: Annotated[
        float | None,
        number(
            "q",
            "kPa",
            "Pressure on the area; negative for a hole or a dig",
            when=_when_used("pressure"),
            width=5,
            symbol="q",
            blank_ok=True,
            typical=100,
            title="Pressure",
        ),
    ] = None
    load: Annotated[
        float | None,
        number(
            "Q",
            "kN",
            "A point load, or the whole load on an area in place of q",
            when=_when_used("load"),
            width=5,
            symbol="Q",
            blank_ok=True,
            typical=500,
            title="Force",
            aliases=("point_load",),
        ),
    ] = None
    line_load: Annotated[
        float | None,
        number(
            "p",
            "kN/m",
            "Load per length of a line, or of a strip in place of q",
            when=_when_used("line_load"),
            width=5,
            symbol="p",
            blank_ok=True,
            typical=100,
            title="Line load",
        ),
    ] = None
    width: Annotated[
        float | None,
        number(
            "B",
            "m",
            "Width, along x",
            gt=0,
            when=_when_used("width"),
            width=4,
            symbol="B",
            typical=2,
            title="Width",
            aliases=("b",),
        ),
    ] = None
    length: Annotated[
        float | None,
        number(
            "L",
            "m",
            "Length, along y; blank for a square",
            gt=0,
            when=_when_used("length"),
            width=4,
            symbol="L",
            typical=3,
            title="Length",
            aliases=("l",),
        ),
    ] = None
    radius: Annotated[
        float | None,
        number(
            "R",
            "m",
            "Radius of a circle",
            gt=0,
            when=_when_used("radius"),
            width=4,
            symbol="R",
            title="Radius",
        ),
    ] = None
    diameter: Annotated[
        float | None,
        number(
            "or D",
            "m",
            "Diameter, in place of the radius",
            gt=0,
            when={"loading": "circle"},
            symbol="D",
            title="Diameter",
        ),
    ] = None
    centre_x: Annotated[
        float | None,
        number(
            "x",
            "m",
            "Of the load's centre; blank for 0",
            width=4,
            symbol="xc",
            aliases=("center_x",),
        ),
    ] = None
    centre_y: Annotated[
        float | None,
        number(
            "y",
            "m",
            "Of the load's centre; blank for 0",
            when=_when_used("centre_y"),
            width=4,
            symbol="yc",
            aliases=("center_y",),
        ),
    ] = None


class PointRow(Row):
    depth: Annotated[
        float | None,
        number(
            "Depth", "m", "Below the loaded surface", gt=0, symbol="z", typical=3, aliases=("z",)
        ),
    ] = None
    x: Annotated[
        float | None,
        number(
            "x",
            "m",
            "Blank for 0, under the centre of a load at 0. From that load, this is r",
            symbol="x",
            aliases=("r", "radial_distance", "offset"),
        ),
    ] = None
    y: Annotated[float | None, number("y", "m", "Blank for 0", symbol="y")] = None

    derived = {
        "vertical_stress": derived("Δσz", "kPa", ROUNDING, "Added by all the loads", width=7)
    }


class VerticalStress(Form):
    loading: Annotated[
        str,
        choice(
            "Loads",
            SHAPES | {"mixed": "Mixed"},
            "The shape of every load, or Mixed for a shape in each row",
            notes={
                "line": "A wall: an endless line along y.",
                "strip": "A long footing: an endless strip along y.",
                "circle": "For a ring, add the hole as a circle with a negative pressure.",
                "rectangle": "Its sides lie along x and y.",
            },
        ),
    ] = "point"
    method: Annotated[
        str,
        choice(
            "Method",
            METHODS,
            "How the stress spreads",
            notes={
                "boussinesq": "Uniform, isotropic, elastic ground.",
                "westergaard": "Ground held sideways by thin stiff layers. For point loads.",
                "two-to-one": "An even spread at 2 down to 1 across: a rough mean, "
                "and 0 outside it.",
            },
        ),
    ] = "boussinesq"
    poisson_ratio: Annotated[
        float | None,
        number(
            "Poisson's ratio",
            "",
            "Usually 0",
            ge=0,
            le=0.49,
            when={"method": "westergaard"},
            symbol="ν",
            typical=0.2,
        ),
    ] = None
    rows: Annotated[list[LoadRow], table(noun="Load")] = []
    points: Annotated[list[PointRow], table("Points", noun="Point")] = []
    vertical_stress: Annotated[
        float | None,
        number(
            "Added stress",
            "kPa",
            "At the first point. Leave blank the load, size, depth or x that is wanted",
            symbol="Δσz",
            heading="To work backwards",
            aliases=("added_stress", "stress_increase", "stress", "sigma_z"),
        ),
    ] = None
