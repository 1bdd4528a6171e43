"""The horizontal capillarity test, which gives permeability and capillary head together."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from soiltui.core import permeability
from soiltui.core.decimals import exact
from soiltui.core.fitting import Line, fit_line
from soiltui.sheets.framework.chart import Axis, Chart, Mark, Series
from soiltui.sheets.framework.fields import Form, Row, derived, number, table
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures
from soiltui.sheets.framework.sections import SETUP, Section
from soiltui.sheets.permeability.shared import coefficient, specimen, totals
from soiltui.sheets.permeability.shared.plotting import measured_series
from soiltui.sheets.standards.permeability import RUN_SPREAD

ADVANCE = "mm2/s|in2/min"


class Stage(Row):
    head: Annotated[
        float | None,
        number(
            "Head",
            "mm",
            "Height of the supply above the axis of the tube",
            ge=0,
            usual=(0, 5000),
            carry=True,
        ),
    ] = None
    initial_distance: Annotated[
        float | None,
        number(
            "From",
            "mm",
            "Length wetted at the start; blank to go on from the row above",
            ge=0,
            usual=(0, 2000),
        ),
    ] = None
    final_distance: Annotated[
        float | None, number("To", "mm", "Length wetted at the end", gt=0, usual=(5, 2000))
    ] = None
    time: Annotated[
        float | None,
        number("Time", "s", "Taken between the two; or type m:ss", gt=0, usual=(3, 86_400)),
    ] = None

    derived = {"advance": derived("Δx²/t", ADVANCE, figures(3), "(x2² − x1²) / t")}


class Capillarity(Form):
    porosity: Annotated[
        float | None, specimen.porosity_field("Of the soil as packed in the tube")
    ] = None
    void_ratio: Annotated[
        float | None,
        specimen.void_ratio_field("or e", "Void ratio, in place of porosity", blank_ok=True),
    ] = None
    saturation: Annotated[
        float | None,
        number(
            "Saturation",
            "%",
            "Of the wetted soil",
            gt=0,
            le=100,
            usual=(50, 100),
            may_be_fraction=True,
        ),
    ] = None
    rows: Annotated[list[Stage], table()] = []
    temperature: Annotated[float | None, coefficient.temperature_field()] = None
    time_readings: Annotated[
        str | None,
        totals.totals_field(
            "Time readings", "Running total: the clock was not restarted between rows"
        ),
    ] = None


@dataclass(frozen=True, kw_only=True)
class Advance:
    """How fast the wetting front moved in one stage."""

    row: Stage
    head: float  # mm
    rate: float  # Δx²/t, in mm²/s


def reduce(readings: Capillarity, out: ResultBuilder) -> None:
    advances = _advances(out, readings)
    used = [advance for advance in advances if not advance.row.excluded]
    if readings.porosity is None and readings.void_ratio is None:
        out.waiting("Enter the porosity or the void ratio for k.", readings.at("porosity"))
    line = _line_through(out, readings, used)
    if line is None:
        return
    _check_scatter(out, used, line)
    _give_capillary_head(out, used, line)
    _give_permeability(out, readings, line)
    out.draw(_chart, out, advances, line)


def _advances(out: ResultBuilder, readings: Capillarity) -> list[Advance]:
    """One for each complete row. A blank From goes on from the row above."""
    running = readings.time_readings == "running"
    times = totals.row_amounts(out, readings.rows, "time", 0.0, running=running)
    advances = []
    reached: float | None = None
    for row, time in zip(readings.rows, times, strict=True):
        start = row.initial_distance
        if reached is not None and not out.refused(row, "initial_distance"):
            start = out.given_or(row, "initial_distance", reached, "as above")
        reached = row.final_distance
        if advance := _advance(out, row, start, time):
            advances.append(advance)
    return advances


def _advance(
    out: ResultBuilder, row: Stage, start: float | None, time: float | None
) -> Advance | None:
    end = row.final_distance
    if row.head is None or start is None or end is None or time is None:
        if (end or row.time) and not row.excluded:
            names = ["head", "initial_distance", "final_distance", "time"]
            if start is not None:
                names.remove("initial_distance")
            out.needs(row, *names, purpose=f"row {row.number}")
        return None
    if time == 0:
        if not row.excluded:
            out.error("impossible", f"Row {row.number}: no time has passed.", row.at("time"))
        return None
    if end <= start:
        if not row.excluded:
            message = f"Row {row.number}: the wetted length did not grow. Were the two swapped?"
            out.error("impossible", message, row.at("final_distance"))
        return None
    title = f"Row {row.number}: advance"
    rate = out.work(title, permeability.front_advance, start=start, end=end, time=time)
    out.cell(row, "advance", rate)
    return Advance(row=row, head=row.head, rate=rate)


def _line_through(
    out: ResultBuilder, readings: Capillarity, used: Sequence[Advance]
) -> Line | None:
    """The least-squares line of the advance against the head. None unless it rises."""
    line = fit_line([(advance.head, advance.rate) for advance in used])
    if line is None:
        out.waiting("The test needs a stage at each of two heads.", readings.at("rows"))
        return None
    if line.slope <= 0 or len({exact(advance.rate) for advance in used}) == 1:
        message = (
            "The water advanced no faster under the higher head. Check the readings. If the clock "
            "ran on from row to row, set Time readings to Running total."
        )
        out.error("impossible", message, used[-1].row.at("time"))
        return None
    out.step(
        "Line through the stages",
        "Δx²/t = c + m h0, where m = 2k / (S n) and c = m hc",
        answer=f"m = {line.slope:.5g} mm/s, c = {line.intercept:.5g} mm²/s",
    )
    return line


def _check_scatter(out: ResultBuilder, used: Sequence[Advance], line: Line) -> None:
    for advance in used:
        fitted = line.at(advance.head)
        if abs(advance.rate - fitted) > RUN_SPREAD * abs(fitted):
            message = f"Row {advance.row.number} lies far from the line. Check or exclude it."
            out.warn("replicates-differ", message, advance.row.at("advance"))


def _give_capillary_head(out: ResultBuilder, used: Sequence[Advance], line: Line) -> None:
    if line.intercept < 0:
        out.warn(
            "negative-capillary-head",
            "The stages give a capillary head below zero, so k is in doubt too. Check them.",
            used[0].row.at("time"),
        )
        return
    head = out.work(
        "Capillary head", permeability.capillary_head, intercept=line.intercept, slope=line.slope
    )
    out.value("capillary_head", "Capillary head", head, "mm", figures(3))


def _give_permeability(out: ResultBuilder, readings: Capillarity, line: Line) -> None:
    porosity = specimen.porosity_of(out, readings)
    if porosity is None or out.refused(readings, "saturation"):
        return
    # The sample's own saturation is that of the ground, not of the soil in this tube.
    saturation = out.given_or(readings, "saturation", 100.0, "assumed")
    if readings.saturation is None:
        out.info("assumed", "Saturation is assumed to be 100 %.", readings.at("saturation"))
    measured = out.work(
        "Permeability",
        permeability.wetting_front_permeability,
        saturation=saturation / 100,
        porosity=porosity / 100,
        slope=line.slope / 1000,
    )
    coefficient.give_measured(out, measured, readings.temperature)


def _chart(out: ResultBuilder, advances: Sequence[Advance], line: Line) -> Chart:
    """The line is drawn back to no advance, where the applied head cancels the capillary head."""
    capillary_head = permeability.capillary_head(intercept=line.intercept, slope=line.slope)
    highest = max(advance.head for advance in advances if not advance.row.excluded)
    points = [(advance.row, (advance.head, advance.rate)) for advance in advances]
    marks = []
    if capillary_head >= 0:
        label = f"hc {out.quantity(capillary_head, 'mm', figures(3))}"
        marks.append(Mark(-capillary_head, 0, label))
    return Chart(
        "Advance against head",
        x=Axis("Applied head", "mm"),
        y=Axis("Δx²/t", ADVANCE, include=(0,)),
        series=[
            Series([(-capillary_head, 0), (highest, line.at(highest))], "curve"),
            *measured_series(points),
        ],
        marks=marks,
    )


SECTIONS = (
    Section(
        SETUP,
        asks=("porosity", "void_ratio", "saturation", "temperature"),
        extras=("time_readings",),
    ),
    Section("Stages", asks=("rows",)),
)

KIND = Kind(
    name="capillarity-permeability",
    title="Capillarity-permeability",
    position=5,
    keywords="permeability hydraulic conductivity capillary head horizontal tube",
    headline={"permeability": "k"},
    provides=("permeability",),
    readings=Capillarity,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Pack dry soil into a level glass tube, vented at one end, and let water in at the other "
        "under a low head. Time the wetting front between two distances. When about half the "
        "tube is wet, raise the head and time it again. Each stage gives (x2² − x1²) / t = "
        "2k (h0 + hc) / (S n), and two heads settle both k and the capillary head hc. More rows "
        "at either head are fitted by least squares. No standard covers this test."
    ),
    ranges=coefficient.permeability_range(1e-9, 1e-3, typical=2e-6),
    # Made-up readings.
    example={
        "porosity": "38",
        "saturation": "90",
        "rows": [
            {"head": "300", "initial_distance": "20", "final_distance": "90", "time": "410"},
            {"head": "1500", "final_distance": "220", "time": "965"},
        ],
        "temperature": "26.0",
    },
)
