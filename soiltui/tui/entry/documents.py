"""What the readings grid edits: a test, a sample's summary, some details, or the register."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from soiltui.render.layout import Layout
from soiltui.render.list_text import sample_title
from soiltui.render.session_layout import layout_of
from soiltui.session import bench_rules, details, timer
from soiltui.session.bench_view import bench_result
from soiltui.session.edits import Edit
from soiltui.session.history import Event, cell_events
from soiltui.session.live import LiveSession
from soiltui.session.model import Part, Sample, Test
from soiltui.session.readings_editor import ReadingsEditor
from soiltui.session.register import Register
from soiltui.session.result_cache import Results
from soiltui.session.structure import check_sample_id
from soiltui.sheets.catalogue import KINDS, summary_kind
from soiltui.sheets.framework.context import Context
from soiltui.sheets.framework.evaluation import check_form
from soiltui.sheets.framework.fields import Cell, Form, specs
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.sections import Section, sections_of
from soiltui.tui.entry import background
from soiltui.tui.entry.outline import Outline


class Document:
    """Its methods raise MisfitError once what it shows has been deleted."""

    procedure = ""  # for the help

    def __init__(self, live: LiveSession, sample_key: str = "", test_key: str = "") -> None:
        self.live = live
        self.sample_key = sample_key
        self.test_key = test_key
        self._outline: Outline | None = None
        self._outlined: object = None

    @property
    def sample(self) -> Sample:
        return self.live.session.sample(self.sample_key)

    @property
    def test(self) -> Test:
        return self.sample.test(self.test_key)

    def outline(self) -> Outline:
        source = self._source()
        if self._outline is None or self._outlined is not source:
            self._outline = self._make_outline()
            self._outlined = source
        return self._outline

    def crumbs(self) -> list[str]:
        names = []
        if self.sample_key and self.live.path:
            names.append(sample_title(self.sample, self.live.session.project.units))
        if self.test_key:
            names.append(self.sample.test_name(self.test))
        return names

    def editor(self) -> ReadingsEditor:
        layout = self.outline().layout
        return ReadingsEditor(layout.model, layout.stored, self.live.session.project)

    def follow_up(self, editor: ReadingsEditor, cell: Cell, was: object) -> None:
        """Add to the editor whatever else a change to this cell calls for."""

    def is_supplied(self, cell: Cell) -> bool:
        """Whether the register or the timer takes care of the cell."""
        return False

    def addressed(self, edits: Sequence[Edit]) -> list[Edit]:
        """An editor's edits, as edits of the session."""
        return [
            replace(edit, path=self._path(edit.path), sample=self.sample_key, test=self.test_key)
            for edit in edits
        ]

    def history(self, cell: Cell) -> Iterable[Event]:
        if self.test_key:
            log = self.test.history
        elif self.sample_key:
            log = self.sample.history
        else:
            log = self.live.session.history
        return cell_events(log, self._path(cell))

    def _path(self, cell: Cell) -> Cell:
        return cell

    def _source(self) -> object:
        """What the outline is made from. It stands while this is the same object."""
        return self.live.session

    def _make_outline(self) -> Outline:
        raise NotImplementedError

    def _checked_layout(self, model: type[Form], stored: Mapping[str, Any]) -> Layout:
        project = self.live.session.project
        context = Context(project.standard, project.units)
        return Layout(model, stored, check_form(model, stored, context))


class SheetDocument(Document):
    """One that has results."""

    kind: Kind | None  # None for a test that cannot be read
    is_awaiting_result = False  # its outline has a stand-in, until `take_results`

    def take_results(self, results: Results) -> None:
        """Those that `background.work_out` gave."""
        self.live.results.adopt(results)
        self._outlined = None


class TestDocument(SheetDocument):
    __test__ = False  # not a pytest class

    def __init__(
        self, live: LiveSession, register: Register, sample_key: str, test_key: str
    ) -> None:
        super().__init__(live, sample_key, test_key)
        self._register = register
        self.kind = None if self.test.damage else KINDS[self.test.kind]
        self._sections: list[Section] = []
        if self.kind:
            self.procedure = self.kind.procedure
            self._sections = sections_of(self.kind.readings, self.kind.sections)

    def follow_up(self, editor: ReadingsEditor, cell: Cell, was: object) -> None:
        bench_rules.follow_up(editor, self.test, self._register, cell, was)

    def is_supplied(self, cell: Cell) -> bool:
        test = self.test
        if self.kind is None:
            return False
        if timer.fills(test, cell):
            return True
        model = self.kind.readings
        return bench_rules.is_filled_by_register(model, test.readings, self._register, cell)

    def _path(self, cell: Cell) -> Cell:
        return "readings", *cell

    def _make_outline(self) -> Outline:
        test = self.test
        return Outline(self._layout(test), self._sections, columns_on=test.columns_on)

    def _layout(self, test: Test) -> Layout:
        results = self.live.results
        is_slow = background.is_slow(test)
        self.is_awaiting_result = is_slow and not results.is_known(self.sample, test)
        if self.kind and self.is_awaiting_result:
            last = self._outline.layout.result if self._outline else None
            result = background.awaited_result(self.kind, test, results.session.project, last)
            return Layout(self.kind.readings, test.readings, result, column_units=test.column_units)
        layout = layout_of(results, self.sample, test)
        layout.result = bench_result(test, layout.result)
        return layout


class SummaryDocument(SheetDocument):
    def __init__(self, live: LiveSession, sample_key: str) -> None:
        super().__init__(live, sample_key)
        self.kind = summary_kind()
        self.procedure = self.kind.procedure

    def crumbs(self) -> list[str]:
        return [*super().crumbs(), summary_kind().title]

    def _path(self, cell: Cell) -> Cell:
        return "observations", *cell

    def _make_outline(self) -> Outline:
        kind = summary_kind()
        layout = layout_of(self.live.results, self.sample)
        return Outline(layout, sections_of(kind.readings, kind.sections), stops_at_lists=True)


class DetailsDocument(Document):
    """The description of a test, a sample or the project, whichever keys are given."""

    procedure = "Each field is saved as you leave it. Esc goes back."

    def crumbs(self) -> list[str]:
        return [*super().crumbs(), "Details"]

    def follow_up(self, editor: ReadingsEditor, cell: Cell, was: object) -> None:
        if cell == ("id",) and editor.stored.get("id") != was:
            check_sample_id(self.live.session, editor.stored.get("id", ""))

    def _path(self, cell: Cell) -> Cell:
        return cell if self.sample_key else ("project", *cell)

    def _make_outline(self) -> Outline:
        owner: Part = self.live.session.project
        model: type[Form] = details.ProjectDetails
        title = "Project"
        if self.test_key:
            owner = self.test
            model = details.TestDetails
            title = "Test"
        elif self.sample_key:
            owner = self.sample
            model = details.SampleDetails
            title = "Sample"
        stored = {name: getattr(owner, name) for name in specs(model)}
        sections = [Section(title, asks=tuple(stored))]
        return Outline(self._checked_layout(model, stored), sections, stops_at_lists=True)
