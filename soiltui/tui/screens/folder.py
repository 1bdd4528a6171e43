"""The sessions in a folder and below, read in the background and filtered as you type."""

from collections.abc import Sequence
from pathlib import Path

from textual import events, work
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from soiltui.render.cells import Line
from soiltui.render.list_text import flags
from soiltui.sheets.framework.wording import counted
from soiltui.tui.commands import Command, bindings, in_footer
from soiltui.tui.screens.folder_listings import FolderListings
from soiltui.tui.screens.page import OpenSession, Page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.list_input import ListInput
from soiltui.tui.widgets.windowed_table import MOVE_KEYS, Column, WindowedTable, filled
from soiltui.tui.workspace import Workspace

_COLUMNS = (
    Column("file", ["File"], share=3, keeps_end=True),
    Column("project", ["Project"], share=2),
    Column("date", ["Date"], fixed_width=10),
    Column("samples", ["Samples"], fixed_width=7, is_numeric=True),
    Column("tests", ["Tests"], fixed_width=5, is_numeric=True),
    Column("flags", ["Flags"], fixed_width=7),
    Column("status", ["Status"], fixed_width=11),
)
_LEAST_WIDTH_FOR_SAMPLES = 96
_READING = "reading"  # the workers' group


class FolderScreen(Page):
    COMMANDS_OFFERED = (
        Command("open", "Open", "Open this session", "enter", footer="Open"),
        Command("back", "Back", "Clear what was typed; else go to the start", "escape", "Back"),
    )
    BINDINGS = [*bindings(COMMANDS_OFFERED), in_footer("f6", "calculator", "Calculator")]
    KEY_HELP = (
        ("type", "Narrow the list by file, project, date or status"),
        ("↑ ↓ PgUp PgDn", "Move. Home and End go farther"),
    )

    shows_session = False

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._listings = FolderListings(workspace.listed_folder or workspace.folder)
        self._table = WindowedTable(self._columns, self.refresh_page, classes="panel")
        self._table.can_focus = False
        self._table.border_title = "Sessions"
        self._nothing = Static(classes="nothing-listed muted", markup=False)
        self._box = ListInput("file, project, date or status")
        self._box.frame.border_title = "Find"
        self._match_count = 0
        self._theme = ""

    def list_folder(self, folder: Path) -> None:
        """For the folder already listed, the filter and the cursor stay."""
        if folder != self._listings.folder:
            self._listings = FolderListings(folder)
            self._box.clear()
            self._show_matches()
        self._read()

    def compose_body(self) -> ComposeResult:
        with Vertical(classes="body"):
            yield self._table
            yield self._nothing
            yield self._box.frame

    def on_mount(self) -> None:
        self.set_focus(self._box)

    def on_screen_resume(self) -> None:
        self._read()

    def on_screen_suspend(self) -> None:
        """Reading would slow the keys of the session that has been opened."""
        self.workers.cancel_group(self, _READING)

    def crumbs(self) -> list[str]:
        folder = self._listings.folder
        return [str(folder.parent), folder.name] if folder.name else [str(folder)]

    def badge(self) -> Line:
        names = self._listings.names()
        read_count = sum(self._listings.listing(name) is not None for name in names)
        if read_count < len(names) or not self._listings.is_searched:
            return [(f"reading {read_count} of {len(names)}", "muted")]
        sessions = counted(len(names), "session")
        if self._match_count < len(names):
            return [(f"{self._match_count} of {sessions}", "muted")]
        return [(sessions, "muted")]

    def hint(self) -> Notice:
        name = self._table.selected
        if name is None:
            return Notice()
        item = self._listings.listing(name)
        if item and item.status == "unreadable":
            return Notice(item.project, "error")
        if item is None:
            return Notice(name, "muted")
        parts = [name, item.project, counted(item.samples, "sample")]
        return Notice(" · ".join(part for part in parts if part), "muted")

    def about(self) -> list[tuple[str, str]]:
        text = (
            "Each session here and in the folders below, with its count of errors and warnings, "
            "and the status of its least advanced test. Esc in a session leads back here."
        )
        return [("Folder", text)]

    def takes_text(self) -> bool:
        return True

    def update_view(self) -> None:
        if self.app.theme != self._theme:
            self._theme = self.app.theme
            self._show_matches()

    def on_key(self, event: events.Key) -> None:
        if event.key in MOVE_KEYS:
            event.stop()
            self._listings.give_way()
            self._table.action_move(event.key)

    def on_input_changed(self) -> None:
        self._listings.give_way()
        selected = self._table.selected
        self._show_matches()
        if self._table.selected != selected:
            self._table.move_to(0)
        self.refresh_bars()

    def on_windowed_table_clicked(self, event: WindowedTable.Clicked) -> None:
        self._table.move_to(event.index)
        if event.opens:
            self.action_open()

    def action_open(self) -> None:
        name = self._table.selected
        if name is None:
            self.workspace.say(self._why_empty(), "warning")
        else:
            self.post_message(OpenSession(self._listings.folder / name))

    async def action_back(self) -> None:
        if self._box.value:
            self._box.clear()
        else:
            await self.app.run_action("go_back")

    @work(group=_READING, exclusive=True)
    async def _read(self) -> None:
        async for _ in self._listings.refresh(lambda: self._table.in_view):
            self._show_matches()
            self.refresh_bars()

    def _show_matches(self) -> None:
        matches = self._listings.matching(self._box.value)
        self._match_count = len(matches)
        self._table.show(matches)
        self._nothing.display = not matches
        if not matches:
            self._nothing.update(self._why_empty())

    def _why_empty(self) -> str:
        if not self._listings.is_searched:
            return "Still looking for sessions."
        names = self._listings.names()
        if not names:
            return "There are no sessions here or below."
        if any(self._listings.listing(name) is None for name in names):
            return "Nothing matches so far."
        return "Nothing matches."

    def _columns(self, names: Sequence[str], width: int) -> list[Column]:
        is_wide = width >= _LEAST_WIDTH_FOR_SAMPLES
        columns = [column for column in _COLUMNS if is_wide or column.key != "samples"]
        return filled(columns, [self._row(name) for name in names])

    def _row(self, name: str) -> dict[str, Line]:
        item = self._listings.listing(name)
        file = [(name.removesuffix(".json"), "")]
        if item is None:
            return {"file": file, "project": [("…", "muted")]}
        if item.status == "unreadable":
            status = [(item.status, "error")]
            return {"file": file, "flags": flags(item.errors, 0), "status": status}
        return {
            "file": file,
            "project": [(item.project, "")],
            "date": [(item.date, "")],
            "samples": [(str(item.samples), "")],
            "tests": [(str(item.tests), "")],
            "flags": flags(item.errors, item.warnings),
            "status": [(item.status, "")],
        }
