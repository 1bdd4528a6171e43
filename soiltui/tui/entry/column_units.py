"""When a unit typed into a column should be offered for the bare numbers that follow."""

from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell, specs
from soiltui.sheets.framework.parsing import EntryError, split_quantity
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.sections import column_name
from soiltui.sheets.framework.specs import Number, Spec
from soiltui.tui.entry.outline import Outline

# Times are written in mixed units as a matter of course: 15 s, 30 s, 1, 2, 4.
_NEVER_OFFERED = ("", "time", "percentage")


def other_unit(outline: Outline, cell: Cell, spec: Spec) -> str:
    """The unit of this reading, or else of the nearest above, if it is not the column's.

    Empty if the user has already said what the column is in.
    """
    if len(cell) < 3 or not isinstance(spec, Number) or spec.named:
        return ""
    if units.dimension(spec.unit) in _NEVER_OFFERED or column_name(cell) in outline.column_units:
        return ""
    stored = _nearest_reading(outline, cell) or _weighed_alike(outline, spec)
    if stored is None or stored in spec.words:
        return ""
    unit = str(stored).partition(" ")[2] or units.base(spec.unit)
    if not units.recognise(unit, spec.unit):
        return ""
    return "" if unit == spec.shown_unit(outline.layout.result.units) else unit


def _nearest_reading(outline: Outline, cell: Cell) -> object:
    rows = outline.layout.rows(cell[:-2])[: int(cell[-2]) + 1]
    return next((get(row, cell[-1:]) for row in reversed(rows) if get(row, cell[-1:])), None)


def _weighed_alike(outline: Outline, spec: Spec) -> object:
    """What a field of the sheet holds that comes from the same balance: the empty mould."""
    if not spec.us_bench_unit:
        return None
    for name, other in specs(outline.layout.model).items():
        is_alike = isinstance(other, Spec) and other.us_bench_unit == spec.us_bench_unit
        if is_alike and (stored := outline.stored((name,))):
            return stored
    return None


def is_bare_number(typed: str, spec: Spec) -> bool:
    try:
        _, unit = split_quantity(typed, spec.unit, "point")
    except EntryError:
        return False
    return not unit
