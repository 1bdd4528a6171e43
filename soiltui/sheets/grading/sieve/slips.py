"""Figures on a sieve sheet that look as if they were typed in another unit."""

from collections.abc import Sequence
from itertools import pairwise

from soiltui.core.averages import median
from soiltui.sheets.framework.parsing import resolution
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figure, places
from soiltui.sheets.grading.shared.sieve_names import metric_name
from soiltui.sheets.grading.sieve.readings import Sieve, SieveRow
from soiltui.sheets.grading.sieve.stack import Retained, mass_column

# mm: the finest woven sieve, and the finest size that settles.
_FINEST_MESH = 0.02
_FINEST_SETTLED = 0.0001
# g. A sample heavier than this is not all of one size, or all fines.
_HEAVY = 5000
_NEARLY_ALL = 0.9
# mm. Until the stack is weighed down to this, the soil may all be on the sieves still to come.
_FINES_SIEVE = 0.075
# A stray figure is this many times smaller than the others, and more finely written.
_STRAY_RATIO = 99
# mm. A sieve this coarse, listed straight after one this fine, was meant in microns.
_COARSE_SIEVE = 45
_FINE_SIEVE = 5


def query_tiny_sizes(out: ResultBuilder, readings: Sieve) -> None:
    if readings.recorded == "passing":
        finest = _FINEST_SETTLED
        limit = "any test measures"
    else:
        finest = _FINEST_MESH
        limit = "any sieve"
    for row in readings.rows:
        if isinstance(row.size, float) and 0 < row.size < finest and not row.excluded:
            message = f"Row {row.number}: {figure(row.size)} mm is finer than {limit}."
            out.warn("unusual", f"{message} Check it and its unit.", row.at("size"))


def query_stray_figure(out: ResultBuilder, rows: Sequence[SieveRow], column: str) -> None:
    """0.012 among whole numbers was not read on the same balance, or in the same unit."""
    filled = [row for row in rows if getattr(row, column) and not row.excluded]
    if len(filled) < 3:
        return
    smallest = min(filled, key=lambda row: getattr(row, column))
    least = getattr(smallest, column)
    others = [getattr(row, column) for row in filled if row is not smallest]
    far_smaller = least * _STRAY_RATIO < median(others)
    far_finer = resolution(least) * _STRAY_RATIO < min(map(resolution, others))
    if far_smaller and far_finer:
        out.warn(
            "unusual",
            f"Row {smallest.number}: {figure(least)} is far smaller than the rest, and has more "
            "decimals. Check its point and unit.",
            smallest.at(column),
        )


def query_heavy_sample(
    out: ResultBuilder, readings: Sieve, stack: Sequence[Retained], total: float
) -> None:
    """With nothing to balance against, a mass that is far too large would pass unseen."""
    if total <= _HEAVY:
        return
    heaviest = max(stack, key=lambda sieve: sieve.mass)
    if readings.total_mass is None and heaviest.mass > _NEARLY_ALL * total:
        amount = out.quantity(total, "g", places(0))
        row = heaviest.row
        message = f"Row {row.number} holds nearly all of the {amount}. Check it and its unit."
        out.warn("unusual", message, row.at(mass_column(readings)))
    elif not readings.splits and sum(sieve.mass for sieve in stack) < total / 100:
        amount = out.quantity(total, "g", places(0))
        message = f"The sieves hold under 1 % of the {amount} total. Check it and its unit."
        if stack[-1].size > _FINES_SIEVE:
            out.not_reached("unusual", message, readings.at("total_mass"))
        else:
            out.warn("unusual", message, readings.at("total_mass"))


def query_microns(out: ResultBuilder, readings: Sieve) -> None:
    """A bare 75 or 150 at the foot of a stack was meant in microns."""
    column = mass_column(readings)
    sieves = []
    for row in readings.rows:
        size = row.aperture
        if size and getattr(row, column) is not None and not row.excluded:
            sieves.append((row, size))
    sizes = [size for _, size in sieves]
    if sizes == sorted(sizes):
        return
    for (previous_row, previous_size), (row, size) in pairwise(sieves):
        if previous_size >= _FINE_SIEVE or size < _COARSE_SIEVE:
            continue
        between = readings.rows[previous_row.number : row.number - 1]
        added_below_pan = any(other.aperture == 0 for other in between)
        if not added_below_pan:
            out.warn(
                "size-out-of-order",
                f"Row {row.number}: {size:g} mm comes after {metric_name(previous_size)}. "
                f"For microns, type {size:g}um.",
                row.at("size"),
            )
