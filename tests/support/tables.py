"""Reading made-up tables in tests."""

import io

import xlsxwriter

from soiltui.exchange.tables.grid import read_grids
from soiltui.exchange.tables.options import Options
from soiltui.exchange.tables.reader import read_table
from soiltui.exchange.tables.single import only_test


def grids(table, name="t.csv", encoding=""):
    return read_grids(table.encode() if isinstance(table, str) else table, name, encoding)


def read(table, kind, *, tares=None, beside=(), lenient=False, **options):
    return read_table(
        grids(table, encoding=options.get("encoding", "")),
        Options(kind, **options),
        tares=tares and grids(tares, "tares.csv"),
        beside=[grids(other, "other.csv") for other in beside],
        lenient=lenient,
    )


def readings(table, kind, **options):
    return only_test(read(table, kind, **options), Options(kind)).readings


def column(table, kind, name, **options):
    return [row.get(name) for row in readings(table, kind, **options)["rows"]]


def left_out(table, kind, **options):
    return [(line, reason) for line, reason, _ in read(table, kind, **options).omissions()]


def workbook(**sheets):
    """A cell that is a pair is a formula and its last value."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"default_date_format": "yyyy-mm-dd"}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for down, row in enumerate(rows):
                for across, cell in enumerate(row):
                    if isinstance(cell, tuple):
                        sheet.write_formula(down, across, cell[0], None, cell[1])
                    elif cell is not None:
                        sheet.write(down, across, cell)
    return stream.getvalue()
