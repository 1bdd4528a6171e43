"""A technician at the keypad, without a screen: types a sheet's readings along Enter's path.

`python -m tests.support.keypad [KIND ...]` prints each sheet's tabs and its count of keys.
"""

import sys
from dataclasses import dataclass, field

from soiltui.session import structure
from soiltui.session.edits import Edit
from soiltui.session.live import LiveSession
from soiltui.session.model import Project, Sample, Session
from soiltui.session.register import Register
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.fields import spec_at, specs
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.sections import column_name
from soiltui.sheets.framework.specs import Choice, Table
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.documents import TestDocument
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.progress import go_to_work, progress_of

# More blank stops than this in a row, and the next reading is not on Enter's path.
_MOST_BLANK_STOPS = 60


class Keypad:
    """A new test of a kind, with the cursor where the workbench would open it."""

    def __init__(self, kind, *, standard="is", units="si", start=None, columns_on=()):
        project = Project(standard=standard, units=units)
        self.live = LiveSession(Session(project=project))
        test = structure.new_test(self.live.session, KINDS[kind])
        self.sample = Sample(id="S1", tests=[test])
        self.live.commit([structure.add_sample(self.live.session, self.sample)])
        self.document = TestDocument(self.live, Register(), self.sample.key, test.key)
        for name in columns_on:
            edit = Edit(("columns_on", name), True, sample=self.sample.key, test=test.key)
            self.live.commit([edit])
        self.cursor = Cursor(self.document.outline(), self.document.is_supplied)
        for name, stored in (start or {}).items():
            self.store((name,), stored)
        self.reopen()

    @property
    def readings(self):
        return self.document.test.readings

    @property
    def result(self):
        return self.document.outline().layout.result

    def reopen(self):
        go_to_work(self.cursor, is_finished=False)

    def store(self, cell, stored):
        editor = self.document.editor()
        was = get(editor.stored, cell)
        editor.set(cell, stored)
        self._commit(editor, cell, was)

    def type(self, *texts):
        """Each text and an Enter. An empty one is Enter alone."""
        for text in texts:
            if text:
                editor = self.document.editor()
                was = self.cursor.stored
                editor.type(self.cursor.cell, text, spec=self.cursor.spec)
                self._commit(editor, self.cursor.cell, was)
            self.cursor.enter()

    def _commit(self, editor, cell, was):
        self.document.follow_up(editor, cell, was)
        self.live.commit(self.document.addressed(editor.edits))
        self.cursor.update(self.document.outline())


@dataclass
class Count:
    readings: int = 0
    blank_stops: list = field(default_factory=list)  # each cost an Enter with nothing typed
    off_path: list = field(default_factory=list)  # readings that Enter never reached
    early_warnings: list = field(default_factory=list)  # that came, and went with later readings


def type_sheet(kind, readings, **options):
    """Choose the sheet's options, then type its readings. Gives the keypad and the count."""
    model = KINDS[kind].readings
    declared = specs(model)
    chosen = {name: one for name, one in readings.items() if isinstance(declared[name], Choice)}
    keypad = Keypad(kind, start=chosen, **options)
    wanted = dict(cells_of(readings))
    count = Count()
    seen = {}
    blanks = []
    while len(blanks) < _MOST_BLANK_STOPS and missing_cells(keypad, wanted):
        cell = keypad.cursor.cell
        if cell in missing_cells(keypad, wanted):
            keypad.store(cell, wanted[cell])
            count.readings += 1
            count.blank_stops += blanks
            blanks = []
            seen |= _warnings(keypad.result)
        else:
            blanks.append(column_name(cell))
        keypad.cursor.enter()
    for cell in missing_cells(keypad, wanted):
        count.off_path.append(column_name(cell))
        keypad.store(cell, wanted[cell])
    lasting = _warnings(keypad.result)
    count.early_warnings = [message for code, message in seen.items() if code not in lasting]
    return keypad, count


def _warnings(result):
    return {one.code: one.message for one in result.findings if one.level != "info"}


def cells_of(stored, path=()):
    for name, value in stored.items():
        if isinstance(value, list):
            for index, row in enumerate(value):
                yield from cells_of(row, (*path, name, index))
        elif not is_blank(value):
            yield (*path, name), str(value)


def missing_cells(keypad, wanted):
    model = keypad.document.kind.readings
    missing = []
    for cell, text in wanted.items():
        stored = get(keypad.readings, cell)
        spec = spec_at(model, cell)
        if spec is None or isinstance(spec, Table):
            continue
        if is_blank(stored) or spec.load(stored) != spec.load(text):
            missing.append(cell)
    return missing


def _describe(keypad):
    outline = keypad.cursor.outline
    for section in outline.shown_sections:
        key = PaneKey(section, 0 if outline.row_tabs(section) else None)
        pane = outline.pane(key)
        parts = [_label(one.column, one.is_asked) for one in pane.above]
        if pane.table:
            view = pane.table
            labels = [_label(column, column.name in view.asked) for column in view.columns]
            parts.append(f"[{' | '.join(labels)}] × {view.count}")
        parts += [_label(one.column, one.is_asked) for one in pane.below]
        state = progress_of(outline, PaneKey(section)).name.lower()
        print(f"  {outline.sections[section].title} ({state}): {', '.join(parts)}")


def _label(column, is_asked):
    return f"*{column.heading}" if is_asked else column.heading


if __name__ == "__main__":
    for name in sys.argv[1:] or KINDS:
        keypad, count = type_sheet(name, KINDS[name].example)
        print(f"{name}: {count}")
        _describe(keypad)
