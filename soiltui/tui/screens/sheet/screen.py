"""The sheet screen. It stays mounted, and is given one document after another."""

import asyncio
from functools import partial

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widget import Widget

from soiltui.render.cells import Line
from soiltui.session.errors import MisfitError
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import is_blank
from soiltui.sheets.framework.result import Finding, worst_first
from soiltui.tui.commands import bindings, in_footer
from soiltui.tui.entry import background, column_units
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.documents import SheetDocument
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.progress import go_to_work
from soiltui.tui.screens import cell_commands
from soiltui.tui.screens.entry import EntryScreen
from soiltui.tui.screens.page import OpenSheet
from soiltui.tui.screens.sheet import commands, tab_labels
from soiltui.tui.screens.sheet.panels import SheetPanels
from soiltui.tui.screens.sheet.working import working_page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.findings import FindingsList
from soiltui.tui.widgets.line_view import ScrollingText
from soiltui.tui.widgets.sample_tree import SampleTree
from soiltui.tui.widgets.tab_strip import TabStrip
from soiltui.tui.workspace import Workspace, flow

_LEAST_WIDTH_FOR_TREE = 120
_PAUSE_BEFORE_WORKING_OUT = 0.3  # seconds, in which the cell is painted
_ON_THE_GRID = (*cell_commands.CHANGES_A_CELL, "cell_history")


