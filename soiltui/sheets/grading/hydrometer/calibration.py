"""The depth at which a hydrometer senses the suspension."""

from collections.abc import Mapping
from dataclasses import dataclass

from soiltui.core import sedimentation
from soiltui.core.fitting import Line, fit_line
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.grading.hydrometer.readings import Hydrometer, HydrometerRow
from soiltui.sheets.grading.hydrometer.scale import divisions, is_density
from soiltui.sheets.standards.grading import NOMINAL_HYDROMETER, NOMINAL_STEM

_STEM_FIELDS = ("top_reading", "top_distance", "bottom_reading", "bottom_distance")
_DIMENSION_FIELDS = (*_STEM_FIELDS, *NOMINAL_HYDROMETER)
# Divisions between the two marks.
_LEAST_SPAN = 2
_MOST_SPAN = 80


@dataclass(frozen=True, kw_only=True)
class Calibration:
    stem: Line  # mm from a graduation to the bulb's neck
    bulb_length: float
    rise: float  # mm, of the surface when the hydrometer goes in
    left_in_until: float  # minutes


def read_calibration(readings: Hydrometer, out: ResultBuilder, scale: str) -> Calibration | None:
    """None if it is incomplete or faulty."""
    if out.refused(readings, *_DIMENSION_FIELDS, "left_in_until"):
        return None
    dimensions = _dimensions(readings, out, scale)
    if not dimensions:
        message = (
            "For the sizes, enter the hydrometer's calibration. "
            "If it is an ASTM 151H or 152H, its type is enough."
        )
        out.waiting(message, readings.at("hydrometer"))
        return None
    missing = [name for name in _DIMENSION_FIELDS if name not in dimensions]
    if missing:
        out.needs(readings, *missing, purpose="the sizes")
        return None
    stem = _stem_line(readings, out, dimensions, scale)
    if stem is None or stem.slope >= 0:
        message = "The higher graduation should be the nearer to the bulb. Check the calibration."
        out.error("bad-calibration", message, readings.at("bottom_distance"))
        return None
    out.step(
        "Stem, from a graduation to the neck",
        "the line through the two marks",
        answer=f"H1 = {stem.intercept:.5g} − {-stem.slope:.5g} (R + Cm) mm",
    )
    rise = out.work(
        "Immersion rise",
        sedimentation.immersion_rise,
        bulb_volume=dimensions["bulb_volume"],
        cylinder_area=dimensions["cylinder_area"],
    )
    return Calibration(
        stem=stem,
        bulb_length=dimensions["bulb_length"],
        rise=rise,
        left_in_until=readings.left_in_until or 0.0,
    )


def effective_depth(
    out: ResultBuilder, row: HydrometerRow, calibration: Calibration, reading: float
) -> float | None:
    """In mm, at a reading that is corrected for the meniscus alone."""
    stem = calibration.stem.at(reading)
    was_left_in = row.time is not None and row.time <= calibration.left_in_until
    rise = 0.0 if was_left_in else calibration.rise
    bulb_length = calibration.bulb_length
    if (
        stem < 0
        or sedimentation.effective_depth(stem=stem, bulb_length=bulb_length, rise=rise) <= 0
    ):
        if not row.excluded:
            out.error(
                "off-scale",
                f"Row {row.number}: {reading:g} is off the stem of this hydrometer. "
                "Check the type and calibration.",
                row.at("hydrometer_reading"),
            )
        return None
    depth = out.work(
        f"Row {row.number}: effective depth at R + Cm = {reading:g}",
        sedimentation.effective_depth,
        stem=stem,
        bulb_length=bulb_length,
        rise=rise,
    )
    out.cell(row, "effective_depth", depth)
    return depth


def _dimensions(readings: Hydrometer, out: ResultBuilder, scale: str) -> dict[str, float]:
    """Those that were typed; for a 151H or 152H, the rest are nominal."""
    dimensions = {}
    for name in _DIMENSION_FIELDS:
        typed = getattr(readings, name)
        if typed is not None:
            dimensions[name] = typed
    if scale not in NOMINAL_STEM:
        return dimensions
    nominal = dict(NOMINAL_HYDROMETER)
    # The stem's marks are all typed or all nominal.
    if dimensions.keys().isdisjoint(_STEM_FIELDS):
        nominal |= NOMINAL_STEM[scale]
    for name, size in nominal.items():
        dimensions[name] = out.given_or(readings, name, size, "nominal")
    return dimensions


def _stem_line(
    readings: Hydrometer, out: ResultBuilder, dimensions: Mapping[str, float], scale: str
) -> Line | None:
    """The line through the two marks, in divisions however they were written."""
    as_density = is_density(dimensions["bottom_reading"])
    top = divisions(dimensions["top_reading"], scale, as_density=as_density)
    bottom = divisions(dimensions["bottom_reading"], scale)
    span = abs(bottom - top)
    if span and not _LEAST_SPAN <= span <= _MOST_SPAN:
        message = (
            f"The calibration marks are {span:g} divisions apart, but a stem has "
            "35 to 65. Check the marks and the type."
        )
        out.warn("bad-calibration", message, readings.at("bottom_reading"))
    return fit_line([(top, dimensions["top_distance"]), (bottom, dimensions["bottom_distance"])])
