"""Finding the table in a file: its sheet, its header, its units and its rows."""

import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from soiltui.exchange.tables import cells, headers
from soiltui.exchange.tables.grid import SPACES, Grid, chosen_sheets, column_letter
from soiltui.exchange.tables.options import Options, UnclearError, cited, same
from soiltui.exchange.tables.targets import Target
from soiltui.sheets.parsing import EntryError
from soiltui.sheets.wording import listed

HEAD_ROWS = 200  # within which a header is looked for
_MOST_TURNED = 60  # columns, for a table that runs across the page
_UNIT_CELL = re.compile(r"[(\[](.*)[)\]]")


@dataclass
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


@dataclass(frozen=True)
class _Header:
    grid: Grid
    row: int | None
    known: int  # how many fields it names

    @property
    def merit(self) -> tuple[int, int, int]:
        rows = self.grid.rows[self.row or 0 :][:HEAD_ROWS]
        width = len(next((row for row in rows if any(row)), ()))
        overlong = sum(any(row[width:]) for row in rows)
        return self.known, -overlong, width * (self.grid.separator != SPACES or self.row is None)


def locate(grids: Sequence[Grid], kind: str, options: Options) -> Located:
    """Raises EntryError."""
    sheets = chosen_sheets(grids, options)
    found = [_find_header(grid, kind, options) for grid in sheets]
    if max(one.known for one in found) < 2:
        small = (g for g in sheets if len(g.rows) <= HEAD_ROWS and g.separator != SPACES)
        turned = (_find_header(grid.transposed(), kind, options) for grid in small)
        found += [one for one in turned if one.known > 1 and len(one.grid.rows) <= _MOST_TURNED]
    if not any(one.known for one in found):
        found = [one for one in found if one.grid.separator != SPACES or one.row is None]
        best = max(found, key=lambda one: one.merit[::-1])
    else:
        best = max(found, key=lambda one: one.merit)
    grid = best.grid
    if grid.fault:
        raise EntryError(grid.fault)
    rivals = [one.grid.sheet for one in found if one.known == best.known and any(one.grid.rows)]
    if len(set(rivals)) > 1 and best.known:
        raise UnclearError(
            f"{grid.source} has such a table on the sheets {listed(rivals)}.",
            f"Choose one, as with --sheet {shlex.quote(rivals[0])}.",
            [(sheet, replace(options, sheet=sheet)) for sheet in rivals],
        )
    table = _cut(best, kind, options)
    table.notes += [grid.remark] * bool(grid.remark)
    if others := [g.sheet for g in grids if g.sheet != grid.sheet and any(map(any, g.rows))]:
        table.notes.append(f"Read from the sheet {grid.sheet}; not read: {listed(others)}.")
    return table


def _find_header(grid: Grid, kind: str, options: Options) -> _Header:
    filled = [index for index, row in enumerate(grid.rows) if any(row)][:HEAD_ROWS]
    best, most = None, 0
    for index in filled:
        row = grid.rows[index]
        named = {
            _name(cell, kind, options)
            for cell, after in zip(row, [*row[1:], ""], strict=False)
            if cell and not cells.is_bare_number(after)
        } - {""}
        # One name with a value beside it is a label, and not a header.
        is_label = len(named) == 1 and _first(row).endswith(":")
        if len(named) > most and not is_label and not _is_numeric(row):
            best, most = index, len(named)
    start = next((n for n, index in enumerate(filled) if _has_number(grid.rows[index])), None)
    if start is not None and most < 2:
        # The last line of text before the numbers, if it is as wide as they are.
        above = [index for index in filled[:start] if not _is_units(grid.rows[index])]
        width = sum(map(bool, grid.rows[filled[start]]))
        if above and sum(map(bool, grid.rows[above[-1]])) >= min(width, 2) and best is None:
            best = above[-1]
    elif best is None and filled:
        best = filled[0]
    return _Header(grid, best, most)


def _name(cell: str, kind: str, options: Options) -> str:
    if not cells.is_bare_number(cell) and any(same(cell, key) for key in options.mapping):
        return cell
    return next((match.target.name for match in headers.matches(cell, kind)), "")


def _first(row: Sequence[str]) -> str:
    return next(filter(None, row), "")


def _has_number(row: Sequence[str]) -> bool:
    return any(map(cells.is_bare_number, row))


def _is_numeric(row: Sequence[str]) -> bool:
    return 2 * sum(map(cells.is_bare_number, row)) > sum(map(bool, row))


def _is_unit(cell: str) -> bool:
    return bool(_UNIT_CELL.fullmatch(cell)) or headers.is_unit(cell)


def _is_units(row: Sequence[str]) -> bool:
    return all(_is_unit(cell) or cells.is_missing(cell) for cell in row)


def _cut(found: _Header, kind: str, options: Options) -> Located:
    grid, at = found.grid, found.row
    rows = [n for n in range(0 if at is None else at + 1, len(grid.rows)) if any(grid.rows[n])]
    if at is None:
        rows = rows[next((n for n, i in enumerate(rows) if _has_number(grid.rows[i])), 0) :]
    names = [] if at is None else [" ".join(cell.split()) for cell in grid.rows[at]]
    notes = _check_widths(grid, rows, len(names) or len(grid.rows[rows[0]]) if rows else 0)
    width = max([len(names), *(len(grid.rows[index]) for index in rows)])
    names += [""] * (width - len(names))
    if at is not None:
        _drop_side_labels(grid, at, names, kind)
        rows = _take_second_header(grid, rows, names, kind)
        rows = rows[_labelled_rows(grid, rows, names, kind) :]
    inside = [index for index, name in enumerate(names) if name or at is None]
    body = [row for row in rows if any(grid.cell(row, index) for index in inside)]
    if not body:
        raise EntryError(f"{grid.source} has a header, but no rows under it.")
    taken: set[tuple[int, int]] = set()
    beside = [
        Column(label, [value] * len(body))
        for label, value in _pairs(grid, at, body, set(inside), taken, kind, options)
    ]
    columns = [
        Column(name, ["" if (r, index) in taken else grid.cell(r, index) for r in body], index + 1)
        for index, name in enumerate(names)
    ]
    columns = [column for column in columns if column.header or any(column.cells)] + beside
    for column in columns:
        alone = sum(same(other.header, column.header) for other in columns if other.number) == 1
        column.key = column.header if not column.number or (alone and column.header) else ""
        column.key = column.key or str(column.number)
    return Located(grid, body, columns, at, notes)


