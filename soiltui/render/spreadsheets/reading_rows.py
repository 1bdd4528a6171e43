"""A sheet's readings as rows that each stand alone when their table is sorted or filtered."""

from collections.abc import Iterator, Sequence

from soiltui.render.layout import Column, Layout, Section
from soiltui.render.spreadsheets.tables import (
    LAST_HEADINGS,
    ExportRow,
    ShownNumber,
    heading_with_unit,
    number_or_text,
)
from soiltui.render.value_columns import spelt_out
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.specs import Table


def reading_rows(layout: Layout, keys: ExportRow) -> Iterator[tuple[str, ExportRow]]:
    """Every row of a sheet, with the name of its table: none for the main one, which is the first.

    Each row starts with the `keys`, which say whose it is. A row of the main table repeats the
    sheet's form fields. A row of an inner table has the number of the row that holds it.
    """
    sections = layout.sections(layout.model, in_row=False)
    form = _with_cells(keys, layout, (), _fields(sections))
    tables = _tables(sections)
    main_table = next(iter(tables), "")
    if not layout.rows((main_table,)):
        yield "", form
    for name, table in tables.items():
        start = form if name == main_table else keys
        for path, row in _table_rows(layout, table, (name,), keys, start):
            if path == (main_table,):
                yield "", row
            else:
                yield spelt_out(str(path[-1])).lower(), row


def _table_rows(
    layout: Layout, table: Table, path: Cell, keys: ExportRow, start: ExportRow
) -> Iterator[tuple[Cell, ExportRow]]:
    """Each row and then the rows of its inner tables, with the path of the table it is in."""
    sections = layout.sections(table.row, in_row=True)
    columns = layout.columns(table) + _fields(sections)
    number_heading = f"{table.noun} no."
    if number_heading in keys:
        number_heading = f"Inner {table.noun.lower()} no."
    for index, stored in enumerate(layout.printed_rows(table, path)):
        number: ExportRow = {number_heading: ShownNumber(str(index + 1))}
        row = _with_cells(start | number, layout, (*path, index), columns)
        if reason := get(stored, ("excluded",)):
            row["Excluded"] = str(reason)
        yield path, row
        inner_keys = keys | number
        for name, inner in _tables(sections).items():
            yield from _table_rows(layout, inner, (*path, index, name), inner_keys, inner_keys)


def _fields(sections: Sequence[Section]) -> list[Column]:
    fields = []
    for section in sections:
        if isinstance(section, list):
            fields += section
    return fields


def _tables(sections: Sequence[Section]) -> dict[str, Table]:
    return dict(section for section in sections if isinstance(section, tuple))


def _with_cells(
    start: ExportRow, layout: Layout, path: Cell, columns: Sequence[Column]
) -> ExportRow:
    """A copy of `start`, with these cells added and the sources of their defaults in its notes."""
    row = dict(start)
    notes = []
    if "Notes" in row:
        notes.append(str(row.pop("Notes")))
    owner = "row" if path else "test"
    for column in columns:
        shown = layout.shown((*path, column.name), column.spec)
        label = spelt_out(column.name)
        heading = heading_with_unit(label, column.unit)
        if heading in row or heading in LAST_HEADINGS:
            heading = heading_with_unit(f"{label} of {owner}", column.unit)
        row[heading] = number_or_text(shown.text) if column.numeric else shown.text
        if shown.source == "default" and shown.note:
            notes.append(f"{label}: {shown.note}")
    if notes:
        row["Notes"] = "; ".join(notes)
    return row
