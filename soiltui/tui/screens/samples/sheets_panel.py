"""The selected sample's tests and summary."""

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.list_text import flags, key_results, sample_title
from soiltui.render.marks import figures_beside
from soiltui.session.bench_view import bench_result
from soiltui.session.model import STATUS_NAMES, Sample, Test
from soiltui.session.result_cache import Results
from soiltui.sheets.framework.result import Result
from soiltui.tui.screens.samples.windowed_table import GAP, Column, WindowedTable, total_width
from soiltui.tui.widgets.line_view import LineView

_LEAST_ROWS = 3


def sheet_results(results: Results, sample: Sample) -> list[Result]:
    """Those of its tests as the bench sees them, then its summary."""
    tests = [bench_result(test, results.test(sample, test)) for test in sample.tests]
    return [*tests, results.summary(sample)]


class SheetsPanel(Vertical):
    """A row for each test, then one for the summary, then one that adds a test."""

    def __init__(self) -> None:
        super().__init__(id="sample-sheets", classes="panel")
        self.table = WindowedTable(self._columns, header_height=0, id="sheet-table")
        self._footnotes = LineView(id="footnotes")
        self._footnote_height = 0
        self._results: Results | None = None
        self._sample: Sample | None = None
        self._theme = ""
        self._subtitle = ""

    @property
    def test(self) -> Test | None:
        tests = self._sample.tests if self._sample else []
        return tests[self.table.index] if self.table.index < len(tests) else None

    @property
    def is_on_add(self) -> bool:
        return self.table.index == self.table.count - 1

    def compose(self) -> ComposeResult:
        yield self.table
        yield self._footnotes

    def update(self, results: Results, sample: Sample | None) -> None:
        is_same = results is self._results and sample is self._sample
        if not is_same or self._theme != self.app.theme:
            self._show(results, sample)
        self._count_hidden_rows()

    def on_resize(self) -> None:
        self._show_footnotes()

    def _count_hidden_rows(self) -> None:
        window = self.table.window
        hidden = {"↑": window.start, "↓": self.table.count - window.stop}
        subtitle = " · ".join(f"{arrow} {count} more" for arrow, count in hidden.items() if count)
        if subtitle != self._subtitle:
            self._subtitle = subtitle
            self.border_subtitle = subtitle or None

    def _show(self, results: Results, sample: Sample | None) -> None:
        stays = sample and self._sample and sample.key == self._sample.key
        self._results = results
        self._sample = sample
        self._theme = self.app.theme
        title = "Tests"
        if sample:
            title = sample_title(sample, results.session.project.units)
            title = ": ".join(filter(None, (title, sample.description)))
        self.border_title = Content(cells.harmless(title))
        self.table.show(len(sample.tests) + 2 if sample else 0, self.table.index if stays else 0)
        self._show_footnotes()

    def _show_footnotes(self) -> None:
        """The headlines that have other figures, and how each was chosen."""
        lines: list[Line] = []
        if self._results and self._sample and self.size:
            digest = self._results.digest(self._sample)
            for row in figures_beside(self._sample, digest, self._results.session.project):
                text = f"{row.label} {row.in_use}: {row.others}"
                first, *rest = cells.wrap(text, self.size.width - 4)
                lines.append([(f" {first}", "muted")])
                lines += [[(f"   {part}", "muted")] for part in rest]
        room = max(self.size.height - min(self.table.count, _LEAST_ROWS), 1)
        if len(lines) > room:
            lines[room - 1 :] = [[(" … F9 shows the rest.", "muted")]]
        self._footnotes.show(lines)
        if len(lines) != self._footnote_height:
            self._footnote_height = len(lines)
            self._footnotes.styles.height = len(lines)

    def _columns(self, window: range, width: int) -> list[Column]:
        sample = self._sample
        assert sample and self._results
        results = sheet_results(self._results, sample)
        names: list[Line] = [[(sample.test_name(test), "")] for test in sample.tests]
        names += [[("Summary", "")], [("+ Add a test", "muted")]]
        figures: list[Line] = [[(key_results(result), "derived")] for result in results]
        raised = [flags(result.count("error"), result.count("warning")) for result in results]
        statuses = [_status(test) for test in sample.tests]

        def column(key: str, rows: list[Line], fixed_width: int | None = None) -> Column:
            in_view = [rows[row] if row < len(rows) else [] for row in window]
            return Column(key, [""], in_view, fixed_width=fixed_width)

        name = column("name", names)
        standing = [column("flags", raised), column("status", statuses)]
        room = max(width - total_width([name, *standing]) - GAP, 1)
        return [name, column("results", figures, room), *standing]


def _status(test: Test) -> Line:
    role = "muted" if test.status == "in-progress" else "construction"
    return [(STATUS_NAMES[test.status], role)]
