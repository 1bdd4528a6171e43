"""The height and void ratio at the start and end of each stage."""

from collections.abc import Sequence

from soiltui.core import compression
from soiltui.sheets.consolidation.oedometer import dial
from soiltui.sheets.consolidation.oedometer.dial import Travel
from soiltui.sheets.consolidation.oedometer.dial_checks import DIVISIONS_ADVICE
from soiltui.sheets.consolidation.oedometer.increment import Increment, State
from soiltui.sheets.consolidation.oedometer.readings import Oedometer
from soiltui.sheets.consolidation.oedometer.specimen import Specimen
from soiltui.sheets.consolidation.oedometer.stage_readings import Stage
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures

_NO_VOIDS_LEFT = "the specimen has lost more than all its voids"


def stage_travels(out: ResultBuilder, readings: Oedometer) -> list[Travel]:
    """Each row's compression so far, from the dial or from its strain."""
    if readings.has_dial:
        return dial.travels(out, readings)
    return [_travel_from_strain(out, row, readings.height) for row in readings.rows]


def initial_height(readings: Oedometer) -> float | None:
    """As typed, or else that of a first stage at no stress."""
    if readings.height or not readings.rows:
        return readings.height
    first = readings.rows[0]
    if first.stress == 0 and not first.excluded:
        return first.final_height
    return None


def stage_heights(
    out: ResultBuilder, readings: Oedometer, travels: Sequence[Travel]
) -> list[float | None]:
    """The specimen's height at the end of each row, where it is known without the void ratio."""
    initial = initial_height(readings)
    heights = []
    for row, travel in zip(readings.rows, travels, strict=True):
        if travel.compression is None or initial is None:
            heights.append(row.final_height)
        elif abs(travel.compression) < initial:
            heights.append(initial - travel.compression)
        else:
            moved = out.quantity(abs(travel.compression), "mm", figures(3))
            height = out.quantity(initial, "mm")
            fault = f"the dial has moved {moved}, but the specimen is {height} high"
            _refuse_movement(out, readings, row, fault, suspect="the height")
            heights.append(None)
    return heights


def load_increments(
    out: ResultBuilder,
    readings: Oedometer,
    specimen: Specimen,
    travels: Sequence[Travel],
    heights: Sequence[float | None],
) -> list[Increment]:
    """One for each row that has a stress and readings."""
    increments = []
    for row, travel, height in zip(readings.rows, travels, heights, strict=True):
        if not _has_readings(row, travel, height):
            continue
        if row.stress is None:
            if not row.excluded:
                out.needs(row, "stress", purpose=f"stage {row.number}")
            continue
        end = _end_state(out, readings, row, specimen, height)
        increments.append(
            Increment(row=row, end=end, trace=travel.trace, unfinished=travel.unfinished)
        )
    if increments and not readings.is_dismantled:
        increments[-1].may_go_on = _is_open_ended(increments[-1])
    _check_strain(out, increments, specimen)
    _set_starts(out, readings, increments, specimen)
    return increments


def _is_open_ended(increment: Increment) -> bool:
    """Whether it is read against time, and has no final reading."""
    return bool(increment.trace.points) and not increment.row.has_final_reading


def _travel_from_strain(out: ResultBuilder, row: Stage, height: float | None) -> Travel:
    if row.final_strain is None or height is None:
        return Travel()
    so_far = out.work(
        f"Stage {row.number}: compression so far",
        compression.compression_from_strain,
        strain=row.final_strain / 100,
        initial_height=height,
    )
    return Travel(compression=so_far)


def _has_readings(row: Stage, travel: Travel, height: float | None) -> bool:
    if travel.trace.points:
        return True
    ends = (height, row.void_ratio, row.final_strain, travel.compression)
    times = (row.t90, row.t50)
    reported = (row.reported_mv, row.reported_root_time_cv, row.reported_log_time_cv)
    return any(number is not None for number in (*ends, *times, *reported))


