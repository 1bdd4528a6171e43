"""From dial readings to the compression of the specimen in each stage."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import gcd

from soiltui.core.fitting import Point
from soiltui.sheets.consolidation.oedometer_readings import DialReading, Oedometer, Stage
from soiltui.sheets.draft import Draft, figure
from soiltui.sheets.parsing import resolution
from soiltui.sheets.rounding import figures

_LARGEST_JUMP = 0.05  # mm, between one stage's last reading and the next one's first
_LARGEST_RETREAT = 0.05  # of the stage's movement
_LEAST_RETREAT = 0.01  # mm


@dataclass(frozen=True)
class Trace:
    """One stage's timed readings: (minutes, mm moved since the load went on, always forwards)."""

    points: tuple[Point, ...] = ()
    excluded: tuple[Point, ...] = ()
    resolution: float = 0.0
    swelling: bool = False


@dataclass(frozen=True)
class Travel:
    """What the dial shows of one stage."""

    trace: Trace = Trace()
    compression: float | None = None  # mm since the start of the test, less the apparatus's
    unfinished: bool = False


@dataclass(frozen=True)
class _Gauge:
    column: str  # of a timed reading; the stage's and the sheet's fields are named after it
    scale: float  # mm for each unit typed


@dataclass(frozen=True)
class _Record:
    """A stage's readings in mm, as the dial gave them."""

    stage: Stage
    timed: Sequence[tuple[float, float, DialReading]]  # time, dial, row; in order of time
    zero: float | None
    end: float | None
    unfinished: bool


def travels(out: Draft, readings: Oedometer) -> list[Travel]:
    """One for each row of the table."""
    gauge = _Gauge("dial", 1.0)
    if readings.dial_unit == "divisions":
        if readings.least_count is None:
            out.needs(readings, "least_count", purpose="the dial readings")
            return [Travel() for _ in readings.rows]
        gauge = _Gauge("divisions", readings.least_count)
    records = [_record(out, stage, gauge) for stage in readings.rows]
    begun = [index for index, record in enumerate(records) if record.end is not None]
    if not begun:
        return [Travel() for _ in records]
    for index in begun[:-1]:
        records[index] = replace(records[index], unfinished=False)
    if len(begun) > 1 and _is_cut_short(records[begun[-1]], records[begun[-2]]):
        records[begun[-1]] = replace(records[begun[-1]], unfinished=True)
    reset = readings.entry == "dial-time" and readings.dial_reset == "yes"
    initial = _initial_dial(out, readings, records[begun[0]], gauge)
    starts = [initial, *(record.end for record in records[:-1])]
    starts[begun[0]] = initial
    if reset:
        starts[begun[0] + 1 :] = [record.zero for record in records[begun[0] + 1 :]]
    sign = _direction(out, readings, records, starts)
    found = []
    datum = initial  # what the dial, as now set, would have read before the first load
    for index, (record, start) in enumerate(zip(records, starts, strict=True)):
        if record.end is None:
            found.append(Travel())
            continue
        if reset and index > begun[0]:
            datum = _new_datum(out, record, records[index - 1].end, datum)
        elif not record.stage.excluded:
            _check_jump(out, record, start, gauge)
        compression = None
        if datum is not None:
            compression = _compression(out, readings, record.stage, sign, record.end, datum)
        found.append(
            Travel(_trace(out, record, start, sign, gauge), compression, record.unfinished)
        )
    return found


def _record(out: Draft, stage: Stage, gauge: _Gauge) -> _Record:
    timed, awaited, untimed = [], 0.0, None
    for row in stage.readings:
        dial = getattr(row, gauge.column)
        if row.time is not None and dial is not None:
            timed.append((row.time, dial * gauge.scale, row))
        elif not row.excluded:
            awaited = max(awaited, row.time or 0.0)
            untimed = untimed or (row if dial is not None else None)
    used = [reading for reading in timed if not reading[2].excluded]
    if not stage.excluded:
        if untimed:
            out.needs(untimed, "time", purpose=f"stage {stage.number}, reading {untimed.number}")
        _check_order(out, stage, [row for _, _, row in used])
    timed.sort(key=lambda reading: reading[0])
    zero = next((dial for time, dial, _ in used if time == 0), None)
    final = getattr(stage, name := f"final_{gauge.column}")
    if final is not None:
        if not stage.excluded:
            _check_final(out, stage, name, final * gauge.scale, used)
        return _Record(stage, timed, zero, final * gauge.scale, False)
    last = max(used, key=lambda reading: reading[0], default=None)
    if last is None or last[0] == 0:
        return _Record(stage, timed, zero, None, False)
    out.default(stage, name, figure(getattr(last[2], gauge.column)), "last reading")
    return _Record(stage, timed, zero, last[1], awaited > last[0] or untimed is not None)


def _check_final(
    out: Draft,
    stage: Stage,
    name: str,
    final: float,
    used: Sequence[tuple[float, float, DialReading]],
) -> None:
    """The final reading sets the void ratio, so it should not lie behind the timed ones."""
    if len(used) < 2:
        return
    in_time = sorted(used, key=lambda reading: reading[0])
    first, last = in_time[0][1], in_time[-1][1]
    behind = last - final if last >= first else final - last
    if behind > max(_LARGEST_RETREAT * abs(last - first), _LEAST_RETREAT):
        out.warn(
            "final-behind",
            f"Stage {stage.number}: Final is {out.quantity(behind, 'mm', figures(2))} short of "
            "the last timed reading. Correct it, or clear it to use that reading.",
            stage.at(name),
        )


def _is_cut_short(record: _Record, before: _Record) -> bool:
    """Whether a stage with no final reading has been read for far less time than the one before."""
    stage = record.stage
    if stage.final_dial is not None or stage.final_divisions is not None or not before.timed:
        return False
    return record.timed[-1][0] < before.timed[-1][0] / 2


