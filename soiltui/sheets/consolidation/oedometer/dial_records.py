"""Each stage's dial readings, put in order, with the reading at which the stage ends."""

from collections.abc import Sequence
from dataclasses import dataclass

from soiltui.sheets.consolidation.oedometer import dial_checks
from soiltui.sheets.consolidation.oedometer.dial_checks import TimedReading
from soiltui.sheets.consolidation.oedometer.readings import Oedometer
from soiltui.sheets.consolidation.oedometer.stage_readings import Stage
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figure


@dataclass(frozen=True, kw_only=True)
class StageRecord:
    """A stage's readings, on the dial's own scale."""

    stage: Stage
    timed: Sequence[TimedReading]  # in order of time
    used: Sequence[TimedReading]  # those of them that are not excluded
    end: float | None  # None until the stage has begun

    @property
    def zero(self) -> TimedReading | None:
        """The reading at time 0."""
        if self.used and self.used[0].time == 0:
            return self.used[0]
        return None

    @property
    def zero_dial(self) -> float | None:
        return self.zero.dial if self.zero else None


def dial_column(readings: Oedometer) -> str:
    """The timed readings' column. The final and initial readings' fields are named after it."""
    return "dial" if readings.dial_unit == "length" else readings.dial_unit


def stage_record(out: ResultBuilder, stage: Stage, column: str, factor: float) -> StageRecord:
    """`factor` is the mm for one unit of the dial's scale."""
    timed = _timed_readings(out, stage, column)
    if not stage.excluded:
        dial_checks.check_order(out, stage, _not_excluded(timed))
    timed.sort(key=lambda reading: reading.time)
    used = _not_excluded(timed)
    final_field = f"final_{column}"
    end = getattr(stage, final_field)
    if end is not None:
        if not stage.excluded:
            dial_checks.check_final(out, stage, final_field, used, factor)
    elif used and used[-1].time > 0:
        end = max(used, key=lambda reading: reading.time).dial
        out.default(stage, final_field, figure(end), "last reading")
    return StageRecord(stage=stage, timed=timed, used=used, end=end)


def is_still_running(readings: Oedometer, begun: Sequence[StageRecord]) -> bool:
    """Whether the last of the stages that have begun looks unfinished.

    It does if it has no final reading, and either has rows still to fill or has been read for
    under half the time of the stage before. Once the specimen is out of the cell, no row that
    was set out will be filled.
    """
    last = begun[-1]
    if last.stage.has_final_reading:
        return False
    column = dial_column(readings)
    for row in last.stage.readings:
        if row.excluded:
            continue
        is_read = getattr(row, column) is not None
        if row.time is None:
            if is_read:
                return True
        elif not is_read and row.time > last.used[-1].time and not readings.is_dismantled:
            return True
    if len(begun) < 2 or not begun[-2].timed:
        return False
    return last.timed[-1].time < begun[-2].timed[-1].time / 2


def _timed_readings(out: ResultBuilder, stage: Stage, column: str) -> list[TimedReading]:
    """The rows that have a time and a reading, as typed. Ask for the first time that is missing."""
    timed = []
    untimed = []
    for row in stage.readings:
        dial = getattr(row, column)
        if dial is None:
            continue
        if row.time is not None:
            timed.append(TimedReading(row.time, dial, row, column))
        elif not row.excluded:
            untimed.append(row)
    if untimed and not stage.excluded:
        purpose = f"stage {stage.number}, reading {untimed[0].number}"
        out.needs(untimed[0], "time", purpose=purpose)
    return timed


def _not_excluded(timed: Sequence[TimedReading]) -> list[TimedReading]:
    return [reading for reading in timed if not reading.row.excluded]
