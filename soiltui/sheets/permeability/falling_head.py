"""Permeability under a falling head."""

from dataclasses import dataclass
from itertools import pairwise
from math import exp, log, sqrt

from soiltui.core import permeability
from soiltui.core.fitting import Point, fit_line
from soiltui.sheets.chart import Axis, Chart, Mark, Series
from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Row, choice, derived, number, table
from soiltui.sheets.permeability import coefficient, specimen
from soiltui.sheets.permeability.coefficient import PERMEABILITY
from soiltui.sheets.permeability.plotting import measured_series
from soiltui.sheets.replicates import included, mean_of
from soiltui.sheets.rounding import brief, figures
from soiltui.sheets.sheet import Sheet, Timer
from soiltui.sheets.standards import permeability as rules


class Level(Row):
    initial_head: float | None = number(
        "Initial head",
        "mm",
        "h1: height of the water above the outlet when the run starts",
        above=0,
        when={"method": "runs"},
    )
    time: float | None = number(
        "Time",
        "s",
        "Since the start; or type h:mm:ss, or let the timer fill it",
        at_least=0,
        aliases=("elapsed_time",),
    )
    head: float | None = number(
        "Head",
        "mm",
        "Height of the water above the outlet at that time; h2 of a run",
        above=0,
        aliases=("final_head",),
    )

    derived = {
        "permeability": derived(
            "k uncorrected", PERMEABILITY, figures(3), "Of this run, or since the row above"
        )
    }


class FallingHead(specimen.Specimen):
    standpipe_diameter: float | None = number(
        "Standpipe", "mm", "The bore of the standpipe", above=0, usual=(0.5, 200), keep=True
    )
    standpipe_area: float | None = number(
        "or area", "cm2", "The standpipe's cross-section, in place of its bore", above=0, keep=True
    )
    method: str = choice(
        "Rows",
        {"series": "One fall", "runs": "Runs"},
        "What each row holds",
        notes={
            "series": "The head, read again and again as it falls. k comes from the fitted line.",
            "runs": "A run of its own: initial head, time and final head. k is their mean.",
        },
    )
    rows: list[Level] = table(Level)
    temperature: float | None = coefficient.temperature_field()
    dry_mass: float | None = specimen.dry_mass_field()
    specific_gravity: float | None = specimen.gravity_field()


# The uncorrected k, if there is one yet, and what to plot.
Outcome = tuple[float | None, list[Series]]


@dataclass(frozen=True)
class Permeameter:
    standpipe_area: float  # cm²
    area: float  # cm²
    length: float  # mm

    def permeability(self, decay: float) -> float:
        return permeability.falling_head(self.standpipe_area, self.area, self.length / 1000, decay)


def reduce(readings: FallingHead, out: Draft) -> None:
    out.needs(readings, "specimen_length", purpose="the permeability")
    area = specimen.section(out, readings, "specimen")
    standpipe = specimen.section(out, readings, "standpipe")
    cell = None
    if readings.specimen_length and area and standpipe:
        cell = Permeameter(standpipe, area, readings.specimen_length)
    measured, series = (_from_runs if readings.method == "runs" else _from_series)(
        out, readings, cell
    )
    marks = []
    if measured is not None:
        coefficient.give_measured(out, measured, readings.temperature)
        low, high = rules.INDIAN_PERMEAMETER_RANGE
        if out.standard == "is" and not low <= measured <= high:
            better = "constant-head" if measured > high else "consolidation"
            out.info("outside-range", f"k is outside IS 2720-17's range; a {better} test suits it.")
        (start, before), (time, head) = next(s.points for s in series if s.style == "curve")
        label = f"k {out.values['permeability'].with_unit(out.context.units)}"
        marks.append(Mark((start + time) / 2, sqrt(before * head), label))
    if any(one.points for one in series):
        axes = Axis("Time", "s"), Axis("Head", "mm", log=True)
        out.charts.append(Chart("Head against time", *axes, series, marks))
    if area:
        specimen.give_packing(out, readings, readings.dry_mass, area)


def _from_series(out: Draft, readings: FallingHead, cell: Permeameter | None) -> Outcome:
    read = [
        (row, (row.time, row.head)) for row in readings.rows if row.time is not None and row.head
    ]
    for row in readings.rows:
        if row.head and not row.excluded:
            out.needs(row, "time", purpose=f"row {row.number}")
    used = [(row, point) for row, point in read if not row.excluded]
    series = measured_series(read)
    if len(used) < 2:
        out.waiting("The permeability needs the head at two times.", readings.at("rows"))
        return None, series
    if not _falls_in_order(out, used) or cell is None:
        return None, series
    (_, (first, highest)), (last_row, (last, lowest)) = used[0], used[-1]
    line = fit_line([(time, log(head)) for _, (time, head) in used])
    if line is None or line.slope >= 0 or lowest == highest:
        out.waiting("The head has not fallen yet.", last_row.at("head"))
        return None, series
    for (_, (start, before)), (row, (time, head)) in pairwise(used):
        decay = permeability.head_decay(before, head, time - start)
        out.cell(row, "permeability", cell.permeability(decay))
    _check_steady(out, used)
    measured = cell.permeability(-line.slope)
    if len(used) == 2:
        _work_fall(out, "Permeability", cell, highest, lowest, last - first)
    else:
        formula = f"λ = −slope of ln h against t, by least squares through {len(used)} readings"
        out.step("Rate of fall", formula, "", f"{brief(-line.slope, 5)} per second")
        numbers = (cell.standpipe_area, cell.length / 1000, -line.slope, cell.area)
        formula = "k = a L λ / A, L in m"
        out.work("Permeability", formula, "{} × {} × {} / {}", *numbers, gives=measured, unit="m/s")
    fitted = Series([(time, exp(line.at(time))) for time in (first, last)], "curve")
    return measured, [fitted, *series]


