"""Which fields and columns a sheet shows, and the text of each cell.

The workbench, the command line and the reports all lay a sheet out from here.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from soiltui.session.entry_units import with_unit_in_use
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell, Form, specs
from soiltui.sheets.framework.parsing import resolution
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.result import SOLVED, Result
from soiltui.sheets.framework.rounding import brief, figures, like_step, places
from soiltui.sheets.framework.specs import Choice, Derived, Link, Number, Spec, Table
from soiltui.sheets.framework.units import UnitSystem

# typed: a stored reading. default: what the sheet used for a blank field.
Source = Literal["typed", "default", "solved", "derived", "blank"]
_READINGS = ("typed", "default")


class Column(NamedTuple):
    """A form field, or a column of a table."""

    name: str
    spec: Spec | Derived
    unit: str  # as printed

    @property
    def heading(self) -> str:
        return f"{self.spec.label} {self.unit}".strip()

    @property
    def numeric(self) -> bool:
        if isinstance(self.spec, Derived):
            return self.spec.rule is not None
        return isinstance(self.spec, Number)


class Shown(NamedTuple):
    """The text of a cell, and where it comes from."""

    text: str
    source: Source
    note: str = ""  # where a default came from


@dataclass(frozen=True)
class FieldsBlock:
    title: str
    entries: Sequence[tuple[Column, Shown]]


@dataclass(frozen=True)
class TableBlock:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Shown]]
    excluded: Mapping[int, str]  # row index: the reason


SheetBlock = FieldsBlock | TableBlock
# A run of form fields, or a table with its name.
Section = list[Column] | tuple[str, Table]
_BLANK = Shown("", "blank")
_LONGEST_EXACT_DEFAULT = 6  # characters


class Layout:
    def __init__(
        self,
        model: type[Form],
        stored: Mapping[str, Any],
        result: Result,
        link_names: Mapping[str, str] | None = None,
        *,
        column_units: Mapping[str, str] | None = None,
    ) -> None:
        """A session's sheet gives `column_units`, and is then shown as it was at the bench."""
        self.column_units = column_units
        self.model = model
        self.stored = stored
        self.result = result
        self._link_names = link_names or {}
        # A result that was only reported was not found with the sheet's defaults.
        values = result.values.values()
        origins = {value.origin for value in values}
        recomputed = result.derived or any(value.computed for value in values)
        self._only_reported = origins == {"reported"} and not recomputed

    def sections(self, model: type[Form], in_row: bool) -> list[Section]:
        """Runs of form fields, and tables. Of a row, those that are not its columns."""
        sections: list[Section] = []
        for name, spec in specs(model).items():
            if not spec.in_use(self.result.choices):
                continue
            if isinstance(spec, Table):
                sections.append((name, spec))
                continue
            if in_row and not spec.detail:
                continue
            field = self._column(name, spec)
            if sections and isinstance(sections[-1], list) and not spec.heading:
                sections[-1].append(field)
            else:
                sections.append([field])
        return sections

    def columns(self, table: Table) -> list[Column]:
        """The entered columns in use, then the derived ones."""
        choices = self.result.choices
        shown: dict[str, Spec | Derived] = {
            name: spec
            for name, spec in specs(table.row).items()
            if isinstance(spec, Spec) and not spec.detail and spec.in_use(choices)
        }
        for name, derived in table.row.derived.items():
            if derived.in_use(choices):
                shown.setdefault(name, derived)
        return [self._column(name, spec) for name, spec in shown.items()]

    def as_typed(self, cell: Cell, spec: Spec | Derived) -> Column:
        """The field in this job's words, and in the unit that its bare numbers are read in."""
        result = self.result
        if self.column_units is not None and isinstance(spec, Spec):
            spec = with_unit_in_use(spec, cell, self.column_units, result.units)
            if isinstance(spec, Choice) and result.standard in spec.wording:
                spec = replace(spec, options={**spec.options, **spec.wording[result.standard]})
        return Column(str(cell[-1]), spec, units.pretty(spec.shown_unit(result.units)))

    def rows(self, path: Cell) -> list[Any]:
        rows = get(self.stored, path)
        if not isinstance(rows, list):
            return []
        return rows

    def printed_rows(self, table: Table, path: Cell) -> list[Any]:
        """The rows, less those at the end of a stage or specimen that were set out and not read."""
        rows = self.rows(path)
        if len(path) == 1:
            return rows
        columns = specs(table.row).items()
        presets = {name for name, spec in columns if isinstance(spec, Spec) and spec.preset}
        count = len(rows)
        while count and isinstance(rows[count - 1], dict) and rows[count - 1].keys() <= presets:
            count -= 1
        return rows[:count]

    def shown(self, cell: Cell, spec: Spec | Derived) -> Shown:
        if isinstance(spec, Derived):
            return self._derived(cell, spec)
        stored = get(self.stored, cell)
        if is_blank(stored):
            return self._in_place_of_blank(cell, spec)
        if isinstance(spec, Link):
            return Shown(self._link_names.get(str(stored), "a deleted test"), "typed")
        if cell in self.result.reweighed:
            text = _default_text(self.result.reweighed[cell], spec, self.result.units)
            return Shown(text, "typed")
        return Shown(spec.display(stored, self.result.units), "typed")

    def blocks(self, *, blanks: bool = False) -> list[SheetBlock]:
        """The whole sheet for print. Empty fields, columns and tables appear only if `blanks`."""
        return list(self._blocks(self.model, (), "", blanks))

    def _derived(self, cell: Cell, spec: Derived) -> Shown:
        value = self.result.derived.get(cell)
        if value is None:
            return _BLANK
        if isinstance(value, str) or spec.rule is None:
            return Shown(str(value), "derived")
        return Shown(spec.rule.shown(value, spec.unit, self.result.units), "derived")

    def _in_place_of_blank(self, cell: Cell, spec: Spec) -> Shown:
        """What the sheet used for a cell in which nothing is stored."""
        if self._only_reported:
            return _BLANK
        default = self.result.defaults.get(cell)
        if default:
            text = _default_text(default.value, spec, self.result.units)
            if default.source == SOLVED:
                return Shown(text, "solved")
            return Shown(text, "default", default.source)
        if spec.carry and self._is_below_last_row(cell):
            return self._carried_down(cell, spec)
        if isinstance(spec, Choice):
            return self._unmade_choice(cell, spec)
        return _BLANK

    def _is_below_last_row(self, cell: Cell) -> bool:
        """Whether the cell is in the blank row that is typed into next, which no result has."""
        if len(cell) <= 2:
            return False
        count = len(self.rows(cell[:-2]))
        return count > 0 and cell[-2] == count

    def _carried_down(self, cell: Cell, spec: Spec) -> Shown:
        *table, row, name = cell
        above = self.shown((*table, int(row) - 1, name), spec)
        if not above.text:
            return above
        return Shown(above.text, "default", "as above")

    def _unmade_choice(self, cell: Cell, spec: Choice) -> Shown:
        """The option that applies until another is chosen."""
        owner = get(self.stored, cell[:-1])
        if owner is None:
            return _BLANK
        in_row = len(cell) > 1
        option = spec.default if in_row else self.result.choices.get(str(cell[0]))
        if option is None:
            return _BLANK
        return Shown(spec.display(option, self.result.units), "typed")

    def _blocks(
        self, model: type[Form], path: Cell, row_title: str, blanks: bool
    ) -> Iterator[SheetBlock]:
        for section in self.sections(model, in_row=bool(path)):
            if isinstance(section, list):
                entries = self._entries(section, path, blanks)
                if entries:
                    yield FieldsBlock(_block_title(row_title, section_heading(section)), entries)
                continue
            name, table = section
            table_path = (*path, name)
            rows = self.rows(table_path) if blanks else self.printed_rows(table, table_path)
            if rows or blanks:
                title = _block_title(row_title, table.label)
                yield self._table(table, table_path, rows, title, blanks)
            for index in range(len(rows)):
                inner_title = f"{table.noun} {index + 1}"
                yield from self._blocks(table.row, (*table_path, index), inner_title, blanks)

    def _entries(
        self, fields: Sequence[Column], path: Cell, blanks: bool
    ) -> list[tuple[Column, Shown]]:
        entries = []
        for declared in fields:
            field = self.as_typed((*path, declared.name), declared.spec)
            shown = self.shown((*path, field.name), field.spec)
            if blanks or shown.source in _READINGS:
                entries.append((field, shown))
        return entries

    def _table(
        self, table: Table, path: Cell, rows: list[Any], title: str, blanks: bool
    ) -> TableBlock:
        indices = range(len(rows))
        columns = {}
        for declared in self.columns(table):
            column = self.as_typed((*path, 0, declared.name), declared.spec)
            cells = [self.shown((*path, index, column.name), column.spec) for index in indices]
            if blanks or any(shown.text for shown in cells):
                columns[column] = cells
        excluded = {}
        for index in indices:
            if reason := get(rows, (index, "excluded")):
                excluded[index] = str(reason)
        shown_rows = list(zip(*columns.values(), strict=True))
        return TableBlock(title, list(columns), shown_rows, excluded)

    def _column(self, name: str, spec: Spec | Derived) -> Column:
        unit = units.shown(spec.unit, self.result.units)
        return Column(name, spec, units.pretty(unit))