def _check_order(out: Draft, stage: Stage, rows: Sequence[DialReading]) -> None:
    for before, after in pairwise(rows):
        if (after.time or 0) <= (before.time or 0):
            message = f"Stage {stage.number}: reading {after.number} is no later than the one"
            out.warn("time-order", f"{message} before. Check its time.", after.at("time"))
            return


def _initial_dial(out: Draft, readings: Oedometer, first: _Record, gauge: _Gauge) -> float | None:
    name = f"initial_{gauge.column}"
    typed: float | None = getattr(readings, name)
    if typed is not None:
        return typed * gauge.scale
    earlier = any(stage.stress for stage in readings.rows[: first.stage.number - 1])
    initial = first.end if first.stage.stress == 0 else first.zero
    if initial is None or earlier:
        message = "Enter Initial dial, below the table, or start with a stage at no stress."
        out.waiting(message, readings.at(name))
        return None
    out.default(readings, name, initial / gauge.scale, f"stage {first.stage.number}")
    return initial


def _direction(
    out: Draft, readings: Oedometer, records: Sequence[_Record], starts: Sequence[float | None]
) -> int:
    """1 if the dial rises as the specimen compresses, else −1."""
    if readings.dial_direction:
        return 1 if readings.dial_direction == "up" else -1
    rise, stress = 0.0, 0.0
    for record, start in zip(records, starts, strict=True):
        if start is None and record.timed:
            start = record.timed[0][1]
        if record.stage.stress is None:
            continue
        if start is not None and record.end is not None:
            rise += (record.end - start) * (1 if record.stage.stress >= stress else -1)
        stress = record.stage.stress
    out.default(readings, "dial_direction", "up" if rise >= 0 else "down", "inferred")
    return 1 if rise >= 0 else -1


def _new_datum(
    out: Draft, record: _Record, last_end: float | None, datum: float | None
) -> float | None:
    if record.zero is None:
        message = f"Stage {record.stage.number} needs a reading at time 0, as the dial was reset."
        out.waiting(message, record.stage.at("stress"))
    if record.zero is None or last_end is None or datum is None:
        return None
    return datum + record.zero - last_end


def _check_jump(out: Draft, record: _Record, start: float | None, gauge: _Gauge) -> None:
    if record.zero is None or start is None or abs(record.zero - start) <= _LARGEST_JUMP:
        return
    row = next(row for time, _, row in record.timed if time == 0 and not row.excluded)
    out.warn(
        "dial-jump",
        f"Stage {record.stage.number} starts {out.quantity(abs(record.zero - start), 'mm')} from "
        "where the dial stood. Check it, or set Reset each stage.",
        row.at(gauge.column),
    )


def _compression(
    out: Draft, readings: Oedometer, stage: Stage, sign: int, end: float, datum: float
) -> float | None:
    ahead, behind = (end, datum) if sign > 0 else (datum, end)
    title = f"Stage {stage.number}: compression so far"
    if readings.deflection_correction == "no":
        formula = "ΔH = travel of the dial"
        out.work(title, formula, "{} − {}", ahead, behind, gives=ahead - behind, unit="mm")
        return ahead - behind
    deflection = stage.deflection
    if deflection is None:
        known = {other.stress: other.deflection for other in readings.rows if other.deflection}
        if (deflection := ({0.0: 0.0} | known).get(stage.stress)) is None:
            out.needs(stage, "deflection", purpose=f"stage {stage.number}")
            return None
        out.default(stage, "deflection", deflection, "at the same stress")
    net = ahead - behind - deflection
    formula = "ΔH = travel of the dial − deflection"
    out.work(title, formula, "{} − {} − {}", ahead, behind, deflection, gives=net, unit="mm")
    return net


def _trace(out: Draft, record: _Record, start: float | None, sign: int, gauge: _Gauge) -> Trace:
    used = [reading for reading in record.timed if not reading[2].excluded]
    if not used:
        return Trace()
    origin = next(dial for dial in (record.zero, start, used[0][1]) if dial is not None)
    onward = 1 if used[len(used) * 3 // 4][1] >= used[0][1] else -1
    points = tuple((time, onward * (dial - origin)) for time, dial, _ in used)
    left_out = tuple((t, onward * (dial - origin)) for t, dial, row in record.timed if row.excluded)
    # A spreadsheet drops final zeros, so the finest of several readings is taken.
    step = min(resolution(getattr(row, gauge.column)) for _, _, row in used[:20]) * gauge.scale
    if len(points) > 10:
        # A gauge of 0.002 mm is written to 0.001, but moves in twos.
        step *= (
            min(gcd(*(round((moved - points[0][1]) / step) for _, moved in points[:40])), 10) or 1
        )
    if not record.stage.excluded:
        _check_retreat(out, record.stage, points, [row for _, _, row in used], gauge)
    return Trace(points, left_out, step, onward != sign)


def _check_retreat(
    out: Draft, stage: Stage, points: Sequence[Point], rows: Sequence[DialReading], gauge: _Gauge
) -> None:
    moved = [movement for _, movement in points]
    allowed = max(_LARGEST_RETREAT * abs(moved[len(moved) * 3 // 4] - moved[0]), _LEAST_RETREAT)
    for index in range(1, len(moved)):
        if (retreat := moved[index - 1] - moved[index]) > allowed:
            overshot = index > 1 and moved[index - 2] <= moved[index]
            row = rows[index - 1 if overshot else index]
            out.warn(
                "dial-retreats",
                f"Stage {stage.number}: reading {row.number} is out of line with the others by "
                f"{out.quantity(retreat, 'mm', figures(2))} or more. Check it, or exclude it.",
                row.at(gauge.column),
            )
            return
