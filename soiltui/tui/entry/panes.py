"""What the readings grid shows at one time: some fields, and at most one table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from soiltui.render.layout import Column
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.specs import Spec, Table


class PaneKey(NamedTuple):
    section: int  # its position among the sheet's sections
    row: int | None = None  # the stage or specimen; None for the section itself


@dataclass(frozen=True)
class Field:
    """A cell with its label, on a line of its own."""

    cell: Cell
    column: Column
    is_asked: bool  # Enter stops at it


@dataclass(frozen=True)
class TableView:
    path: Cell
    table: Table
    columns: Sequence[Column]  # the entered ones, then the derived
    asked: Sequence[str]  # the columns that Enter stops at, in every row
    count: int  # of stored rows; a blank one to type into follows them

    def cells(self, row: int) -> list[Cell]:
        """Those that can be typed in."""
        entered = [column for column in self.columns if isinstance(column.spec, Spec)]
        return [(*self.path, row, column.name) for column in entered]

    def asked_cells(self, row: int) -> list[Cell]:
        return [(*self.path, row, name) for name in self.asked]


@dataclass(frozen=True)
class Pane:
    """Its lines are the fields above, the table's rows with a blank one, and the fields below."""

    key: PaneKey
    above: Sequence[Field] = ()
    table: TableView | None = None
    below: Sequence[Field] = ()

    @property
    def row_count(self) -> int:
        return self.table.count + 1 if self.table else 0

    @property
    def line_count(self) -> int:
        return len(self.above) + self.row_count + len(self.below)

    @property
    def fields(self) -> list[Field]:
        return [*self.above, *self.below]

    def row_at(self, line: int) -> int | None:
        """None on a field's line."""
        row = line - len(self.above)
        return row if 0 <= row < self.row_count else None

    def field_at(self, line: int) -> Field:
        if line < len(self.above):
            return self.above[line]
        return self.below[line - len(self.above) - self.row_count]

    def cells(self, line: int) -> list[Cell]:
        row = self.row_at(line)
        if self.table and row is not None:
            return self.table.cells(row)
        return [self.field_at(line).cell]

    def asked_cells(self, line: int) -> list[Cell]:
        row = self.row_at(line)
        if self.table and row is not None:
            return self.table.asked_cells(row)
        field = self.field_at(line)
        return [field.cell] if field.is_asked else []

    def line_of(self, cell: Cell) -> int | None:
        for line, field in enumerate(self.above):
            if field.cell == cell:
                return line
        for index, field in enumerate(self.below):
            if field.cell == cell:
                return len(self.above) + self.row_count + index
        if self.table is None or cell[:-2] != self.table.path:
            return None
        row = int(cell[-2])
        if row <= self.table.count and cell in self.table.cells(row):
            return len(self.above) + row
        return None

    def column_of(self, cell: Cell) -> Column:
        for field in self.fields:
            if field.cell == cell:
                return field.column
        assert self.table
        return next(column for column in self.table.columns if column.name == cell[-1])
