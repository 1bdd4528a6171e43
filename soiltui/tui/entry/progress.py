"""How far the work on a sheet has got: which sections are done, and where it stands."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto

from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.paths import is_blank
from soiltui.sheets.framework.result import CALIBRATED
from soiltui.sheets.framework.specs import Number, Spec
from soiltui.tui.entry.cursor import Cursor, Place
from soiltui.tui.entry.outline import SWITCH, Outline
from soiltui.tui.entry.panes import Pane, PaneKey, TableView

# Only the last rows of a logger's table are looked at.
_ROWS_LOOKED_AT = 200


class Progress(Enum):
    NOT_STARTED = auto()
    STARTED = auto()
    DONE = auto()


def progress_of(outline: Outline, key: PaneKey) -> Progress:
    """Of a section, or of one of its stages or specimens."""
    panes = _working_panes(outline, key)
    if not panes:
        return Progress.NOT_STARTED
    is_started = any(_is_started(outline, pane) for pane in panes)
    if not any(True for _ in _waiting(outline, panes)):
        is_optional = outline.is_optional(key.section)
        needs_typing = is_optional or any(pane.table for pane in panes)
        return Progress.DONE if is_started or not needs_typing else Progress.NOT_STARTED
    return Progress.STARTED if is_started else Progress.NOT_STARTED


def go_to_work(cursor: Cursor, *, is_finished: bool) -> None:
    """Put the cursor where the work stands: on the first blank reading, or else in the table."""
    outline = cursor.outline
    required = [index for index in outline.shown_sections if not outline.is_optional(index)]
    if not is_finished:
        place = _next_reading(cursor, required)
        if place:
            key, cell = place
            cursor.go(cell, key)
            return
    tables = [index for index in required if outline.pane(PaneKey(index)).table]
    if not tables:
        if required:
            cursor.open(PaneKey(required[0]))
        return
    key = PaneKey(tables[-1] if outline.row_tabs(tables[-1]) else tables[0])
    view = outline.pane(key).table
    assert view
    if is_finished and outline.row_tabs(key.section) and view.count == 1:
        cursor.open(key._replace(row=0))
        return
    # A test that is still in progress may get another row, which must not go over the first.
    row = 0 if is_finished else view.count
    cursor.go(_first_stop_of_row(cursor, key, row), key)


def _next_reading(cursor: Cursor, sections: Sequence[int]) -> Place | None:
    outline = cursor.outline
    by_section = [_working_panes(outline, PaneKey(section)) for section in sections]
    has_readings = [any(_has_readings(outline, pane) for pane in panes) for panes in by_section]
    for index, panes in enumerate(by_section):
        if not any(has_readings[index:]) and not _is_any_started(outline, panes):
            place = _first_blank_stop(cursor, panes[0])
        else:
            place = next(_waiting(outline, panes), None)
        if place:
            return place
        later_sections = by_section[index + 1 :]
        is_last_begun = not any(_is_any_started(outline, later) for later in later_sections)
        if has_readings[index] and is_last_begun and _may_get_more_rows(outline, sections[index]):
            return _blank_row(cursor, PaneKey(sections[index]))
    return None


def _may_get_more_rows(outline: Outline, section: int) -> bool:
    """Nothing says how many stages or trials there will be, unless their rows were set out."""
    view = outline.pane(PaneKey(section)).table
    if view is None:
        return False
    is_set_out = any(isinstance(one.spec, Spec) and one.spec.preset for one in view.columns)
    return bool(outline.row_tabs(section)) or not is_set_out


def _blank_row(cursor: Cursor, key: PaneKey) -> Place:
    view = cursor.outline.pane(key).table
    assert view
    return key, _first_stop_of_row(cursor, key, view.count)


def _first_stop_of_row(cursor: Cursor, key: PaneKey, row: int) -> Cell:
    pane = cursor.outline.pane(key)
    assert pane.table
    stops = [cell for cell in pane.table.asked_cells(row) if cursor.is_stop(pane, cell)]
    return (stops or pane.table.cells(row))[0]


def _is_any_started(outline: Outline, panes: Sequence[Pane]) -> bool:
    return any(_is_started(outline, pane, with_kept=False) for pane in panes)


def _first_blank_stop(cursor: Cursor, pane: Pane) -> Place | None:
    """Where Enter would first stop in a pane that is not begun, ids and all."""
    left_blank = _kept_blank(cursor.outline, pane)
    for line in range(pane.line_count):
        for cell in pane.asked_cells(line):
            if cell in left_blank:
                continue
            if cursor.is_stop(pane, cell) and _is_unanswered(cursor.outline, cell):
                return pane.key, cell
    return None


def _kept_blank(outline: Outline, pane: Pane) -> list[Cell]:
    """Once the apparatus is set up, what was left blank, such as a nominal volume, stays so."""
    kept = [field.cell for field in pane.fields if field.is_asked and field.column.spec.keep]
    if all(is_blank(outline.stored(cell)) for cell in kept):
        return []
    return [cell for cell in kept if not _is_needed(outline, pane, cell)]


def _is_unanswered(outline: Outline, cell: Cell) -> bool:
    """Blank, with no calibration on the sheet to supply it."""
    default = outline.layout.result.defaults.get(cell)
    if default and default.source == CALIBRATED:
        return False
    return is_blank(outline.stored(cell))


def _working_panes(outline: Outline, key: PaneKey) -> list[Pane]:
    """The pane; or of a section of stages, those that there are, and at least the first."""
    tabs = outline.row_tabs(key.section)
    if key.row is not None or not tabs:
        return [outline.pane(key)]
    return [outline.pane(PaneKey(key.section, row)) for row in range(max(tabs - 1, 1))]


def _waiting(outline: Outline, panes: Sequence[Pane]) -> Iterator[Place]:
    """The blank cells that the work needs, in order."""
    for pane in panes:
        cells = [field.cell for field in pane.above if field.is_asked]
        if pane.table and not _has_stand_in(outline, pane):
            cells += _cells_to_read(outline, pane.table, is_over=_is_over(outline, pane))
        cells += [field.cell for field in pane.below if field.is_asked]
        for cell in cells:
            if _is_needed(outline, pane, cell):
                yield pane.key, cell


def _is_over(outline: Outline, pane: Pane) -> bool:
    """Whether the next stage or specimen has been begun, so that this one gets no more rows."""
    row = pane.key.row
    if row is None or row + 1 >= outline.row_tabs(pane.key.section):
        return False
    following = outline.pane(pane.key._replace(row=row + 1))
    return _has_readings(outline, following) or _has_stand_in(outline, following)


def _has_stand_in(outline: Outline, pane: Pane) -> bool:
    """Whether a field that Enter passes over for the table's sake is filled: a final reading."""
    if pane.table is None or not pane.table.table.when:
        return False
    for field in pane.above:
        spec = field.column.spec
        stands_in = isinstance(spec, Number) and spec.passed_when == pane.table.table.when
        if stands_in and not is_blank(outline.stored(field.cell)):
            return True
    return False


