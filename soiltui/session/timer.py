"""The bench timer. Only its start is stored, so it survives a reconnect."""

from dataclasses import dataclass
from datetime import datetime

from soiltui.session.edits import Edit
from soiltui.session.history import CLOCK_SLACK, events, moment
from soiltui.session.model import Sample, Test
from soiltui.session.readings_editor import ReadingsEditor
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


def start_or_stop(sample: Sample, test: Test, cell: Cell = ()) -> list[Edit]:
    """`cell` is where the cursor is."""
    started = None if test.timer_started else _now().isoformat(timespec="milliseconds")
    return [Edit(("timer_started",), started, sample=sample.key, test=test.key)]


def fills(test: Test, cell: Cell) -> bool:
    """Whether the running timer will fill this cell."""
    timer = KINDS[test.kind].timer
    if timer is None or cell[-1] != timer.column:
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
    if _clock_went_back(test, started):
        return Clock(elapsed=0, due=None, last_due=None, went_back=True)
    elapsed = max((_now() - started).total_seconds(), 0)
    times = _planned_times(test, timer) or timer.schedule
    return Clock(
        elapsed=elapsed,
        due=min((time for time in times if time > elapsed), default=None),
        last_due=max((time for time in times if time <= elapsed), default=None),
    )


def _planned_times(test: Test, timer: Timer) -> list[float]:
    """In seconds, of the rows that have a time and no reading yet."""
    rows = test.readings.get("rows")
    if not isinstance(rows, list):
        return []
    spec = spec_at(KINDS[test.kind].readings, ("rows", 0, timer.column))
    assert isinstance(spec, Number)
    times = []
    for row in rows:
        seconds = _seconds(spec, get(row, (timer.column,)))
        is_unread = all(is_blank(get(row, (name,))) for name in timer.readings)
        if is_unread and seconds is not None:
            times.append(seconds)
    return times


def fill_elapsed(editor: ReadingsEditor, test: Test, cell: Cell, was: object) -> None:
    """Give a new reading the time on the clock, or say so if its planned time is far from that."""
    running = clock(test)
    timer = KINDS[test.kind].timer
    if running is None or timer is None or cell[-1] not in timer.readings:
        return
    target = (*cell[:-1], timer.column)
    if is_blank(get(editor.stored, cell)) or not is_blank(was):
        return
    spec = editor.spec(target)
    planned = get(editor.stored, target)
    if running.went_back:
        editor.notes.append("The computer's clock has gone back, so type this reading's time.")
    elif is_blank(planned):
        editor.set(target, spec.store(f"{running.elapsed:.0f} s"), "timer")
        editor.filled.append(target)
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