def _end_state(
    out: ResultBuilder, readings: Oedometer, row: Stage, specimen: Specimen, height: float | None
) -> State:
    """Whichever of the height and the void ratio was not read follows from the other."""
    assert row.stress is not None
    solids = specimen.solids_height
    void_ratio = row.void_ratio
    if row.final_strain is not None and specimen.void_ratio and not specimen.height:
        strain = row.final_strain / 100
        void_ratio = _void_ratio_from_strain(out, readings, row, strain, specimen.void_ratio)
    elif solids and void_ratio:
        height = compression.height_from_void_ratio(solids_height=solids, void_ratio=void_ratio)
    elif solids and height and height <= solids:
        _refuse_movement(out, readings, row, _NO_VOIDS_LEFT, suspect="the masses")
        height = None
    elif solids and height:
        void_ratio = out.work(
            f"Stage {row.number}: void ratio",
            compression.void_ratio_from_height,
            height=height,
            solids_height=solids,
        )
    if height is not None:
        out.cell(row, "height", height)
    if void_ratio is not None:
        out.cell(row, "void_ratio", void_ratio)
    return State(stress=row.stress, height=height, void_ratio=void_ratio)


def _void_ratio_from_strain(
    out: ResultBuilder, readings: Oedometer, row: Stage, strain: float, initial: float
) -> float | None:
    if compression.void_ratio_from_strain(initial_void_ratio=initial, strain=strain) <= 0:
        _refuse_movement(out, readings, row, _NO_VOIDS_LEFT, suspect="Initial e")
        return None
    return out.work(
        f"Stage {row.number}: void ratio",
        compression.void_ratio_from_strain,
        initial_void_ratio=initial,
        strain=strain,
    )


def _refuse_movement(
    out: ResultBuilder, readings: Oedometer, row: Stage, fault: str, *, suspect: str
) -> None:
    """`suspect` is what else to check, besides the stage's own readings."""
    if row.excluded:
        return
    if readings.entry == "final-height":
        advice = f"Check its height and {suspect}."
    elif readings.entry == "final-strain":
        advice = f"Check its strain and {suspect}."
    elif readings.dial_unit == "divisions":
        advice = f"Check the readings, the least count and {suspect}."
    else:
        advice = f"Check the readings and {suspect}. If they are divisions, {DIVISIONS_ADVICE}."
    out.error("impossible", f"Stage {row.number}: {fault}. {advice}", row.at("stress"))


def _check_strain(out: ResultBuilder, increments: Sequence[Increment], specimen: Specimen) -> None:
    """Stands in for the check against the voids, until they are known."""
    if specimen.solids_height or not specimen.height:
        return
    for increment in increments:
        height = increment.end.height
        if height and height < specimen.height / 2 and not increment.row.excluded:
            out.warn(
                "unusual",
                f"{increment.name}: the specimen has lost over half its height, as only peat or "
                "mud can. Check the readings and their unit.",
                increment.row.at("stress"),
            )
            return


def _set_starts(
    out: ResultBuilder, readings: Oedometer, increments: Sequence[Increment], specimen: Specimen
) -> None:
    """Each stage starts where the last good one ended, if the load went straight from there."""
    start = State(stress=0.0, height=specimen.height, void_ratio=specimen.void_ratio)
    start_number = 0
    for increment in increments:
        row = increment.row
        end = increment.end
        between = readings.rows[start_number : row.number - 1]
        skipped = [other.stress for other in between if other.stress is not None]
        increment.follows_on = not skipped
        low, high = sorted((start.stress, end.stress))
        if all(low <= stress <= high for stress in skipped):
            increment.start = start
            if start.void_ratio is not None:
                out.cell(row, "start_void_ratio", start.void_ratio)
        if increment.is_on_curve and (end.height or end.void_ratio):
            if skipped and increment.start:
                since = out.quantity(start.stress, "kPa")
                message = f"{increment.name} is reckoned from {since}, over a stage not used."
                out.info("stage-skipped", message, row.at("stress"))
            start = end
            start_number = row.number
