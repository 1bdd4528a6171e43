"""The columns of the table of samples: what each sample is, its results, and how it stands."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.key_columns import key_columns, kinds_shown
from soiltui.render.layout import aligned
from soiltui.render.list_text import depth_text, flags, marked
from soiltui.render.marks import Marks
from soiltui.session.model import STATUS_NAMES, Sample
from soiltui.session.result_cache import Digest
from soiltui.sheets.framework import units
from soiltui.sheets.framework.qualifiers import in_use
from soiltui.sheets.framework.result import Value
from soiltui.tui.screens.samples.listed_results import NOT_READY
from soiltui.tui.screens.samples.listing import Listing
from soiltui.tui.widgets.windowed_table import GAP, Column, total_width

_WIDEST_LOCATION = 20
_WIDEST_FIGURE = 14
_WIDEST_LABEL = 20


class SampleColumns:
    """Only the rows in view are worked out, so a result's column appears when it is first met.

    It then stays, so that the others keep their places. A new filter starts afresh.
    """

    def __init__(self, listing: Listing) -> None:
        self.legend: list[str] = []
        self.in_view: list[str] = []  # the names of the results that there is room for
        self.hidden_left = 0
        self.hidden_right = 0
        self._listing = listing
        self._leading: dict[str, str] = {}  # labels, by name
        self._met: set[str] = set()
        self._kinds: set[str] = set()
        self._marks = Marks()

    def scroll(self, step: int) -> None:
        step = min(step, self.hidden_right, max(len(self.in_view), 1))
        self.hidden_left = max(self.hidden_left + step, 0)

    def bring_forward(self, name: str, label: str) -> None:
        if name not in self.in_view:
            self._leading = {name: label} | self._leading
            self.hidden_left = 0

    def build(
        self, samples: Sequence[Sample], width: int, marked_keys: Collection[str]
    ) -> list[Column]:
        digests = [self._listing.shown.digest(sample) for sample in samples]
        first = self._naming_columns(samples, marked_keys, width)
        last = self._standing_columns(samples, digests)
        room = width - total_width([*first, *last])
        results = self._result_columns(self._labels(samples, digests), digests, room)
        return [*first, *results, *last]

    def _naming_columns(
        self, samples: Sequence[Sample], marked_keys: Collection[str], width: int
    ) -> list[Column]:
        system = self._listing.results.session.project.units
        ids: list[Line] = []
        for sample in samples:
            line = [(cells.clip(sample.id, width // 2), "value")]
            if marked_keys:
                line.insert(0, ("● " if sample.key in marked_keys else "  ", "key"))
            ids.append(line)
        columns = [Column("id", self._heading("id", "Sample"), ids)]
        if any(sample.location not in sample.id for sample in samples):
            places = [[(cells.clip(one.location, _WIDEST_LOCATION), "")] for one in samples]
            columns.append(Column("location", self._heading("location", "Location"), places))
        if any(sample.depth for sample in samples):
            depths = aligned([depth_text(sample, system, unit=False) for sample in samples])
            heading = self._heading("depth", "Depth", units.shown("m", system))
            rows = [[(depth, "")] for depth in depths]
            columns.append(Column("depth", heading, rows, is_numeric=True))
        return columns

    def _standing_columns(
        self, samples: Sequence[Sample], digests: Sequence[Digest]
    ) -> list[Column]:
        raised = [_flags(digest) for digest in digests]
        statuses = [_status(sample) for sample in samples]
        return [
            Column("flags", self._heading("flags", "Flags"), raised),
            Column("status", self._heading("status", "Status"), statuses),
        ]

    def _labels(self, samples: Sequence[Sample], digests: Sequence[Digest]) -> dict[str, str]:
        """Of the results met so far, by name. Those that the filter asks about come first."""
        for sample, digest in zip(samples, digests, strict=True):
            self._kinds |= kinds_shown(sample, digest)
            self._met.update(digest.values)
        labels = key_columns(self._listing.results.session.project.standard, self._kinds)
        if query := self._listing.arrangement.query:
            for sample, digest in zip(samples, digests, strict=True):
                for name in query.values_asked_about(sample, digest):
                    self._leading.setdefault(name, labels.get(name, digest.values[name].label))
        return self._leading | {name: labels[name] for name in labels if name in self._met}

    def _result_columns(
        self, labels: dict[str, str], digests: Sequence[Digest], room: int
    ) -> list[Column]:
        columns = []
        shown: list[Value] = []
        for name in list(labels)[self.hidden_left :]:
            values = [in_use(digest.values, name) for digest in digests]
            column = self._result_column(name, labels[name], values)
            room -= column.width + GAP
            if room < 0:
                break
            columns.append(column)
            shown += filter(None, values)
        self.in_view = [column.key for column in columns]
        self.hidden_right = len(labels) - self.hidden_left - len(columns)
        self.legend = self._marks.legend(shown)
        return columns

    def _result_column(self, name: str, label: str, values: Sequence[Value | None]) -> Column:
        system = self._listing.results.session.project.units
        numbers = [value for value in values if value and value.number is not None]
        shown_units = {value.shown_unit(system) for value in numbers}
        texts = []
        for value in values:
            text = marked(value, system) if value else ""
            if value and len(shown_units) > 1:
                text = units.attach(text, value.shown_unit(system))
            texts.append(cells.clip(text, _WIDEST_FIGURE))
        unit = units.pretty(shown_units.pop()) if len(shown_units) == 1 else ""
        heading = self._heading(name, cells.clip(label, _WIDEST_LABEL), unit)
        if name.endswith("symbol"):
            column = Column(name, heading, [[(text, "derived")] for text in texts])
        else:
            rows = [[(text, "derived")] for text in aligned(texts)]
            column = Column(name, heading, rows, is_numeric=True)
        return self._with_marks(column, values)

    def _with_marks(self, column: Column, values: Sequence[Value | None]) -> Column:
        marks = [self._marks.of(value) if value else "" for value in values]
        room = max(map(len, marks), default=0)
        if not room:
            return column
        rows = [
            [*row, (f" {mark:<{room}}", "muted")]
            for row, mark in zip(column.rows, marks, strict=True)
        ]
        # The heading stands over the figures, not over their marks.
        padding = " " * (room + 1)
        heading = [line + padding for line in column.heading]
        return replace(column, heading=heading, rows=rows)

    def _heading(self, order: str, label: str, unit: str = "") -> tuple[str, str]:
        arrangement = self._listing.arrangement
        if order == arrangement.order:
            label += " ↓" if arrangement.descending else " ↑"
        return label, unit


def _status(sample: Sample) -> Line:
    if not sample.tests:
        return []
    role = "muted" if sample.status == "in-progress" else "construction"
    return [(STATUS_NAMES[sample.status], role)]


def _flags(digest: Digest) -> Line:
    if digest is NOT_READY:
        # A blank would say that there are none.
        return [("working…", "muted")]
    return flags(digest.errors, digest.bench_warnings)
