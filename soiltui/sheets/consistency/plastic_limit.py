"""Plastic limit by rolling threads."""

from typing import Annotated

from soiltui.core.decimals import exact
from soiltui.sheets.classification.shared import plasticity
from soiltui.sheets.consistency.shared import indices
from soiltui.sheets.consistency.shared.fields import (
    MASSES,
    WATER_CONTENTS,
    Passing425um,
    Preparation,
    RecordedAs,
)
from soiltui.sheets.consistency.shared.indices import NON_PLASTIC, Limit
from soiltui.sheets.consistency.shared.methods import limits_method
from soiltui.sheets.consistency.shared.report_items import give_report_items
from soiltui.sheets.consistency.shared.reported_index import weigh_reported_index
from soiltui.sheets.framework.fields import Form, Row, choice, number, table
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.sections import SETUP, Section
from soiltui.sheets.framework.wording import counted
from soiltui.sheets.shared import tins
from soiltui.sheets.shared.replicates import farthest, included, mean_of, spread_of
from soiltui.sheets.shared.slips import suggest_replicate_slip
from soiltui.sheets.shared.variants import BsEdition
from soiltui.sheets.standards.consistency import LIMIT_ROUNDING, PlasticLimitRules


class Portion(Row):
    """One tin of crumbled threads."""

    container: Annotated[str | None, tins.container(when=MASSES)] = None
    tare_mass: Annotated[float | None, tins.tare_mass(when=MASSES)] = None
    wet_mass: Annotated[float | None, tins.wet_mass(when=MASSES)] = None
    dry_mass: Annotated[float | None, tins.dry_mass(when=MASSES)] = None
    water_content: Annotated[
        float | None,
        number(
            "w",
            "%",
            "Water content of the crumbled threads",
            gt=0,
            when=WATER_CONTENTS,
            may_be_fraction=True,
        ),
    ] = None

    derived = {"water_content": tins.water_content_column()}


class PlasticLimit(Form):
    outcome: Annotated[
        str,
        choice(
            "Outcome",
            {"rolled": "Threads rolled", NON_PLASTIC: "Non-plastic (NP)"},
            "Choose NP if no thread can be rolled. That is not the same as untested",
            keep=False,
            aliases=("plastic_limit",),
        ),
    ] = "rolled"
    entry: RecordedAs = "masses"
    rows: Annotated[list[Portion], table()] = []
    passing_425um: Passing425um = None
    preparation: Preparation = None
    rolling: Annotated[
        str | None,
        choice(
            "Rolled",
            {"hand": "By hand", "device": "By device"},
            "How the threads were rolled",
            aside=True,
        ),
    ] = None
    edition: BsEdition = None


_SECTIONS = (
    Section(SETUP, settings=("outcome", "entry", "edition")),
    Section("Threads", asks=("rows",)),
    Section("Report", settings=("rolling",), asks=("passing_425um", "preparation"), optional=True),
)

# The portions in use, each with its water content.
Portions = list[tuple[Portion, float]]


def reduce(readings: PlasticLimit, out: ResultBuilder) -> None:
    method = limits_method(out, readings)
    out.method = method.designation
    portions = included([(row, _water_content(out, row)) for row in readings.rows])
    suggest_replicate_slip(out, readings.rows)

    if readings.outcome == NON_PLASTIC:
        _give_non_plastic(out, readings, portions)
        _give_plasticity(out, NON_PLASTIC)
    elif portions:
        water_contents = [water_content for _, water_content in portions]
        limit = mean_of(out, "Plastic limit", water_contents, "%")
        out.value("plastic_limit", "Plastic limit", limit, "%", LIMIT_ROUNDING)
        _check_count(out, portions, method.plastic_limit)
        _check_spread(out, portions, limit, method.plastic_limit)
        _check_masses(out, portions, method.plastic_limit)
        _give_plasticity(out, LIMIT_ROUNDING.rounded(limit))
    else:
        tins.wait_for_rows(out, "The plastic limit needs one complete row, or NP.")
        return
    give_report_items(out, readings, "liquid-limit")


