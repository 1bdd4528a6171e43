"""One end of a CBR specimen: its curve, its toe, and its ratios at 2.5 and 5 mm."""

from collections.abc import Sequence
from dataclasses import dataclass

from soiltui.core import bearing_ratio, failure
from soiltui.core.bearing_ratio import Tangent
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.standards.strength import BEARING, AtDepths
from soiltui.sheets.strength.cbr.readings import BearingRatio, Penetration, PlungerReading
from soiltui.sheets.strength.shared.chosen import YOURS, chosen_value
from soiltui.sheets.strength.shared.load_frame import Frame, Scale, dial_scale, load_scale
from soiltui.sheets.strength.shared.loading import LoadStep, loading_steps

# mm between readings, beyond which a load between them is a guess; unless it is this near one.
_WIDEST_GAP = 2.6
_NEAR_A_READING = 0.1
# mm of penetration with no load that the toe correction takes up; more is the dial's own zero.
_SLACK = 0.9
_DEEPEST = 50  # mm


@dataclass(frozen=True, kw_only=True)
class Ratio:
    """A bearing ratio, and the point of the curve that it was read at."""

    percent: float
    depth: float
    load: float


@dataclass(kw_only=True)
class PenetrationCurve:
    """Loads in kN against depths in mm, from the origin; and what is read from them."""

    end: Penetration
    place: str
    depths: Sequence[float]
    loads: Sequence[float]
    toe: float = 0.0
    tangent: Tangent | None = None  # that gives the toe, unless the user chose it
    shallow: Ratio | None = None  # at 2.5 mm
    deep: Ratio | None = None  # at 5 mm


def place_of(end: Penetration, sheet: BearingRatio) -> str:
    """What findings call an end: its face, with its row's number if two have that face."""
    face = end.end.capitalize()
    if any(row.end == end.end and row is not end for row in sheet.rows):
        return f"{face} {end.number}"
    return face


def penetration_curve(
    out: ResultBuilder, sheet: BearingRatio, end: Penetration, standard_loads: AtDepths
) -> PenetrationCurve | None:
    """None if the end has no usable readings."""
    place = place_of(end, sheet)
    frame = _frame(out, sheet)
    if frame is None:
        return None
    steps = loading_steps(out, frame, end, end.readings, place=place, slack=_SLACK)
    if not steps or not _is_within_the_mould(out, place, steps[-1]):
        return None
    for step in steps:
        out.cell(step.row, "load", step.load)
    depths = [step.travel for step in steps]
    loads = [step.load for step in steps]
    if depths[0] > 0:
        depths.insert(0, 0.0)
        loads.insert(0, 0.0)
    curve = PenetrationCurve(end=end, place=place, depths=depths, loads=loads)
    _check_stray_loads(out, curve, steps)
    _find_toe(out, curve)
    out.cell(end, "toe", curve.toe)

    penetrations = BEARING[out.standard].penetrations
    curve.shallow = _ratio(out, curve, "cbr_2_5mm", penetrations.shallow, standard_loads.shallow)
    curve.deep = _ratio(out, curve, "cbr_5mm", penetrations.deep, standard_loads.deep)
    return curve


def _frame(out: ResultBuilder, sheet: BearingRatio) -> Frame | None:
    dial = dial_scale(sheet, "penetration")
    load = load_scale(sheet, unit="kN")
    if sheet.load_entry == "pressure":
        factor = bearing_ratio.plunger_load(pressure=1, area=BEARING[out.standard].plunger_area)
        load = Scale(column="pressure", noun="stress", unit="kN", factor=factor)
    if dial is None or load is None:
        return None
    return Frame(sheet=sheet, dial=dial, load=load)


def _is_within_the_mould(out: ResultBuilder, place: str, last: LoadStep[PlungerReading]) -> bool:
    if last.travel <= _DEEPEST:
        return True
    depth = out.quantity(last.travel, "mm")
    message = f"{place}: the plunger cannot go in {depth}. Check the dial and its least count."
    out.error("impossible", message, last.row.path)
    return False


