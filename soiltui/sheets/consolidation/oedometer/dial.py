"""From dial readings to the compression of the specimen in each stage."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import gcd

from soiltui.core import compression
from soiltui.core.fitting import Point
from soiltui.core.gauge import Direction, Gauge
from soiltui.sheets.consolidation.oedometer import dial_checks, dial_origins
from soiltui.sheets.consolidation.oedometer.dial_checks import TimedReading
from soiltui.sheets.consolidation.oedometer.dial_origins import Origins
from soiltui.sheets.consolidation.oedometer.dial_records import (
    StageRecord,
    dial_column,
    is_still_running,
    stage_record,
)
from soiltui.sheets.consolidation.oedometer.readings import Oedometer
from soiltui.sheets.consolidation.oedometer.stage_readings import Stage
from soiltui.sheets.framework.parsing import resolution
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.shared.gauges import direction_of


@dataclass(frozen=True, kw_only=True)
class Trace:
    """One stage's timed readings: (minutes, mm moved since the load went on, always forwards)."""

    points: tuple[Point, ...] = ()
    excluded: tuple[Point, ...] = ()
    resolution: float = 0.0  # mm
    swelling: bool = False


@dataclass(frozen=True, kw_only=True)
class Travel:
    """What the dial shows of one stage."""

    trace: Trace = Trace()
    compression: float | None = None  # mm since the start of the test, less the apparatus's
    unfinished: bool = False


def travels(out: ResultBuilder, readings: Oedometer) -> list[Travel]:
    """One for each row of the table."""
    column = dial_column(readings)
    factor = readings.least_count if column == "divisions" else 1.0
    if factor is None:
        out.needs(readings, "least_count", purpose="the dial readings")
        return [Travel() for _ in readings.rows]
    records = [stage_record(out, stage, column, factor) for stage in readings.rows]
    begun = [record for record in records if record.end is not None]
    if not begun:
        return [Travel() for _ in records]
    dial_checks.check_unit(out, readings)
    first = begun[0].stage.number - 1
    if column == "settlement":
        origins = dial_origins.settlement_origins(out, readings, records, first)
    else:
        origins = dial_origins.dial_origins(out, readings, records, first)
    inferred = dial_origins.compressing_direction(records, origins)
    gauge = Gauge(direction=direction_of(out, readings, "dial_direction", inferred), factor=factor)
    return _stage_travels(out, readings, records, origins, gauge)


def _stage_travels(
    out: ResultBuilder,
    readings: Oedometer,
    records: Sequence[StageRecord],
    origins: Origins,
    gauge: Gauge,
) -> list[Travel]:
    begun = [record for record in records if record.end is not None]
    running = begun[-1] if is_still_running(readings, begun) else None
    # What the dial, as now set, would have read before the first load.
    datum = origins.datum
    stage_travels = []
    for index, (record, start) in enumerate(zip(records, origins.starts, strict=True)):
        stage = record.stage
        if record.end is None:
            stage_travels.append(Travel())
            continue
        if origins.is_reset and record is not begun[0]:
            datum = _datum_after_reset(out, stage, datum, records[index - 1].end, start)
        elif record.zero and start is not None and not stage.excluded:
            dial_checks.check_jump(out, stage, record.zero, _zeroed_at(gauge, start))
        so_far = None
        if datum is not None:
            so_far = _compression(out, readings, stage, _zeroed_at(gauge, datum), record.end)
        trace = _trace(out, record, start, gauge)
        stage_travels.append(Travel(trace=trace, compression=so_far, unfinished=record is running))
    return stage_travels


def _zeroed_at(gauge: Gauge, zero: float) -> Gauge:
    return Gauge(zero=zero, direction=gauge.direction, factor=gauge.factor)


def _datum_after_reset(
    out: ResultBuilder,
    stage: Stage,
    datum: float | None,
    last_end: float | None,
    start: float | None,
) -> float | None:
    """The datum moves with the dial, which was reset from `last_end` to `start`."""
    if start is None:
        message = f"Stage {stage.number} needs a reading at time 0, as the dial was reset."
        out.waiting(message, stage.at("stress"))
        return None
    if datum is None or last_end is None:
        return None
    return datum + start - last_end


def _compression(
    out: ResultBuilder, readings: Oedometer, stage: Stage, gauge: Gauge, end: float
) -> float | None:
    """The specimen's compression from the gauge's zero to the reading `end`."""
    title = f"Stage {stage.number}: compression so far"
    if gauge.direction == "up":
        dials = {"d1": gauge.zero, "d2": end}
    else:
        dials = {"d1": end, "d2": gauge.zero}
    if readings.deflection_correction == "no":
        if gauge.factor == 1:
            return out.work(title, compression.dial_travel, **dials)
        return out.work(title, compression.travel_in_divisions, least_count=gauge.factor, **dials)
    deflection = _deflection(out, readings, stage)
    if deflection is None:
        return None
    if gauge.factor == 1:
        return out.work(title, compression.corrected_dial_travel, deflection=deflection, **dials)
    return out.work(
        title,
        compression.corrected_travel_in_divisions,
        least_count=gauge.factor,
        deflection=deflection,
        **dials,
    )


def _deflection(out: ResultBuilder, readings: Oedometer, stage: Stage) -> float | None:
    """As typed for the stage, or for another at the same stress."""
    if stage.deflection is not None:
        return stage.deflection
    by_stress: dict[float | None, float] = {0: 0.0}
    by_stress |= {other.stress: other.deflection for other in readings.rows if other.deflection}
    deflection = by_stress.get(stage.stress)
    if deflection is None:
        out.needs(stage, "deflection", purpose=f"stage {stage.number}")
        return None
    out.default(stage, "deflection", deflection, "at the same stress")
    return deflection


def _trace(out: ResultBuilder, record: StageRecord, start: float | None, gauge: Gauge) -> Trace:
    used = record.used
    if not used:
        return Trace()
    origin = used[0].dial
    if record.zero is None and start is not None:
        origin = start
    # Judged short of the end, so that one wrong last reading does not turn it.
    direction: Direction = "up" if used[len(used) * 3 // 4].dial >= used[0].dial else "down"
    onward = Gauge(zero=origin, direction=direction, factor=gauge.factor)
    excluded = [reading for reading in record.timed if reading.row.excluded]
    points = _movements(used, onward)
    if not record.stage.excluded:
        dial_checks.check_retreat(out, record.stage, used, [moved for _, moved in points])
    return Trace(
        points=points,
        excluded=_movements(excluded, onward),
        resolution=_finest_step(used) * gauge.factor,
        swelling=direction != gauge.direction,
    )


def _movements(timed: Sequence[TimedReading], gauge: Gauge) -> tuple[Point, ...]:
    return tuple([(reading.time, gauge.measure(reading.dial)) for reading in timed])


def _finest_step(used: Sequence[TimedReading]) -> float:
    """The least movement that the dial shows, on its own scale."""
    dials = [reading.dial for reading in used[:40]]
    # A spreadsheet drops final zeros, so the finest of several readings is taken.
    step = min(map(resolution, dials[:20]))
    if len(dials) <= 10:
        return step
    # A gauge of 0.002 mm is written to 0.001, but moves in twos.
    counts = [round((dial - dials[0]) / step) for dial in dials]
    return step * (min(gcd(*counts), 10) or 1)
