"""A sheet's sections as panes, under its options and with its optional columns on or off."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from soiltui.render.layout import Column, Layout, Shown
from soiltui.sheets.framework.fields import Cell, spec_at, specs
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.sections import (
    SETUP,
    Section,
    column_name,
    first_cell,
    optional_columns,
)
from soiltui.sheets.framework.specs import Choice, Derived, Link, Spec, Table
from soiltui.tui.entry.panes import Field, Pane, PaneKey, TableView

# A switch's cell is (SWITCH, the name of its column). It is stored beside the readings.
SWITCH = "columns_on"
ON = "on"
OFF = "off"

# The first rows of a logger's table show which of its columns are filled.
_ROWS_LOOKED_AT = 200


class Outline:
    def __init__(
        self,
        layout: Layout,
        sections: Sequence[Section],
        *,
        columns_on: Mapping[str, bool] | None = None,
        stops_at_lists: bool = False,
    ) -> None:
        """Enter passes over a form's lists unless `stops_at_lists`: a reading could fall in one."""
        self.layout = layout
        self.sections = sections
        self.column_units = layout.column_units or {}
        self._columns_on = columns_on or {}
        self._stops_at_lists = stops_at_lists
        self._choices = layout.result.choices
        self._panes: dict[PaneKey, Pane] = {}

    @cached_property
    def shown_sections(self) -> list[int]:
        """The positions of the sections that have anything in use."""
        positions = range(len(self.sections))
        return [index for index in positions if self.pane(PaneKey(index)).line_count]

    @cached_property
    def _options_in_force(self) -> dict[str, object]:
        """The choices, with what the sheet assumed for those that were left blank."""
        options: dict[str, object] = dict(self._choices)
        for name, option in self._choices.items():
            assumed = self.layout.result.defaults.get((name,))
            if option is None and assumed:
                options[name] = assumed.value
        return options

    def pane(self, key: PaneKey) -> Pane:
        if key not in self._panes:
            if key.row is None:
                self._panes[key] = self._section_pane(key)
            else:
                self._panes[key] = self._row_pane(key, key.row)
        return self._panes[key]

    def row_tabs(self, section: int) -> int:
        """How many stages or specimens have a pane of their own, counting a blank one."""
        view = self.pane(PaneKey(section)).table
        if view is None:
            return 0
        for spec in self._in_use(view.table).values():
            if isinstance(spec, Table) or (spec.detail and not spec.optional):
                return view.count + 1
        return 0

    def is_optional(self, section: int) -> bool:
        """Whether Enter passes over the tab."""
        declared = self.sections[section]
        if declared.optional_with:
            return all(not is_blank(self.stored((name,))) for name in declared.optional_with)
        return declared.optional

    def pane_keys(self) -> list[PaneKey]:
        """Every pane, in the order of the tabs."""
        keys = []
        for section in self.shown_sections:
            keys.append(PaneKey(section))
            keys += [PaneKey(section, row) for row in range(self.row_tabs(section))]
        return keys

    def stored(self, cell: Cell) -> Any:
        if cell[0] == SWITCH:
            return ON if self._columns_on.get(str(cell[1])) else OFF
        return get(self.layout.stored, cell)

    def shown(self, cell: Cell, spec: Spec | Derived) -> Shown:
        if cell[0] == SWITCH and isinstance(spec, Choice):
            return Shown(spec.options[self.stored(cell)], "typed")
        return self.layout.shown(cell, spec)

    def _section_pane(self, key: PaneKey) -> Pane:
        section = self.sections[key.section]
        above: list[Field] = []
        below: list[Field] = []
        view = None
        for name in section.names:
            cell = first_cell(name)
            spec = spec_at(self.layout.model, cell)
            if spec is None or not self._is_in_use(cell):
                continue
            if isinstance(spec, Table):
                view = self._table_view(cell, spec)
            elif self._has_field(name, spec):
                is_asked = name in section.asks and self._is_asked_in_form(spec)
                field = Field(cell, self.layout.as_typed(cell, spec), is_asked)
                (below if view else above).append(field)
        if section.title == SETUP:
            (below if view else above).extend(self._switches())
        return Pane(key, above, view, below)

    def _row_pane(self, key: PaneKey, row: int) -> Pane:
        outer = self.pane(PaneKey(key.section)).table
        assert outer
        columns = {column.name for column in outer.columns}
        above: list[Field] = []
        below: list[Field] = []
        view = None
        for name, spec in self._in_use(outer.table).items():
            cell = (*outer.path, row, name)
            if isinstance(spec, Table):
                view = self._table_view(cell, spec)
                continue
            if name in columns:
                is_asked = name in outer.asked
            elif spec.optional:
                continue
            else:
                is_asked = self._is_asked_in_form(spec) and not self._is_passed_over(spec)
            field = Field(cell, self.layout.as_typed(cell, spec), is_asked)
            (below if view else above).append(field)
        return Pane(key, above, view, below)

    def _table_view(self, path: Cell, table: Table) -> TableView:
        rows = self.layout.rows(path)
        columns: dict[str, Column] = {}
        asked = []
        for name, spec in self._in_use(table).items():
            if isinstance(spec, Table) or (spec.detail and not spec.optional):
                continue
            cell = (*path, 0, name)
            is_off = spec.optional and not self._columns_on.get(column_name(cell))
            # A reading is never hidden, though Enter may pass over it.
            if not is_off or self._has_readings(cell, rows):
                columns[name] = self.layout.as_typed(cell, spec)
            if not is_off and (spec.optional or not self._is_passed_over(spec)):
                asked.append(name)
        for name, derived in table.row.derived.items():
            if derived.in_use(self._choices) and name not in columns:
                columns[name] = self.layout.as_typed((*path, 0, name), derived)
        return TableView(path, table, list(columns.values()), asked, len(rows))

    def _has_field(self, name: str, spec: Spec) -> bool:
        if spec.optional and self._columns_on.get(name):
            return False  # it is a column instead
        applies = spec.standard in ("", self.layout.result.standard)
        return applies or not is_blank(self.stored(first_cell(name)))

    def _has_readings(self, first: Cell, rows: list[Any]) -> bool:
        """Whether a column holds more than the whole test's value, which has a field."""
        name = column_name(first)
        has_field = first == first_cell(name) and any(name in one.names for one in self.sections)
        start = 1 if has_field else 0
        return any(not is_blank(get(row, first[-1:])) for row in rows[start:_ROWS_LOOKED_AT])

    def _switches(self) -> Iterator[Field]:
        for name, spec in optional_columns(self.layout.model):
            if not self._is_in_use(first_cell(name)):
                continue
            options = {OFF: "No", ON: "Yes"}
            label = f"{spec.label} column"
            help = f"Whether Enter stops at it in every row. {spec.help}"
            switch = Choice(label=label, options=options, help=help, default=OFF)
            yield Field((SWITCH, name), Column(name, switch, ""), is_asked=False)

    def _is_asked_in_form(self, spec: Spec) -> bool:
        if isinstance(spec, Choice | Link):
            return self._stops_at_lists
        return not (spec.passed_when and self._is_passed_over(spec))

    def _is_passed_over(self, spec: Spec) -> bool:
        return spec.is_passed_over(self._options_in_force)

    def _is_in_use(self, cell: Cell) -> bool:
        """Whether the field is, and each table on the way to it."""
        for depth in range(1, len(cell) + 1, 2):
            spec = spec_at(self.layout.model, cell[:depth])
            if spec is None or not spec.in_use(self._choices):
                return False
        return True

    def _in_use(self, table: Table) -> dict[str, Spec | Table]:
        declared = specs(table.row).items()
        return {name: spec for name, spec in declared if spec.in_use(self._choices)}