def _cells_to_read(outline: Outline, view: TableView, *, is_over: bool) -> list[Cell]:
    """Those of the rows that are begun, and of the rows set out after them."""
    rows = _last_rows(view)
    begun = [row for row in rows if _row_has_readings(outline, view, row)]
    if not begun:
        return view.asked_cells(rows.start)
    following = range(begun[-1] + 1, begun[-1] + 1 if is_over else view.count)
    set_out = [row for row in following if any(map(outline.stored, view.cells(row)))]
    cells = []
    for row in (*begun, *set_out):
        if not outline.stored((*view.path, row, "excluded")):
            cells += view.asked_cells(row)
    return cells


def _is_needed(outline: Outline, pane: Pane, cell: Cell) -> bool:
    if not is_blank(outline.stored(cell)):
        return False
    spec = pane.column_of(cell).spec
    if not isinstance(spec, Number) or spec.blank_ok:
        return False
    return outline.shown(cell, spec).source == "blank"


def _is_started(outline: Outline, pane: Pane, *, with_kept: bool = True) -> bool:
    """Whether anything has been typed in it. What the last test left counts if `with_kept`."""
    for field in pane.fields:
        spec = field.column.spec
        if field.cell[0] == SWITCH or not isinstance(spec, Number) or spec.preset:
            continue
        if (with_kept or not spec.keep) and not is_blank(outline.stored(field.cell)):
            return True
    return _has_readings(outline, pane)


def _has_readings(outline: Outline, pane: Pane) -> bool:
    view = pane.table
    if view is None:
        return False
    return any(_row_has_readings(outline, view, row) for row in _last_rows(view))


def _row_has_readings(outline: Outline, view: TableView, row: int) -> bool:
    """Whether the row holds more than was filled in beforehand."""
    stored = outline.stored((*view.path, row))
    if not isinstance(stored, dict):
        return False
    for column in view.columns:
        if isinstance(column.spec, Spec) and not column.spec.preset and column.name in stored:
            return True
    return False


def _last_rows(view: TableView) -> range:
    return range(max(view.count - _ROWS_LOOKED_AT, 0), view.count)
