"""The commands of the sheet screen, which stays mounted and is given one document after another."""

from textual.binding import Binding

from soiltui.render.cells import LEVEL_MARKS
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import is_blank
from soiltui.sheets.framework.result import Finding
from soiltui.tui.commands import bindings, in_footer
from soiltui.tui.entry import column_units
from soiltui.tui.screens import cell_commands
from soiltui.tui.screens.entry import EntryScreen
from soiltui.tui.screens.sheet import commands
from soiltui.tui.screens.sheet.panels import charted_cell
from soiltui.tui.screens.sheet.view import SheetView
from soiltui.tui.workspace import flow

_ON_THE_GRID = (*cell_commands.CHANGES_A_CELL, "cell_history")


class SheetScreen(SheetView):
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

    def takes_imported_readings(self) -> bool:
        return bool(self.test_key) and self.document.kind is not None

    def why_not(self, action: str) -> str:
        if action in _ON_THE_GRID and self._open_tab is not self._panels:
            return "Go back to the readings first."
        return super().why_not(action) or commands.why_not(action, self.document, self.cursor)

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
        # A missing register is no fault of this reading, and may be there by the next.
        lasting = [note for note in notes if note != self.workspace.register.missing_notice()]
        self.workspace.reminders.typed(test, cell, lasting, is_retyped=not is_blank(was))
        reminders = self.workspace.reminders.findings(self.workspace.session, test)
        if new := [finding for finding in reminders if finding.cell == cell]:
            self.workspace.say(new[0].message, "warning")
            self.app.bell()
        elif raised := self._newly_raised():
            # To do has room for only the start of it.
            text = " ".join(f"{LEVEL_MARKS[one.level]} {one.message}" for one in raised[:2])
            self.workspace.say(text, raised[0].level)
        elif unit := self._offered_unit():
            self.workspace.say(f"Typed in {units.pretty(unit)}. ^U in that column keeps it.")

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
        cell = charted_cell(self.cursor)
        await self.app.push_screen(SheetChartScreen(self.workspace, self.document, cell))

    @flow
    async def action_timer(self) -> None:
        from soiltui.tui.screens.sheet.questions import start_or_stop_timer

        await start_or_stop_timer(self.workspace, self.document, self.cursor.cell)
        self.cursor.update(self.document.outline())
        if self.document.is_supplied(self.cursor.cell) and is_blank(self.cursor.stored):
            self.cursor.enter()
            self.workspace.say("The timer fills in each time: type only the readings.", "warning")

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

    def _newly_raised(self) -> list[Finding]:
        """The errors and warnings that the last reading brought, which are not yet on screen."""
        shown = {(finding.code, finding.cell) for finding in self.findings()}
        findings = self.cursor.outline.layout.result.findings
        serious = [finding for finding in findings if finding.level != "info"]
        return [finding for finding in serious if (finding.code, finding.cell) not in shown]

    def _offered_unit(self) -> str:
        spec = self.cursor.spec
        if spec is None or not self.test_key:
            return ""
        return column_units.other_unit(self.cursor.outline, self.cursor.cell, spec)
