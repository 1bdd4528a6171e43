"""Liquid limit by Casagrande cup or fall cone."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log10
from statistics import fmean

from soiltui.core import consistency
from soiltui.core.decimals import exact
from soiltui.core.fitting import Line, Point, fit_line
from soiltui.sheets import tins
from soiltui.sheets.chart import Axis, Chart, Mark, Series, drop_lines
from soiltui.sheets.consistency.indices import NON_PLASTIC, Limit, plasticity_index, sample_limit
from soiltui.sheets.consistency.liquid_limit_readings import LiquidLimit, Trial
from soiltui.sheets.consistency.one_point import one_point_limit
from soiltui.sheets.draft import Draft
from soiltui.sheets.rounding import Rule, places
from soiltui.sheets.sheet import Sheet
from soiltui.sheets.standards import consistency as rules
from soiltui.sheets.wording import listed

# A trial with its blows or mean penetration, and its water content.
Measured = tuple[Trial, float, float]


@dataclass(frozen=True)
class Apparatus:
    """What differs between the cup and the cones."""

    column: str
    axis: Axis
    limit_at: float
    usual: rules.Range
    least_points: int
    rounding: Rule
    cone: rules.ConeRules | None = None

    def scaled(self, reading: float) -> float:
        return log10(reading) if self.axis.log else reading

    def amount(self, reading: float) -> str:
        return f"{reading:.4g} {'mm' if self.cone else 'blows'}"


def reduce(readings: LiquidLimit, out: Draft) -> None:
    apparatus = _apparatus(readings.method, out)
    trials = [m for row in readings.rows if (m := _measure(out, row, apparatus))]
    used = [trial for trial in trials if not trial[0].excluded]
    name, label = (
        ("oven_dried_liquid_limit", "Oven-dried LL")
        if readings.specimen == "oven-dried"
        else ("liquid_limit", "Liquid limit")
    )
    if readings.outcome == "not-determinable":
        out.word(name, label, NON_PLASTIC, note="cannot be determined")
        out.step(label, "it cannot be determined, so the soil is non-plastic", answer=NON_PLASTIC)
        if used:
            message = "The limit is marked as not determinable, so the trials are not used."
            out.warn("readings-ignored", message, readings.at("outcome"))
        _relate(out, name, NON_PLASTIC)
        return
    line = None
    if readings.method.startswith("one-point"):
        limit = one_point_limit(out, used, apparatus.column)
    else:
        line = _flow_line(out, used, apparatus)
        limit = line.at(apparatus.scaled(apparatus.limit_at)) if line else None
    if limit is not None:
        out.value(name, label, limit, "%", apparatus.rounding)
        if line and not apparatus.cone and name == "liquid_limit":
            out.value("flow_index", "Flow index", -line.slope, "", places(1))
            out.step("Flow index", "If = fall in w per tenfold blows", "", f"{-line.slope:.4g}")
        _relate(out, name, rules.LIMIT_ROUNDING.rounded(limit))
    if trials:
        out.charts.append(_chart(trials, apparatus, line, limit))


def _apparatus(method: str, out: Draft) -> Apparatus:
    if method.endswith("cup"):
        cup = rules.CUP[out.standard]
        axis = Axis("Blows", log=True, include=(15, 35), ticks=(5, 10, 15, 20, 25, 30, 40, 50, 100))
        blows = consistency.CUP_BLOWS
        return Apparatus("blows", axis, blows, cup.blows, cup.least_points, rules.LIMIT_ROUNDING)
    cone = rules.LIGHT_CONE if method == "cone-60g" else rules.CONE[out.standard]
    out.method = cone.reference
    axis = Axis("Penetration", "mm|mm", log=cone.log, include=cone.penetration)
    return Apparatus(
        "penetration", axis, cone.limit_at, cone.penetration, cone.least_points, cone.rounding, cone
    )


def _measure(out: Draft, row: Trial, apparatus: Apparatus) -> Measured | None:
    water_content = row.water_content or tins.weighed_water_content(out, row)
    reading = _mean_drop(out, row, apparatus.cone) if apparatus.cone else row.blows
    if water_content is None:
        return None
    if reading is None:
        if not row.excluded:
            out.needs(row, apparatus.column, purpose=f"row {row.number}")
        return None
    return row, reading, water_content


def _mean_drop(out: Draft, row: Trial, cone: rules.ConeRules) -> float | None:
    typed = (row.penetration, row.second_penetration, row.third_penetration)
    drops = [drop for drop in typed if drop is not None]
    if len(drops) < 2:
        return drops[0] if drops else None
    gap = exact(max(drops)) - exact(min(drops))
    advice = ""
    if gap > exact(cone.three_drops_within):
        advice = "Remix the soil and repeat."
    elif len(drops) == 2 and gap >= exact(cone.two_drops_within):
        advice = "Take a third drop."
    if advice and not row.excluded:
        message = f"Row {row.number}: the drops are {gap} mm apart. {advice}"
        out.warn("drops-differ", message, row.at("second_penetration"))
    return fmean(drops)


def _flow_line(out: Draft, used: Sequence[Measured], apparatus: Apparatus) -> Line | None:
    _check_trials(out, used, apparatus)
    line = fit_line([(apparatus.scaled(reading), w) for _, reading, w in used])
    if line is None:
        out.waiting(
            f"The line needs two complete trials that differ in {apparatus.axis.label.lower()}. "
            "For a single trial, choose a one-point method.",
            ("rows",),
        )
        return None
    if len(used) < apparatus.least_points:
        message = f"{len(used)} points; the standard asks for {apparatus.least_points}."
        out.warn("too-few-points", message)
    if exact(line.slope if apparatus.cone else -line.slope) <= exact(1e-9):
        expected = "rise with penetration" if apparatus.cone else "fall as the blows rise"
        message = f"Water content should {expected}, but it does not. Check the trials."
        out.error("wrong-slope", message, used[-1][0].at(apparatus.column))
        return None
    at = apparatus.limit_at
    limit = line.at(apparatus.scaled(at))
    if limit <= 0:
        message = f"The line gives no positive water content at {apparatus.amount(at)}."
        out.error("impossible", f"{message} Check the trials.")
        return None
    _check_bracketing(out, [reading for _, reading, _ in used], apparatus)
    variable = "D" if apparatus.cone else "N"
    term = "log10 {}" if apparatus.axis.log else "{}"
    out.work(
        f"Liquid limit: least-squares line, read at {apparatus.amount(at)}",
        f"w = a + b {term.format(variable)}",
        f"{{}} + {{}} × {term}",
        *(line.intercept, line.slope, at),
        gives=limit,
        unit="%",
    )
    return line


def _check_trials(out: Draft, used: Sequence[Measured], apparatus: Apparatus) -> None:
    low, high = apparatus.usual
    for row, reading, _ in used:
        if not exact(low) <= exact(reading) <= exact(high):
            out.warn(
                "outside-range",
                f"Row {row.number}: {apparatus.amount(reading)} is outside the standard's "
                f"{low:g} to {high:g}.",
                row.at(apparatus.column),
            )


def _check_bracketing(out: Draft, readings: Sequence[float], apparatus: Apparatus) -> None:
    at = apparatus.limit_at
    if max(readings) < at or min(readings) > at:
        below = max(readings) < at
        wetter = below == bool(apparatus.cone)
        advice = f"Add a {'wetter' if wetter else 'drier'} trial."
        if below and not apparatus.cone and out.standard == "astm":
            advice += " If none reaches 25 blows, the limit cannot be determined."
        side = "below" if below else "above"
        message = f"Every trial is {side} {apparatus.amount(at)}, so the limit is extrapolated."
        out.warn("not-bracketed", f"{message} {advice}")
        return
    ranges = () if apparatus.cone else rules.CUP[out.standard].one_in_each
    spare = sorted(readings)
    empty = []
    for low, high in ranges if len(readings) >= len(ranges) else ():
        if (match := next((blows for blows in spare if low <= blows <= high), None)) is None:
            empty.append(f"{low:g}–{high:g}")
        else:
            spare.remove(match)
    if empty:
        message = f"The standard asks for a trial of its own in {listed(empty)} blows."
        out.warn("range-not-covered", message)


def _relate(out: Draft, name: str, limit: Limit) -> None:
    """Show what the limit means beside the sample's other results."""
    if name == "liquid_limit":
        plastic = sample_limit(out, "plastic_limit")
        if isinstance(plastic, float):
            rule = rules.LIMIT_ROUNDING
            out.value("plastic_limit", "Plastic limit", plastic, "%", rule, note="its own sheet")
        plasticity_index(out, limit, plastic)
        return
    natural = sample_limit(out, "liquid_limit")
    if isinstance(limit, float) and isinstance(natural, float) and natural > 0:
        ratio = limit / natural
        out.value("oven_dried_ratio", "Dried / undried", ratio, "", places(2))
        organic = exact(ratio) < exact(rules.ORGANIC_RATIO)
        out.word("organic", "Organic", "yes" if organic else "no")
        out.work("Organic if below 0.75", "dried / undried", "{} / {}", limit, natural, gives=ratio)