def _falls_in_order(out: Draft, used: list[tuple[Level, Point]]) -> bool:
    for (above, (start, before)), (row, (time, head)) in pairwise(used):
        if time <= start:
            fault, column = f"the time is not later than in row {above.number}. Check it", "time"
        elif head > before:
            fault, column = f"the head is above that in row {above.number}. Check it", "head"
        else:
            continue
        message = f"Row {row.number}: {fault}; if the pipe was refilled, set Rows to Runs."
        out.error("out-of-order", message, row.at(column))
        return False
    return True


def _check_steady(out: Draft, used: list[tuple[Level, Point]]) -> None:
    """Compare the two halves of the fall; single intervals are too short to be read finely."""
    if len(used) < 3:
        return
    row, middle = used[len(used) // 2]
    early, late = (
        permeability.head_decay(before, head, time - start)
        for (start, before), (time, head) in pairwise((used[0][1], middle, used[-1][1]))
    )
    if abs(late - early) > rules.RUN_SPREAD * (early + late) / 2:
        trend, cause = (
            ("slows", "air, swelling or clogging") if late < early else ("quickens", "leaks")
        )
        out.warn(
            "not-steady",
            f"The plot is not straight: the fall {trend} after row {row.number}. Look for "
            f"{cause}, and check that heads are from the outlet.",
            row.at("head"),
        )


def _from_runs(out: Draft, readings: FallingHead, cell: Permeameter | None) -> Outcome:
    found = included([(row, _run(out, row, cell)) for row in readings.rows])
    if not found:
        out.waiting("The permeability needs one complete run.", readings.at("rows"))
        return None, []
    coefficient.check_agreement(out, found, "Row", "permeability", "Check or exclude it.")
    series = []
    for row in readings.rows:
        if row.initial_head and row.time and row.head:
            ends = [(0.0, row.initial_head), (row.time, row.head)]
            if row.excluded:
                series.append(Series(ends, "excluded"))
            else:
                group = row.number - 1
                series.append(Series(ends, "curve", group=group))
                series.append(Series(ends, "points", f"{row.number}", group))
    return mean_of(out, "Permeability", [value for _, value in found], "m/s"), series


def _run(out: Draft, row: Level, cell: Permeameter | None) -> float | None:
    start, end, time = row.initial_head, row.head, row.time
    if start is None or end is None or time is None:
        if (start or end or time) and not row.excluded:
            out.needs(row, "initial_head", "time", "head", purpose=f"row {row.number}")
        return None
    if end >= start or time == 0:
        if not row.excluded:
            fault = "the head did not fall. Were the heads swapped?" if time else "the time is 0."
            out.error(
                "impossible", f"Row {row.number}: {fault}", row.at("head" if time else "time")
            )
        return None
    if cell is None:
        return None
    measured = _work_fall(out, f"Row {row.number}: permeability", cell, start, end, time)
    out.cell(row, "permeability", measured)
    return measured


def _work_fall(
    out: Draft, title: str, cell: Permeameter, start: float, end: float, time: float
) -> float:
    measured = cell.permeability(permeability.head_decay(start, end, time))
    out.work(
        title,
        "k = a L ln(h1 / h2) / (A t), L in m",
        "{} × {} × ln({} / {}) / ({} × {})",
        *(cell.standpipe_area, cell.length / 1000, start, end, cell.area, time),
        gives=measured,
        unit="m/s",
    )
    return measured


SHEET = Sheet(
    FallingHead,
    reduce,
    procedure=(
        "For fine sands, silts and clays. Saturate the specimen, fill the standpipe and let the "
        "water fall through the soil. Measure every head from the level of the outlet. Either "
        "read the head several times in one fall (start the timer, and each head typed gets its "
        "time), or time separate runs between two marks. k = a L ln(h1 / h2) / (A t), so the head "
        "on a log scale should fall along a straight line."
    ),
    references={"is": "IS 2720-17", "astm": "ASTM D5856", "bs": "ISO 17892-11"},
    timer=Timer("time", "head"),
    # Made-up readings.
    example={
        "specimen_length": "127.3",
        "specimen_diameter": "100.0",
        "standpipe_diameter": "10.0",
        "rows": [
            {"time": "0", "head": "1500"},
            {"time": "600", "head": "1282"},
            {"time": "1200", "head": "1099"},
            {"time": "2400", "head": "803"},
            {"time": "3600", "head": "590"},
        ],
        "temperature": "25.0",
    },
)
