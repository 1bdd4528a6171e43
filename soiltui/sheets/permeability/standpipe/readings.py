"""What the standpipe calculator holds."""

from dataclasses import replace
from typing import Annotated, Any

from soiltui.sheets.framework.fields import Form, choice, number, specs
from soiltui.sheets.permeability.shared.coefficient import permeability_field
from soiltui.sheets.permeability.shared.specimen import Specimen

_TIME_IS_TYPED = {"find": ("any", "size")}
_SIZE_IS_TYPED = {"find": ("any", "time")}


def _of_specimen(name: str, **for_solver: Any) -> object:
    """A field of the tests' specimen, with what the solver needs to know of it."""
    return replace(specs(Specimen)[name], **for_solver)


class Standpipe(Form):
    specimen_length: Annotated[
        float | None,
        _of_specimen(
            "specimen_length",
            symbol="L",
            typical=120,
            title="Specimen length",
            aliases=("length", "l"),
        ),
    ] = None
    specimen_diameter: Annotated[
        float | None,
        _of_specimen("specimen_diameter", symbol="D", typical=100, title="Specimen diameter"),
    ] = None
    specimen_area: Annotated[
        float | None, _of_specimen("specimen_area", symbol="A", title="Specimen area")
    ] = None
    permeability: Annotated[
        float | None,
        permeability_field("Permeability", "As expected", symbol="k", heading="The fall"),
    ] = None
    initial_head: Annotated[
        float | None,
        number(
            "Initial head",
            "mm",
            "h1, above the outlet",
            gt=0,
            symbol="h1",
            typical=1500,
            aliases=("h1",),
        ),
    ] = None
    final_head: Annotated[
        float | None,
        number(
            "Final head",
            "mm",
            "h2, above the outlet",
            gt=0,
            symbol="h2",
            typical=700,
            aliases=("h2",),
        ),
    ] = None
    find: Annotated[
        str,
        choice(
            "Find",
            {"any": "Any blank", "size": "Standpipe", "time": "Time"},
            "Whatever is left blank, the size for a time, or the time for a size",
        ),
    ] = "any"
    time: Annotated[
        float | None,
        number(
            "Time",
            "s",
            "That the fall takes; or type 30min",
            gt=0,
            symbol="t",
            typical=900,
            title="Time of fall",
            aliases=("t",),
            when=_TIME_IS_TYPED,
        ),
    ] = None
    standpipe_diameter: Annotated[
        float | None,
        number(
            "Standpipe",
            "mm",
            "Its bore",
            gt=0,
            symbol="d",
            typical=10,
            title="Standpipe bore",
            when=_SIZE_IS_TYPED,
        ),
    ] = None
    standpipe_area: Annotated[
        float | None,
        number(
            "Standpipe area",
            "cm2",
            "Its cross-section, in place of the bore",
            gt=0,
            symbol="a",
            title="Standpipe area",
            when=_SIZE_IS_TYPED,
        ),
    ] = None
    water_volume: Annotated[
        float | None,
        number(
            "Water passed",
            "cm3",
            "Through the specimen during the fall",
            gt=0,
            symbol="V",
            heading="Optional",
            aliases=("volume",),
        ),
    ] = None
    second_head: Annotated[
        float | None,
        number(
            "Another head",
            "mm",
            "h3: for the time that the fall from h1 to it takes",
            gt=0,
            symbol="h3",
            title="Second head",
            aliases=("h3",),
        ),
    ] = None
    second_time: Annotated[
        float | None,
        number(
            "Time to it",
            "s",
            "From the initial head: for the head at that time",
            gt=0,
            symbol="t3",
            typical=1500,
            title="Second time",
        ),
    ] = None