class SheetScreen(EntryScreen):
    AUTO_FOCUS = ""
    COMMANDS_OFFERED = commands.SHEET_COMMANDS
    BINDINGS = [
        in_footer("f2", "samples", "Samples"),
        *bindings(COMMANDS_OFFERED),
        in_footer("f5", "oven", "Oven"),
        in_footer("ctrl+z", "undo", "Undo"),
        Binding("escape", "step_out", show=False),
        # The grid takes these for itself, so they act on the Findings and Working tabs.
        Binding("left,shift+tab,minus,asterisk", "turn(-1)", show=False),
        Binding("right,tab,plus,slash", "turn(1)", show=False),
        Binding("enter", "step_out", show=False),
    ]
    KEY_HELP = (
        *EntryScreen.KEY_HELP,
        ("/  *", "A cell forward or back, from the keypad, while nothing is being typed"),
    )

    is_sheet = True
    document: SheetDocument

    def __init__(self, workspace: Workspace, document: SheetDocument) -> None:
        super().__init__(workspace, document)
        self._tabs = TabStrip(id="sections")
        self._panels = SheetPanels(self.grid, ascii_only=workspace.ascii_only)
        self._findings_tab: FindingsList | None = None
        self._working_tab: ScrollingText | None = None
        self._open_tab: Widget = self._panels
        self._tree: SampleTree | None = None
        self._findings: list[Finding] = []
        self._drawn: object = None
        self._is_working_out = False
        self._was_scratch = workspace.is_scratch

    def open(self, document: SheetDocument, cell: Cell = ()) -> None:
        """Show a document, at a cell or else where its work stands."""
        self.document = document
        self.drop_typing()
        self.grid.cursor = Cursor(document.outline(), document.is_supplied)
        if cell:
            self.cursor.go(cell)
        else:
            go_to_work(self.cursor, is_finished=self._is_finished)
        self._show_tab(self._panels)

    def compose_body(self) -> ComposeResult:
        yield self._tabs
        yield self._panels

    def on_mount(self) -> None:
        self.set_focus(self.grid)

    def on_resize(self) -> None:
        self.call_after_refresh(self.refresh_page)

    def badge(self) -> Line:
        line = [(self.cursor.outline.layout.result.method, "muted")]
        if self.test_key and self.document.test.status == "checked":
            line.append(("  ✓ checked", "answer"))
        return line

    def hint(self) -> Notice:
        if self._open_tab is self._panels:
            return super().hint()
        if self._open_tab is self._findings_tab:
            return Notice("Enter goes to the finding's cell. Esc goes back.", "muted")
        return Notice("↑ ↓, PgUp and PgDn scroll. Esc goes back to the readings.", "muted")

    def findings(self) -> list[Finding]:
        return self._findings

    def takes_imported_readings(self) -> bool:
        return bool(self.test_key) and self.document.kind is not None

    def why_not(self, action: str) -> str:
        if action in _ON_THE_GRID and self._open_tab is not self._panels:
            return "Go back to the readings first."
        return super().why_not(action) or commands.why_not(action, self.document, self.cursor)

    def update_view(self) -> None:
        super().update_view()
        if self.document.is_awaiting_result:
            self._await_result()
        else:
            self._update_tree()
        if self._was_scratch != self.workspace.is_scratch:
            self._was_scratch = self.workspace.is_scratch
            self.refresh_bindings()
        outline = self.cursor.outline
        self._findings = list(outline.layout.result.findings)
        if self.test_key:
            reminders = self.workspace.reminders.findings(
                self.workspace.session, self.document.test
            )
            self._findings = worst_first([*reminders, *self._findings])
        self.grid.update(self.flags())
        shown = (outline, self.cursor.key, self.cursor.row, self._open_tab, self.app.theme)
        if (shown, self._findings) != self._drawn:
            self._drawn = (shown, self._findings)
            self._update_tabs()
            self._update_open_tab()

    def go_to(self, cell: Cell) -> None:
        super().go_to(cell)
        self._show_tab(self._panels)

    async def store_text(self, text: str) -> None:
        spec = self.cursor.spec
        offered = self._offered_unit()
        if spec and offered and column_units.is_bare_number(text, spec):
            from soiltui.tui.screens.sheet.questions import settle_unit

            cell = self.cursor.cell
            await settle_unit(
                self.workspace, self.document, cell, spec, typed=text, offered=offered
            )
            self.cursor.update(self.document.outline())
        await super().store_text(text)

    def stored(self, cell: Cell, was: object, notes: list[str]) -> None:
        super().stored(cell, was, notes)
        if not self.test_key:
            return
        test = self.document.test
        self.workspace.reminders.typed(test, cell, notes, is_retyped=not is_blank(was))
        reminders = self.workspace.reminders.findings(self.workspace.session, test)
        if new := [finding for finding in reminders if finding.cell == cell]:
            self.workspace.say(new[0].message, "warning")
            self.app.bell()
        elif unit := self._offered_unit():
            self.workspace.say(f"Typed in {units.pretty(unit)}. ^U in that column keeps it.")

    def turn(self, direction: int) -> None:
        if self._open_tab is self._panels:
            if not self.cursor.turn(direction) and direction > 0:
                self._show_findings()
        elif self._open_tab is self._findings_tab and direction < 0:
            self._show_tab(self._panels)
        elif self._open_tab is self._findings_tab:
            self._show_working()
        elif direction < 0:
            self._show_findings()

    def reached_end(self) -> None:
        if not self.workspace.message.text:
            self.workspace.say("That is the last reading. ] shows the next tab.", "muted")

    @flow
    async def on_tab_strip_chosen(self, event: TabStrip.Chosen) -> None:
        if not await self.store_typing():
            return
        sections = self.cursor.outline.shown_sections
        if event.strip is not self._tabs:
            row = event.index - 1 if event.index else None
            self.cursor.open(PaneKey(self.cursor.key.section, row))
        elif event.index < len(sections):
            self.cursor.open(PaneKey(sections[event.index]))
            self._show_tab(self._panels)
        elif event.index == len(sections):
            self._show_findings()
        else:
            self._show_working()

    @flow
    async def on_findings_list_chosen(self, event: FindingsList.Chosen) -> None:
        self.go_to(event.finding.cell or self.cursor.cell)

    @flow
    async def action_step_out(self) -> None:
        if self._open_tab is not self._panels:
            self._show_tab(self._panels)
        elif not self.cursor.leave_row():
            await self.app.run_action("go_back")

    @flow
    async def action_turn(self, direction: int) -> None:
        self.turn(direction)

    @flow
    async def action_working(self) -> None:
        if self._open_tab is self._working_tab:
            self._show_tab(self._panels)
        else:
            self._show_working()

    @flow
    async def action_chart(self) -> None:
        from soiltui.tui.screens.chart import SheetChartScreen

        if not self.cursor.outline.layout.result.charts:
            raise EntryError("These readings give no chart.")
        await self.app.push_screen(
            SheetChartScreen(self.workspace, self.document, self.cursor.cell)
        )

    @flow
    async def action_timer(self) -> None:
        from soiltui.tui.screens.sheet.questions import start_or_stop_timer

        await start_or_stop_timer(self.workspace, self.document, self.cursor.cell)

    @flow
    async def action_exclude_row(self) -> None:
        from soiltui.tui.screens.sheet.questions import exclusion_reason

        row = cell_commands.filled_row(self.cursor)
        cell = (*row, "excluded")
        reason = None
        if not self.cursor.outline.stored(cell):
            reason = await exclusion_reason(
                self.workspace, cell_commands.row_name(self.cursor, row)
            )
        editor = self.document.editor()
        editor.set(cell, reason)
        await self.commit(editor)

    @flow
    async def action_column_unit(self) -> None:
        from soiltui.tui.screens.sheet.questions import choose_unit

        spec = self.cursor.spec
        assert spec
        offered = self._offered_unit()
        await choose_unit(self.workspace, self.document, self.cursor.cell, spec, offered=offered)

    @flow
    async def action_override(self) -> None:
        from soiltui.tui.screens.sheet.questions import override

        await override(self.workspace, self.document)

    @flow
    async def action_accept(self, accepted: bool) -> None:
        from soiltui.tui.screens.sheet.questions import set_accepted

        await set_accepted(self.workspace, self.document, accepted=accepted)

    @flow
    async def action_example(self) -> None:
        assert self.document.kind
        editor = self.document.editor()
        editor.fill_in((), self.document.kind.example)
        await self.commit(editor)
        self.workspace.say("These are example readings. ^Z clears them.")

    @property
    def _is_finished(self) -> bool:
        return bool(self.test_key) and self.document.test.status != "in-progress"

    def _offered_unit(self) -> str:
        spec = self.cursor.spec
        if spec is None or not self.test_key:
            return ""
        return column_units.other_unit(self.cursor.outline, self.cursor.cell, spec)

    def _await_result(self) -> None:
        if not self._is_working_out:
            self._is_working_out = True
            self.run_worker(self._work_out())

    async def _work_out(self) -> None:
        """One thread at a time. If readings come meanwhile, the next update starts another."""
        await asyncio.sleep(_PAUSE_BEFORE_WORKING_OUT)
        document = self.document
        try:
            if document.is_awaiting_result:
                session = document.live.session
                keys = (document.sample_key, document.test_key)
                document.take_results(await asyncio.to_thread(background.work_out, session, *keys))
        except MisfitError:
            pass  # the test has been deleted
        self._is_working_out = False
        self.refresh_page()

    def _show_findings(self) -> None:
        if self._findings_tab is None:
            self._findings_tab = FindingsList()
            self.mount(self._findings_tab.add_class("body"), after=self._panels)
        self._show_tab(self._findings_tab)

    def _show_working(self) -> None:
        if self._working_tab is None:
            self._working_tab = ScrollingText(classes="panel body")
            self._working_tab.border_title = "Working"
            self.mount(self._working_tab, after=self._panels)
        self._working_tab.scroll_home(animate=False)
        self._show_tab(self._working_tab)

    def _show_tab(self, tab: Widget) -> None:
        if tab is self._open_tab:
            return
        self._open_tab.display = False
        tab.display = True
        self._open_tab = tab
        self.set_focus(self.grid if tab is self._panels else tab)

    def _update_tabs(self) -> None:
        outline = self.cursor.outline
        kind = self.document.kind
        labels = tab_labels.section_labels(
            outline,
            self._findings,
            is_finished=self._is_finished,
            is_calculator=kind is not None and kind.calculator,
        )
        if self._open_tab is self._working_tab:
            active = len(labels) + 1
        elif self._open_tab is self._findings_tab or not labels:
            active = len(labels)
        else:
            active = outline.shown_sections.index(self.cursor.key.section)
        labels += [tab_labels.findings_label(self._findings), [("Working", "")]]
        self._tabs.update(labels, active)

    def _update_open_tab(self) -> None:
        if self._findings_tab is not None and self._open_tab is self._findings_tab:
            self._findings_tab.update(self._findings)
        elif self._working_tab is not None and self._open_tab is self._working_tab:
            result = self.cursor.outline.layout.result
            ascii_only = self.workspace.ascii_only
            self._working_tab.show(
                partial(working_page, result, self._findings, ascii_only=ascii_only)
            )
        else:
            self._update_panels()

    def _update_panels(self) -> None:
        outline = self.cursor.outline
        section = self.cursor.key.section
        kind = self.document.kind
        rows: list[Line] = []
        if self.cursor.cell and outline.row_tabs(section):
            is_finished = self._is_finished
            rows = tab_labels.row_labels(outline, section, self._findings, is_finished=is_finished)
        on_readings = self.cursor.key.row is not None if rows else self.cursor.pane.table
        is_timed = bool(kind and kind.timer and self.test_key and on_readings)
        timed = self.document.test if is_timed else None
        self._panels.update(kind, self._findings, row_labels=rows, timed=timed)

    def _update_tree(self) -> None:
        """The tree is mounted only when there is room for it, and after the first paint."""
        is_wanted = self.size.width >= _LEAST_WIDTH_FOR_TREE and not self.workspace.is_scratch
        if self._tree is None:
            if not is_wanted:
                return
            self._tree = SampleTree()
            self.mount(self._tree)
        self._tree.display = is_wanted
        if is_wanted:
            self._tree.update(self.workspace.live.results, self.sample_key, self.test_key)

    @flow
    async def on_sample_tree_sheet_chosen(self, event: SampleTree.SheetChosen) -> None:
        if await self.store_typing():
            self.post_message(OpenSheet(event.sample_key, event.test_key))
