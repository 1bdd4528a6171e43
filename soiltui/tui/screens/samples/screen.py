"""What the keys and commands do in the list of samples."""

from dataclasses import replace

from textual.binding import Binding
from textual.widgets import DataTable

from soiltui.render.list_text import status_text
from soiltui.render.sample_order import ORDERS
from soiltui.session.errors import READ_ONLY, SessionError
from soiltui.sheets.framework.wording import counted
from soiltui.tui.commands import bindings
from soiltui.tui.screens.page import OpenSheet, current_page
from soiltui.tui.screens.samples import commands
from soiltui.tui.screens.samples.listing import Arrangement
from soiltui.tui.screens.samples.view import SamplesView
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.windowed_table import WindowedTable
from soiltui.tui.workspace import flow

_COLUMNS_PER_STEP = 3
_STILL_ARRANGING = "The list is not ready yet. Wait for it, or press Esc."


class SamplesScreen(SamplesView):
    COMMANDS_OFFERED = commands.SAMPLE_COMMANDS
    BINDINGS = [
        *bindings(commands.SAMPLE_COMMANDS),
        Binding("tab,shift+tab", "other_table", show=False),
        Binding("escape", "step_back", show=False),
        Binding("left", "scroll_results(-1)", show=False),
        Binding("right", "scroll_results(1)", show=False),
    ]
    KEY_HELP = commands.KEY_HELP

    def about(self) -> list[tuple[str, str]]:
        return [("Samples", commands.ABOUT)]

    def hint(self) -> Notice:
        if not self.workspace.session.samples and not self.workspace.live.read_only:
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
        is_change = action in commands.CHANGE_THE_SESSION or (action == "open" and is_empty)
        if is_change and self.workspace.live.read_only:
            return READ_ONLY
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

    async def on_windowed_table_clicked(self, event: WindowedTable.Clicked) -> None:
        event.table.move_to(event.index)
        if event.opens:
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
        if unknown := self._listing.results_never_met():
            advice = "Use a column's heading, such as LL."
            self.workspace.say(f"No sample has a result called “{unknown[0]}”. {advice}", "warning")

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
        if listing is self._listing and current_page(self.app) is self:
            self._show(0)
            self.set_focus(self._samples.table)
