"""The bench timer. Only its start is stored, so it survives a reconnect."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from soiltui.session.edits import Edit
from soiltui.session.history import CLOCK_SLACK, events, moment
from soiltui.session.model import Sample, Test
from soiltui.session.readings_editor import ReadingsEditor
from soiltui.session.timed_stage import timed_stage
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell, spec_at
from soiltui.sheets.framework.kind import Timer
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.paths import get, is_blank
from soiltui.sheets.framework.specs import Number, Spec

# A reading is queried if it is off its planned time by more than both of these.
_LATE_SHARE = 0.1
_LATE_SECONDS = 20


@dataclass(frozen=True)
class Clock:
    elapsed: float  # seconds
    due: float | None  # when the next reading is to be taken, in seconds from the start
    last_due: float | None  # the latest such time that has passed
    went_back: bool = False  # the system's clock did, so the time since the start is not known
    label: str = ""  # its stage, such as "Stage 3"


class _TimedRow(NamedTuple):
    seconds: float | None
    is_read: bool


def start_or_stop(sample: Sample, test: Test, cell: Cell = ()) -> list[Edit]:
    """`cell` is where the cursor is. On another stage than the running one, it starts afresh."""
    started = None
    stage_number = 0
    if not test.timer_started or would_restart(test, cell):
        started = _now().isoformat(timespec="milliseconds")
        stage_number = _number_of_stage_to_time(test, cell)
    edits = [Edit(("timer_started",), started, sample=sample.key, test=test.key)]
    if stage_number != test.timer_stage:
        edits.append(Edit(("timer_stage",), stage_number or None, sample=sample.key, test=test.key))
    return edits


def would_restart(test: Test, cell: Cell) -> bool:
    """Whether the timer is running for another stage than the one that this cell is in."""
    timer = KINDS[test.kind].timer
    if not test.timer_started or timer is None or not timer.stage_table:
        return False
    stage = _stage_of(cell)
    return stage is not None and stage != timed_stage(test)


def fills(test: Test, cell: Cell) -> bool:
    """Whether the running timer will fill this cell."""
    timer = KINDS[test.kind].timer
    if timer is None or cell[-1] != timer.column or would_restart(test, cell):
        return False
    running = clock(test)
    return running is not None and not running.went_back


def clock(test: Test) -> Clock | None:
    """The state of a test's timer; None if it is not running."""
    started = moment(test.timer_started)
    if started is None:
        return None
    timer = KINDS[test.kind].timer
    if timer is None:
        return None
    stage = timed_stage(test)
    label = "" if stage is None else f"Stage {stage + 1}"
    if _clock_went_back(test, started):
        return Clock(elapsed=0, due=None, last_due=None, went_back=True, label=label)
    elapsed = max((_now() - started).total_seconds(), 0)
    times = _planned_times(test, timer, stage) or timer.schedule
    return Clock(
        elapsed=elapsed,
        due=min((time for time in times if time > elapsed), default=None),
        last_due=max((time for time in times if time <= elapsed), default=None),
        label=label,
    )


def fill_elapsed(editor: ReadingsEditor, test: Test, cell: Cell, was: object) -> None:
    """Give a new reading the time on the clock, or say so if its planned time is far from that."""
    timer = KINDS[test.kind].timer
    if timer is None or cell[-1] not in timer.readings:
        return
    running = clock(test)
    if running is None or is_blank(get(editor.stored, cell)) or not is_blank(was):
        return
    target = (*cell[:-1], timer.column)
    spec = editor.spec(target)
    planned = get(editor.stored, target)
    if would_restart(test, cell):
        if is_blank(planned):
            editor.notes.append("The timer is for another stage, so type this reading's time.")
    elif running.went_back:
        editor.notes.append("The computer's clock has gone back, so type this reading's time.")
    elif is_blank(planned):
        editor.set(target, spec.store(f"{running.elapsed:.0f} s"), "timer")
    else:
        due = _seconds(spec, planned)
        if due and abs(running.elapsed - due) > max(_LATE_SHARE * due, _LATE_SECONDS):
            editor.notes.append(
                f"The timer shows {clock_text(running.elapsed)}, and this row is for "
                f"{clock_text(due)}. If it was read just now, correct its time."
            )


def clock_text(seconds: float) -> str:
    minutes, rest = divmod(max(int(seconds), 0), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


def _stage_of(cell: Cell) -> int | None:
    if len(cell) > 1 and cell[0] == "rows":
        return int(cell[1])
    return None


def _number_of_stage_to_time(test: Test, cell: Cell) -> int:
    """The cursor's stage, else the one after the last that is under way. 0 if there are none."""
    timer = KINDS[test.kind].timer
    if timer is None or not timer.stage_table:
        return 0
    stage = _stage_of(cell)
    if stage is not None:
        return stage + 1
    last_under_way = 0
    for index in range(len(_rows(test, ("rows",)))):
        rows = _timed_rows(test, timer, ("rows", index, timer.stage_table))
        # The reading at time 0 is taken before the load goes on.
        if any(row.is_read and row.seconds != 0 for row in rows):
            last_under_way = index + 1
    return last_under_way + 1


def _planned_times(test: Test, timer: Timer, stage: int | None) -> list[float]:
    """In seconds, of the rows that have a time and no reading yet."""
    table: Cell = ("rows",)
    if timer.stage_table:
        if stage is None:
            return []
        table = ("rows", stage, timer.stage_table)
    rows = _timed_rows(test, timer, table)
    return [row.seconds for row in rows if not row.is_read and row.seconds is not None]


def _timed_rows(test: Test, timer: Timer, table: Cell) -> Iterator[_TimedRow]:
    spec = spec_at(KINDS[test.kind].readings, (*table, 0, timer.column))
    assert isinstance(spec, Number)
    for row in _rows(test, table):
        is_read = any(not is_blank(get(row, (name,))) for name in timer.readings)
        yield _TimedRow(seconds=_seconds(spec, get(row, (timer.column,))), is_read=is_read)


def _rows(test: Test, table: Cell) -> list[object]:
    rows = get(test.readings, table)
    return rows if isinstance(rows, list) else []


def _clock_went_back(test: Test, started: datetime) -> bool:
    """Whether the timer's start, the edits since and the present are out of order."""
    later = _now()
    if started > later + CLOCK_SLACK:
        return True
    since_start = []
    for event in events(test.history):
        since_start.append(moment(event.when))
        if event.path == ("timer_started",):
            break
    else:
        return False
    for earlier in filter(None, since_start):
        if earlier > later + CLOCK_SLACK:
            return True
        later = earlier
    return False


def _seconds(spec: Spec, stored: object) -> float | None:
    try:
        return units.convert(float(spec.load(str(stored))), spec.unit, "s")
    except EntryError:
        return None


def _now() -> datetime:
    return datetime.now().astimezone()
