"""A table's mapping, in words for the user."""

from typing import NamedTuple

from soiltui.exchange.tables import cells
from soiltui.exchange.tables.columns import Column
from soiltui.exchange.tables.options import Options
from soiltui.exchange.tables.values import unit_name
from soiltui.sheets import units


class Shown(NamedTuple):
    header: str
    example: str
    field: str  # empty if the column is not used
    unit: str
    remark: str


def shown(column: Column, options: Options) -> Shown:
    example = next((cell for cell in column.cells if not cells.is_missing(cell)), "")
    header, example = column.header or f"column {column.number}", " ".join(example.split())
    target, idle = column.target, column.why_unused
    if target is None or (idle and not idle.startswith("in some")):
        return Shown(header, example, "", "", idle)
    unit, remarks = column.read_in or column.unit, ["beside the table"] * (not column.number)
    if not unit and target.spec.unit and cells.is_bare_number(example):
        unit = units.shown(target.spec.unit, options.units)
        remarks.append("unit assumed")
    return Shown(header, example, target.name, unit_name(unit), ", ".join(remarks))
