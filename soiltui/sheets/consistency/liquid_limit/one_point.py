"""The liquid limit from single trials, by each standard's formula."""

from collections.abc import Sequence

from soiltui.core import consistency
from soiltui.core.decimals import exact
from soiltui.sheets.consistency.liquid_limit.readings import Trial
from soiltui.sheets.consistency.liquid_limit.trials import Apparatus, CompleteTrial
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.shared import tins
from soiltui.sheets.shared.replicates import farthest, included, mean_of, spread_of
from soiltui.sheets.standards import consistency as rules

# %. Above this liquid limit, IS narrows the range of blows.
_INDIAN_HIGH_LIMIT = 50
_INDIAN_CONE_FORMULAS = {
    "logarithmic": consistency.one_point_cone_indian,
    "linear": consistency.one_point_cone_indian_linear,
}


def one_point_limit(
    out: ResultBuilder, trials: Sequence[CompleteTrial], apparatus: Apparatus, relation: str
) -> float | None:
    """The mean of the trials' limits. `relation` chooses between the Indian cone formulas."""
    limits = included([(trial.row, _limit_of(out, trial, apparatus, relation)) for trial in trials])
    if not limits:
        tins.wait_for_rows(out, "The liquid limit needs one complete trial.")
        return None
    for row, limit in limits:
        out.cell(row, "liquid_limit", limit)
    if not apparatus.cone:
        _check_cup_trials(out, limits)
    return mean_of(out, "Liquid limit", [limit for _, limit in limits], "%")


def _limit_of(
    out: ResultBuilder, trial: CompleteTrial, apparatus: Apparatus, relation: str
) -> float | None:
    if not apparatus.cone:
        return _by_cup(out, trial, apparatus)
    if out.standard == "is":
        return _by_indian_cone(out, trial, apparatus, relation)
    if relation == "linear":
        message = "IS relation applies only under IS 2720, and is not used."
        out.info("not-in-use", message, ("cone_relation",))
    return _by_british_cone(out, trial)


def _by_cup(out: ResultBuilder, trial: CompleteTrial, apparatus: Apparatus) -> float:
    cup = rules.CUP[out.standard]
    valid_range = cup.one_point_blows
    exponent = cup.one_point_exponent
    if exponent is None:
        limit = out.work(
            _title(trial),
            consistency.one_point_cup_indian,
            water_content=trial.water_content,
            blows=trial.reading,
        )
        if limit > _INDIAN_HIGH_LIMIT:
            valid_range = rules.INDIAN_HIGH_LIMIT_BLOWS
    else:
        limit = out.work(
            _title(trial),
            consistency.one_point_cup.written(exponent=str(exponent)),
            water_content=trial.water_content,
            blows=trial.reading,
            exponent=exponent,
        )
    _check_range(out, trial, apparatus, valid_range)
    return limit


def _by_indian_cone(
    out: ResultBuilder, trial: CompleteTrial, apparatus: Apparatus, relation: str
) -> float:
    _check_range(out, trial, apparatus, rules.INDIAN_ONE_POINT_PENETRATION)
    return out.work(
        _title(trial),
        _INDIAN_CONE_FORMULAS[relation],
        water_content=trial.water_content,
        penetration=trial.reading,
    )


def _by_british_cone(out: ResultBuilder, trial: CompleteTrial) -> float | None:
    row, penetration, water_content = trial
    factor = consistency.british_cone_factor(water_content, penetration)
    if factor is None:
        message = f"Row {row.number}: the factors cover 15 to 25 mm only, so it is not used."
        out.warn("outside-range", message, row.at("penetration"))
        return None
    return out.work(
        _title(trial),
        consistency.one_point_cone_british,
        water_content=water_content,
        factor=factor,
    )


def _title(trial: CompleteTrial) -> str:
    return f"Row {trial.row.number}: liquid limit"


def _check_range(
    out: ResultBuilder, trial: CompleteTrial, apparatus: Apparatus, valid_range: rules.Range
) -> None:
    low, high = valid_range
    if not low <= trial.reading <= high:
        out.warn(
            "outside-range",
            f"Row {trial.row.number}: {trial.reading:.4g} is outside the {low:g} to {high:g} "
            f"{apparatus.unit} for which the one-point formula holds.",
            trial.row.at(apparatus.column),
        )


def _check_cup_trials(out: ResultBuilder, limits: Sequence[tuple[Trial, float]]) -> None:
    """A standard may ask for a second trial, and for the two to agree."""
    cup = rules.CUP[out.standard]
    if len(limits) < cup.one_point_trials:
        out.not_reached("too-few-points", f"1 trial; the standard asks for {cup.one_point_trials}.")
    allowed = cup.one_point_spread
    spread = spread_of([limit for _, limit in limits])
    if allowed is not None and exact(spread) > exact(allowed):
        out.warn(
            "replicates-differ",
            f"The trials give limits {spread:.2f} apart; more than {allowed:g} means a repeat.",
            farthest(limits).at("liquid_limit"),
        )
