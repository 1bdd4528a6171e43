"""What else a typed reading calls for: the register's figures, the timer's time, a new stage's."""

from collections.abc import Mapping
from typing import Any

from soiltui.session import timer
from soiltui.session.errors import SessionError
from soiltui.session.model import Test
from soiltui.session.new_stage import start_like_rows_above
from soiltui.session.readings_editor import ReadingsEditor
from soiltui.session.register import Register
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.fields import Cell, Form, spec_at, specs
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.specs import Spec, Table


def follow_up(
    editor: ReadingsEditor, test: Test, register: Register, cell: Cell, was: object
) -> None:
    """Add to the editor what a change to this cell calls for. It held `was` before."""
    editor.fill_from_register(cell, register, was=was)
    _note_unregistered(editor, register, cell)
    timer.fill_elapsed(editor, test, cell, was)
    if get(editor.stored, cell) == was:
        return
    # A stage that was inserted is there already, but empty.
    if len(cell) == 3 and not get(test.readings, cell[:2]):
        start_like_rows_above(editor, cell[:2])
    is_new_row = len(cell) == 3 and get(test.readings, cell[:2]) is None
    prefill = KINDS[test.kind].prefill
    if prefill and (is_new_row or len(cell) == 1):
        standard = test.standard or editor.project.standard
        editor.fill_in((), prefill(editor.stored, str(cell[0]), standard))


def is_filled_by_register(
    model: type[Form], stored: Mapping[str, Any], register: Register, cell: Cell
) -> bool:
    """Whether a cell has its figure from the register, as does the same cell of the first row.

    The first row decides, so that Enter takes one path through a table of tins that were
    weighed, whether or not some of them are also in the register.
    """
    if is_blank(get(stored, cell)):
        return False
    cells = [cell]
    if len(cell) > 1:
        cells.append((*cell[:-2], 0, cell[-1]))
    return all(_names_registered_item(model, stored, register, one) for one in cells)


def _note_unregistered(editor: ReadingsEditor, register: Register, cell: Cell) -> None:
    """Where the first row's figure came from the register, Enter's stopping here is a surprise."""
    spec = editor.spec(cell)
    item_id = get(editor.stored, cell)
    if len(cell) < 3 or cell[-2] == 0 or is_blank(item_id):
        return
    for name in spec.fills:
        first = (*cell[:-2], 0, name)
        is_unfilled = is_blank(get(editor.stored, (*cell[:-1], name)))
        if is_unfilled and is_filled_by_register(editor.model, editor.stored, register, first):
            editor.asks.append(f"{item_id} is not in the register: weigh it empty first.")
            return


def _names_registered_item(
    model: type[Form], stored: Mapping[str, Any], register: Register, cell: Cell
) -> bool:
    """Whether an id beside the cell is of an item that has a figure for it."""
    owner = spec_at(model, cell[:-1])
    form = owner.row if isinstance(owner, Table) else model
    for name, spec in specs(form).items():
        if not isinstance(spec, Spec) or cell[-1] not in spec.fills:
            continue
        item_id = get(stored, (*cell[:-1], name))
        if is_blank(item_id):
            continue
        try:
            item = register.find(spec.register, str(item_id)) or {}
        except SessionError:
            return False
        if not is_blank(item.get(spec.fills[str(cell[-1])])):
            return True
    return False
