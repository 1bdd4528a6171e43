"""The mass and volume of soil taken from the ground, by each method."""

from dataclasses import dataclass

from soiltui.core.constants import WATER_DENSITY
from soiltui.sheets.density import specimens
from soiltui.sheets.density.field_density_readings import USUAL_SAND, Determination, FieldDensity
from soiltui.sheets.draft import Draft
from soiltui.sheets.rounding import places
from soiltui.sheets.standards.density import ASSUMED_WAX_DENSITY


@dataclass(frozen=True)
class Calibration:
    """What holds for every row. Each method has only its own part."""

    volume: float | None = None
    sand_density: float | None = None
    cone_mass: float | None = None


def calibrate(out: Draft, readings: FieldDensity) -> Calibration:
    if readings.method == "core-cutter":
        volume = specimens.cylinder_volume(out, readings, "volume", "cutter")
        if volume is None:
            message = "Enter the cutter's volume, or its diameter and height below the table."
            out.waiting(message, readings.at("volume"))
        return Calibration(volume)
    if readings.method == "sand-replacement":
        cone = _cone_mass(out, readings)
        return Calibration(None, _sand_density(out, readings, cone), cone)
    return Calibration(readings.volume)


def weigh(
    out: Draft, readings: FieldDensity, row: Determination, calibration: Calibration
) -> tuple[float, float] | None:
    """The row's wet mass of soil and its volume, with the working for its bulk density."""
    if readings.method == "core-cutter":
        empty = specimens.empty_mass(out, row, "cutter_mass", readings.empty_cutter_mass)
        volume = calibration.volume
        bulk = specimens.bulk_density(out, row, "cutter", empty, volume)
        return (bulk * volume, volume) if bulk and volume else None
    if readings.method == "sand-replacement":
        names = ["cylinder_initial_mass", "cylinder_final_mass"]
        volume = _hole_volume(out, row, calibration)
    elif readings.method == "given-volume":
        names, volume = ["hole_volume"], row.hole_volume
        if calibration.volume and not out.refused(row, "hole_volume"):
            names, volume = [], out.given_or(row, "hole_volume", calibration.volume, "as above")
    else:
        last = "submerged_mass" if readings.method == "immersion" else "displaced_volume"
        names, volume = ["coated_mass", last], _lump_volume(out, readings, row)
    if volume is not None:
        out.cell(row, "volume", volume)
    if volume is None or row.wet_mass is None:
        if volume or row.wet_mass:
            specimens.row_needs(out, row, *names, "wet_mass")
        return None
    title, bulk = f"Row {row.number}: bulk density", row.wet_mass / volume
    out.work(title, "ρ = M / V", "{} / {}", row.wet_mass, volume, gives=bulk, unit="Mg/m3")
    return row.wet_mass, volume


def _cone_mass(out: Draft, readings: FieldDensity) -> float | None:
    full, after = readings.calibration_initial_mass, readings.cone_final_mass
    if readings.cone_sand_mass is not None:
        return readings.cone_sand_mass
    if full is None or after is None:
        out.waiting("Enter the sand in the cone, or calibrate it.", readings.at("cone_sand_mass"))
        return None
    if after >= full:
        message = "The cylinder is no lighter after filling the cone. Were the masses swapped?"
        out.error("impossible", message, readings.at("cone_final_mass"))
        return None
    cone = full - after
    out.work("Sand in the cone", "full − after", "{} − {}", full, after, gives=cone, unit="g")
    return out.given_or(readings, "cone_sand_mass", cone, "calibrated")


