"""The bulk density, water content and dry density of each row of a field density test."""

from dataclasses import dataclass
from typing import NamedTuple

from soiltui.core import water
from soiltui.core.compaction import DensityPoint
from soiltui.sheets.density.field_density.determination import Determination
from soiltui.sheets.density.field_density.readings import FieldDensity
from soiltui.sheets.density.field_density.stones import separate_stones
from soiltui.sheets.density.field_density.volumes import Calibration, weigh
from soiltui.sheets.density.shared import containers, soil_state, specimens
from soiltui.sheets.density.shared.containers import WetSoil
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.shared import tins


class Dried(NamedTuple):
    """A row whose soil is out of the oven."""

    row: Determination
    soil: WetSoil
    point: DensityPoint
    # Of the soil between the stones: `point` if none were weighed, None if their G is not known.
    finer: DensityPoint | None
    stone_fraction: float  # % of the dry mass


@dataclass(frozen=True, kw_only=True)
class Measurements:
    weighed: list[WetSoil]  # of each row in use, dried or not
    dried: list[Dried]  # with the excluded rows

    @property
    def complete(self) -> list[Dried]:
        return [specimen for specimen in self.dried if not specimen.row.excluded]


def measure_rows(
    out: ResultBuilder, readings: FieldDensity, calibration: Calibration
) -> Measurements:
    containers.offer_empty_mass(out, readings, readings.rows, "cutter")
    weighed = []
    dried = []
    for row in readings.rows:
        soil = weigh(out, readings, row, calibration)
        wet_mass = soil.mass if soil else row.wet_mass
        water_content = _water_content(out, readings, row, wet_mass)
        if soil is None:
            if water_content is not None:
                specimens.row_needs(out, row, _soil_column(readings))
            continue
        out.cell(row, "bulk_density", soil.bulk_density)
        if not row.excluded:
            weighed.append(soil)
        if water_content is None:
            continue
        specimen = _dried(out, readings, row, soil, water_content)
        if specimen:
            dried.append(specimen)
    return Measurements(weighed=weighed, dried=dried)


def derived_numbers(out: ResultBuilder, readings: FieldDensity, column: str) -> list[float]:
    """What has been worked out in a derived column, for the rows in use."""
    cells = [out.derived.get(row.at(column)) for row in readings.rows if not row.excluded]
    return [cell for cell in cells if isinstance(cell, float)]


def _soil_column(readings: FieldDensity) -> str:
    return "cutter_soil_mass" if readings.method == "core-cutter" else "wet_mass"


def _dried(
    out: ResultBuilder,
    readings: FieldDensity,
    row: Determination,
    soil: WetSoil,
    water_content: float,
) -> Dried | None:
    """None if the row should have stones, and they are missing or impossible."""
    if readings.stones == "no":
        point = _dry_point(out, readings, row, soil, water_content)
        return Dried(row=row, soil=soil, point=point, finer=point, stone_fraction=0)
    stony = separate_stones(out, readings, row, soil, water_content)
    if stony is None:
        return None
    if stony.finer:
        out.cell(row, "finer_dry_density", stony.finer.dry_density)
    point = _dry_point(out, readings, row, soil, stony.water_content)
    return Dried(
        row=row, soil=soil, point=point, finer=stony.finer, stone_fraction=stony.stone_fraction
    )


def _dry_point(
    out: ResultBuilder,
    readings: FieldDensity,
    row: Determination,
    soil: WetSoil,
    water_content: float,
) -> DensityPoint:
    dry_density = soil_state.work_dry_density(
        out, f"Row {row.number}", bulk_density=soil.bulk_density, water_content=water_content
    )
    out.cell(row, "dry_density", dry_density)
    specimens.check_usual(out, row, _soil_column(readings), dry_density)
    return DensityPoint(water_content=water_content, dry_density=dry_density)


def _water_content(
    out: ResultBuilder, readings: FieldDensity, row: Determination, wet_mass: float | None
) -> float | None:
    if readings.moisture == "tin":
        return tins.weighed_water_content(out, row, prefix="subsample_")
    if wet_mass is None:
        return None
    if readings.moisture == "given":
        return out.given(row, "water_content")
    return _water_content_of_all(out, row, wet_mass)


def _water_content_of_all(out: ResultBuilder, row: Determination, wet: float) -> float | None:
    """Where all of the soil was dried."""
    dry = row.dry_mass
    if dry is None:
        return None
    # A cutter's wet mass is a difference, so it may fall short of an equal dry mass by float noise.
    if dry > wet * (1 + 1e-12):
        unit = specimens.mass_unit(dry)
        before = out.quantity(wet, unit)
        masses = f"dry mass {out.quantity(dry, unit)} is more than wet mass {before}"
        message = f"{masses}. Check both; each is of the soil alone."
        specimens.refuse(out, row, "dry_mass", message, "dry-above-wet")
        return None
    title = f"Row {row.number}: water content"
    percent = out.work(title, water.water_content_of_soil, wet=max(wet, dry), dry=dry)
    out.cell(row, "water_content", percent)
    return percent
