"""The mass and volume of soil taken from the ground, by each method."""

from dataclasses import dataclass

from soiltui.core import voids
from soiltui.core.gauge import Direction, Gauge
from soiltui.sheets.density.field_density import sand, waxed_lump
from soiltui.sheets.density.field_density.determination import Determination
from soiltui.sheets.density.field_density.readings import FieldDensity
from soiltui.sheets.density.shared import containers, specimens
from soiltui.sheets.density.shared.containers import WetSoil
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.shared import gauges

# By method, the columns that a row's volume comes from.
_VOLUME_COLUMNS = {
    "sand-replacement": ("cylinder_initial_mass", "cylinder_final_mass"),
    "balloon": ("initial_reading", "final_reading"),
    "given-volume": ("hole_volume",),
    "water-displacement": ("coated_mass", "displaced_volume"),
    "immersion": ("coated_mass", "submerged_mass"),
}


@dataclass(frozen=True, kw_only=True)
class Calibration:
    """What holds for every row. Each method uses only its own part."""

    volume: float | None = None
    sand_density: float | None = None
    cone_mass: float | None = None
    balloon_direction: Direction | None = None


def calibrate(out: ResultBuilder, readings: FieldDensity) -> Calibration:
    if readings.method == "core-cutter":
        volume = containers.inside_volume(out, readings, "volume", "cutter")
        if volume is None:
            message = "Enter the cutter's volume, or its diameter and height."
            out.waiting(message, readings.at("volume"))
        return Calibration(volume=volume)
    if readings.method == "sand-replacement":
        cone = sand.cone_mass(out, readings)
        return Calibration(sand_density=sand.sand_density(out, readings, cone), cone_mass=cone)
    if readings.method == "balloon":
        return Calibration(balloon_direction=_balloon_direction(out, readings))
    return Calibration(volume=readings.volume)


def weigh(
    out: ResultBuilder, readings: FieldDensity, row: Determination, calibration: Calibration
) -> WetSoil | None:
    """The row's wet soil, with the working for its volume and its bulk density."""
    if readings.method == "core-cutter":
        empty = containers.empty_mass(out, row, "cutter_mass", readings.empty_cutter_mass)
        return containers.weigh_full(out, row, "cutter", empty, calibration.volume)
    mass = row.wet_mass
    volume = _volume(out, readings, row, calibration)
    if volume is None:
        if mass is not None:
            specimens.row_needs(out, row, *_VOLUME_COLUMNS[readings.method])
        return None
    out.cell(row, "volume", volume)
    if mass is None:
        specimens.row_needs(out, row, "wet_mass")
        return None
    if not specimens.fits(out, row, "wet_mass", mass, volume):
        return None
    title = f"Row {row.number}: bulk density"
    bulk_density = out.work(title, voids.bulk_density, mass=mass, volume=volume)
    return WetSoil(mass=mass, volume=volume, bulk_density=bulk_density)


def _volume(
    out: ResultBuilder, readings: FieldDensity, row: Determination, calibration: Calibration
) -> float | None:
    if readings.method == "sand-replacement":
        return sand.hole_volume(
            out, readings, row, cone=calibration.cone_mass, sand_density=calibration.sand_density
        )
    if readings.method == "balloon":
        return _balloon_volume(out, readings, row, calibration.balloon_direction)
    if readings.method == "given-volume":
        if calibration.volume is None or out.refused(row, "hole_volume"):
            return row.hole_volume
        return out.given_or(row, "hole_volume", calibration.volume, "as above")
    return waxed_lump.soil_volume(out, readings, row)


def _balloon_direction(out: ResultBuilder, readings: FieldDensity) -> Direction | None:
    """A hole only adds volume, so the scale runs the way that most rows move."""
    movements = [
        row.final_reading - row.initial_reading
        for row in readings.rows
        if row.final_reading is not None and row.initial_reading is not None and not row.excluded
    ]
    if not movements:
        return None
    rises = sum(movement > 0 for movement in movements)
    falls = sum(movement < 0 for movement in movements)
    inferred: Direction = "down" if falls > rises else "up"
    return gauges.direction_of(out, readings, "balloon_direction", inferred)


def _balloon_volume(
    out: ResultBuilder, readings: FieldDensity, row: Determination, direction: Direction | None
) -> float | None:
    if row.initial_reading is None or row.final_reading is None or direction is None:
        return None
    if out.refused(readings, "balloon_factor"):
        return None
    factor = readings.balloon_factor or 1.0
    gauge = Gauge(zero=row.initial_reading, direction=direction, factor=factor)
    volume = gauge.measure(row.final_reading)
    if volume <= 0:
        way = "rise" if direction == "up" else "fall"
        message = f"the scale should {way} as the balloon fills the hole. Check both readings."
        specimens.refuse(out, row, "final_reading", message)
        return None
    gauges.show_conversion(out, f"Row {row.number}: volume of the hole", gauge, "cm³")
    return volume
