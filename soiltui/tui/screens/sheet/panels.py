"""The panels of a sheet: the readings, and beside or below them the chart, results and to-do."""

from collections.abc import Mapping, Sequence

from textual.app import ComposeResult
from textual.containers import Container, Vertical

from soiltui.render.cells import Line
from soiltui.session.model import Test
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result import Finding, Result
from soiltui.tui.dialogs.dialog import plain
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.widgets.chart_view import ChartView, charts_at
from soiltui.tui.widgets.findings import ToDoPanel
from soiltui.tui.widgets.readings_grid import ReadingsGrid
from soiltui.tui.widgets.results_panel import ResultsPanel
from soiltui.tui.widgets.tab_strip import TabStrip
from soiltui.tui.widgets.table_painter import natural_width
from soiltui.tui.widgets.timer_bar import TimerBar

_NO_CHART_YET = "The chart comes with the readings."
_NO_CHART = "These readings give no chart."
_BORDER = 2
_LEAST_OUTCOME_WIDTH = 29
_GOOD_OUTCOME_WIDTH = 44
_MOST_BRIEF_LINES = 3
_FORM_WIDTH = 46
_FOLDED_TABLE_WIDTH = 51
_LEAST_WIDTH_SIDE_BY_SIDE = 70


class SheetPanels(Container):
    def __init__(self, grid: ReadingsGrid, *, ascii_only: bool) -> None:
        super().__init__(classes="body")
        self._grid = grid
        self._readings = Vertical(id="readings", classes="panel")
        self._rows = TabStrip(id="rows")
        self._timer = TimerBar()
        self._chart = ChartView(ascii_only=ascii_only)
        self._results = ResultsPanel(has_large_figures=not ascii_only)
        self._to_do = ToDoPanel()
        self._outcome = Container(id="outcome")
        self._title = ""
        self._has_chart = True

    def compose(self) -> ComposeResult:
        with self._readings:
            yield self._rows
            yield self._timer
            yield self._grid
        with self._outcome:
            yield self._chart
            yield self._results
            yield self._to_do

    def update(
        self,
        kind: Kind | None,
        findings: Sequence[Finding],
        *,
        row_labels: Sequence[Line],
        timed: Test | None,
    ) -> None:
        """`timed` is the test, if its clock is to be shown."""
        cursor = self._grid.cursor
        result = cursor.outline.layout.result
        self._has_chart = kind is not None and kind.has_chart
        self._arrange()
        self._set_title(_title_of(cursor))
        self._rows.display = bool(row_labels)
        if row_labels:
            self._rows.update(row_labels, 0 if cursor.key.row is None else cursor.key.row + 1)
        self._timer.update(timed)
        if self._has_chart:
            self._chart.placeholder = _NO_CHART if _has_answer(result, kind) else _NO_CHART_YET
            chart = next(iter(charts_at(result, charted_cell(cursor))), None)
            self._chart.update(chart, result.units)
        self._results.update(result, kind.headline if kind else {})
        self._to_do.update(findings)

    def on_resize(self) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """It follows the pane and the terminal alone, so nothing moves while one types."""
        cursor = self._grid.cursor
        # Before the first layout, a guess saves painting the wrong arrangement first.
        available = self.size.width or self.app.size.width
        is_brief = self._has_chart and _is_brief(cursor)
        has_room = available >= _LEAST_WIDTH_SIDE_BY_SIDE
        is_beside = has_room and _needs_height(cursor) and not is_brief
        self._restyle({"-beside": is_beside, "-brief": is_brief, "-no-chart": not self._has_chart})
        self._readings.styles.width = _width_beside(cursor, available) if is_beside else available

    def _restyle(self, classes: Mapping[str, bool]) -> None:
        """Textual would restyle every widget inside, though these classes affect only these."""
        if all(self.has_class(name) == is_on for name, is_on in classes.items()):
            return
        for name, is_on in classes.items():
            self.set_class(is_on, name, update=False)
        affected = [self, self._readings, self._outcome, self._chart, self._results]
        self.app.stylesheet.update_nodes(affected)

    def _set_title(self, title: str) -> None:
        if title != self._title:
            self._title = title
            self._readings.border_title = plain(title)


def charted_cell(cursor: Cursor) -> Cell:
    """The cell whose chart comes first. In the table of all stages, the whole test's does."""
    if cursor.cell and cursor.key.row is None and cursor.outline.row_tabs(cursor.key.section):
        return ()
    return cursor.cell


def _has_answer(result: Result, kind: Kind | None) -> bool:
    return kind is not None and any(name in result.values for name in kind.headline)


def _needs_height(cursor: Cursor) -> bool:
    """True of a form, a long table, and a stage or specimen with its readings."""
    if cursor.pane.table is None or cursor.key.row is not None:
        return True
    outline = cursor.outline
    return outline.sections[cursor.key.section].long and not outline.row_tabs(cursor.key.section)


def _is_brief(cursor: Cursor) -> bool:
    """Whether the whole sheet is a few fields."""
    pane = cursor.pane
    is_only_pane = len(cursor.outline.shown_sections) == 1
    return is_only_pane and pane.table is None and pane.line_count <= _MOST_BRIEF_LINES


def _width_beside(cursor: Cursor, available: int) -> int:
    wanted = max(_FORM_WIDTH, available * 9 // 20)
    if view := cursor.pane.table:
        whole = natural_width(view, with_minor=True) + _BORDER
        main = natural_width(view) + _BORDER
        wanted = max(wanted, main, min(whole, available - _GOOD_OUTCOME_WIDTH))
        if not cursor.pane.fields:
            wanted = max(wanted, _FOLDED_TABLE_WIDTH)
    return min(wanted, available - _LEAST_OUTCOME_WIDTH)


def _title_of(cursor: Cursor) -> str:
    if not cursor.cell:
        return "Readings"
    outline = cursor.outline
    outer = outline.pane(cursor.key._replace(row=None)).table
    if outer is None or cursor.key.row is None:
        return outline.sections[cursor.key.section].title
    name = f"{outer.table.noun} {cursor.key.row + 1}"
    if cursor.key.row == outer.count:
        return f"{name} (new)"
    # Its first figure, such as its stress, scrolls out of view with the readings.
    first = outer.columns[0]
    text = outline.shown((*outer.path, cursor.key.row, first.name), first.spec).text
    return f"{name}: {text} {first.unit}".rstrip() if text else name
