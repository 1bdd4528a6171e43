"""A sheet in view: its tabs, the panels of the open one, and the tree of samples."""

import asyncio
from functools import partial

from textual.app import ComposeResult
from textual.widget import Widget

from soiltui.render.cells import Line
from soiltui.session.errors import MisfitError
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.result import Finding, worst_first
from soiltui.tui.entry import background
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.documents import SheetDocument
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.progress import go_to_work
from soiltui.tui.screens.entry import EntryScreen
from soiltui.tui.screens.page import OpenSheet
from soiltui.tui.screens.sheet import tab_labels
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


class SheetView(EntryScreen):
    AUTO_FOCUS = ""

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
    async def on_sample_tree_sheet_chosen(self, event: SampleTree.SheetChosen) -> None:
        if await self.store_typing():
            self.post_message(OpenSheet(event.sample_key, event.test_key))

    @property
    def _is_finished(self) -> bool:
        return bool(self.test_key) and self.document.test.status != "in-progress"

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
