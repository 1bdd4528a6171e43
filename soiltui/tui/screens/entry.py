"""A page with a readings grid: storing what is typed, chosen from a list, or pasted."""

from collections.abc import Sequence
from typing import Any, ClassVar

from textual import events

from soiltui.session.edits import Edit
from soiltui.session.errors import READ_ONLY, InUseError, SessionError
from soiltui.session.readings_editor import ReadingsEditor
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import is_blank
from soiltui.sheets.framework.result import Finding
from soiltui.sheets.framework.specs import Choice, Link, Spec
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.documents import Document
from soiltui.tui.entry.outline import ON, SWITCH
from soiltui.tui.entry.pasting import paste_block, pasted_rows
from soiltui.tui.entry.typed_text import TypedText
from soiltui.tui.keys.receiver import NO_READING_HERE
from soiltui.tui.screens import cell_commands
from soiltui.tui.screens.page import Page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.readings_grid import ReadingsGrid
from soiltui.tui.workspace import Workspace, flow


class EntryScreen(Page):
    KEY_HELP: ClassVar[Sequence[tuple[str, str]]] = (
        ("type", "Start a new value in the cell: 31.65, 31,65 or 1.2kg"),
        ("Enter", "Store it, and go to the next reading. On a blank last row, end the table"),
        ("Tab, arrows", "Store it and move. PgUp, PgDn, Home and End go farther"),
        ("Space", "Open a list marked ▸; or type an option's number or name"),
        ("Backspace", "Correct the value in the cell"),
        ("Esc", "Drop what was typed; else go back"),
        ("paste", "Fill a table from the cursor with a block from a spreadsheet"),
    )

    def __init__(self, workspace: Workspace, document: Document) -> None:
        super().__init__(workspace)
        self.document = document
        cursor = Cursor(document.outline(), document.is_supplied)
        self.grid = ReadingsGrid(cursor, is_sheet=self.is_sheet)

    @property
    def cursor(self) -> Cursor:
        return self.grid.cursor

    @property
    def sample_key(self) -> str:
        return self.document.sample_key

    @property
    def test_key(self) -> str:
        return self.document.test_key

    @property
    def is_read_only(self) -> bool:
        return self.shows_session and self.workspace.live.read_only

    def crumbs(self) -> list[str]:
        return self.document.crumbs()

    def is_of_open_session(self) -> bool:
        return self.document.live is self.workspace.live

    def update_view(self) -> None:
        self.cursor.update(self.document.outline())
        self.grid.is_read_only = self.is_read_only

    def hint(self) -> Notice:
        spec = self.cursor.spec
        if self.grid.typed and self.grid.typed.refusal:
            return Notice(f"✗ {self.grid.typed.refusal}", "error")
        if spec is None:
            return Notice()
        for finding in self.findings():
            if finding.cell == self.cursor.cell and finding.level != "info":
                return Notice(finding.message, finding.level)
        if isinstance(spec, Choice | Link):
            return Notice(f"Space lists the options. {spec.help}", "muted")
        return Notice(spec.help, "muted")

    def findings(self) -> list[Finding]:
        return list(self.cursor.outline.layout.result.findings)

    def flags(self) -> dict[Cell, str]:
        """The level of the worst finding on each cell."""
        flagged = [one for one in reversed(self.findings()) if one.cell and one.level != "info"]
        return {finding.cell: finding.level for finding in flagged}

    def about(self) -> list[tuple[str, str]]:
        from soiltui.tui.screens.help import about_cell

        return about_cell(self.cursor, self.document.procedure)

    def why_not(self, action: str) -> str:
        return cell_commands.why_not(action, self.cursor, is_read_only=self.is_read_only)

    def takes_readings(self) -> bool:
        return self.takes_text() and not isinstance(self.cursor.spec, Choice | Link)

    def takes_text(self) -> bool:
        return self.focused is self.grid and bool(self.cursor.cell)

    def why_not_stored(self) -> str:
        return READ_ONLY if self.is_read_only else NO_READING_HERE

    def typed_reading(self) -> str:
        return self.grid.typed.text if self.grid.typed else ""

    def is_typing(self) -> bool:
        return self.grid.typed is not None

    def is_refusing(self) -> bool:
        return bool(self.grid.typed and self.grid.typed.refusal)

    def drop_typing(self) -> None:
        self.grid.set_typed(None)

    def cursor_cell(self) -> Cell:
        return self.cursor.cell

    def return_to(self, cell: Cell) -> None:
        self.cursor.go(cell)
        self.refresh_page()

    async def store_typing(self) -> bool:
        typed = self.grid.typed
        if typed is None:
            return True
        # Stray spaces, as a balance may send, must not wipe the reading under them.
        if not (typed.text.strip() or typed.is_correction):
            self.drop_typing()
            return True
        try:
            await self.store_text(typed.text)
        except (EntryError, SessionError) as error:
            typed.refusal = str(error)
            self.grid.set_typed(typed)
            self.app.bell()
            return False
        self.drop_typing()
        return True

    async def store_text(self, text: str) -> None:
        editor = self.document.editor()
        editor.type(self.cursor.cell, text, spec=self.cursor.spec)
        await self._store(editor)

    async def store_value(self, value: Any) -> None:
        """Put a value that needs no parsing in the cursor's cell."""
        cell = self.cursor.cell
        if cell[0] == SWITCH:
            is_on = True if value == ON else None
            edit = Edit(cell, is_on, sample=self.sample_key, test=self.test_key)
            await self.workspace.commit([edit])
            self.cursor.update(self.document.outline())
            return
        editor = self.document.editor()
        editor.set(cell, value)
        await self._store(editor)

    async def commit(self, editor: ReadingsEditor) -> None:
        await self.workspace.commit(self.document.addressed(editor.edits))
        self.cursor.update(self.document.outline())

    def stored(self, cell: Cell, was: object, notes: list[str]) -> None:
        """A cell has been stored, which raised these notes."""
        if notes:
            self.workspace.say(" ".join(notes), "warning")

    def turn(self, direction: int) -> None:
        """To the next tab, or the one before."""
        self.cursor.turn(direction)

    def reached_end(self) -> None:
        """Enter has found no reading after this one."""

    def start_correcting(self) -> TypedText:
        self.check_writable()
        spec = self.cursor.spec
        stored = self.cursor.stored
        text = ""
        if spec and not is_blank(stored):
            text = spec.editable(str(stored), self.workspace.session.project.units)
        typed = TypedText(text, is_correction=True)
        self.grid.set_typed(typed)
        return typed

    def check_writable(self) -> None:
        if self.is_read_only:
            raise InUseError(READ_ONLY)

    @flow
    async def on_readings_grid_move_wanted(self, event: ReadingsGrid.MoveWanted) -> None:
        if not await self.store_typing():
            return
        if event.name in ("next_tab", "previous_tab"):
            self.turn(1 if event.name == "next_tab" else -1)
        elif not self.grid.move(event.name) and event.name == "enter":
            self.reached_end()
        # At once, so that the cell, the results and the chart change in one frame.
        self.refresh_page()

    @flow
    async def on_readings_grid_cell_clicked(self, event: ReadingsGrid.CellClicked) -> None:
        if not await self.store_typing():
            return
        self.cursor.go(event.cell, self.cursor.key)
        self.refresh_page()
        if event.opens:
            await self._edit_cell()

    @flow
    async def on_readings_grid_list_wanted(self, event: ReadingsGrid.ListWanted) -> None:
        await self._choose_from_list(event.typed)

    @flow
    async def on_readings_grid_correction_wanted(self) -> None:
        await self._edit_cell()
        if self.grid.typed:
            self.grid.typed.backspace()
            self.grid.set_typed(self.grid.typed)

    def on_readings_grid_typing_changed(self) -> None:
        self.refresh_bars()

    @flow
    async def on_paste(self, event: events.Paste) -> None:
        rows = pasted_rows(event.text)
        if not rows or not self.takes_text():
            return
        self.check_writable()
        if len(rows) == 1 and len(rows[0]) == 1:
            typed = self.grid.typed or TypedText()
            typed.insert(rows[0][0])
            self.grid.set_typed(typed)
        elif await self.store_typing():
            editor = self.document.editor()
            done = paste_block(self.cursor, editor, rows, self.document.follow_up)
            await self.commit(editor)
            self.workspace.say(" ".join([done, *editor.notes[:2]]))

    @flow
    async def action_edit_cell(self) -> None:
        await self._edit_cell()

    @flow
    async def action_clear_cell(self) -> None:
        await self.store_value(None)

    @flow
    async def action_insert_row(self) -> None:
        editor = self.document.editor()
        row = cell_commands.filled_row(self.cursor)
        editor.insert_row(row)
        if row[-1] == 0:
            editor.copy_carried((*row[:-1], 1), row)
        await self.commit(editor)
        self.cursor.go((*row, ""), self.cursor.key)

    @flow
    async def action_delete_row(self) -> None:
        editor = self.document.editor()
        row = cell_commands.filled_row(self.cursor)
        name = cell_commands.row_name(self.cursor, row)
        editor.remove_row(row)
        await self.commit(editor)
        self.workspace.say(f"{name} deleted. ^Z brings it back.")

    @flow
    async def action_go_to_field(self) -> None:
        self.go_to(await cell_commands.choose_field(self.workspace, self.cursor))

    @flow
    async def action_cell_history(self) -> None:
        await cell_commands.show_history(self.workspace, self.document, self.cursor)

    def go_to(self, cell: Cell) -> None:
        self.cursor.update(self.document.outline())
        self.cursor.go(cell, self.cursor.key)

    async def _store(self, editor: ReadingsEditor) -> None:
        cell = self.cursor.cell
        was = self.cursor.stored
        self.document.follow_up(editor, cell, was)
        await self.commit(editor)
        if editor.asks:
            self.workspace.say(" ".join(editor.asks), "warning")
            self.app.bell()
        self.stored(cell, was, editor.notes)

    async def _edit_cell(self) -> None:
        if isinstance(self.cursor.spec, Choice | Link):
            await self._choose_from_list("")
        elif isinstance(self.cursor.spec, Spec):
            self.start_correcting()

    async def _choose_from_list(self, typed: str) -> None:
        self.check_writable()
        await self.store_value(
            await cell_commands.choose_option(self.workspace, self.cursor, typed)
        )
        self.grid.move("enter")
