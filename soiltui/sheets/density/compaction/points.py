"""The water content and dry density of each compacted specimen."""

from collections.abc import Sequence
from typing import NamedTuple

from soiltui.core import compaction, voids
from soiltui.core.compaction import DensityPoint
from soiltui.sheets.density.compaction.readings import Compaction, Specimen
from soiltui.sheets.density.shared import containers, soil_state, specimens
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.shared import tins

# By what each row holds, the column that its density comes from.
_DENSITY_COLUMN = {
    "masses": "mould_soil_mass",
    "mould-masses": "mould_soil_mass",
    "densities": "dry_density",
    "unit-weights": "dry_unit_weight",
    "bulk-densities": "bulk_density",
}


class Compacted(NamedTuple):
    row: Specimen
    point: DensityPoint
    column: str  # the one that its density came from


def measure_rows(out: ResultBuilder, readings: Compaction, volume: float | None) -> list[Compacted]:
    """The complete rows, excluded or not, with their derived cells, working and findings."""
    containers.offer_empty_mass(out, readings, readings.rows, "mould")
    measured = [_measure(out, readings, row, volume) for row in readings.rows]
    return [specimen for specimen in measured if specimen]


def has_open_rows(readings: Compaction, measured: Sequence[Compacted]) -> bool:
    """Whether a row in use has been weighed, but gives no point yet."""
    complete = {specimen.row.path for specimen in measured}
    unfinished = [row for row in readings.rows if row.path not in complete and not row.excluded]
    return any(row.mould_soil_mass or row.wet_mass for row in unfinished)


def check_air_voids(out: ResultBuilder, measured: Sequence[Compacted], gravity: float) -> bool:
    """Set each point against the zero-air-voids line. True if none in use is above it."""
    all_are_possible = True
    for row, point, column in measured:
        with_no_air = compaction.air_voids_density(
            water_content=point.water_content, specific_gravity=gravity
        )
        out.cell(row, "zero_air_voids_density", with_no_air)
        saturation = soil_state.saturation_at(point, gravity)
        if saturation is not None:
            out.cell(row, "saturation", saturation)
        if row.excluded or point.dry_density <= with_no_air:
            continue
        place = f"Row {row.number}"
        if not soil_state.check_saturation(out, place, row.at(column), point, gravity):
            all_are_possible = False
    return all_are_possible


def _measure(
    out: ResultBuilder, readings: Compaction, row: Specimen, volume: float | None
) -> Compacted | None:
    column = _DENSITY_COLUMN[readings.entry]
    bulk_density = _bulk_density(out, readings, row, volume)
    dry_density = _typed_dry_density(row)
    has_tin = readings.entry == "masses"
    water_content = tins.weighed_water_content(out, row) if has_tin else row.water_content

    density = bulk_density or dry_density
    if density is None or not specimens.is_possible(out, row, column, density):
        if water_content is not None:
            specimens.row_needs(out, row, column)
        return None
    if bulk_density is not None:
        out.cell(row, "bulk_density", bulk_density)
    if water_content is None:
        if not has_tin:
            specimens.row_needs(out, row, "water_content")
        return None

    if dry_density is None:
        dry_density = soil_state.work_dry_density(
            out, f"Row {row.number}", bulk_density=density, water_content=water_content
        )
    else:
        wet = voids.bulk_density_from_dry(dry_density=dry_density, water_content=water_content)
        out.cell(row, "bulk_density", wet)
    out.cell(row, "dry_density", dry_density)
    specimens.check_usual(out, row, column, dry_density)
    return Compacted(row, DensityPoint(water_content, dry_density), column)


def _bulk_density(
    out: ResultBuilder, readings: Compaction, row: Specimen, volume: float | None
) -> float | None:
    if row.bulk_density is not None:
        return row.bulk_density
    empty = containers.empty_mass(out, row, "mould_mass", readings.empty_mould_mass)
    soil = containers.weigh_full(out, row, "mould", empty, volume)
    return soil.bulk_density if soil else None


def _typed_dry_density(row: Specimen) -> float | None:
    if row.dry_unit_weight is not None:
        return voids.density_from_unit_weight(unit_weight=row.dry_unit_weight)
    return row.dry_density