def _default_text(value: float | str, spec: Spec, system: UnitSystem) -> str:
    """As typed if it was carried down; else exactly if that is short, or to four figures."""
    if isinstance(value, str):
        return spec.display(value, system)
    unit = spec.shown_unit(system)
    number = units.convert(value, spec.unit, unit, like=spec.unit)
    if typed_step := resolution(value):
        scale = units.scale(spec.unit, unit, spec.unit)
        return like_step(number, min(typed_step * scale, 1))
    exact = brief(number, 10)
    if len(exact) <= _LONGEST_EXACT_DEFAULT:
        return exact
    if abs(number) >= 1e4:
        return places(0).text(number)
    return figures(4).text(number)


def section_heading(fields: Sequence[Column]) -> str:
    spec = fields[0].spec
    if isinstance(spec, Derived):
        return ""
    return spec.heading


def _block_title(row_title: str, heading: str) -> str:
    return ": ".join(filter(None, (row_title, heading)))


def aligned(texts: Sequence[str]) -> list[str]:
    """Numbers padded on the right so that, set flush right, their decimal points line up."""
    tails = [_tail_length(text) for text in texts]
    longest = max((tail for tail in tails if tail is not None), default=0)
    padded = []
    for text, tail in zip(texts, tails, strict=True):
        if tail is None:
            padded.append(text)
        else:
            shortfall = longest - tail
            padded.append(text.ljust(len(text) + shortfall))
    return padded


def _tail_length(text: str) -> int | None:
    """How many characters follow a number's units digit. None if it is not a plain number."""
    whole, point, decimals = text.strip("()").partition(".")
    if not whole.lstrip("-").isdigit():
        return None
    if point and not decimals.isdigit():
        return None
    length = len(point + decimals)
    if text.endswith(")"):
        length += 1
    return length
