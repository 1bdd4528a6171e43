"""Linear shrinkage of a bar of soil dried in a trough."""

from typing import Annotated

from soiltui.core import shrinkage
from soiltui.sheets.framework.fields import Form, Row, derived, number, table, text, yes_no
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.sections import SETUP, Section
from soiltui.sheets.phase.shared.shrinkage_parts import check_replicates
from soiltui.sheets.shared.designations import edition_field, is_later
from soiltui.sheets.shared.replicates import included, mean_of
from soiltui.sheets.shared.slips import swap_advice
from soiltui.sheets.standards.shrinkage import LINEAR_ROUNDING

# Percent. Even a bentonite seldom passes it.
_MOST_USUAL_SHRINKAGE = 35


class Bar(Row):
    """One mould of soil, measured wet and dry."""

    mould: Annotated[str | None, text("Mould", "The mark on the mould", width=6)] = None
    initial_length: Annotated[
        float | None,
        number(
            "Wet length",
            "mm",
            "Inside length of the mould, usually 140 mm",
            gt=0,
            usual=(25, 400),
            carry=True,
            optional=True,
            aliases=("wet",),
        ),
    ] = None
    dry_length: Annotated[
        float | None,
        number(
            "Dry length",
            "mm",
            "The oven-dry bar; if it is curved, the mean of top and bottom",
            gt=0,
            aliases=("dry",),
        ),
    ] = None

    derived = {"linear_shrinkage": derived("LS", "%", places(1), "Length lost over wet length")}


class LinearShrinkage(Form):
    rows: Annotated[list[Bar], table()] = []
    passing_425um: Annotated[
        float | None,
        number(
            "Passing 425 µm",
            "%",
            "Optional: the share of the sample that the bars stand for",
            ge=0,
            le=100,
            may_be_fraction=True,
        ),
    ] = None
    cracked: Annotated[
        str, yes_no("Badly cracked", "Whether a bar broke up so that its length is in doubt")
    ] = "no"
    edition: Annotated[str | None, edition_field()] = None


def reduce(readings: LinearShrinkage, out: ResultBuilder) -> None:
    if out.standard != "is" and is_later(readings.edition):
        out.method = "BS 1377-2:2022"
    bars = included([(row, _shrinkage_of(out, row)) for row in readings.rows])
    if readings.cracked == "yes":
        message = "A bar cracked badly. Repeat the test, drying it more slowly."
        out.warn("cracked", message, readings.at("cracked"))
    if not bars:
        out.waiting("Linear shrinkage needs one bar's wet and dry lengths.", readings.at("rows"))
        return
    mean = mean_of(out, "Linear shrinkage", [percent for _, percent in bars], "%")
    out.value("linear_shrinkage", "Linear shrinkage", mean, "%", LINEAR_ROUNDING)
    if readings.passing_425um is not None:
        out.value("passing_425um", "Passing 425 µm", readings.passing_425um, "%", places(0))
    check_replicates(out, bars, "linear_shrinkage")


def _shrinkage_of(out: ResultBuilder, row: Bar) -> float | None:
    wet = row.initial_length
    dry = row.dry_length
    if wet is None or dry is None:
        return None
    if dry > wet:
        if not row.excluded:
            out.error(
                "dry-above-wet",
                f"Row {row.number}: the dry bar, {out.quantity(dry, 'mm')}, is longer than the "
                f"wet, {out.quantity(wet, 'mm')}. {swap_advice(dry, wet)}",
                row.at("dry_length"),
            )
        return None
    percent = out.work(
        f"Row {row.number}: linear shrinkage",
        shrinkage.linear_shrinkage,
        initial_length=wet,
        dry_length=dry,
    )
    out.cell(row, "linear_shrinkage", percent)
    if percent > _MOST_USUAL_SHRINKAGE and not row.excluded:
        advice = "Check both lengths."
        shrinkage_if_gap = 100 * dry / wet
        if shrinkage_if_gap <= _MOST_USUAL_SHRINKAGE:
            advice = f"If {out.quantity(dry, 'mm')} is the gap it left, type the bar's length."
        message = f"Row {row.number}: few bars shrink so much. {advice}"
        out.warn("unusual", message, row.at("dry_length"))
    return percent


SECTIONS = (
    Section(SETUP, asks=("rows.initial_length",), extras=("passing_425um", "edition")),
    Section("Bars", asks=("rows",)),
    Section("Cracks", settings=("cracked",), optional=True),
)

KIND = Kind(
    name="linear-shrinkage",
    title="Linear shrinkage",
    position=2,
    keywords="LS bar trough mould mold",
    headline={"linear_shrinkage": "LS"},
    provides=("linear_shrinkage",),
    readings=LinearShrinkage,
    sections=SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Mix soil passing 425 µm to about its liquid limit. Fill a greased half-round mould, jar "
        "out the air and strike it level. Dry it slowly in air until it leaves the walls, then at "
        "60 to 65 °C, and last at 105 to 110 °C. Cool it and measure the bar. Linear shrinkage is "
        "the length lost as a share of the wet length. ASTM has no bar test, so BS is followed."
    ),
    references={"is": "IS 2720-20", "astm": "BS 1377-2:1990", "bs": "BS 1377-2:1990"},
    example={
        "rows": [
            {"mould": "L1", "initial_length": "140.0", "dry_length": "123.4"},
            {"mould": "L2", "dry_length": "122.8"},
            {"mould": "L3", "dry_length": "123.9"},
        ]
    },
)
