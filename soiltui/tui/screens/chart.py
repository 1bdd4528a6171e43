"""Charts at full size. On a sheet's chart, a construction can be moved."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical

from soiltui.render.cells import Line
from soiltui.render.list_text import key_results
from soiltui.sheets.framework import units
from soiltui.sheets.framework.chart import Chart, Handle
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.result import Result
from soiltui.sheets.framework.rounding import brief
from soiltui.tui.commands import Command, bindings, in_footer
from soiltui.tui.entry.documents import SheetDocument
from soiltui.tui.screens.page import Page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.chart_view import ChartView, charts_at
from soiltui.tui.widgets.roles import as_content
from soiltui.tui.widgets.tab_strip import TabStrip
from soiltui.tui.workspace import Workspace, flow

_CHART_COMMANDS = (
    Command("close", "Close", "Go back", "escape", footer="Back"),
    Command("next_or_close", "Next chart", "Show the next chart, or go back from the last", "f3"),
    Command("next_chart", "Another chart", "Show the next chart", "space", footer="Next"),
)
_CONSTRUCTION_COMMANDS = (
    Command("next_handle", "Next handle", "Choose another part to move", "tab", footer="Part"),
    Command("reset", "Reset", "Find the construction automatically", "delete", footer="Auto"),
)
_ARROWS = {"x": "← →", "y": "↑ ↓"}
_NO_CONSTRUCTION = "This chart has no construction to move."


class ChartScreen(Page):
    """Charts that are only looked at, such as an overlay of several samples."""

    COMMANDS_OFFERED: ClassVar[Sequence[Command]] = _CHART_COMMANDS
    BINDINGS = [
        *bindings(_CHART_COMMANDS),
        Binding("pagedown,right_square_bracket", "turn(1)", show=False),
        Binding("pageup,left_square_bracket", "turn(-1)", show=False),
        Binding("left", "move('x', -1)", show=False),
        Binding("right,tab,delete", "move('x', 1)", show=False),
        Binding("down", "move('y', -1)", show=False),
        Binding("up", "move('y', 1)", show=False),
    ]
    KEY_HELP: ClassVar[Sequence[tuple[str, str]]] = (("PgUp PgDn", "Previous or next chart"),)

    def __init__(self, workspace: Workspace, charts: Sequence[Chart]) -> None:
        super().__init__(workspace)
        self._charts = charts
        # The chart in view is known by its title, since a change of readings makes new charts.
        self._chart_title = charts[0].title
        self._tabs = TabStrip(id="charts")
        self._view = ChartView(ascii_only=workspace.ascii_only, full_legend=True)
        self._view.placeholder = "There is no chart for these readings."

    @property
    def chart(self) -> Chart | None:
        return self._charts[self._index] if self._charts else None

    @property
    def moving(self) -> Handle | None:
        return None

    def compose_body(self) -> ComposeResult:
        self._tabs.display = len(self._charts) > 1
        with Vertical(classes="body"):
            yield self._tabs
            yield self._view

    def crumbs(self) -> list[str]:
        return [self._chart_title]

    def badge(self) -> Line:
        if len(self._charts) < 2:
            return []
        return [(f"{self._index + 1} of {len(self._charts)}", "muted")]

    def why_not(self, action: str) -> str:
        if action == "next_chart" and len(self._charts) < 2:
            return "There is no other chart."
        return ""

    def update_view(self) -> None:
        if self.chart:
            self._chart_title = self.chart.title
        self._tabs.display = len(self._charts) > 1
        if self._tabs.display:
            self._tabs.update([[(chart.title, "")] for chart in self._charts], self._index)
        self._view.update(self.chart, self.workspace.session.project.units, moving=self.moving)

    def show_chart(self, index: int) -> None:
        self._chart_title = self._charts[index % len(self._charts)].title
        self.refresh_page()

    def on_tab_strip_chosen(self, event: TabStrip.Chosen) -> None:
        self.show_chart(event.index)

    def action_close(self) -> None:
        self.dismiss()

    def action_next_or_close(self) -> None:
        if self._index + 1 < len(self._charts):
            self.show_chart(self._index + 1)
        else:
            self.dismiss()

    def action_next_chart(self) -> None:
        self.action_turn(1)

    def action_turn(self, step: int) -> None:
        if reason := self.why_not("next_chart"):
            self.workspace.say(reason, "warning")
        else:
            self.show_chart(self._index + step)

    def action_move(self, axis: str, direction: int) -> None:
        self.workspace.say(_NO_CONSTRUCTION, "warning")

    @property
    def _index(self) -> int:
        titles = [chart.title for chart in self._charts]
        return titles.index(self._chart_title) if self._chart_title in titles else 0


class SheetChartScreen(ChartScreen):
    """A sheet's charts, starting with that of the row at `cell`."""

    COMMANDS_OFFERED = (*_CHART_COMMANDS, *_CONSTRUCTION_COMMANDS)
    BINDINGS = [*bindings(_CONSTRUCTION_COMMANDS), in_footer("ctrl+z", "undo", "Undo")]
    KEY_HELP = (
        *ChartScreen.KEY_HELP,
        ("← → ↑ ↓", "Show a part of the construction, then move it; it is stored as yours"),
    )

    def __init__(self, workspace: Workspace, document: SheetDocument, cell: Cell) -> None:
        super().__init__(workspace, charts_at(document.outline().layout.result, cell))
        self._document = document
        self._cell = cell
        self._chosen: Cell = ()  # of the handle that shows; none does at first
        self._offered: object = None
        self._results_shown: object = None

    @property
    def sample_key(self) -> str:
        return self._document.sample_key

    @property
    def test_key(self) -> str:
        return self._document.test_key

    @property
    def moving(self) -> Handle | None:
        return next((handle for handle in self._handles if handle.cell == self._chosen), None)

    def crumbs(self) -> list[str]:
        return [*self._document.crumbs(), self._chart_title]

    def is_of_open_session(self) -> bool:
        return self._document.live is self.workspace.live

    def why_not(self, action: str) -> str:
        if action in ("next_handle", "reset") and not self._handles:
            return _NO_CONSTRUCTION
        return super().why_not(action)

    def update_view(self) -> None:
        self._charts = charts_at(self._result, self._cell)
        super().update_view()
        results = key_results(self._result)
        if (results, self.app.theme) != self._results_shown:
            self._results_shown = (results, self.app.theme)
            self._view.border_subtitle = as_content(self.app, [(results, "answer")])
        offered = (len(self._charts), bool(self._handles))
        if offered != self._offered:
            self._offered = offered
            self.refresh_bindings()

    def hint(self) -> Notice:
        if handle := self.moving:
            return Notice(self._describe(handle))
        if self._handles:
            return Notice("To move the construction, begin with an arrow or Tab.", "muted")
        return Notice()

    def show_chart(self, index: int) -> None:
        self._chosen = ()
        super().show_chart(index)

    def action_next_handle(self) -> None:
        self._chosen = self._handles_in_turn(passing_chosen=True)[0].cell
        self.refresh_page()

    @flow
    async def action_move(self, axis: str, direction: int) -> None:
        if not self._handles:
            self.workspace.say(_NO_CONSTRUCTION, "warning")
            return
        in_turn = self._handles_in_turn(passing_chosen=False)
        handle = next((one for one in in_turn if one.axis == axis), None)
        if self.moving is None:
            # The first key changes nothing, so that the user sees what the next will move.
            self._chosen = (handle or in_turn[0]).cell
        elif handle is None:
            arrows = _ARROWS[in_turn[0].axis]
            self.workspace.say(f"This construction moves with {arrows}.", "warning")
        else:
            self._chosen = handle.cell
            await self._move(handle, direction)

    @flow
    async def action_reset(self) -> None:
        editor = self._document.editor()
        for handle in self._handles:
            editor.set(handle.cell, None, "construction reset")
        if not editor.edits:
            self.workspace.say("The construction is automatic already.")
            return
        await self.workspace.commit(self._document.addressed(editor.edits))

    @property
    def _result(self) -> Result:
        return self._document.outline().layout.result

    @property
    def _handles(self) -> Sequence[Handle]:
        return self.chart.handles if self.chart else ()

    def _handles_in_turn(self, *, passing_chosen: bool) -> list[Handle]:
        """All of them, starting at the chosen one or just after it."""
        handles = list(self._handles)
        if self.moving is None:
            return handles
        start = handles.index(self.moving)
        if passing_chosen:
            start += 1
        return handles[start:] + handles[:start]

    def _describe(self, handle: Handle) -> str:
        owner = "automatic" if self._document.outline().stored(handle.cell) is None else "yours"
        unit = self._document.editor().spec(handle.cell).unit
        system = self._result.units
        value = brief(units.to_shown(handle.value, unit, system), 4)
        place = units.attach(value, units.shown(unit, system))
        return f"{_ARROWS[handle.axis]} move: {handle.label} at {place} ({owner})"

    async def _move(self, handle: Handle, direction: int) -> None:
        assert self.chart
        axis = self.chart.x if handle.axis == "x" else self.chart.y
        if axis.reverse:
            direction = -direction
        if handle.log:
            moved = handle.value * handle.step**direction
        else:
            moved = handle.value + handle.step * direction
        editor = self._document.editor()
        editor.set(handle.cell, brief(moved, 5), "moved on the chart")
        await self.workspace.commit(self._document.addressed(editor.edits))
