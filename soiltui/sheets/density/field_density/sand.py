"""Sand replacement: calibrating the cone and the sand, and the volume of each hole."""

from functools import partial

from soiltui.core import density, voids
from soiltui.sheets.density.field_density.determination import Determination
from soiltui.sheets.density.field_density.readings import USUAL_SAND, FieldDensity
from soiltui.sheets.density.shared import specimens
from soiltui.sheets.framework.result import CALIBRATED
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures, places
from soiltui.sheets.shared.slips import swap_advice
from soiltui.sheets.shared.soil_limits import LIGHTEST

# g. The cone of a pouring cylinder holds hundreds; fewer than this are likely kilograms.
_LEAST_CONE_SAND = 20
# The share by which a typed density may differ from the calibrated one.
_CALIBRATION_TOLERANCE = 0.005

_SAND_IN_CONE = voids.net_mass.written("", full="full", empty="after")
_DENSITY_IN_CAN = voids.density_in_container.written("ρs", full="can and sand", empty="can")


def cone_mass(out: ResultBuilder, readings: FieldDensity) -> float | None:
    """The sand that fills the cone: as typed, else from a pour onto a flat plate."""
    typed = readings.cone_sand_mass
    cell = readings.at("cone_sand_mass")
    if typed is not None:
        if 0 < typed < _LEAST_CONE_SAND:
            message = f"A cone holds far more sand than {out.quantity(typed, 'g')}. Check its unit."
            out.warn("unusual", message, cell)
        return typed
    if out.refused(readings, "cone_sand_mass"):
        return None
    full = readings.calibration_initial_mass
    after = readings.cone_final_mass
    if full is None or after is None:
        out.waiting("Enter the sand in the cone, or calibrate it.", cell)
        return None
    if after >= full:
        advice = swap_advice(after, full)
        message = f"The cylinder's mass after filling the cone is no less than before. {advice}"
        out.error("impossible", message, readings.at("cone_final_mass"))
        return None
    cone = out.work("Sand in the cone", _SAND_IN_CONE, full=full, empty=after)
    out.default(readings, "cone_sand_mass", cone, CALIBRATED)
    return cone


def sand_density(out: ResultBuilder, readings: FieldDensity, cone: float | None) -> float | None:
    """As typed, else from the calibrating can."""
    if out.refused(readings, "sand_density"):
        return None
    typed = readings.sand_density
    cell = readings.at("sand_density")
    calibrated = _calibrated_density(out, readings, cone)
    if calibrated is None:
        if typed is None:
            out.waiting("Enter the sand's density, or calibrate it.", cell)
        return typed
    low, high = USUAL_SAND
    if typed is not None and abs(typed / calibrated - 1) > _CALIBRATION_TOLERANCE:
        amount = out.quantity(calibrated, "Mg/m3", places(3))
        message = f"The sand's density is used as typed, but the calibration gives {amount}."
        out.warn("calibration-differs", message, cell)
    elif not low <= calibrated <= high:
        amount = out.quantity(calibrated, "Mg/m3", places(3))
        message = f"The calibration gives {amount}, which is rare for poured sand. Check it."
        out.warn("unusual", message, cell)
    return out.given_or(readings, "sand_density", calibrated, CALIBRATED)


def _calibrated_density(
    out: ResultBuilder, readings: FieldDensity, cone: float | None
) -> float | None:
    """From the can's own weighings, else from the cylinder's before and after filling it."""
    title = "Density of the sand"
    volume = readings.can_volume
    if volume is None:
        return None

    empty = readings.can_mass
    filled = readings.can_sand_mass
    if empty is not None and filled is not None:
        if _DENSITY_IN_CAN(full=filled, empty=empty, volume=volume) >= LIGHTEST:
            return out.work(title, _DENSITY_IN_CAN, full=filled, empty=empty, volume=volume)
        _refuse_empty_can(out, readings, "can_sand_mass")
        return None

    full = readings.calibration_initial_mass
    after = readings.can_final_mass
    if full is not None and after is not None and cone is not None:
        poured = density.poured_sand_density
        if poured(full=full, after=after, cone=cone, volume=volume) >= LIGHTEST:
            return out.work(title, poured, full=full, after=after, cone=cone, volume=volume)
        _refuse_empty_can(out, readings, "can_final_mass")
    return None


def _refuse_empty_can(out: ResultBuilder, readings: FieldDensity, name: str) -> None:
    message = "These masses leave next to no sand in the can. Check them and their units."
    out.error("impossible", message, readings.at(name))


def hole_volume(
    out: ResultBuilder,
    readings: FieldDensity,
    row: Determination,
    *,
    cone: float | None,
    sand_density: float | None,
) -> float | None:
    start = row.cylinder_initial_mass
    end = row.cylinder_final_mass
    if start is None or end is None or cone is None:
        return None
    fault = _pour_fault(out, start=start, end=end, cone=cone, empty=readings.empty_cylinder_mass)
    if fault:
        specimens.refuse(out, row, "cylinder_final_mass", fault)
        return None
    if sand_density is None:
        return None
    return out.work(
        f"Row {row.number}: volume of the hole",
        density.hole_volume,
        start=start,
        end=end,
        cone=cone,
        sand_density=sand_density,
    )


def _pour_fault(
    out: ResultBuilder, *, start: float, end: float, cone: float, empty: float | None
) -> str:
    """Why no pour could give these masses of the cylinder, or "" if one could."""
    if end > start:
        advice = swap_advice(end, start)
        return f"the cylinder's mass after pouring is more than before. {advice}"
    poured = start - end
    mass = partial(out.quantity, unit=specimens.mass_unit(end), rule=figures(4))
    if empty is not None and end <= empty:
        held = max(start - empty, 0)
        return (
            f"{mass(poured)} of sand was poured, but the cylinder held {mass(held)}. "
            "Check the masses; if it ran empty, repeat the test."
        )
    if poured <= cone:
        masses = f"{mass(poured)} was poured, and the cone takes {mass(cone)}"
        return f"no sand is left for the hole: {masses}. Check the masses."
    return ""
