"""A table as it was found in its file."""

from dataclasses import dataclass, field

from soiltui.exchange.tables.grid import Grid, column_letter
from soiltui.exchange.tables.options import cited, same
from soiltui.exchange.tables.targets import Target


@dataclass(eq=False)
class Column:
    header: str
    cells: list[str]  # one for each of the table's rows
    number: int = 0  # its place in the file, from 1; 0 for a value written beside the table
    target: Target | None = None
    unit: str = ""  # empty if neither the header nor the user names one
    read_in: str = ""  # the unit that its numbers turned out to be in
    odd_unit: str = ""  # what the header has in place of a unit
    chosen: bool = False  # by the user
    unit_chosen: bool = False
    why_unused: str = ""
    key: str = ""  # what `--map` calls it

    @property
    def title(self) -> str:
        return cited(self.header) if self.key == self.header else f"column {self.number}"

    def is_called(self, name: str) -> bool:
        name = name.strip()
        if self.header and same(name, self.header):
            return True
        return bool(self.number) and name in (str(self.number), column_letter(self.number - 1))


@dataclass
class Located:
    grid: Grid
    rows: list[int]  # of the grid
    columns: list[Column]
    header: int | None  # its row in the grid
    notes: list[str] = field(default_factory=list)
    rivals: list[tuple[Column, Column]] = field(default_factory=list)  # for one field
    worked_out: list[Column] = field(default_factory=list)  # from the others

    def column(self, target: str) -> Column | None:
        return next((c for c in self.columns if c.target and c.target.name == target), None)

    def place(self, row: int, column: Column | None = None) -> str:
        """For the start of a message."""
        if column and not column.number:
            return f"{self.grid.source}, {column.title}"
        return f"{self.grid.source}, {self.grid.place(self.rows[row])}" + (
            f", {column.title}" if column else ""
        )
