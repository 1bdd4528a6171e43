"""What the dial read before the test and before each stage, and which way it runs."""

from collections.abc import Sequence
from dataclasses import dataclass

from soiltui.core.gauge import Direction
from soiltui.sheets.consolidation.oedometer.dial_records import StageRecord, dial_column
from soiltui.sheets.consolidation.oedometer.readings import Oedometer
from soiltui.sheets.consolidation.oedometer.settlement_origin import starts_afresh
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.shared.gauges import zero_of


@dataclass(frozen=True, kw_only=True)
class Origins:
    datum: float | None  # the reading before the first load
    starts: Sequence[float | None]  # the reading as each stage starts
    is_reset: bool  # whether the dial is set afresh for each stage


def dial_origins(
    out: ResultBuilder, readings: Oedometer, records: Sequence[StageRecord], first: int
) -> Origins:
    """`first` is the index of the first stage that has begun."""
    datum = _initial_dial(out, readings, records, first)
    starts = [datum, *(record.end for record in records[:-1])]
    starts[first] = datum
    if readings.is_reset_each_stage:
        starts[first + 1 :] = [record.zero_dial for record in records[first + 1 :]]
    return Origins(datum=datum, starts=starts, is_reset=readings.is_reset_each_stage)


def settlement_origins(
    out: ResultBuilder, readings: Oedometer, records: Sequence[StageRecord], first: int
) -> Origins:
    """A settlement is a dial that starts at 0, either once or in every stage."""
    is_reset = starts_afresh(out, readings, records)
    at_rest = _reading_at_rest(records, first)
    zero = zero_of(out, readings, "initial_settlement", at_rest, "The settlement")
    starts: list[float | None] = [None, *(record.end for record in records[:-1])]
    if is_reset:
        starts = [record.zero_dial or 0.0 for record in records]
    datum: float | None = zero
    if not _was_loaded_before(records, first):
        starts[first] = zero
    elif is_reset:
        # The earlier stages' settlements are missing from the total.
        datum = None
    return Origins(datum=datum, starts=starts, is_reset=is_reset)


def compressing_direction(records: Sequence[StageRecord], origins: Origins) -> Direction:
    """The way that the dial goes as the specimen compresses, as in most stages it must under load.

    Stages are counted first, since an expansive clay can swell more under its first load than it
    settles under all the rest.
    """
    rises = []
    last_stress = 0.0
    for record, start in zip(records, origins.starts, strict=True):
        stress = record.stage.stress
        if stress is None:
            continue
        if start is None and record.timed:
            start = record.timed[0].dial
        if start is not None and record.end is not None:
            change = record.end - start
            rises.append(change if stress >= last_stress else -change)
        last_stress = stress
    majority = sum(rise > 0 for rise in rises) - sum(rise < 0 for rise in rises)
    if majority == 0:
        return "up" if sum(rises) >= 0 else "down"
    return "up" if majority > 0 else "down"


def _initial_dial(
    out: ResultBuilder, readings: Oedometer, records: Sequence[StageRecord], first: int
) -> float | None:
    field = f"initial_{dial_column(readings)}"
    typed: float | None = getattr(readings, field)
    if typed is not None:
        return typed
    at_rest = _reading_at_rest(records, first)
    if at_rest is None:
        message = "Enter Initial dial, in Setup, or start with a stage at no stress."
        out.waiting(message, readings.at(field))
        return None
    out.default(readings, field, float(at_rest), f"stage {records[first].stage.number}")
    return at_rest


def _reading_at_rest(records: Sequence[StageRecord], first: int) -> float | None:
    """The reading before any load, if the first stage that has begun shows it."""
    if _was_loaded_before(records, first):
        return None
    record = records[first]
    return record.end if record.stage.stress == 0 else record.zero_dial


def _was_loaded_before(records: Sequence[StageRecord], first: int) -> bool:
    return any(record.stage.stress for record in records[:first])