def _water_content(out: ResultBuilder, row: Portion) -> float | None:
    if row.water_content is not None:
        return row.water_content
    return tins.weighed_water_content(out, row)


def _give_non_plastic(out: ResultBuilder, readings: PlasticLimit, portions: Portions) -> None:
    out.word("plastic_limit", "Plastic limit", NON_PLASTIC)
    out.step("Plastic limit", "no thread could be rolled", answer=NON_PLASTIC)
    if portions:
        message = "The soil is marked non-plastic, so its threads are not used."
        out.warn("readings-ignored", message, readings.at("outcome"))


def _check_count(out: ResultBuilder, portions: Portions, rules: PlasticLimitRules) -> None:
    if len(portions) < rules.least_portions:
        count = counted(len(portions), "portion")
        message = f"{count}; the standard asks for {rules.least_portions}."
        out.not_reached("too-few-points", message)


def _check_spread(
    out: ResultBuilder, portions: Portions, limit: float, rules: PlasticLimitRules
) -> None:
    if len(portions) < 2:
        return
    spread = spread_of([water_content for _, water_content in portions])
    out.value("spread", "Spread", spread, "%", places(1), minor=True)
    allowed = max(rules.spread, rules.relative_spread * limit)
    if exact(spread) > exact(allowed):
        out.warn(
            "replicates-differ",
            f"The portions span {spread:.2f} points; more than {allowed:.1f} calls for a repeat.",
            farthest(portions).at("water_content"),
        )


def _check_masses(out: ResultBuilder, portions: Portions, rules: PlasticLimitRules) -> None:
    if rules.least_mass is None:
        return
    for row, _ in portions:
        if row.wet_mass is None or row.tare_mass is None:
            continue
        threads = row.wet_mass - row.tare_mass
        if exact(threads) < exact(rules.least_mass):
            out.warn(
                "small-specimen",
                f"Row {row.number}: {threads:.2f} g of threads; the standard asks for "
                f"{rules.least_mass:g} g.",
                row.at("wet_mass"),
            )


def _give_plasticity(out: ResultBuilder, plastic_limit: Limit) -> None:
    """With the sample's liquid limit, give the indices and the place on the plasticity chart."""
    liquid_limit = indices.give_other_limit(out, "liquid_limit", "Liquid limit")
    plasticity_index = indices.sample_indices(out, liquid_limit, plastic_limit)
    limits = plasticity.limits_of(liquid_limit, plastic_limit, plasticity_index)
    plasticity.give_fines_symbol(out, limits)
    plasticity.add_plasticity_chart(out, limits)


KIND = Kind(
    name="plastic-limit",
    title="Plastic limit",
    position=3,
    keywords="PL wP PI Ip Atterberg consistency limits plasticity index thread rolling",
    headline={"plastic_limit": "PL", "plasticity_index": "PI"},
    provides=("plastic_limit",),
    readings=PlasticLimit,
    sections=_SECTIONS,
    reduce=reduce,
    weigh_reported=weigh_reported_index,
    procedure=(
        "Roll a ball of soil passing 425 µm into a thread on a glass plate. Knead and roll it "
        "again until it crumbles just as it reaches 3 mm (3.2 mm under ASTM). Gather the crumbs "
        "in a tin and find their water content. The plastic limit is the mean of the portions. "
        "With the sample's liquid limit it gives the plasticity index, and with its natural "
        "water content the liquidity and consistency indices."
    ),
    references={"is": "IS 2720-5", "astm": "ASTM D4318", "bs": "BS 1377-2:1990"},
    example={
        "rows": [
            {"container": "C01", "tare_mass": "10.42", "wet_mass": "19.86", "dry_mass": "18.15"},
            {"container": "C02", "tare_mass": "10.18", "wet_mass": "20.35", "dry_mass": "18.53"},
            {"container": "C03", "tare_mass": "10.55", "wet_mass": "19.47", "dry_mass": "17.85"},
        ]
    },
)
