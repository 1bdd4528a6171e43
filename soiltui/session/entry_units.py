"""The unit that a bare number is read in, wherever its cell is typed."""

from collections.abc import Mapping
from dataclasses import replace

from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.sections import column_name
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.framework.units import UnitSystem


def with_unit_in_use(
    spec: Spec, cell: Cell, column_units: Mapping[str, str], system: UnitSystem
) -> Spec:
    """The field in the unit chosen for its column, or else in that of a US bench."""
    chosen = column_units.get(column_name(cell), "")
    if chosen and spec.unit and units.recognise(chosen, spec.unit):
        return replace(spec, unit_in_use=chosen)
    if system == "us" and spec.us_bench_unit:
        return replace(spec, unit_in_use=spec.us_bench_unit)
    return spec
