"""What a wide terminal adds to the list: the selected sheet's charts, findings and results."""

from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.timer import Timer

from soiltui.render import cells
from soiltui.render.sample_query import SampleQuery
from soiltui.session.model import Sample
from soiltui.sheets.framework.chart import Chart
from soiltui.sheets.framework.result import Result
from soiltui.tui.screens.page import current_page
from soiltui.tui.screens.samples.listed_results import ListedResults
from soiltui.tui.screens.samples.outcome_panel import OutcomePanel
from soiltui.tui.widgets.chart_view import ChartView, charts_at

# Seconds that the cursor must rest, so that running down the list draws no charts.
_DELAY = 0.15
_TWO_CHARTS_FROM = 30  # lines


@dataclass(frozen=True)
class Selection:
    results: ListedResults
    sample: Sample | None
    sheet: int | None  # counts the tests and then the summary; None among the samples
    query: SampleQuery | None


@dataclass(frozen=True)
class _Sheet:
    name: str
    result: Result
    is_summary: bool = False


class Preview(Vertical):
    """The charts. Its `outcome` is mounted apart, under the tests."""

    def __init__(self, *, ascii_only: bool) -> None:
        super().__init__(id="preview")
        self.outcome = OutcomePanel()
        self._first = ChartView(ascii_only=ascii_only)
        self._second = ChartView(ascii_only=ascii_only)
        self._first.placeholder = ""
        self._second.display = False
        self._selection: Selection | None = None
        self._timer: Timer | None = None

    def compose(self) -> ComposeResult:
        yield self._first
        yield self._second

    def follow(self, selection: Selection) -> None:
        if selection == self._selection:
            return
        self._selection = selection
        if self._timer:
            self._timer.stop()
        self._timer = self.set_timer(_DELAY, self._show)

    def on_resize(self) -> None:
        self._show()

    def _show(self) -> None:
        if current_page(self.app) is not self.screen:
            # Drawing would hold up the sheet that has been opened meanwhile.
            self._selection = None
        selection = self._selection
        if selection is None:
            return
        sheets = _by_interest(selection)
        if sheets:
            self.outcome.update(sheets[0].name, sheets[0].result)
        else:
            self.outcome.update("Results", None)
        charts = _distinct_charts(sheets)
        system = selection.results.session.project.units
        self._second.display = len(charts) > 1 and self.size.height >= _TWO_CHARTS_FROM
        if not charts:
            self._first.placeholder = "Charts come with the readings." if sheets else ""
            self._first.update(None, system)
            self._first.border_subtitle = None
        for view, (name, chart) in zip((self._first, self._second), charts, strict=False):
            view.update(chart, system)
            view.border_subtitle = Content(cells.harmless(name))


def _by_interest(selection: Selection) -> list[_Sheet]:
    """The selected sheet, then what the filter asks about, then flagged ones, then the summary."""
    sample = selection.sample
    if sample is None or not selection.results.sheets(sample):
        return []
    *tests, summary = selection.results.sheets(sample)
    sheets = []
    for test, result in zip(sample.tests, tests, strict=True):
        sheets.append(_Sheet(f"{sample.id}: {sample.test_name(test)}", result))
    sheets.append(_Sheet(f"{sample.id}: Summary", summary, is_summary=True))
    asked = []
    if selection.query:
        asked = selection.query.values_asked_about(sample, selection.results.digest(sample))

    def interest(index: int) -> tuple[int, ...]:
        sheet = sheets[index]
        return (
            index == selection.sheet,
            not sheet.is_summary and any(name in sheet.result.values for name in asked),
            sheet.result.count("error"),
            sheet.result.count("warning"),
            bool(sheet.result.charts),
            sheet.is_summary,
        )

    return [sheets[index] for index in sorted(range(len(sheets)), key=interest, reverse=True)]


def _distinct_charts(sheets: list[_Sheet]) -> list[tuple[str, Chart]]:
    """Each with its sheet's name. The summary's grading curve would repeat the sieve's."""
    charts: dict[str, tuple[str, Chart]] = {}
    for sheet in sheets:
        for chart in charts_at(sheet.result, ()):
            charts.setdefault(chart.topic or chart.title, (sheet.name, chart))
    return list(charts.values())
