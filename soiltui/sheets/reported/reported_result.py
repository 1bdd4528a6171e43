"""A list of results that have no sheet here: chemistry, MCV, bought-in work."""

import re
from dataclasses import dataclass, replace
from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, table, text
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.parsing import DecimalMark, split_quantity
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.reported.shared.values import (
    MOST_IN_SUMMARY,
    WrittenValue,
    add_value,
    as_number,
)

_WITH_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class _NumberOrText(Spec):
    """Text, except that the comma in a number is read as in any other field."""

    def store(self, typed: str, system: UnitSystem = "si", mark: DecimalMark = "auto") -> str:
        typed = typed.strip()
        if not _WITH_COMMA.fullmatch(typed):
            return typed
        digits, _ = split_quantity(typed, "", mark)
        return digits


class ResultRow(Row):
    name: Annotated[
        str | None,
        text("Name", "What was measured, such as pH", aliases=("determinand",), width=16),
    ] = None
    value: Annotated[
        str | None, _NumberOrText(label="Value", help="A number, a bound such as <0.01, or a word")
    ] = None
    unit: Annotated[
        str | None,
        text("Unit", "As it is to be printed; it is never converted"),
    ] = None
    method: Annotated[
        str | None, text("Method", "The standard or method that was used", width=12)
    ] = None
    measured_by: Annotated[
        str | None, text("Measured by", "The laboratory or person that measured it")
    ] = None


class ReportedResults(Form):
    rows: Annotated[list[ResultRow], table()] = []


def reduce(readings: ReportedResults, out: ResultBuilder) -> None:
    rows = [row for row in readings.rows if not row.excluded and (row.name or row.value)]
    if not rows:
        out.waiting("Enter a result's name and value.", ("rows", 0, "name"))
    for row in rows:
        if not row.name:
            out.waiting(f"Row {row.number}: enter the name of this result.", row.at("name"))
        elif not row.value:
            out.waiting(f"Enter the value of {row.name}.", row.at("value"))
        else:
            add_value(out.values, _written_value(row, row.name, row.value))
            _check_ph(row, row.name, row.value, out)
    if len(out.values) > MOST_IN_SUMMARY:
        out.values = {name: replace(value, minor=True) for name, value in out.values.items()}
    if out.values:
        out.step("Each value is given as it was reported. Nothing is worked out.")


def _written_value(row: ResultRow, name: str, written: str) -> WrittenValue:
    number = as_number(written)
    source = [row.method, row.measured_by]
    return WrittenValue(
        label=name,
        value=written if number is None else number,
        unit=row.unit or "",
        origin="reported",
        note="; ".join(filter(None, source)),
        text=written,
    )


def _check_ph(row: ResultRow, name: str, written: str, out: ResultBuilder) -> None:
    number = as_number(written)
    if name.casefold() == "ph" and number is not None and not 0 <= number <= 14:
        message = f"Row {row.number}: a pH of {written} is outside 0 to 14. Check it."
        out.warn("unusual", message, row.at("value"))


KIND = Kind(
    name="reported-result",
    title="Reported result",
    position=1,
    keywords="pH sulphate sulfate chemistry MCV bought in bought-in subcontracted "
    "other chemical chloride organic swelling pressure point load suction",
    readings=ReportedResults,
    sections=(Section("Values", asks=("rows",)),),
    has_chart=False,
    reduce=reduce,
    procedure=(
        "For a result that has no sheet here, or that another laboratory measured. Give each its "
        "own row. The value and unit are printed as they are typed, under any units. No other "
        "sheet uses them, and they do not change the sample's class."
    ),
    checks_ranges=False,
    # Made up.
    example={
        "rows": [
            {"name": "pH", "value": "7.8", "method": "BS 1377-3", "measured_by": "Outside lab"},
            {
                "name": "Water-soluble sulphate",
                "value": "0.24",
                "unit": "g/l",
                "method": "BS 1377-3",
                "measured_by": "Outside lab",
            },
            {"name": "Chloride", "value": "<0.01", "unit": "%", "method": "BS 1377-3"},
        ]
    },
)
