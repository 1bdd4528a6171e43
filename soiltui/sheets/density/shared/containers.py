"""Soil weighed in a mould, a cutter or a vessel.

A container's fields are named after it: `mould_mass`, `mould_soil_mass`, `mould_diameter`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from soiltui.core import geometry, voids
from soiltui.sheets.density.shared import specimens
from soiltui.sheets.framework.fields import Form, Row
from soiltui.sheets.framework.result import Default
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures

# The share by which a typed volume may differ from that of the typed diameter and height.
_VOLUME_TOLERANCE = 0.02

_BULK_DENSITY_IN = {
    "mould": voids.density_in_container.written(full="mould and soil", empty="mould"),
    "cutter": voids.density_in_container.written(full="cutter and soil", empty="cutter"),
}


class WetSoil(NamedTuple):
    mass: float  # g
    volume: float  # cm³
    bulk_density: float  # Mg/m³


def inside_volume(out: ResultBuilder, form: Form, name: str, container: str) -> float | None:
    """In cm³: the field `name` as typed, else from the container's diameter and height."""
    typed: float | None = getattr(form, name)
    diameter = getattr(form, f"{container}_diameter")
    height = getattr(form, f"{container}_height")
    if diameter is None or height is None or out.refused(form, name):
        return typed
    if typed is None:
        title = f"Volume of the {container}"
        volume = out.work(title, geometry.cylinder_volume, diameter=diameter, height=height)
        out.default(form, name, volume, "from its size")
        return volume
    from_size = geometry.cylinder_volume(diameter=diameter, height=height)
    if abs(typed / from_size - 1) > _VOLUME_TOLERANCE:
        amount = out.quantity(from_size, "cm3", figures(4))
        message = f"The {container}'s diameter and height give {amount}, not the volume used."
        out.warn("volume-differs", f"{message} Check them.", form.at(name))
    return typed


def empty_mass(out: ResultBuilder, row: Row, name: str, on_sheet: float | None) -> float | None:
    """The container's mass from the row, else from the form, where the register puts it."""
    if on_sheet is None or out.refused(row, name):
        in_row: float | None = getattr(row, name)
        return in_row
    return out.given_or(row, name, on_sheet, "as above")


def offer_empty_mass(out: ResultBuilder, form: Form, rows: Sequence[Row], container: str) -> None:
    """The mass may be in the form or in a column. Show it in the other, which is then not asked."""
    column = f"{container}_mass"
    field = f"empty_{column}"
    on_sheet = getattr(form, field)
    if on_sheet is not None:
        if not rows:
            out.defaults["rows", 0, column] = Default(on_sheet, "as above")
        return
    masses = {getattr(row, column) for row in rows}
    if len(masses) == 1 and None not in masses and not out.refused(form, field):
        out.default(form, field, masses.pop(), "from the table")


def soil_mass(
    out: ResultBuilder, row: Row, name: str, empty: float, container: str
) -> float | None:
    """The row's weighing `name`, which must be filled in, less its container."""
    full: float = getattr(row, name)
    if full > empty:
        return voids.net_mass(full=full, empty=empty)
    unit = specimens.mass_unit(full)
    masses = f"{out.quantity(full, unit)} is no more than the empty {container}"
    advice = f"Check both; it should include the {container}."
    if 100 * full < empty:
        advice = "Check both, and their units."
    message = f"{masses}, {out.quantity(empty, unit)}. {advice}"
    specimens.refuse(out, row, name, message, "no-soil")
    return None


def weigh_full(
    out: ResultBuilder, row: Row, container: str, empty: float | None, volume: float | None
) -> WetSoil | None:
    """The soil that fills the row's mould or cutter, with the working for its bulk density."""
    name = f"{container}_soil_mass"
    full = getattr(row, name)
    if full is None:
        return None
    if empty is None:
        if not row.excluded:
            out.waiting(f"Enter the empty {container}'s mass.", (f"empty_{container}_mass",))
        return None
    mass = soil_mass(out, row, name, empty, container)
    if mass is None or volume is None or not specimens.fits(out, row, name, mass, volume):
        return None
    title = f"Row {row.number}: bulk density"
    density = out.work(title, _BULK_DENSITY_IN[container], full=full, empty=empty, volume=volume)
    return WetSoil(mass=mass, volume=volume, bulk_density=density)
