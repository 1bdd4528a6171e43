"""The cursor in a sheet: where it is, and where each key takes it."""

from collections.abc import Callable, Iterator

from soiltui.render.layout import Column
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.paths import is_blank
from soiltui.sheets.framework.specs import Choice, Number, Spec
from soiltui.tui.entry.outline import Outline
from soiltui.tui.entry.panes import Pane, PaneKey

Place = tuple[PaneKey, Cell]

_MOST_LINES_SEARCHED = 200


class Cursor:
    """`cell` is empty only on a sheet with nothing to type in."""

    def __init__(self, outline: Outline, is_supplied: Callable[[Cell], bool]) -> None:
        """`is_supplied` says whether the register or the timer takes care of a cell."""
        self.outline = outline
        self.key = PaneKey(0)
        self.cell: Cell = ()
        self._is_supplied = is_supplied
        self.go(())

    @property
    def pane(self) -> Pane:
        return self.outline.pane(self.key) if self.cell else Pane(self.key)

    @property
    def line(self) -> int:
        return self.pane.line_of(self.cell) or 0

    @property
    def column(self) -> Column | None:
        return self.pane.column_of(self.cell) if self.cell else None

    @property
    def spec(self) -> Spec | None:
        column = self.column
        return column.spec if column and isinstance(column.spec, Spec) else None

    @property
    def stored(self) -> object:
        return self.outline.stored(self.cell) if self.cell else None

    @property
    def row(self) -> Cell:
        """The row of a table that the cursor is in, or whose pane it is in; else empty."""
        in_table = self.pane.row_at(self.line) is not None
        if in_table or self.key.row is not None:
            return self.cell[:-1]
        return ()

    def update(self, outline: Outline) -> None:
        if outline is not self.outline:
            self.outline = outline
            self.go(self.cell, self.key)

    def go(self, cell: Cell, preferred: PaneKey | None = None) -> None:
        """Move to a cell, or as near it as the sheet allows."""
        cell = self._within_rows(cell)
        keys = self._panes_for(cell)
        if preferred in keys:
            keys.insert(0, preferred)
        for key in keys:
            if self.outline.pane(key).line_of(cell) is not None:
                self._move_to(key, cell)
                return
        for depth in range(len(cell), 0, -1):
            for key in keys:
                if near := _first_cell_within(self.outline.pane(key), cell[:depth]):
                    self._move_to(key, near)
                    return
        if keys:
            self.open(keys[0])
        else:
            self._move_to(PaneKey(0), ())

    def open(self, key: PaneKey) -> None:
        """Show a pane, from its first blank stop; failing that from its first stop, or its top."""
        pane = self.outline.pane(key)
        lines = range(min(pane.line_count, _MOST_LINES_SEARCHED))
        stops = [cell for line in lines for cell in self._stops(pane, line)]
        blank = [cell for cell in stops if self._is_waiting(pane, cell)]
        if self.outline.row_tabs(key.section) and pane.table and pane.table.count:
            # Stages are turned to be looked at, so one that is read opens at its top.
            blank = [cell for cell in blank if _is_in_stored_row(pane, cell)]
        self._move_to(key, [*blank, *stops, *pane.cells(0)][0])

    def enter(self) -> bool:
        """To the next reading. False if there is none after this one."""
        if not self.cell:
            return False
        if self._ends_table():
            places = self._places_after_table()
            if place := next(places, None):
                self._move_to(*place)
                return True
            if self.pane.row_at(self.line) is None:
                return False  # the readings of a stage that does not exist yet come after it
        place = next(self._places_after(), None)
        if place:
            self._move_to(*place)
        return place is not None

    def step(self, direction: int) -> None:
        """To the next cell or the one before, through every line and pane."""
        if self.sideways(direction) or not self.vertical(direction):
            return
        cells = self.pane.cells(self.line)
        self.cell = cells[0] if direction > 0 else cells[-1]

    def sideways(self, direction: int) -> bool:
        cells = self.pane.cells(self.line) if self.cell else []
        target = cells.index(self.cell) + direction if cells else -1
        if not 0 <= target < len(cells):
            return False
        self.cell = cells[target]
        return True

    def vertical(self, lines: int) -> bool:
        """Up or down. From a pane's first or last line, on to the pane beside it."""
        if not self.cell:
            return False
        target = min(max(self.line + lines, 0), self.pane.line_count - 1)
        if target != self.line:
            self._to_line(target)
            return True
        key = self._pane_beside(1 if lines > 0 else -1)
        if key is None:
            return False
        pane = self.outline.pane(key)
        self._move_to(key, pane.cells(0 if lines > 0 else pane.line_count - 1)[0])
        return True

    def to_end(self, direction: int) -> None:
        """To the table's first or last row; from there or from a field, to the pane's."""
        if not self.cell:
            return
        pane = self.pane
        end = pane.line_count - 1 if direction > 0 else 0
        if pane.row_at(self.line) is not None:
            table_end = len(pane.above) + (pane.row_count - 1 if direction > 0 else 0)
            if table_end != self.line:
                end = table_end
        self._to_line(end)

    def turn(self, direction: int) -> bool:
        """To the next pane or the one before. False if there is none."""
        key = self._pane_beside(direction)
        if key:
            self.open(key)
        return key is not None

    def leave_row(self) -> bool:
        """From a stage's or specimen's own pane to its line in the table of them all."""
        if self.key.row is None:
            return False
        key = PaneKey(self.key.section)
        view = self.outline.pane(key).table
        assert view
        self._move_to(key, view.cells(self.key.row)[0])
        return True

    def is_stop(self, pane: Pane, cell: Cell) -> bool:
        """Whether Enter stops at an asked cell, or finds it filled in already."""
        spec = pane.column_of(cell).spec
        assert isinstance(spec, Spec)
        if self._is_supplied(cell):
            return False
        is_filled = not is_blank(self.outline.stored(cell))
        if spec.preset and is_filled:
            return False
        return not (spec.keep and is_filled and len(cell) == 1)

    def _move_to(self, key: PaneKey, cell: Cell) -> None:
        self.key = key
        self.cell = cell

    def _to_line(self, line: int) -> None:
        cells = self.pane.cells(line)
        in_same_column = [cell for cell in cells if cell[-1] == self.cell[-1]]
        self.cell = (in_same_column or self._stops(self.pane, line) or cells)[0]

    def _stops(self, pane: Pane, line: int) -> list[Cell]:
        return [cell for cell in pane.asked_cells(line) if self.is_stop(pane, cell)]

    def _is_waiting(self, pane: Pane, cell: Cell) -> bool:
        return self.outline.shown(cell, pane.column_of(cell).spec).source == "blank"

    def _pane_beside(self, direction: int) -> PaneKey | None:
        keys = self.outline.pane_keys()
        index = keys.index(self.key) + direction if self.cell else -1
        return keys[index] if 0 <= index < len(keys) else None

    def _places_after(self) -> Iterator[Place]:
        """Enter's stops after the cursor, nearest first."""
        pane = self.pane
        cells = pane.cells(self.line)
        later = cells[cells.index(self.cell) + 1 :]
        yield from ((self.key, cell) for cell in self._stops(pane, self.line) if cell in later)
        row = pane.row_at(self.line)
        if row is not None and self.key.row is None and self.outline.row_tabs(self.key.section):
            own = PaneKey(self.key.section, row)
            yield from (place for place in self._places_in(own) if place[1] not in cells)
            yield from self._places_beyond(own)
            return
        yield from self._places_in(self.key, self.line + 1)
        yield from self._places_beyond(self.key)
        if row is not None:
            # Nothing follows the blank last row, so Enter goes round it.
            yield from self._places_in(self.key, self.line)

    def _places_after_table(self) -> Iterator[Place]:
        """Where Enter leads from a blank last row, stage or specimen."""
        pane = self.pane
        if pane.row_at(self.line) is None:
            return self._places_from_section(self.key.section + 1)
        return self._places_from_line(len(pane.above) + pane.row_count)

    def _places_from_line(self, line: int) -> Iterator[Place]:
        yield from self._places_in(self.key, line)
        yield from self._places_beyond(self.key)

    def _places_in(self, key: PaneKey, first_line: int = 0) -> Iterator[Place]:
        pane = self.outline.pane(key)
        for line in range(first_line, pane.line_count):
            yield from ((key, cell) for cell in self._stops(pane, line))

    def _places_beyond(self, key: PaneKey) -> Iterator[Place]:
        if key.row is not None:
            for row in range(key.row + 1, self.outline.row_tabs(key.section)):
                yield from self._places_in(PaneKey(key.section, row))
        yield from self._places_from_section(key.section + 1)

    def _places_from_section(self, first: int) -> Iterator[Place]:
        for section in self.outline.shown_sections:
            if section < first or self.outline.is_optional(section):
                continue
            first_row = 0 if self.outline.row_tabs(section) else None
            yield from self._places_in(PaneKey(section, first_row))

    def _ends_table(self) -> bool:
        """Whether Enter here says that there are no more rows.

        It does so on the first reading of a last row that is still blank. An id, a value
        that is carried down, and one that may stay blank do not count as that reading.
        """
        pane = self.pane
        row = pane.row_at(self.line)
        if pane.table and row is not None:
            cells = pane.table.asked_cells(row)
            is_last = row == pane.table.count
        elif self.key.row is not None:
            cells = [field.cell for field in pane.above if field.is_asked]
            is_last = self.key.row == self.outline.row_tabs(self.key.section) - 1
        else:
            return False
        readings = [cell for cell in cells if self._is_reading(pane, cell)]
        needed = [cell for cell in readings if not _may_stay_blank(pane, cell)]
        return is_last and self.cell in (needed[:1] or readings[-1:])

    def _is_reading(self, pane: Pane, cell: Cell) -> bool:
        spec = pane.column_of(cell).spec
        return isinstance(spec, Number | Choice) and not spec.carry and self.is_stop(pane, cell)

    def _panes_for(self, cell: Cell) -> list[PaneKey]:
        """The panes that could hold a cell. A stage's own comes before the table of stages."""
        keys = []
        for section in self.outline.shown_sections:
            view = self.outline.pane(PaneKey(section)).table
            in_table = view is not None and len(cell) > 1 and cell[:1] == view.path
            if in_table and self.outline.row_tabs(section):
                keys.append(PaneKey(section, int(cell[1])))
            keys.append(PaneKey(section))
        return keys

    def _within_rows(self, cell: Cell) -> Cell:
        held: Cell = ()
        for step in cell:
            if isinstance(step, int):
                step = min(step, len(self.outline.layout.rows(held)))
            held += (step,)
        return held


def _is_in_stored_row(pane: Pane, cell: Cell) -> bool:
    view = pane.table
    return view is not None and cell[:-2] == view.path and int(cell[-2]) < view.count


def _may_stay_blank(pane: Pane, cell: Cell) -> bool:
    spec = pane.column_of(cell).spec
    return isinstance(spec, Spec) and spec.blank_ok


def _first_cell_within(pane: Pane, path: Cell) -> Cell:
    """The pane's first cell that is in this table or row; empty if it has none."""
    view = pane.table
    if view and path[:-1] == view.path and isinstance(path[-1], int):
        return view.cells(path[-1])[0]
    if view and path == view.path:
        return view.cells(0)[0]
    if pane.key.row is not None and len(path) == 2 and pane.cells(0)[0][:2] == path:
        return pane.cells(0)[0]
    return ()
