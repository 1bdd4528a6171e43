"""Undrained shear strength by the laboratory vane."""

from soiltui.core import shear
from soiltui.sheets.draft import Draft
from soiltui.sheets.replicates import included, mean_of
from soiltui.sheets.sheet import Sheet
from soiltui.sheets.standards.strength import SHEAR
from soiltui.sheets.strength.loading import draft_for
from soiltui.sheets.strength.specimen_state import check_spread, report_sensitivity
from soiltui.sheets.strength.vane_readings import Vane, VaneTrial

# For each way of entering, the columns of the peak and of the remoulded reading.
_COLUMNS = {
    "twist": ("twist", "remoulded_twist"),
    "torque": ("torque", "remoulded_torque"),
    "strength": ("undrained_shear_strength", "remoulded_shear_strength"),
}


def reduce(readings: Vane, out: Draft) -> None:
    rules = SHEAR[out.standard]
    constant = None if readings.entry == "strength" else _constant(out, readings)
    trials = [(row, _trial(draft_for(out, row), readings, row, constant)) for row in readings.rows]
    peaks = [cu for _, cu in included([(row, pair[0]) for row, pair in trials])]
    remoulded = [cr for _, cr in included([(row, pair[1]) for row, pair in trials])]
    if peaks:
        peak = mean_of(out, "Shear strength", peaks, "kPa")
        note = f"mean of {len(peaks)}" if len(peaks) > 1 else ""
        name = "undrained_shear_strength"
        out.value(name, "Shear strength cu", peak, "kPa", rules.strength, note=note)
        check_spread(out, peaks, "Check them, or exclude one.")
        if constant and rules.strongest_for_vane and peak > rules.strongest_for_vane:
            most = out.quantity(rules.strongest_for_vane, "kPa")
            out.warn("too-stiff", f"The vane is meant for soil weaker than about {most}.")
    elif constant or readings.entry == "strength":
        out.waiting("Enter the reading at failure.", ("rows",))
    if remoulded:
        weaker = mean_of(out, "Remoulded strength", remoulded, "kPa")
        out.value("remoulded_shear_strength", "Remoulded cr", weaker, "kPa", rules.strength)
        if peaks:
            report_sensitivity(out, peak, weaker)


def _constant(out: Draft, readings: Vane) -> float | None:
    spring = ("spring_factor",) if readings.entry == "twist" else ()
    out.needs(readings, "diameter", "height", *spring, purpose="the strength")
    diameter, height = readings.diameter, readings.height
    if diameter is None or height is None or (spring and readings.spring_factor is None):
        return None
    ends = 2 if readings.ends == "both" else 1
    constant = shear.vane_constant(diameter, height, ends)
    out.work(
        "Vane constant",
        f"K = π (D² H / 2 + D³ / {12 // ends})",
        f"π × ({{}}² × {{}} / 2 + {{}}³ / {12 // ends})",
        *(diameter, height, diameter),
        gives=constant,
        unit="mm3",
    )
    return constant


def _trial(
    out: Draft, sheet: Vane, row: VaneTrial, constant: float | None
) -> tuple[float | None, float | None]:
    """The row's peak and remoulded strengths."""
    peak, remoulded = (
        _strength(out, sheet, f"Row {row.number}: {state}", getattr(row, column), constant)
        for state, column in zip(("peak", "remoulded"), _COLUMNS[sheet.entry], strict=True)
    )
    for name, strength in zip(_COLUMNS["strength"], (peak, remoulded), strict=True):
        if strength:
            out.cell(row, name, strength)
    if peak and remoulded:
        out.cell(row, "sensitivity", peak / remoulded)
    return peak, remoulded


def _strength(
    out: Draft, sheet: Vane, title: str, reading: float | None, constant: float | None
) -> float | None:
    if reading is None or sheet.entry == "strength":
        return reading
    if constant is None:
        return None
    formula, template, numbers, torque = "T", "{}", [reading], reading
    if sheet.spring_factor:
        formula, template = "twist × factor", "{} × {}"
        numbers.append(sheet.spring_factor)
        torque *= sheet.spring_factor
        if sheet.spring_basis == "per-half-turn":
            formula, template, torque = f"{formula} / 180", f"{template} / 180", torque / 180
    strength = 1000 * torque / constant
    template = f"1000 × {template} / {{}}"
    out.work(title, f"c = {formula} / K", template, *numbers, constant, gives=strength, unit="kPa")
    return strength


SHEET = Sheet(
    Vane,
    reduce,
    procedure=(
        "Push the vane into soft soil until its top is at least 10 mm under. Turn the head "
        "slowly and steadily (0.1° a second to IS) until the soil shears, and note how far the "
        "spring has twisted: the final less the initial reading. For the remoulded strength, "
        "spin the vane through ten turns and repeat at once. Test two or three places."
    ),
    references={"is": "IS 2720-30", "astm": "ASTM D4648", "bs": "BS 1377-7"},
    # Made-up readings.
    example={
        "diameter": "12",
        "height": "24",
        "spring_factor": "2.18",
        "rows": [
            {"twist": peak, "remoulded_twist": remoulded}
            for peak, remoulded in (("68", "21"), ("72", "23"), ("65", "20"))
        ],
    },
)
