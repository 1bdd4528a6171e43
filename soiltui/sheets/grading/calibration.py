"""A hydrometer's scale, and the depth at which it senses the suspension."""

from dataclasses import dataclass

from soiltui.core import sedimentation
from soiltui.core.fitting import Line, fit_line
from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Row
from soiltui.sheets.grading.hydrometer_readings import Hydrometer
from soiltui.sheets.parsing import resolution
from soiltui.sheets.standards.grading import NOMINAL_HYDROMETER, NOMINAL_STEM

_STEM_FIELDS = ("top_reading", "top_distance", "bottom_reading", "bottom_distance")


def is_density(reading: float) -> bool:
    """Whether a reading was written as 1.0245 rather than 24.5. A bare 1 or 1.0 is a division."""
    if reading == 1:
        return resolution(reading) < 0.005
    return 0.99 <= reading <= 1.07


def divisions(reading: float, scale: str, *, as_density: bool = False) -> float:
    """R = 1000 (ρ − 1) for a reading written as a density; any other as it is."""
    if scale != "152h" and (is_density(reading) or (as_density and reading == 1)):
        return round(1000 * (reading - 1), 9)
    return reading


@dataclass(frozen=True)
class Calibration:
    stem: Line  # mm from a graduation to the bulb's neck
    bulb_length: float
    rise: float  # mm, of the surface when the hydrometer goes in
    left_in_until: float

    def depth(self, out: Draft, row: Row, reading: float, minutes: float | None) -> float | None:
        """The effective depth in mm at a reading that is corrected for the meniscus alone."""
        stem = self.stem.at(reading)
        rise = 0.0 if minutes is not None and minutes <= self.left_in_until else self.rise
        depth = sedimentation.effective_depth(stem, self.bulb_length, rise)
        if stem < 0 or depth <= 0:
            if not row.excluded:
                message = f"Row {row.number}: {reading:g} is off the stem of this hydrometer."
                cell = row.at("hydrometer_reading")
                out.error("off-scale", f"{message} Check the type and calibration.", cell)
            return None
        out.cell(row, "effective_depth", depth)
        out.work(
            f"Row {row.number}: effective depth at R + Cm = {reading:g}",
            "He = H1 + (h − Vh/A) / 2",
            "{} + ({} − {}) / 2",
            *(stem, self.bulb_length, rise),
            gives=depth,
            unit="mm",
        )
        return depth


def calibration(readings: Hydrometer, out: Draft, scale: str) -> Calibration | None:
    """As typed; for a 151H or 152H, nominal where it is not."""
    names = (*_STEM_FIELDS, *NOMINAL_HYDROMETER)
    if out.refused(readings, *(*names, "left_in_until")):
        return None
    nominal: dict[str, float] = {}
    if scale in NOMINAL_STEM:
        nominal |= NOMINAL_HYDROMETER
        if all(getattr(readings, name) is None for name in _STEM_FIELDS):
            top, bottom = NOMINAL_STEM[scale]
            nominal |= dict(zip(_STEM_FIELDS, (*top, *bottom), strict=True))
    known = {name: out.given_or(readings, name, nominal[name], "nominal") for name in nominal}
    known |= {name: typed for name in names if (typed := getattr(readings, name)) is not None}
    missing = [name for name in names if name not in known]
    if len(missing) == len(names):
        message = "For the sizes, enter the hydrometer's calibration below the table, or its type."
        out.waiting(message, readings.at("hydrometer"))
        return None
    if missing:
        out.needs(readings, *missing, purpose="the sizes")
        return None
    as_density = is_density(known["bottom_reading"])
    stem = fit_line(
        [
            (
                divisions(known[f"{end}_reading"], scale, as_density=as_density),
                known[f"{end}_distance"],
            )
            for end in ("top", "bottom")
        ]
    )
    if stem is None or stem.slope >= 0:
        message = "The higher graduation should be the nearer to the bulb. Check the calibration."
        out.error("bad-calibration", message, readings.at("bottom_distance"))
        return None
    volume, area = known["bulb_volume"], known["cylinder_area"]
    rise = 10 * volume / area
    line = f"H1 = {stem.intercept:.5g} − {-stem.slope:.5g} (R + Cm) mm"
    out.step("Stem, from a graduation to the neck", "the line through the two marks", "", line)
    out.work("Immersion rise", "Vh/A", "10 × {} / {}", volume, area, gives=rise, unit="mm")
    return Calibration(stem, known["bulb_length"], rise, readings.left_in_until or 0.0)