def _check_stray_loads(
    out: ResultBuilder, curve: PenetrationCurve, steps: Sequence[LoadStep[PlungerReading]]
) -> None:
    """Warn of the first load that stands far from its neighbours."""
    added_points = len(curve.loads) - len(steps)  # the origin, if it was not read
    for index in range(1, len(curve.loads) - 1):
        if failure.is_spike(curve.loads, index):
            side = "above"
        elif failure.is_dip(curve.loads, index):
            side = "below"
        else:
            continue
        row = steps[index - added_points].row
        message = f"{curve.place}: reading {row.number} stands far {side} its neighbours. Check it."
        out.warn("spike", message, row.path)
        return


def _find_toe(out: ResultBuilder, curve: PenetrationCurve) -> None:
    """Set the curve's corrected zero, if it has one, and the tangent that gives it."""
    title = f"{curve.place}: corrected zero"
    chosen = chosen_value(out, curve.end, "toe")
    if chosen is not None:
        out.step(f"{title} ({YOURS})", "your own choice", answer=f"{chosen:g} mm")
        curve.toe = chosen
        return
    tangent = bearing_ratio.toe_tangent(curve.depths, curve.loads)
    if tangent is None:
        out.step(title, "the readings show no concave start", answer="no correction")
    elif tangent.is_last:
        _mention_steepening(out, curve)
    else:
        line = tangent.line
        curve.toe = out.work(title, bearing_ratio.toe, intercept=line.intercept, slope=line.slope)
        curve.tangent = tangent


def _mention_steepening(out: ResultBuilder, curve: PenetrationCurve) -> None:
    """It is a warning only once the test has gone far enough for both ratios."""
    state = "the curve is still steepening, so it has no toe and is not corrected."
    message = f"{curve.place}: {state}"
    cell = curve.end.at("chosen_toe")
    last = curve.end.readings[-1]
    has_unread_rows = last.load is None and last.ring_reading is None and last.pressure is None
    if curve.depths[-1] < BEARING[out.standard].penetrations.deep:
        out.info("no-straight-part", message, cell)
    elif has_unread_rows:
        out.not_reached("no-straight-part", message, cell)
    else:
        out.warn("no-straight-part", message, cell)


def _ratio(
    out: ResultBuilder,
    curve: PenetrationCurve,
    column: str,
    penetration: float,
    standard_load: float,
) -> Ratio | None:
    """The ratio at a penetration beyond the toe, which is shown in the end's `column`."""
    depth = curve.toe + penetration
    load = _load_at(curve, depth)
    if load is None:
        wanted = out.quantity(depth, "mm", places(2))
        message = f"{curve.place}: the ratio at {penetration:g} mm needs a load at {wanted}."
        out.waiting(message, curve.end.path)
        return None
    percent = out.work(
        f"{curve.place}: ratio at {penetration:g} mm",
        bearing_ratio.bearing_ratio.written(load=f"load at {depth:.2f} mm"),
        load=load,
        standard_load=standard_load,
    )
    out.cell(curve.end, column, percent)
    return Ratio(percent=percent, depth=depth, load=load)


def _load_at(curve: PenetrationCurve, depth: float) -> float | None:
    """None beyond the readings, or in too wide a gap between them."""
    # Up to where it touches, the tangent is the corrected curve.
    if curve.tangent and depth < curve.tangent.touches:
        return curve.tangent.line.at(depth)
    if not failure.reaches(curve.depths, depth):
        return None
    position = failure.position_of(curve.depths, depth)
    before = int(position)
    if position > before:
        low = curve.depths[before]
        high = curve.depths[before + 1]
        if high - low > _WIDEST_GAP and min(depth - low, high - depth) > _NEAR_A_READING:
            return None
    return failure.value_at(curve.loads, position)
