"""A chart and the results of one sheet, beside the list on a wide terminal."""

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.timer import Timer

from soiltui.render import cells
from soiltui.render.cells import LEVEL_MARKS, Line
from soiltui.render.list_text import marked
from soiltui.render.sample_query import SampleQuery
from soiltui.session.model import Sample
from soiltui.session.result_cache import Results
from soiltui.sheets.framework import units
from soiltui.sheets.framework.result import Result
from soiltui.tui.screens.samples.sheets_panel import sheet_results
from soiltui.tui.widgets.chart_view import ChartView, charts_at
from soiltui.tui.widgets.line_view import ScrollingText

# Seconds that the cursor must rest, so that running down the list draws no charts.
_DELAY = 0.12


class _Outcome(ScrollingText, can_focus=False):
    """The wheel scrolls it; Enter on the test shows all of it."""


class Preview(Vertical):
    def __init__(self, *, ascii_only: bool) -> None:
        super().__init__(id="preview")
        self._chart = ChartView(ascii_only=ascii_only)
        self._outcome = _Outcome(classes="panel")
        self._wanted: object = None
        self._timer: Timer | None = None

    def compose(self) -> ComposeResult:
        yield self._chart
        yield self._outcome

    def follow(
        self, results: Results, sample: Sample | None, sheet: int | None, query: SampleQuery | None
    ) -> None:
        """`sheet` counts the tests and then the summary. With None, the most telling is shown."""
        wanted = (results, sample and sample.key, sheet, query, self.app.theme)
        if wanted == self._wanted:
            return
        self._wanted = wanted
        if self._timer:
            self._timer.stop()
        self._timer = self.set_timer(_DELAY, lambda: self._show(results, sample, sheet, query))

    def _show(
        self, results: Results, sample: Sample | None, sheet: int | None, query: SampleQuery | None
    ) -> None:
        system = results.session.project.units
        if sample is None:
            self._chart.placeholder = "The selected test's chart is shown here."
            self._chart.update(None, system)
            self._outcome.border_title = "Results"
            self._outcome.show(lambda width: [])
            return
        sheets = sheet_results(results, sample)
        if sheet is None or sheet >= len(sheets):
            asked = query.values_asked_about(sample, results.digest(sample)) if query else []
            sheet = _most_telling(sheets, asked)
        result = sheets[sheet]
        name = [*map(sample.test_name, sample.tests), "Summary"][sheet]
        charts = charts_at(result, ())
        self._chart.placeholder = f"{name}: no chart." if sample.tests else "No tests yet."
        self._chart.update(charts[0] if charts else None, system)
        self._outcome.border_title = Content(cells.harmless(f"{sample.id}: {name}"))
        self._outcome.show(lambda width: _outcome_lines(result, width))
        self._outcome.scroll_home(animate=False)


def _most_telling(sheets: list[Result], asked: list[str]) -> int:
    """One with a chart: what the filter asks about, else a flagged one, else the summary."""

    def interest(index: int) -> tuple[int, ...]:
        result = sheets[index]
        is_summary = index == len(sheets) - 1
        return (
            bool(result.charts),
            not is_summary and any(name in result.values for name in asked[:1]),
            result.count("error"),
            result.count("warning"),
            is_summary,
            len(result.values),
        )

    return max(range(len(sheets)), key=interest)


def _outcome_lines(result: Result, width: int) -> list[Line]:
    """Errors and warnings first, since they qualify every figure."""
    lines: list[Line] = []
    for finding in result.findings:
        if finding.level != "info":
            first, *rest = cells.wrap(finding.message, width - 2)
            lines.append([(f"{LEVEL_MARKS[finding.level]} ", finding.level), (first, "")])
            lines += [[(f"  {part}", "")] for part in rest]
    for value in result.values.values():
        amount = units.attach(marked(value, result.units), value.shown_unit(result.units))
        amount = f"{amount} {value.qualifier}".rstrip()
        spare = width - cells.width(value.label) - cells.width(amount)
        if spare >= 2:
            lines.append([(value.label + " " * spare, ""), (amount, "derived")])
        else:
            lines += [[(part, "")] for part in cells.wrap(value.label, width)]
            lines += [[(cells.right(part, width), "derived")] for part in cells.wrap(amount, width)]
    return lines or [[("No results yet.", "muted")]]
