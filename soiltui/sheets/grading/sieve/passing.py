"""From the masses on a stack of sieves to percent passing."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from soiltui.core import grading
from soiltui.core.decimals import exact
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.wording import listed
from soiltui.sheets.grading.shared.sieve_names import metric_name
from soiltui.sheets.grading.sieve.balance import check_recovered, mass_loss
from soiltui.sheets.grading.sieve.portions import Portion, read_portions
from soiltui.sheets.grading.sieve.readings import Sieve, SieveRow
from soiltui.sheets.grading.sieve.slips import query_heavy_sample, query_microns, query_stray_figure
from soiltui.sheets.grading.sieve.stack import Retained, mass_column, weighed_stack
from soiltui.sheets.standards.grading import SIEVING

_PASSING_OF_WHOLE = grading.percent_passing.written(share="100")


class Passing(NamedTuple):
    row: SieveRow
    size: float  # mm
    percent: float  # of the whole sample


@dataclass(frozen=True)
class Sieving:
    points: Sequence[Passing] = ()  # from the top down
    dry_mass: float | None = None  # g
    loss: float | None = None  # percent of the mass put on the last stack


def sieving_from_masses(readings: Sieve, out: ResultBuilder) -> Sieving:
    """Percent passing as far down the stack as the masses can be trusted."""
    stack = weighed_stack(readings, out)
    query_microns(out, readings)
    if all(sieve.is_pan for sieve in stack):
        out.waiting("Enter the mass on each sieve that was used.", ("rows",))
        return Sieving()
    portions = read_portions(readings, out, stack)
    points: list[Passing] = []
    loss = None
    for portion in portions:
        sieves = portion.sieves_of(stack)
        if not check_recovered(readings, out, portion, sieves):
            loss = None
            break
        loss = mass_loss(out, portion, sieves)
        share = points[-1].percent if points else 100.0
        points += _percent_passing(out, portion, sieves, share)
    if not points:
        return Sieving()

    whole = portions[0]
    _say_skipped_sieves(readings, out, stack, loss)
    query_heavy_sample(out, readings, stack, whole.dry_mass)
    if whole.is_added_up:
        query_stray_figure(out, readings.rows, mass_column(readings))
    if loss is None and not stack[-1].is_pan:
        _query_nothing_finer(readings, out, points[-1])
    return Sieving(points=points, dry_mass=whole.dry_mass, loss=loss)


def _percent_passing(
    out: ResultBuilder, portion: Portion, sieves: Sequence[Retained], share: float
) -> list[Passing]:
    """`share` is the percent of the whole sample that passed into this portion."""
    formula = grading.percent_passing if portion.is_subsample else _PASSING_OF_WHOLE
    dry_mass = portion.mass_with_fines
    points = []
    cumulative_mass = 0.0
    for row, size, mass in sieves:
        cumulative_mass += mass
        retained = grading.percent_retained(share=share, retained_mass=mass, dry_mass=dry_mass)
        out.cell(row, "percent_retained", retained)
        if size == 0 or exact(cumulative_mass) > exact(dry_mass):
            continue
        percent = out.work(
            f"Passing {metric_name(size)}",
            formula,
            share=share,
            cumulative_mass=cumulative_mass,
            dry_mass=dry_mass,
        )
        points.append(Passing(row, size, percent))
    return points


def _say_skipped_sieves(
    readings: Sieve, out: ResultBuilder, stack: Sequence[Retained], loss: float | None
) -> None:
    """A blank between weighed sieves may be a sieve left out, or a mass not typed yet."""
    weighed = {sieve.size for sieve in stack}
    blanks = {}
    for row in readings.rows:
        size = row.aperture
        if size is None or size in weighed or row.excluded:
            continue
        if stack[-1].size < size < stack[0].size:
            blanks[size] = row
    if not blanks:
        return
    names = listed([metric_name(size) for size in blanks])
    message = f"No mass on {names}: taken as not in the stack."
    first_blank = next(iter(blanks.values()))
    cell = first_blank.at(mass_column(readings))
    masses_balance = loss is not None and abs(loss) <= SIEVING[out.standard].most_loss
    if masses_balance or readings.recorded == "cumulative":
        out.info("sieve-skipped", message, cell)
    else:
        advice = "Any soil there counts as finer. Enter it, or delete the row if it was not used."
        out.not_reached("sieve-skipped", f"{message} {advice}", cell)


def _query_nothing_finer(readings: Sieve, out: ResultBuilder, finest: Passing) -> None:
    if readings.total_mass is not None and exact(finest.percent) == 0:
        out.not_reached(
            "nothing-passing",
            f"The sieves hold the whole total, so nothing passed {metric_name(finest.size)}. Check "
            "that the total was weighed before washing and sieving, and enter the pan.",
            readings.at("total_mass"),
        )
