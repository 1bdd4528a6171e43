"""The bench timer. Only its start is stored, so it survives a reconnect."""

from dataclasses import dataclass
from datetime import datetime

from soiltui.session.edits import Edit
from soiltui.session.entry import Entry
from soiltui.session.history import moment
from soiltui.session.model import Sample, Test
from soiltui.sheets import units
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.fields import Cell, spec_at
from soiltui.sheets.parsing import EntryError
from soiltui.sheets.paths import get
from soiltui.sheets.screening import is_blank
from soiltui.sheets.specs import Number


@dataclass(frozen=True)
class Clock:
    elapsed: float  # seconds
    due: float | None  # when the next reading is to be taken, in seconds from the start
    last_due: float | None  # the latest such time that has passed


def start_or_stop(sample: Sample, test: Test) -> Edit:
    started = None if test.timer_started else _now().isoformat(timespec="milliseconds")
    return Edit(("timer_started",), started, sample=sample.key, test=test.key)


def clock(test: Test) -> Clock | None:
    """The state of a test's timer; None if it is not running."""
    started = moment(test.timer_started) if test.timer_started else None
    timer = KINDS[test.kind].sheet.timer if started else None
    if started is None or timer is None:
        return None
    elapsed = (_now() - started).total_seconds()
    spec = spec_at(KINDS[test.kind].sheet.readings, ("rows", 0, timer.column))
    assert isinstance(spec, Number)
    rows = test.readings.get("rows")
    planned = []
    for index in range(len(rows) if isinstance(rows, list) else 0):
        time = get(rows, (index, timer.column))
        if is_blank(get(rows, (index, timer.reading))) and not is_blank(time):
            try:
                planned.append(units.convert(float(spec.load(time)), spec.unit, "s"))
            except EntryError:
                continue
    times = planned or timer.schedule
    upcoming = min((time for time in times if time > elapsed), default=None)
    return Clock(elapsed, upcoming, max((time for time in times if time <= elapsed), default=None))


def fill_elapsed(entry: Entry, test: Test, cell: Cell) -> None:
    """Give a reading that has no time the time on the clock."""
    running, timer = clock(test), KINDS[test.kind].sheet.timer
    if running is None or timer is None or cell[-1] != timer.reading:
        return
    target = (*cell[:-1], timer.column)
    if is_blank(get(entry.stored, target)) and not is_blank(get(entry.stored, cell)):
        entry.set(target, entry.spec(target).store(f"{running.elapsed:.0f} s"), "timer")
        entry.filled.append(target)


def _now() -> datetime:
    return datetime.now().astimezone()
