"""From a value typed into a cell to the edits that it calls for.

The paths of these edits are within the readings; the caller says whose readings they are.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from soiltui.session import limits
from soiltui.session.edits import Edit, put
from soiltui.session.errors import SessionError
from soiltui.session.model import Project, Sample, Test
from soiltui.session.register import Apparatus, Register
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell, Form, spec_at, specs
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.specs import Spec, Table


class ReadingsEditor:
    """Gathers the edits for one or more cells, each seeing the readings as the last left them."""

    def __init__(self, model: type[Form], stored: Mapping[str, Any], project: Project) -> None:
        self.model = model
        self.stored = dict(stored)
        self.project = project
        self.edits: list[Edit] = []
        self.notes: list[str] = []  # warnings that stay until they are dealt with
        self.asks: list[str] = []  # for a reading that the user did not expect to give

    def type(self, cell: Cell, typed: str, *, spec: Spec | None = None) -> None:
        """Parse and store typed text; blank text clears the cell. Raises EntryError.

        `spec` is the field as it is shown, where that is in another unit.
        """
        if len(typed) > limits.MOST_CHARACTERS:
            raise EntryError(f"A field holds at most {limits.MOST_CHARACTERS:,} characters.")
        spec = spec or self.spec(cell)
        stored = None
        if typed.strip():
            stored = spec.store(typed, self.project.units, self.project.decimal_mark)
        self.set(cell, stored)

    def set(self, cell: Cell, value: Any, note: str = "") -> None:
        """Store a value, first adding any row that its cell needs."""
        if get(self.stored, cell) == value:
            return
        for depth, step in enumerate(cell):
            if isinstance(step, int):
                rows = get(self.stored, cell[:depth])
                count = len(rows) if isinstance(rows, list) else 0
                for index in range(count, step + 1):
                    self.insert_row((*cell[:depth], index))
        self._add(Edit(cell, value, note=note))

    def fill_in(self, cell: Cell, value: Any) -> None:
        """Store a sheet's prefill, with edits only where it differs from what is there."""
        current = get(self.stored, cell) if cell else self.stored
        if isinstance(value, Mapping) and isinstance(current, dict):
            names = list(value)
            # A prefilled row replaces the row whole; a prefilled sheet only adds to the sheet.
            if cell:
                names += [name for name in current if name not in value]
            for name in names:
                self.fill_in((*cell, name), value.get(name))
        elif isinstance(value, list) and isinstance(current, list) and len(value) == len(current):
            for index, row in enumerate(value):
                self.fill_in((*cell, index), row)
        elif value == {}:
            self.set(cell, value, "filled in")
        else:
            self.set(cell, value or None, "filled in")

    def insert_row(self, row: Cell) -> None:
        rows = get(self.stored, row[:-1])
        if isinstance(rows, list) and len(rows) >= limits.MOST_ROWS:
            raise EntryError(f"A table holds at most {limits.MOST_ROWS:,} rows.")
        self._add(Edit(row, {}, "insert"))

    def remove_row(self, row: Cell) -> None:
        below = (*row[:-1], int(row[-1]) + 1)
        if get(self.stored, below) is not None:
            self.copy_carried(row, below)
        self._add(Edit(row, action="remove"))

    def copy_carried(self, source: Cell, target: Cell) -> None:
        """Give a row what another carries down, so that no row loses a value that it was using."""
        table = spec_at(self.model, source[:-1])
        assert isinstance(table, Table)
        for name, spec in specs(table.row).items():
            carries = isinstance(spec, Spec) and spec.carry
            if carries and is_blank(get(self.stored, (*target, name))):
                self.set((*target, name), get(self.stored, (*source, name)), "carried down")

    def fill_from_register(self, cell: Cell, register: Register, *, was: object) -> None:
        """Copy the registered figures of the item named in `cell`, which named `was` before."""
        spec = self.spec(cell)
        item_id = get(self.stored, cell)
        if not spec.register or is_blank(item_id) or item_id == was:
            return
        try:
            new = self._registered(cell, register, item_id)
            old = self._registered(cell, register, was)
        except SessionError as error:
            self.notes.append(str(error))
            return
        for target in new | old:
            current = get(self.stored, target)
            label = self.spec(target).label
            if is_blank(current) or current == old.get(target):
                # The last item's figure must not stay behind under another item's name.
                self.set(target, new.get(target), f"register: {spec.register} {item_id}")
            elif target in new and current != new[target]:
                self.notes.append(
                    f"{label} stays {current}; the register has {new[target]} for {item_id}."
                )

    def spec(self, cell: Cell) -> Spec:
        spec = spec_at(self.model, cell)
        assert isinstance(spec, Spec)
        return spec

    def _registered(self, cell: Cell, register: Register, item_id: object) -> dict[Cell, str]:
        """The item's figures, by the cells that they fill."""
        if is_blank(item_id):
            return {}
        spec = self.spec(cell)
        item = register.find(spec.register, str(item_id)) or {}
        figures = {}
        for name, source in spec.fills.items():
            if is_blank(figure := item.get(source)):
                continue
            target = (*cell[:-1], name)
            listed = spec_at(Apparatus, (spec.register, 0, source))
            assert isinstance(listed, Spec)
            with_unit = str(figure)
            if " " not in with_unit:
                with_unit += f" {units.base(listed.unit)}"
            try:
                figures[target] = self.spec(target).store(with_unit)
            except EntryError as error:
                raise SessionError(f"In the register, {spec.register} {item_id}: {error}") from None
        return figures

    def _add(self, edit: Edit) -> None:
        self.stored = put(self.stored, edit.path, edit.action, edit.new)
        self.edits.append(edit)


def in_test(edits: Sequence[Edit], sample: Sample, test: Test) -> list[Edit]:
    """Edits to readings, addressed to the test that holds them."""
    return [
        replace(edit, path=("readings", *edit.path), sample=sample.key, test=test.key)
        for edit in edits
    ]
