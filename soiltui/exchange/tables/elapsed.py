"""Elapsed times from the times of day at which a test was started and read."""

import datetime
import shlex
from collections.abc import Sequence

from soiltui.exchange.tables import cells
from soiltui.exchange.tables.locating import Column, Located
from soiltui.exchange.tables.options import UnclearError, cited
from soiltui.exchange.tables.rows import Group
from soiltui.exchange.tables.targets import Target
from soiltui.exchange.tables.values import Values
from soiltui.sheets.parsing import EntryError

_DAY = 86_400


def add_elapsed_times(table: Located, groups: Sequence[Group], values: Values, to: Target) -> None:
    """Give the table a column of elapsed times, if it has clock times and needs one."""
    start, clock, own = (table.column(name) for name in ("start_time", "clock_time", "time"))
    if own and start and not clock and any(":" in cell for cell in own.cells):
        clock, own.target, own.why_unused = own, None, "it is read as the time of day"
    elif own or not clock:
        return
    if not start:
        raise UnclearError(
            f"{table.grid.source} has times of day in {clock.title}, but no time of starting.",
            "Name that column with --map HEADER=start_time; or, if these are elapsed times, give "
            f"--map {shlex.quote(f'{clock.key}=time')}.",
        )
    elapsed = Column("elapsed time", [""] * len(table.rows), clock.number, to, key="elapsed time")
    for group in groups:
        began, last = None, 0
        for row in group.rows:
            if not cells.is_missing(start.cells[row]):
                moment = _moment(table, values, "start", start, row)
                began, last = moment, last * (moment == began)
            if cells.is_missing(clock.cells[row]):
                continue
            if began is None:
                raise EntryError(f"{table.place(row, start)}: the time of starting is missing.")
            day, second = _moment(table, values, "clock", clock, row)
            days = (day - began[0]).days if day and began[0] else 0
            seconds = days * _DAY + second - began[1]
            if seconds < 0 or (seconds <= last and last and not (day and began[0])):
                raise EntryError(
                    f"{table.place(row, clock)}: {cited(clock.cells[row])} is before the start or "
                    "the last reading. Give AM and PM, and the dates of the start and the readings."
                )
            last = seconds
            elapsed.cells[row] = f"{seconds} s" if seconds % 60 else f"{seconds // 60} min"
    table.worked_out.append(elapsed)


def _moment(
    table: Located, values: Values, which: str, time: Column, row: int
) -> tuple[datetime.date | None, int]:
    half, dated = table.column(f"{which}_am_pm"), table.column(f"{which}_date")
    marked = half.cells[row] if half and not cells.is_missing(half.cells[row]) else ""
    second = cells.time_of_day(time.cells[row], marked)
    if second is None:
        text = cited(f"{time.cells[row]} {marked}")
        raise EntryError(f"{table.place(row, time)}: {text} is not a time of day.")
    if cells.possible_dates(time.cells[row]):
        dated = time
    elif dated is None and (which == "start" or table.column("start_date")):
        # Beside the other's own date, the plain date is this one's.
        dated = table.column("date")
    if dated is None or cells.is_missing(dated.cells[row]):
        return None, second
    try:
        return values.date(dated, row), second
    except UnclearError:
        raise
    except EntryError as error:
        raise EntryError(f"{table.place(row, dated)}: {error}") from None
