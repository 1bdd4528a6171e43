"""The times or displacements that a new stage or specimen starts with."""

from collections.abc import Mapping, Sequence
from typing import Any

from soiltui.session.readings_editor import ReadingsEditor
from soiltui.sheets.framework.choices import resolve_choices
from soiltui.sheets.framework.fields import Cell, spec_at, specs
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.specs import Spec, Table

# More rows than this came from a logger, and the next specimen's will too.
_MOST_ROWS_COPIED = 200

# The rows of a table with their preset columns alone.
_Schedule = list[dict[str, Any]]


def start_like_rows_above(editor: ReadingsEditor, row: Cell) -> None:
    """Set out the row's own tables, to be read where those of the rows above it were."""
    table = spec_at(editor.model, row[:-1])
    if not isinstance(table, Table):
        return
    above = get(editor.stored, row[:-1])[: row[-1]]
    for name, inner in specs(table.row).items():
        if not isinstance(inner, Table) or not is_blank(get(editor.stored, (*row, name))):
            continue
        columns = _preset_columns(inner, resolve_choices(editor.model, editor.stored))
        earlier = [get(one, (name,)) for one in reversed(above)]
        editor.fill_in((*row, name), _longest_schedule(columns, earlier))


def _preset_columns(table: Table, choices: Mapping[str, object]) -> dict[str, Spec]:
    if not table.in_use(choices):
        return {}
    columns = {}
    for name, spec in specs(table.row).items():
        if isinstance(spec, Spec) and spec.preset and spec.in_use(choices):
            columns[name] = spec
    return columns


def _longest_schedule(columns: Mapping[str, Spec], tables: Sequence[object]) -> _Schedule:
    """That of the first table, which is the latest. If it ended early, older ones carry it on."""
    schedule: _Schedule = []
    for rows in tables:
        if not isinstance(rows, list):
            continue
        if len(rows) > _MOST_ROWS_COPIED:
            break
        schedule += _continuation(columns, schedule, _schedule_of(columns, rows))
    return schedule


def _schedule_of(columns: Mapping[str, Spec], rows: Sequence[object]) -> _Schedule:
    schedule = []
    for row in rows:
        presets = {name: get(row, (name,)) for name in columns if not is_blank(get(row, (name,)))}
        if presets:
            schedule.append(presets)
    return schedule


def _continuation(columns: Mapping[str, Spec], schedule: _Schedule, older: _Schedule) -> _Schedule:
    """The rows of an older schedule that lie beyond the end of this one."""
    if not schedule:
        return older
    if not older:
        return []
    start = _position(columns, older[0])
    older_end = _position(columns, older[-1])
    end = _position(columns, schedule[-1])
    if start is None or older_end is None or end is None:
        return []
    # On a dial that was set to another zero, the older figures mean nothing.
    if _position(columns, schedule[0]) != start:
        return []
    direction = 1 if older_end >= start else -1
    beyond = []
    for row in older:
        position = _position(columns, row)
        if position is not None and direction * (position - end) > 0:
            beyond.append(row)
    return beyond


def _position(columns: Mapping[str, Spec], row: Mapping[str, Any]) -> float | None:
    """A row's time or displacement; None if it cannot be read."""
    name = next(iter(row))
    try:
        return float(columns[name].load(str(row[name])))
    except (EntryError, ValueError):
        return None