def _chart(
    trials: Sequence[Measured], apparatus: Apparatus, line: Line | None, limit: float | None
) -> Chart:
    x, y = apparatus.axis, Axis("Water content", "%")
    used: list[Point] = [(reading, w) for row, reading, w in trials if not row.excluded]
    series = [
        Series(used, "points"),
        Series([(reading, w) for row, reading, w in trials if row.excluded], "excluded"),
    ]
    marks = []
    at = apparatus.limit_at
    if line:
        span = [at, *(reading for reading, _ in used)]
        ends = (min(span) / 1.04, max(span) * 1.04)
        series.append(Series([(end, line.at(apparatus.scaled(end))) for end in ends], "curve"))
    if limit is not None:
        series.append(drop_lines(at, limit, x, y))
        marks.append(Mark(at, limit, f"LL {apparatus.rounding.text(limit)}"))
    return Chart("Cone line" if apparatus.cone else "Flow curve", x, y, series, marks)


_COLUMNS = ("blows", "container", "tare_mass", "wet_mass", "dry_mass")

SHEET = Sheet(
    LiquidLimit,
    reduce,
    procedure=(
        "Mix soil passing 425 µm to a paste. Cup: spread it 10 mm deep, cut the groove with the "
        "flat (Casagrande) or curved (ASTM) tool, and count the 10 mm drops, two a second, that "
        "close it. Cone: let the cone sink into a filled cup for 5 s. Take a tin of the paste, "
        "add water and repeat, with trials on both sides of 25 blows or 20 mm. The liquid limit "
        "is the water content there, on the best straight line."
    ),
    references={"is": "IS 2720-5", "astm": "ASTM D4318", "bs": "BS 1377-2"},
    example={
        "rows": [
            dict(zip(_COLUMNS, row, strict=True))
            for row in (
                ("34", "A12", "15.20", "38.41", "31.65"),
                ("27", "A07", "15.08", "40.02", "32.55"),
                ("21", "B03", "14.97", "39.55", "31.98"),
                ("16", "A15", "15.11", "41.30", "32.99"),
            )
        ]
    },
)
