"""The sheets of an Excel or OpenDocument workbook, as rows of text."""

import datetime
import io
import re
import zipfile
from decimal import Decimal
from html import unescape

from python_calamine import CalamineWorkbook, SheetTypeEnum

from soiltui.exchange.tables.grid import Grid, tidy
from soiltui.session import limits
from soiltui.sheets.parsing import EntryError

_MOST_CELLS = 20_000_000
_REFERENCE = re.compile(r'\br="([A-Z]{1,3})([0-9]{1,7})"')
_ERROR_CELL = re.compile(r'<(?:\w+:)?c\b([^<>]*\bt="e"[^<>]*(?<!/))>.{0,9000}?v>(#[^<]*)<', re.S)
Errors = dict[tuple[int, int], str]


def read_sheets(raw: bytes, name: str) -> list[Grid]:
    try:
        errors = _error_cells(raw, name) if raw.startswith(b"PK") else {}
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        sheets = {
            sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }
    except (EntryError, KeyboardInterrupt, SystemExit):
        raise
    # The library reports some damage as a Rust panic, which is not an Exception.
    except BaseException:
        raise EntryError(
            f"{name} cannot be read as a workbook: it is damaged, or has a password."
        ) from None
    grids = []
    for title, values in sheets.items():
        rows = [[_text(value) for value in row] for row in values]
        for (row, column), code in errors.get(title, {}).items():
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = code
        grids.append(Grid(name, rows, range(1, len(rows) + 1), sheet=title))
    return grids


def _text(value: object) -> str:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, float):
        # A spreadsheet shows 15 digits; the rest is the noise of binary arithmetic.
        digits = f"{value:.15g}"
        return f"{Decimal(digits):f}" if "e-0" in digits else digits
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        fraction = f"{seconds % 1:.3f}"[1:].rstrip("0").rstrip(".")
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{int(seconds):02}{fraction}"
    return str(value)


def _error_cells(raw: bytes, name: str) -> dict[str, Errors]:
    """#REF! and its like, by sheet: the library reads them as empty. Refuses a huge sheet."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(member.file_size for member in archive.infolist()) > 2 * limits.MOST_BYTES:
            raise EntryError(f"{name} is too large when unpacked. Save the table alone, as CSV.")
        found = {}
        for title, member in _sheet_members(archive).items():
            xml = archive.read(member).decode(errors="replace")
            cells = _REFERENCE.findall(re.sub(r"<(?:\w+:)?c\b[^<>]*/>", "", xml))
            width = max(map(_column_index, {letters for letters, _ in cells}), default=0) + 1
            if width * max((int(row) for _, row in cells), default=0) > _MOST_CELLS:
                raise EntryError(f"{name}, sheet {title}: too many cells. Save it as CSV.")
            found[title] = {
                (int(at[2]) - 1, _column_index(at[1])): code
                for attributes, code in (_ERROR_CELL.findall(xml) if 't="e"' in xml else ())
                if (at := _REFERENCE.search(attributes))
            }
        return found


def _sheet_members(archive: zipfile.ZipFile) -> dict[str, str]:
    members = set(archive.namelist())

    def elements(member: str, tag: str) -> list[dict[str, str]]:
        xml = archive.read(member).decode(errors="replace") if member in members else ""
        tags = re.findall(rf"<(?:\w+:)?{tag}\s([^>]*)>", xml)
        return [dict(re.findall(r'(\w+)="([^"]*)"', attributes)) for attributes in tags]

    targets = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/")
        for link in elements("xl/_rels/workbook.xml.rels", "Relationship")
    }
    return {
        unescape(sheet.get("name", "")): member
        for sheet in elements("xl/workbook.xml", "sheet")
        if (member := targets.get(sheet.get("id"), "")) in members
    }


def _column_index(letters: str) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
