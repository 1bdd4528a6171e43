"""Which stage a running timer belongs to.

A test stores the stage's number as it was at the start. Stages may have been inserted or deleted
since, so the stage is followed through the audit trail.
"""

from typing import NamedTuple

from soiltui.session.edits import REDO, UNDO
from soiltui.session.history import Event, events
from soiltui.session.model import Test
from soiltui.sheets.framework.paths import get

_STAGES = ("readings", "rows")


class _StagesChange(NamedTuple):
    event: Event
    count_before: int  # of stages


def timed_stage(test: Test) -> int | None:
    """Its index today. None if the timer is for no stage, or its stage has been deleted."""
    if not test.timer_started or not test.timer_stage:
        return None
    index = test.timer_stage - 1
    deletion: Event | None = None
    for change in _changes_since_start(test):
        if deletion:
            if _restores(change.event, deletion):
                deletion = None
        elif _deletes(change, index):
            deletion = change.event
        else:
            index = _index_after(change, index)
    return None if deletion else index


def _changes_since_start(test: Test) -> list[_StagesChange]:
    """The changes to the list of stages, oldest first."""
    changes: list[_StagesChange] = []
    count = _length(get(test.readings, ("rows",)))
    for event in events(test.history):
        if _is_start(event, test):
            return changes[::-1]
        if event.path == _STAGES:
            count = _length(event.old)
        elif event.path[:-1] == _STAGES and event.action == "insert":
            count -= 1
        elif event.path[:-1] == _STAGES and event.action == "remove":
            count += 1
        else:
            continue
        changes.append(_StagesChange(event, count))
    return []


def _is_start(event: Event, test: Test) -> bool:
    """An undo that sets a timer going again is not its start."""
    if event.path != ("timer_started",) or event.note in (UNDO, REDO):
        return False
    return bool(event.new == test.timer_started)


def _deletes(change: _StagesChange, index: int) -> bool:
    event = change.event
    if event.path == _STAGES:
        return index < change.count_before and event.note != UNDO
    if event.action != "remove" or event.path[-1] != index:
        return False
    # Undoing a new stage's first entry leaves the timer with the blank stage.
    is_last = index == change.count_before - 1
    return not (is_last and event.note == UNDO)


def _restores(event: Event, deletion: Event) -> bool:
    if event.note not in (UNDO, REDO):
        return False
    return event.path == deletion.path and event.new == deletion.old


def _index_after(change: _StagesChange, index: int) -> int:
    row = change.event.path[-1]
    if not isinstance(row, int) or row > index:
        return index
    if change.event.action == "remove":
        return index - 1 if row < index else index
    # A timer may be started on the blank stage after the last, which is added when typed in.
    is_added_itself = row == index == change.count_before
    return index if is_added_itself else index + 1


def _length(rows: object) -> int:
    return len(rows) if isinstance(rows, list) else 0
