"""The tabs of a sheet, in the order of work at the bench."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from soiltui.sheets.framework.fields import Cell, Form, specs
from soiltui.sheets.framework.specs import Choice, Link, Spec, Table

SETUP = "Setup"


@dataclass(frozen=True)
class Section:
    """One tab. It names fields of the sheet, and at most one table, which goes in `asks`.

    A name such as "rows.temperature" is an optional column's one value for the whole test.
    """

    title: str
    settings: tuple[str, ...] = ()  # at the top; Enter passes over them
    asks: tuple[str, ...] = ()  # where Enter stops, in this order
    extras: tuple[str, ...] = ()  # at the bottom; Enter passes over them
    optional: bool = False  # Enter passes over the whole tab
    optional_with: tuple[str, ...] = ()  # or does so once all of these fields are filled
    long: bool = False  # its table takes the full height, with the results beside it

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.settings, *self.asks, *self.extras)


def column_name(cell: Cell) -> str:
    """A cell's field, whatever its row: "rows.readings.load"."""
    return ".".join(step for step in cell if isinstance(step, str))


def first_cell(column: str) -> Cell:
    """The cell of a column that is in the first row of each table on the way to it."""
    *tables, name = column.split(".")
    cell: Cell = ()
    for table in tables:
        cell += (table, 0)
    return (*cell, name)


def optional_columns(model: type[Form], prefix: str = "") -> Iterator[tuple[str, Spec]]:
    """Each column that has a switch in Setup, with its name."""
    for name, spec in specs(model).items():
        if isinstance(spec, Table):
            yield from optional_columns(spec.row, f"{prefix}{name}.")
        elif spec.optional:
            yield prefix + name, spec


def sections_of(model: type[Form], declared: Sequence[Section] = ()) -> list[Section]:
    """The declared sections; without any, one for each table and each heading."""
    sections = list(declared) or _from_headings(model)
    has_switches = any(optional_columns(model))
    if has_switches and all(section.title != SETUP for section in sections):
        sections.insert(0, Section(SETUP))
    return sections


def _from_headings(model: type[Form]) -> list[Section]:
    sections: list[Section] = []
    follows_table = False
    for name, spec in specs(model).items():
        if isinstance(spec, Table):
            sections.append(Section(spec.label or "Readings"))
        elif spec.heading:
            sections.append(Section(spec.heading))
        elif follows_table:
            sections.append(Section("More"))
        elif not sections:
            sections.append(Section(SETUP))
        sections[-1] = _with_field(sections[-1], name, spec)
        follows_table = isinstance(spec, Table)
    return sections


def _with_field(section: Section, name: str, spec: Spec | Table) -> Section:
    if isinstance(spec, Choice | Link) and not section.asks:
        return replace(section, settings=(*section.settings, name))
    if isinstance(spec, Spec) and spec.aside:
        return replace(section, extras=(*section.extras, name))
    return replace(section, asks=(*section.asks, name))
