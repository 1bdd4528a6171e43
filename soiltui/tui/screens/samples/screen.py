"""A session's samples, and the tests of the one that is selected."""

from dataclasses import replace

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.widgets import DataTable

from soiltui.render.cells import Line
from soiltui.render.list_text import status_text
from soiltui.render.sample_order import ORDERS
from soiltui.session.errors import SessionError
from soiltui.session.model import Sample, Test
from soiltui.sheets.framework.wording import counted
from soiltui.sheets.standards import STANDARD_NAMES
from soiltui.tui.commands import bindings
from soiltui.tui.screens.page import OpenSheet, Page
from soiltui.tui.screens.samples import commands, heights
from soiltui.tui.screens.samples.listing import Arrangement, Listing
from soiltui.tui.screens.samples.preview import Preview, Selection
from soiltui.tui.screens.samples.samples_panel import SamplesPanel
from soiltui.tui.screens.samples.sheets_panel import SheetsPanel
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.workspace import Workspace, flow

_PREVIEW_FROM = 120  # columns
_OUTCOME_FROM = 32  # lines
_BARS_HEIGHT = 3  # the header, the hint and the footer
_COLUMNS_PER_STEP = 3
_STILL_ARRANGING = "The list is not ready yet. Wait for it, or press Esc."


class SamplesScreen(Page):
    COMMANDS_OFFERED = commands.SAMPLE_COMMANDS
    BINDINGS = [
        *bindings(commands.SAMPLE_COMMANDS),
        Binding("tab,shift+tab", "other_table", show=False),
        Binding("escape", "step_back", show=False),
        Binding("left", "scroll_results(-1)", show=False),
        Binding("right", "scroll_results(1)", show=False),
    ]
    KEY_HELP = commands.KEY_HELP

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._listing = Listing(workspace.live.results)
        self._live: object = None
        self._samples = SamplesPanel(self._listing)
        self._sheets = SheetsPanel()
        self._preview: Preview | None = None
        self._height_shared_for: object = None
        self._is_arranging = False

    @property
    def sample(self) -> Sample | None:
        return self._samples.sample

    @property
    def in_tests(self) -> bool:
        return self.focused is self._sheets.table

    @property
    def test(self) -> Test | None:
        return self._sheets.test if self.in_tests else None

    @property
    def sample_key(self) -> str:
        """Empty while the list is being arranged, so that the app's commands wait too."""
        if self.sample is None or self._is_arranging:
            return ""
        return self.sample.key

    @property
    def test_key(self) -> str:
        return self.test.key if self.test else ""

    @property
    def listed(self) -> list[Sample]:
        return self._listing.samples

    def chosen(self) -> list[Sample]:
        """The marked samples, or else all that are listed."""
        return [one for one in self.listed if one.key in self.workspace.marked] or self.listed

    def select(self, sample_key: str, test_key: str | None = None) -> None:
        """Put the cursor on a sample, or on one of its tests. An empty key is its summary."""
        self._follow_session()
        self._listing.reveal(sample_key)
        self._show(self._listing.position(sample_key))
        if test_key is None or self.sample is None:
            self.set_focus(self._samples.table)
        else:
            keys = [test.key for test in self.sample.tests]
            self._sheets.table.move_to(keys.index(test_key) if test_key in keys else len(keys))
            self.set_focus(self._sheets.table)
        self.refresh_page()

    def compose_body(self) -> ComposeResult:
        with Horizontal(id="samples", classes="body"), Vertical(id="sample-tables"):
            yield self._samples
            yield self._sheets

    def crumbs(self) -> list[str]:
        return ["Samples"]

    def badge(self) -> Line:
        return [(STANDARD_NAMES[self.workspace.session.project.standard], "muted")]

    def about(self) -> list[tuple[str, str]]:
        return [("Samples", commands.ABOUT)]

    def hint(self) -> Notice:
        if not self.workspace.session.samples:
            return Notice("Press Enter to add the first sample.")
        if test := self.test:
            who = ", ".join(filter(None, (test.operator, test.date)))
            return Notice("; ".join(filter(None, (who, status_text(test), test.remarks))), "muted")
        parts = [counted(len(self.listed), "sample")]
        if self._listing.arrangement.query:
            parts[0] += f" of {len(self.workspace.session.samples)} (Esc shows all)"
        if self.workspace.marked:
            parts.append(f"{len(self.workspace.marked)} marked")
        return Notice(f"{', '.join(parts)}. s sort, Space mark, e edit, ^P more", "muted")

    def why_not(self, action: str) -> str:
        is_empty = not self.workspace.session.samples
        if is_empty and action in ("find", "sort", *commands.NEED_A_SAMPLE):
            return "There are no samples yet. Press Enter to add one."
        if action in commands.NEED_A_SAMPLE and not self.sample:
            return "No sample is listed. Esc shows them all."
        if self._is_arranging and action in ("open", "find", "sort", *commands.NEED_A_SAMPLE):
            # A key typed ahead was meant for the new list, and would act on the wrong sample.
            return _STILL_ARRANGING
        if action == "step_back":
            # Esc is then the app's, which cancels a job or leaves the session.
            can_step_back = self.in_tests or self._listing.arrangement.query
            if self.workspace.job or not can_step_back:
                return "There is nothing to go back from."
        return ""

    def update_view(self) -> None:
        self._follow_session()
        self._show()
        if self._listing.is_outdated and not self.workspace.job:
            self._listing.is_outdated = False
            self._arrange_again()

    def on_resize(self) -> None:
        is_wide = self.app.size.width >= _PREVIEW_FROM
        if is_wide and self._preview is None:
            self._preview = Preview(ascii_only=self.workspace.ascii_only)
            self.query_one("#samples").mount(self._preview)
            self.query_one("#sample-tables").mount(self._preview.outcome)
        self.set_class(is_wide, "-wide")
        self.set_class(is_wide and self.app.size.height >= _OUTCOME_FROM, "-outcome")
        self.refresh_page()

    def on_windowed_table_moved(self) -> None:
        self.refresh_page()

    def on_descendant_focus(self) -> None:
        self.refresh_page()

    async def on_windowed_table_opened(self) -> None:
        await self.action_open()

    @flow
    async def on_data_table_header_selected(self, event: DataTable.HeaderSelected) -> None:
        await self._sort_by(event.column_key.value or "")

    async def action_open(self) -> None:
        if self.sample is None:
            self.action_add_sample()
        elif self.in_tests and not self._sheets.is_on_add:
            self.post_message(OpenSheet(self.sample.key, self.test_key))
        elif self.sample.tests and not self.in_tests:
            self.set_focus(self._sheets.table)
        else:
            await self.action_new_test()

    def action_other_table(self) -> None:
        self.set_focus(self._samples.table if self.in_tests else self._sheets.table)

    def action_step_back(self) -> None:
        if self.in_tests:
            self.set_focus(self._samples.table)
        else:
            self._listing.show_all()
        self.refresh_page()

    def action_scroll_results(self, direction: int) -> None:
        self._samples.scroll_results(direction * _COLUMNS_PER_STEP)

    def action_mark(self) -> None:
        if self.in_tests:
            self.workspace.say("Space marks a sample. Tab goes back to them.", "warning")
            return
        self.workspace.marked ^= {self.sample_key}
        self._show(self._samples.table.index + 1)
        self.refresh_page()

    async def action_new_test(self) -> None:
        await self.app.run_action("add_test")

    async def action_edit(self) -> None:
        await self.app.run_action("details")

    @flow
    async def action_find(self) -> None:
        from soiltui.tui.screens.samples.arranging import ask_query

        query = await ask_query(self.workspace, self._listing.arrangement.query)
        await self._arrange("Finding", replace(self._listing.arrangement, query=query))

    @flow
    async def action_sort(self) -> None:
        from soiltui.tui.screens.samples.arranging import ask_order

        option = await ask_order(self.workspace, self._listing.arrangement.order)
        await self._sort_by(option.value)
        if option.value not in ORDERS:
            self._samples.columns.bring_forward(option.value, option.label)
            self._samples.redraw()

    @flow
    async def action_add_sample(self) -> None:
        from soiltui.tui.screens.samples.organising import add_sample

        sample = await add_sample(self.workspace)
        self.select(sample.key)

    @flow
    async def action_add_test_set(self) -> None:
        from soiltui.tui.screens.samples.organising import add_test_set

        await add_test_set(self.workspace, self.chosen())

    @flow
    async def action_duplicate(self) -> None:
        from soiltui.tui.screens.samples.organising import duplicate_sample, duplicate_test

        sample = self.workspace.session.sample(self.sample_key)
        if self.test:
            test = await duplicate_test(self.workspace, sample, self.test)
            self.select(sample.key, test.key)
        else:
            copy = await duplicate_sample(self.workspace, sample)
            self.select(copy.key)

    @flow
    async def action_delete(self) -> None:
        from soiltui.tui.screens.samples.organising import delete

        if self.in_tests and not self.test:
            raise SessionError("This row is not a test. To delete the sample, press Tab first.")
        await delete(self.workspace, self.workspace.session.sample(self.sample_key), self.test)

    @flow
    async def action_overlay(self) -> None:
        from soiltui.tui.screens.samples.comparing import overlay

        await overlay(self.workspace, self.chosen())

    @flow
    async def action_against_depth(self) -> None:
        from soiltui.tui.screens.samples.comparing import plot_against_depth

        await plot_against_depth(self.workspace, self.chosen())

    def _follow_session(self) -> None:
        live = self.workspace.live
        if live is not self._live:
            self._live = live
            self._listing = Listing(live.results)
            tested = (index for index, sample in enumerate(self.listed) if sample.tests)
            self._show(next(tested, 0))
            self.set_focus(self._samples.table)
        elif live.results is not self._listing.results:
            self._listing.follow(live.results)

    def _show(self, index: int | None = None) -> None:
        results = self._listing.results
        before = self.sample_key
        self._samples.update(self._listing, self.workspace.marked, index)
        self._sheets.update(results, self.sample)
        self._share_height()
        if self.in_tests and (self.sample_key != before or not self.sample):
            self.set_focus(self._samples.table)
        self._sheets.table.show_cursor = self.in_tests
        if self._preview and self.has_class("-wide"):
            sheet = self._sheets.table.index if self.in_tests else None
            query = self._listing.arrangement.query
            self._preview.follow(Selection(results, self.sample, sheet, query))

    def _share_height(self) -> None:
        has_outcome = self.has_class("-outcome")
        room = self.app.size.height - _BARS_HEIGHT
        wanted = (self._listing.results, len(self.listed), room, has_outcome)
        if wanted == self._height_shared_for:
            return
        self._height_shared_for = wanted
        above = heights.samples_height(self.listed, room)
        self._samples.styles.height = above
        if has_outcome:
            self._sheets.styles.height = heights.sheets_height(self.listed, room - above)
        else:
            self._sheets.styles.height = "1fr"
        # The footer offers less when there is no sample.
        self.refresh_bindings()

    async def _sort_by(self, order: str) -> None:
        now = self._listing.arrangement
        descending = order == now.order and not now.descending
        await self._arrange("Sorting", replace(now, order=order, descending=descending))

    async def _arrange(self, title: str, wanted: Arrangement) -> None:
        listing = self._listing
        if self._is_arranging:
            raise SessionError(_STILL_ARRANGING)
        self._is_arranging = True
        try:
            await self.workspace.in_slices(title, listing.arrange(wanted))
        finally:
            self._is_arranging = False
            self.refresh_bindings()
        if listing is self._listing and self.is_current:
            self._show(0)
            self.set_focus(self._samples.table)

    @flow
    async def _arrange_again(self) -> None:
        """The sample being worked on stays listed, even if the edit took it out of the filter."""
        steps = self._listing.arrange(self._listing.arrangement, keep=self.sample_key)
        await self.workspace.in_slices("Updating the list", steps)
