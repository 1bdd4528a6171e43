"""A chart in a titled panel."""

import asyncio
from typing import ClassVar

from textual.content import Content

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.terminal_canvas import load_plotting
from soiltui.render.terminal_chart import draw_chart, panel_title
from soiltui.sheets.framework.chart import Chart, Handle
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.result import Result
from soiltui.sheets.framework.units import UnitSystem
from soiltui.tui.widgets.line_view import LineView

# Seconds after the first paint. Importing plotext before it would slow every launch.
_LOAD_DELAY = 0.02


def charts_at(result: Result, cell: Cell) -> list[Chart]:
    """The result's charts: that of the cursor's row, then the whole test's, then other rows'."""

    def order(chart: Chart) -> int:
        if not chart.row:
            return 1
        return 0 if cell[: len(chart.row)] == chart.row else 2

    return sorted(result.charts, key=order)


class ChartView(LineView):
    _can_plot: ClassVar[bool] = False

    def __init__(
        self, *, ascii_only: bool, full_legend: bool = False, id: str | None = None
    ) -> None:
        super().__init__(id=id, classes="panel")
        self.placeholder = "The chart comes with the readings."
        self._ascii_only = ascii_only
        self._full_legend = full_legend
        self._chart: Chart | None = None
        self._system: UnitSystem = "si"
        self._moving: Handle | None = None
        self._title = ""
        self._set_title("Chart")

    def update(self, chart: Chart | None, system: UnitSystem, moving: Handle | None = None) -> None:
        if (chart, system, moving) == (self._chart, self._system, self._moving) and chart:
            return
        self._chart = chart
        self._system = system
        self._moving = moving
        self._set_title(panel_title(chart, system) if chart else "Chart")
        self.redraw()

    def on_mount(self) -> None:
        if not ChartView._can_plot:
            self.call_after_refresh(self.run_worker, self._load)

    def draw(self, width: int, height: int) -> list[Line]:
        if self._chart is None:
            return _centred(self.placeholder, width, height)
        if not ChartView._can_plot:
            return []
        return draw_chart(
            self._chart,
            width,
            height,
            self._system,
            self._ascii_only,
            full_legend=self._full_legend,
            in_panel=True,
            moving=self._moving,
        )

    async def _load(self) -> None:
        await asyncio.sleep(_LOAD_DELAY)
        await asyncio.to_thread(load_plotting)
        ChartView._can_plot = True
        self.redraw()

    def _set_title(self, title: str) -> None:
        # Setting it repaints the whole panel.
        if title != self._title:
            self._title = title
            self.border_title = Content(cells.harmless(title))


def _centred(text: str, width: int, height: int) -> list[Line]:
    lines = cells.wrap(text, width - 2)
    above: list[Line] = [[] for _ in range((height - len(lines)) // 2)]
    return [*above, *([(line.center(width), "muted")] for line in lines)]
