"""A block of cells pasted from a spreadsheet, or a line from a balance."""

import csv
import io
from collections.abc import Callable

from soiltui.session.readings_editor import ReadingsEditor
from soiltui.sheets.framework import balances
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.specs import Number, Spec
from soiltui.sheets.framework.wording import counted
from soiltui.tui.entry.cursor import Cursor

_MISSING = ("-", "na", "n/a")


def balance_line(text: str) -> str:
    """The text without its blank lines, if it is one print from a balance; else empty."""
    lines = [line for line in text.splitlines() if line.strip()]
    if not lines or "\t" in text:
        return ""
    first, *others = map(balances.read_line, lines)
    if first and all(other and other.state == "not a weighing" for other in others):
        return lines[0]
    return ""


def pasted_rows(text: str) -> list[list[str]]:
    if line := balance_line(text):
        return [[line]]
    text = text.replace("\r\n", "\n").replace("\r", "\n").strip("\n")
    try:
        return list(csv.reader(io.StringIO(text), delimiter="\t", strict=True))
    except csv.Error:
        return [line.split("\t") for line in text.split("\n")]


def paste_block(
    cursor: Cursor,
    editor: ReadingsEditor,
    rows: list[list[str]],
    follow_up: Callable[[ReadingsEditor, Cell, object], None],
) -> str:
    """Enter the rows from the cursor, all or none. Returns what to tell the user."""
    view = cursor.pane.table
    first_row = cursor.pane.row_at(cursor.line)
    if view is None or first_row is None:
        raise EntryError("Move into a table to paste a block of cells.")
    start = view.cells(first_row).index(cursor.cell)
    room = len(view.columns) - start
    entered = {one.name: one.spec for one in view.columns[start:] if isinstance(one.spec, Spec)}
    has_headings = len(rows) > 1 and _is_headings(list(entered.values()), rows[0])
    first_line = 2 if has_headings else 1
    rows = [row for row in rows[first_line - 1 :] if _has_text(row)]
    for offset, row in enumerate(rows):
        line = f"line {first_line + offset}"
        if _has_text(row[room:]):
            raise EntryError(
                f"Nothing was pasted: {line} has {len(row)} cells, "
                f"and there are {len(entered)} columns from the cursor."
            )
        changed = []
        for (name, spec), text in zip(entered.items(), row, strict=False):
            cell = (*view.path, first_row + offset, name)
            changed.append((cell, get(editor.stored, cell)))
            is_missing = isinstance(spec, Number) and text.strip().lower() in _MISSING
            try:
                editor.type(cell, "" if is_missing else text, spec=spec)
            except EntryError as error:
                raise EntryError(f"Nothing was pasted: {line}, {spec.label}: {error}") from None
        for cell, was in changed:
            follow_up(editor, cell, was)
    done = f"Pasted {counted(len(rows), 'row')}"
    if has_headings:
        done += ", without the headings"
    if any(_has_text(row[len(entered) :]) for row in rows):
        done += "; derived columns are worked out"
    return f"{done}."


def _has_text(texts: list[str]) -> bool:
    return any(text.strip() for text in texts)


def _is_headings(columns: list[Spec], row: list[str]) -> bool:
    """Words, not slips, stand over every column of numbers."""
    pairs = zip(columns, row, strict=False)
    over_numbers = [text.strip() for spec, text in pairs if isinstance(spec, Number)]
    return bool(over_numbers) and all(map(_is_word, over_numbers))


def _is_word(text: str) -> bool:
    return any(map(str.isalpha, text)) and not any(map(str.isdigit, text[:3]))
