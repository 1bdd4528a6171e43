"""The selected sample's tests and summary."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.list_text import flags, key_results, sample_title
from soiltui.render.marks import figures_beside
from soiltui.session.model import STATUS_NAMES, Sample, Test
from soiltui.tui.screens.samples.listed_results import ListedResults
from soiltui.tui.widgets.line_view import LineView
from soiltui.tui.widgets.windowed_table import Column, WindowedTable, filled

_LEAST_ROWS = 3
_COLUMNS = (
    Column("name", [""]),
    Column("results", [""], share=1),
    Column("flags", [""]),
    Column("status", [""]),
)


class SheetsPanel(Vertical):
    """A row for each test, then one for the summary, then one that adds a test."""

    def __init__(self, on_move: Callable[[], None]) -> None:
        super().__init__(id="sample-sheets", classes="panel")
        self.table = WindowedTable(self._columns, on_move, header_height=0, id="sheet-table")
        self._footnotes = LineView(id="footnotes")
        self._footnote_height = 0
        self._results: ListedResults | None = None
        self._sample: Sample | None = None
        self._theme = ""
        self._subtitle = ""

    @property
    def test(self) -> Test | None:
        tests = self._sample.tests if self._sample else []
        return tests[self.table.index] if self.table.index < len(tests) else None

    @property
    def is_on_add(self) -> bool:
        return self.table.index == len(self.table.items) - 1

    def compose(self) -> ComposeResult:
        yield self.table
        yield self._footnotes

    def update(self, results: ListedResults, sample: Sample | None) -> None:
        is_same = results is self._results and sample is self._sample
        if not is_same or self._theme != self.app.theme:
            self._show(results, sample)
        self._count_hidden_rows()

    def on_resize(self) -> None:
        self._show_footnotes()

    def _count_hidden_rows(self) -> None:
        subtitle = self.table.out_of_view
        if subtitle != self._subtitle:
            self._subtitle = subtitle
            self.border_subtitle = subtitle or None

    def _show(self, results: ListedResults, sample: Sample | None) -> None:
        stays = sample and self._sample and sample.key == self._sample.key
        self._results = results
        self._sample = sample
        self._theme = self.app.theme
        title = "Tests"
        if sample:
            title = sample_title(sample, results.session.project.units)
            title = ": ".join(filter(None, (title, sample.description)))
        self.border_title = Content(cells.harmless(title))
        rows = range(len(sample.tests) + 2 if sample else 0)
        self.table.show(rows, self.table.index if stays else 0)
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
        room = max(self.size.height - min(len(self.table.items), _LEAST_ROWS), 1)
        if len(lines) > room:
            lines[room - 1 :] = [[(" … F9 shows the rest.", "muted")]]
        self._footnotes.show(lines)
        if len(lines) != self._footnote_height:
            self._footnote_height = len(lines)
            self._footnotes.styles.height = len(lines)

    def _columns(self, indexes: Sequence[int], width: int) -> list[Column]:
        sample = self._sample
        assert sample and self._results
        rows: list[dict[str, Line]] = []
        for test in sample.tests:
            rows.append({"name": [(sample.test_name(test), "")], "status": _status(test)})
        rows.append({"name": [("Summary", "")]})
        results = self._results.sheets(sample)
        for row, result in zip(rows, results, strict=False):
            row["results"] = [(key_results(result), "derived")]
            row["flags"] = flags(result.count("error"), result.count("warning"))
        if not results:
            rows[0]["results"] = [("Working out the results…", "muted")]
        rows.append({"name": [("+ Add a test", "muted")]})
        return filled(_COLUMNS, [rows[index] for index in indexes])


def _status(test: Test) -> Line:
    role = "muted" if test.status == "in-progress" else "construction"
    return [(STATUS_NAMES[test.status], role)]
