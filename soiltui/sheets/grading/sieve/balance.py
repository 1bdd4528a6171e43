"""Whether the soil on the sieves adds up to what was put on them."""

from collections.abc import Sequence
from math import fsum

from soiltui.core import grading
from soiltui.core.decimals import exact
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.grading.sieve.portions import MOST_GAIN, Portion, grams
from soiltui.sheets.grading.sieve.readings import Sieve
from soiltui.sheets.grading.sieve.stack import Retained
from soiltui.sheets.standards.grading import SIEVING

_LIGHTEST_SIEVE = 100  # g


def check_recovered(
    readings: Sieve, out: ResultBuilder, portion: Portion, sieves: Sequence[Retained]
) -> bool:
    """False, with an error, if there is more soil afterwards than there was before."""
    if portion.is_added_up:
        return True
    if portion.washed_mass is not None and portion.washed_mass > portion.dry_mass:
        out.error(
            "washed-above-total",
            f"{grams(out, portion.washed_mass)} after washing, but "
            f"{grams(out, portion.dry_mass)} before. Were they swapped?",
            portion.cell,
        )
        return False
    recovered = fsum(sieve.mass for sieve in sieves)
    if exact(recovered) > exact(portion.mass_put_on * MOST_GAIN):
        message = f"{_sieves_hold(out, portion, recovered)}. {_excess_advice(readings, sieves)}"
        out.error("more-than-total", message, portion.cell)
        return False
    above_pan = fsum(sieve.mass for sieve in sieves if not sieve.is_pan)
    if exact(above_pan) > exact(portion.mass_with_fines):
        message = f"{_sieves_hold(out, portion, recovered)}, so the finest give no percentage."
        out.warn("more-than-total", f"{message} Check the masses.", portion.cell)
    return True


def mass_loss(out: ResultBuilder, portion: Portion, sieves: Sequence[Retained]) -> float | None:
    """The percent lost, with a warning if it is too much. None unless the pan was weighed."""
    has_pan = bool(sieves) and sieves[-1].is_pan
    if portion.is_added_up or not has_pan or not portion.mass_put_on:
        return None
    recovered = fsum(sieve.mass for sieve in sieves)
    loss = out.work(
        "Mass balance", grading.mass_loss, put_on=portion.mass_put_on, recovered=recovered
    )
    allowed = SIEVING[out.standard].most_loss
    if abs(exact(loss)) > exact(allowed):
        change = "loss" if loss > 0 else "gain"
        message = (
            f"{_sieves_hold(out, portion, recovered)}: a {change} of {abs(loss):.2f} %, over the "
            f"{allowed:g} % allowed."
        )
        if loss > 0 and portion.washed_mass is None:
            advice = "It counts as fines. If the soil was washed, enter its washed mass."
            out.not_reached("mass-balance", f"{message} {advice}", portion.cell)
        else:
            out.warn("mass-balance", f"{message} Check the masses.", portion.cell)
    return loss


def _sieves_hold(out: ResultBuilder, portion: Portion, recovered: float) -> str:
    put_on = grams(out, portion.mass_put_on)
    return f"The sieves hold {grams(out, recovered)} of the {put_on} put on them"


def _excess_advice(readings: Sieve, sieves: Sequence[Retained]) -> str:
    masses = [sieve.mass for sieve in sieves if not sieve.is_pan]
    if readings.recorded != "individual" or len(masses) < 3:
        return "Check them."
    if masses == sorted(masses):
        return "Are the masses cumulative?"
    if min(masses) >= _LIGHTEST_SIEVE:
        return "Check them. If they include the sieves, set Recorded to Sieve + soil."
    return "Check them."
