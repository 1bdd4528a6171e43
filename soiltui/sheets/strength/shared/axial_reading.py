"""One line of readings on a cylinder that is loaded along its axis."""

from typing import Annotated

from soiltui.sheets.framework.fields import Row, derived, number
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.strength.shared import specimen_fields as shared


class AxialReading(Row):
    displacement: Annotated[
        float | None,
        number(
            "ΔL",
            "mm",
            "Shortening of the specimen, or the dial as it reads",
            aliases=("axial_displacement", "deformation"),
            when=shared.LENGTH,
            preset=True,
        ),
    ] = None
    divisions: Annotated[float | None, shared.divisions("Shortening of the specimen")] = None
    axial_strain: Annotated[
        float | None,
        number(
            "ε",
            "%",
            "Shortening over the height at the start of shear",
            when=shared.STRAIN,
            preset=True,
        ),
    ] = None
    load: Annotated[
        float | None, shared.load("Load", "Axial load", aliases=("axial_load", "load_cell"))
    ] = None
    ring_reading: Annotated[float | None, shared.ring_reading("Ring", "Axial load")] = None
    measured_stress: Annotated[
        float | None,
        shared.measured_stress("σ", "kPa", "Axial stress"),
    ] = None

    derived = {
        "strain": shared.STRAIN_COLUMN,
        "stress": derived(
            "σ", "kPa", places(1), "Load over the corrected area", when=shared.FORCE_OR_RING
        ),
    }
