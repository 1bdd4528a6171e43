"""The table of samples, with what it leaves out written on its border."""

from collections.abc import Callable, Collection, Sequence

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static

from soiltui.render import cells
from soiltui.session.model import Sample
from soiltui.tui.screens.samples.listing import Listing
from soiltui.tui.screens.samples.sample_columns import SampleColumns
from soiltui.tui.widgets.windowed_table import Column, WindowedTable

_NO_SAMPLES = (
    "No samples yet.\n\n"
    "Press Enter to add the first sample.\n"
    "^P, then Import, brings in an AGS file or a spreadsheet."
)
_NO_MATCH = "Nothing matches.\n\nEsc shows all the samples, and / finds others."


class SamplesPanel(Vertical):
    def __init__(self, listing: Listing, on_move: Callable[[], None]) -> None:
        super().__init__(id="sample-list", classes="panel")
        self.table = WindowedTable(self._build, on_move, header_height=2, id="sample-table")
        self.columns = SampleColumns(listing)
        self._listing = listing
        self._query = listing.arrangement.query
        self._marked: Collection[str] = ()
        self._shown: object = None
        self._empty = Static(id="no-samples", markup=False)
        self._labels = ("", "")

    @property
    def sample(self) -> Sample | None:
        return self.table.selected

    def compose(self) -> ComposeResult:
        yield self.table
        yield self._empty

    def update(self, listing: Listing, marked: Collection[str], index: int | None = None) -> None:
        """Without an index, the cursor stays with its sample."""
        wanted = (listing, listing.shown, listing.arrangement, frozenset(marked), self.app.theme)
        if wanted != self._shown or listing.samples is not self.table.items or index is not None:
            self._shown = wanted
            self._marked = marked
            self._show(listing, index)
        self._label_border()

    def scroll_results(self, step: int) -> None:
        self.columns.scroll(step)
        self.redraw()

    def redraw(self) -> None:
        self.table.show(self.table.items, self.table.index)
        self._label_border()

    def _show(self, listing: Listing, index: int | None) -> None:
        if listing is not self._listing or listing.arrangement.query is not self._query:
            self.columns = SampleColumns(listing)
        if index is None and self.sample:
            index = listing.position(self.sample.key)
        self._listing = listing
        self._query = listing.arrangement.query
        self.set_class(not listing.samples, "-empty")
        if not listing.samples:
            self._empty.update(_NO_MATCH if listing.results.session.samples else _NO_SAMPLES)
        self.table.show(listing.samples, self.table.index if index is None else index)

    def _build(self, samples: Sequence[Sample], width: int) -> list[Column]:
        return self.columns.build(samples, width, self._marked)

    def _label_border(self) -> None:
        legend = "   ".join(self.columns.legend) if self.table.items else ""
        labels = (self._title(), legend)
        # Setting either repaints the whole panel.
        if labels != self._labels:
            self._labels = labels
            self.border_title = Content(cells.harmless(labels[0]))
            self.border_subtitle = Content(cells.harmless(legend)) if legend else None

    def _title(self) -> str:
        window = self.table.window
        count = len(self.table.items)
        title = "Samples"
        if len(window) < count:
            title += f" {window.start + 1:,}–{window.stop:,} of {count:,}"
        if self._query:
            title += f" matching “{self._query.text}”"
        if self.columns.hidden_left:
            title += f" · ← {self.columns.hidden_left} more"
        if self.columns.hidden_right and self.table.items:
            title += f" · {self.columns.hidden_right} more →"
        return title
