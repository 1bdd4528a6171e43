"""The commands on the cell and the row under the cursor, and the questions that they ask."""

from functools import partial

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.text import grid_lines
from soiltui.session.errors import READ_ONLY
from soiltui.session.history import Event, local_time
from soiltui.sheets.framework.fields import Cell, spec_at
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.specs import Choice, Link, Spec, Table
from soiltui.sheets.framework.units import UnitSystem
from soiltui.tui.commands import Command
from soiltui.tui.dialogs.options import Option
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.documents import Document
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.workspace import Workspace

CELL_COMMANDS: tuple[Command, ...] = (
    Command("edit_cell", "Edit cell", "Change the value without retyping it", "ctrl+e"),
    Command("clear_cell", "Clear cell", "Empty the cell", "delete"),
    Command("go_to_field", "Go to field", "Find a field or table of this sheet by name", "ctrl+l"),
    Command("insert_row", "Insert row", "Add a blank row above this one", "ctrl+n,insert"),
    Command("delete_row", "Delete row", "Remove this row", "ctrl+d"),
    Command("cell_history", "Cell history", "Who changed this value, and when", "ctrl+r"),
)
ON_A_ROW = ("insert_row", "delete_row", "exclude_row")
CHANGES_A_CELL = ("edit_cell", "clear_cell", "column_unit", *ON_A_ROW)


def why_not(action: str, cursor: Cursor, *, is_read_only: bool) -> str:
    if action in CHANGES_A_CELL and is_read_only:
        return READ_ONLY
    if action in ON_A_ROW and not cursor.row:
        return "Move to a row of a table first."
    if action in (*CHANGES_A_CELL, "go_to_field", "cell_history") and not cursor.cell:
        return "This sheet has no cell to type in."
    return ""


def filled_row(cursor: Cursor) -> Cell:
    row = cursor.row
    if not row or cursor.outline.stored(row) is None:
        raise EntryError("Move to a row that has been filled in.")
    return row


def row_name(cursor: Cursor, row: Cell) -> str:
    """Such as Stage 3."""
    table = spec_at(cursor.outline.layout.model, row)
    assert isinstance(table, Table)
    return f"{table.noun} {int(row[-1]) + 1}"


async def choose_option(workspace: Workspace, cursor: Cursor, typed: str) -> str | None:
    """One of the options of the list under the cursor, or another test for a link."""
    from soiltui.tui.dialogs.picker import Picker

    spec = cursor.spec
    options: list[Option[str | None]] = []
    if isinstance(spec, Choice):
        for key, label in spec.options.items():
            options.append(Option(key, label, help=spec.notes.get(key, "")))
    else:
        assert isinstance(spec, Link)
        for sample, test in workspace.session.tests():
            if test.kind == spec.kind:
                options.append(Option(test.key, sample.full_name(test)))
    if isinstance(spec, Link) or spec.default is None:
        options.append(Option(None, "(none)"))
    current = cursor.stored or cursor.outline.layout.result.choices.get(str(cursor.cell[0]))
    return await workspace.ask(Picker(spec.label, options, current=current, typed=typed))


async def choose_field(workspace: Workspace, cursor: Cursor) -> Cell:
    from soiltui.tui.dialogs.picker import Picker

    outline = cursor.outline
    options: list[Option[Cell]] = []
    for section in outline.shown_sections:
        title = outline.sections[section].title
        keys = [PaneKey(section)]
        if outline.row_tabs(section):
            keys.append(PaneKey(section, cursor.key.row or 0))
        for pane in map(outline.pane, keys):
            if pane.table:
                labels = ", ".join(column.spec.label for column in pane.table.columns)
                name = pane.table.table.label or (title if pane.key.row is None else "Readings")
                options.append(Option(pane.table.cells(0)[0], name, labels, title))
            for field in pane.fields:
                spec = field.column.spec
                words = field.column.name.replace("_", " ")
                options.append(Option(field.cell, spec.label, spec.help, title, keywords=words))
    return await workspace.ask(Picker("Go to", options, current=cursor.cell))


async def show_history(workspace: Workspace, document: Document, cursor: Cursor) -> None:
    from soiltui.tui.screens.reader import ReaderScreen

    spec = cursor.spec
    assert spec
    title = f"History of {spec.label}"
    if cursor.row:
        title += f", {row_name(cursor, cursor.row).lower()}"
    events = list(document.history(cursor.cell))
    text = partial(_history_lines, events, spec, workspace.session.project.units)
    await workspace.app.push_screen(ReaderScreen(workspace, [*document.crumbs(), title], text))


def _history_lines(events: list[Event], spec: Spec, system: UnitSystem, width: int) -> list[Line]:
    if not events:
        return [[("No change to this cell is on record.", "muted")]]

    def shown(stored: object) -> str:
        text = "(blank)" if stored is None else spec.editable(str(stored), system)
        return cells.clip(text, width // 4)

    columns = {
        "When": [local_time(event.when) for event in events],
        "Who": [cells.clip(event.who, 14) for event in events],
        "Old": [shown(event.old) for event in events],
        "New": [shown(event.new) for event in events],
        "Note": [event.note for event in events],
    }
    return grid_lines(columns, flush_left=columns)