def _check_widths(grid: Grid, rows: Sequence[int], width: int) -> list[str]:
    if grid.sheet or grid.turned:
        return []
    short = []
    for index in rows:
        row = grid.rows[index]
        is_note = sum(map(bool, row)) == 1 or row[0].startswith("# ")
        problem = f"{grid.source}, {grid.place(index)} has {len(row)} cells, and not {width}."
        if any(row[width:]) and not row[0].startswith("# "):
            advice = " Put quotation marks round any number or text that has a comma in it."
            raise EntryError(problem + advice * (grid.separator == ","))
        if len(row) < width and not is_note:
            if grid.separator == SPACES:
                raise EntryError(f"{problem} Write NA where a value is missing.")
            short.append(grid.place(index))
    if not short:
        return []
    more = f" and {len(short) - 1} more" * (len(short) > 1)
    return [f"Fewer cells than the header on {short[0]}{more}; the last ones were taken as empty."]


def _drop_side_labels(grid: Grid, at: int, names: list[str], kind: str) -> None:
    """Blank the headers of labels and values that stand apart, beside the table."""
    blocks = [
        block.span() for block in re.finditer("x+", "".join("x" if n else " " for n in names))
    ]
    for start, end in blocks if len(blocks) > 1 else ():
        below = grid.cell(at + 1, start) if at + 1 < len(grid.rows) else ""
        known = [headers.matches(name, kind) for name in names[start:end]]
        is_pair = end - start in (2, 3) and known[0] and not known[1]
        if known[0] and known[0][0].target.is_reading and not known[0][0].target.spec.carry:
            continue
        if names[start].endswith(":") or (is_pair and (not below or headers.matches(below, kind))):
            names[start:end] = [""] * (end - start)


def _take_second_header(grid: Grid, rows: list[int], names: list[str], kind: str) -> list[int]:
    """Join a row of units to the headers. Returns the rows that are left."""
    if not rows:
        return rows
    under = {index: grid.cell(rows[0], index) for index, name in enumerate(names) if name}
    measured = [
        cell
        for index, cell in under.items()
        if any(match.target.spec.unit for match in headers.matches(names[index], kind))
    ] or list(under.values())
    if not any(map(_is_unit, measured)) or any(re.match(r"[-+.]?\d", c) for c in measured):
        return rows
    for index, cell in under.items():
        if cells.is_missing(cell) or cells.is_bare_number(cell):
            continue
        spelling = bare[1] if (bare := _UNIT_CELL.fullmatch(cell)) else cell
        known = next(iter(headers.matches(names[index], kind)), None)
        if not (known and known.unit):
            names[index] += f" ({spelling})"
        elif headers.unit_for(spelling, known.target.spec) != known.unit:
            raise EntryError(
                f"{grid.source}, {grid.place(rows[0])}: the unit under {cited(names[index])} is "
                f"{cited(spelling)}. Make the two agree."
            )
    return rows[1:]


def _labelled_rows(grid: Grid, rows: list[int], names: list[str], kind: str) -> int:
    """How many rows under the header are a form, with its labels in the first column."""
    first = next(index for index, name in enumerate([*names, "x"]) if name)
    labels = [grid.cell(row, first) for row in rows[:30]]
    labels = list(takewhile(lambda label: not cells.is_bare_number(label), labels))
    last = max((n + 1 for n, label in enumerate(labels) if label.endswith(":")), default=0)
    is_form = 2 * sum(label.endswith(":") for label in labels[:last]) > last
    return last if is_form and any(headers.matches(text, kind) for text in labels[:last]) else 0


def _pairs(
    grid: Grid,
    header: int | None,
    body: list[int],
    inside: set[int],
    taken: set[tuple[int, int]],
    kind: str,
    options: Options,
) -> Iterator[tuple[str, str]]:
    """The labels with values that are written round the table. Their cells go into `taken`."""
    in_table = {header, *body}
    for index, row in enumerate(grid.rows):
        if index in in_table and len(row) <= len(inside):
            continue
        free = ["" if index in in_table and n in inside else cell for n, cell in enumerate(row)]
        for at, label in enumerate(free):
            value, unit = [*free[at + 1 : at + 3], "", ""][:2]
            spans = 2
            if joined := re.fullmatch(r"#?\s*([^:=]+?)\s*[:=]\s*(\S.*)", label):
                label, value, unit, spans = joined[1], joined[2], "", 1
            label = " ".join(label.rstrip(":= ").split())
            if (index, at) in taken or cells.is_missing(value) or not _name(label, kind, options):
                continue
            if value.endswith(":") or (headers.matches(value, kind) and len(value) > 4):
                continue
            if cells.is_bare_number(value) and headers.is_unit(unit):
                value, spans = f"{value} {unit}", 3
            taken.update((index, at + step) for step in range(spans))
            yield label, value
