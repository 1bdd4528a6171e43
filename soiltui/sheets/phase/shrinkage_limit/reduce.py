"""From the pats to the mean shrinkage limit and ratio, and what follows from them."""

from collections.abc import Sequence

from soiltui.core import averages, consistency, shrinkage
from soiltui.sheets.consistency.shared.indices import sample_limit
from soiltui.sheets.framework.chart import Chart, Series
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.wording import counted
from soiltui.sheets.phase.shared.shrinkage_parts import (
    check_against_plastic_limit,
    check_replicates,
    point_on_line,
    shrinkage_chart,
)
from soiltui.sheets.phase.shared.solving import check_gravity
from soiltui.sheets.phase.shrinkage_limit.pats import DriedPat, dried_pats
from soiltui.sheets.phase.shrinkage_limit.readings import ShrinkageLimit
from soiltui.sheets.shared import tins
from soiltui.sheets.shared.replicates import included, mean_of
from soiltui.sheets.standards import NO_STANDARD
from soiltui.sheets.standards.shrinkage import SHRINKAGE_LIMIT, ShrinkageRules

_SHRINKAGE_INDEX = consistency.shrinkage_index.written(note="each as reported")


def reduce(readings: ShrinkageLimit, out: ResultBuilder) -> None:
    rules = SHRINKAGE_LIMIT[out.standard]
    out.method = _designation(readings, rules)
    if out.refused(readings, "mercury_density", "mercury_tare_mass", "wax_density"):
        return
    pats = dried_pats(out, readings)
    used = [pat for pat in pats if not pat.row.excluded]
    limits = included([(pat.row, pat.limit) for pat in pats])
    if not limits:
        tins.wait_for_rows(out, "The shrinkage limit needs one complete row.")
        if used:
            _give_ratio(out, used)
        return

    complete = [pat for pat in used if pat.limit is not None]
    limit = mean_of(out, "Shrinkage limit", [limit for _, limit in limits], "%")
    out.value("shrinkage_limit", "Shrinkage limit", limit, "%", rules.rounding)
    ratio = _give_ratio(out, complete)
    if readings.specimen == "paste":
        _give_paste_results(out, readings, complete, ratio, limit)
    elif readings.given_water_content is not None:
        _give_volumetric_shrinkage(out, ratio, readings.given_water_content, limit)
    _give_shrinkage_index(out, rules.rounding.rounded(limit))

    if len(limits) < rules.least_pats:
        count = counted(len(limits), "pat")
        out.not_reached("too-few-points", f"{count}; the standard asks for {rules.least_pats}.")
    check_replicates(out, limits, "shrinkage_limit")
    out.draw(_chart, pats, limit, ratio)


def _designation(readings: ShrinkageLimit, rules: ShrinkageRules) -> str:
    if readings.specimen == "paste":
        return rules.paste_references.get(readings.method, NO_STANDARD)
    return rules.dry_pat_references.get(readings.method, NO_STANDARD)


def _give_ratio(out: ResultBuilder, pats: Sequence[DriedPat]) -> float:
    ratio = mean_of(out, "Shrinkage ratio", [pat.ratio for pat in pats], "")
    out.value("shrinkage_ratio", "Shrinkage ratio", ratio, "", places(2))
    return ratio


def _give_paste_results(
    out: ResultBuilder,
    readings: ShrinkageLimit,
    pats: Sequence[DriedPat],
    ratio: float,
    limit: float,
) -> None:
    """What needs the wet state: the shrinkage from it, and the grains' specific gravity."""
    water_contents = [pat.water_content for pat in pats if pat.water_content is not None]
    as_mixed = averages.mean(values=water_contents)
    start = out.given_or(readings, "given_water_content", as_mixed, "as mixed")
    _give_volumetric_shrinkage(out, ratio, start, limit)
    _give_specific_gravity(out, pats)
    out.value("initial_water_content", "Water as mixed", as_mixed, "%", places(1), minor=True)


def _give_volumetric_shrinkage(
    out: ResultBuilder, ratio: float, water_content: float, limit: float
) -> None:
    title = "Volumetric shrinkage"
    if water_content < limit:
        percent = 0.0
        out.step(title, "there is none below the shrinkage limit", answer="0 %")
    else:
        percent = out.work(
            title,
            shrinkage.volumetric_shrinkage,
            shrinkage_ratio=ratio,
            water_content=water_content,
            shrinkage_limit=limit,
        )
    out.value("volumetric_shrinkage", title, percent, "%", places(1))


def _give_specific_gravity(out: ResultBuilder, pats: Sequence[DriedPat]) -> None:
    gravities = []
    for pat in pats:
        assert pat.limit is not None
        place = f"Row {pat.row.number}: "
        gravity = out.work(
            f"{place}specific gravity",
            shrinkage.gravity_from_limit,
            shrinkage_ratio=pat.ratio,
            shrinkage_limit=pat.limit,
        )
        check_gravity(out, gravity, place, pat.row.at("shrinkage_limit"))
        gravities.append(gravity)
    mean = mean_of(out, "Specific gravity", gravities, "")
    out.value("specific_gravity", "G, approximately", mean, "", places(2))


def _give_shrinkage_index(out: ResultBuilder, limit: float) -> None:
    plastic_limit = sample_limit(out, "plastic_limit")
    if not isinstance(plastic_limit, float):
        return
    index = out.work(
        "Shrinkage index", _SHRINKAGE_INDEX, plastic_limit=plastic_limit, shrinkage_limit=limit
    )
    out.value("shrinkage_index", "Shrinkage index", index, "%", places(0))
    check_against_plastic_limit(out, limit, plastic_limit)


def _chart(pats: Sequence[DriedPat], limit: float, ratio: float) -> Chart:
    """The mean line, with each pat of paste as it was mixed."""
    used = []
    excluded = []
    for pat in pats:
        if pat.limit is None or not pat.water_content:
            continue
        point = point_on_line(pat.limit, pat.ratio, pat.water_content)
        if pat.row.excluded:
            excluded.append(point)
        else:
            used.append(point)
    return shrinkage_chart(limit, ratio, [], [Series(used, "points"), Series(excluded, "excluded")])