def _sand_density(out: Draft, readings: FieldDensity, cone: float | None) -> float | None:
    typed, calibrated = readings.sand_density, _calibrated_density(out, readings, cone)
    if calibrated is None:
        if typed is None:
            out.waiting("Enter the sand's density, or calibrate it.", readings.at("sand_density"))
        return typed
    amount = out.quantity(calibrated, "Mg/m3", places(3))
    if typed is not None and abs(typed / calibrated - 1) > 0.005:
        message = f"The sand's density is used as typed, but the calibration gives {amount}."
        out.warn("calibration-differs", message, readings.at("sand_density"))
    elif not USUAL_SAND[0] <= calibrated <= USUAL_SAND[1]:
        message = f"The calibration gives {amount}, which is rare for poured sand. Check it."
        out.warn("unusual", message, readings.at("sand_density"))
    return out.given_or(readings, "sand_density", calibrated, "calibrated")


def _calibrated_density(out: Draft, readings: FieldDensity, cone: float | None) -> float | None:
    volume, empty, filled = readings.can_volume, readings.can_mass, readings.can_sand_mass
    full, after = readings.calibration_initial_mass, readings.can_final_mass
    if volume is None:
        return None
    if empty is not None and filled is not None:
        name, formula, masses = "can_sand_mass", "can and sand − can", [filled, empty]
    elif full is not None and after is not None and cone is not None:
        name, formula, masses = "can_final_mass", "full − after − cone", [full, after, cone]
    else:
        return None
    density = (masses[0] - sum(masses[1:])) / volume
    if density < specimens.LIGHTEST:
        message = "These masses leave next to no sand in the can. Check them and their units."
        out.error("impossible", message, readings.at(name))
        return None
    template = f"({' − '.join(['{}'] * len(masses))}) / {{}}"
    formula = f"ρs = ({formula}) / V"
    out.work("Density of the sand", formula, template, *masses, volume, gives=density, unit="Mg/m3")
    return density


def _hole_volume(out: Draft, row: Determination, calibration: Calibration) -> float | None:
    start, end = row.cylinder_initial_mass, row.cylinder_final_mass
    cone, sand = calibration.cone_mass, calibration.sand_density
    if start is None or end is None or cone is None or sand is None:
        return None
    volume = (start - end - cone) / sand
    if volume <= 0:
        message = "no sand is left for the hole once the cone is filled. Check the masses."
        specimens.refuse(out, row, "cylinder_final_mass", message)
        return None
    out.work(
        f"Row {row.number}: volume of the hole",
        "V = (start − end − cone) / ρs",
        "({} − {} − {}) / {}",
        *(start, end, cone, sand),
        gives=volume,
        unit="cm3",
    )
    return volume


def _lump_volume(out: Draft, readings: FieldDensity, row: Determination) -> float | None:
    bare, coated, sunk = row.wet_mass, row.coated_mass, row.submerged_mass
    if bare is None or coated is None:
        return None
    if coated < bare:
        message = "the lump is lighter with its wax than without. Were the masses swapped?"
        specimens.refuse(out, row, "coated_mass", message)
        return None
    if sunk is not None:
        name, displaced = "submerged_mass", (coated - sunk) / WATER_DENSITY
        term, template, numbers = "(coated − in water) / ρw", "({} − {}) / 1", [coated, sunk]
    elif row.displaced_volume is not None:
        name, displaced = "displaced_volume", row.displaced_volume
        term, template, numbers = "displaced", "{}", [displaced]
    else:
        return None
    wax = readings.wax_density or ASSUMED_WAX_DENSITY
    if readings.wax_density is None and coated > bare:
        out.default(readings, "wax_density", wax, "assumed")
        message = f"The wax is assumed to be {out.quantity(wax, 'Mg/m3')}."
        out.info("assumed", message, readings.at("wax_density"))
    volume = displaced - (coated - bare) / wax
    if volume <= 0:
        specimens.refuse(out, row, name, "these figures leave no volume for the soil. Check them.")
        return None
    out.work(
        f"Row {row.number}: volume of the soil",
        f"V = {term} − (coated − soil) / ρwax",
        template + " − ({} − {}) / {}",
        *(*numbers, coated, bare, wax),
        gives=volume,
        unit="cm3",
    )
    return volume
