"""Units of measure: conversion, spelling, and what US customary shows in place of each.

A unit is written as its ASCII name. `"g|lb"` is stored in g and shown in lb under US customary;
without the bar, the counterpart in `_US_CUSTOMARY` is shown, or the unit itself.
"""

import re
from functools import cache
from typing import Literal

from soiltui.core.constants import GRAVITY

UnitSystem = Literal["si", "us"]

# Sieves and grains are in millimetres in every country.
PARTICLE_SIZE = "mm|mm"

_LB, _FT, _IN, _LBF = 453.59237, 0.3048, 0.0254, 4.4482216152605
_GALLON, _KGF = 3785.411784, 9.80665
_DAY, _YEAR = 86400.0, 365.25 * 86400

# fmt: off
_DIMENSIONS: dict[str, dict[str, float]] = {
    "mass": {"g": 1, "mg": 1e-3, "kg": 1e3, "t": 1e6, "lb": _LB, "oz": _LB / 16},
    "force": {"N": 1, "kN": 1e3, "MN": 1e6, "kgf": _KGF, "tf": _KGF * 1e3, "lbf": _LBF,
              "kip": _LBF * 1e3},
    "length": {"m": 1, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "km": 1e3, "in": _IN, "ft": _FT},
    "area": {"m2": 1, "cm2": 1e-4, "mm2": 1e-6, "in2": _IN**2, "ft2": _FT**2},
    "volume": {"cm3": 1, "mL": 1, "mm3": 1e-3, "L": 1e3, "m3": 1e6, "in3": _IN**3 * 1e6,
               "ft3": _FT**3 * 1e6, "yd3": 27e6 * _FT**3, "gal": _GALLON},
    "density": {"Mg/m3": 1, "g/cm3": 1, "g/mL": 1, "t/m3": 1, "kg/m3": 1e-3,
                "lb/ft3": _LB / _FT**3 / 1e6},
    "unit weight": {"kN/m3": 1, "N/m3": 1e-3, "pcf": _LBF / _FT**3 / 1e3},
    "stress": {"kPa": 1, "kN/m2": 1, "Pa": 1e-3, "MPa": 1e3, "MN/m2": 1e3, "N/mm2": 1e3,
               "bar": 100, "kgf/cm2": _KGF * 10, "psi": _LBF / _IN**2 / 1e3,
               "psf": _LBF / _FT**2 / 1e3, "ksf": _LBF / _FT**2, "tsf": 2 * _LBF / _FT**2},
    "line load": {"kN/m": 1, "lbf/ft": _LBF / _FT / 1e3, "kip/ft": _LBF / _FT},
    "torque": {"N.m": 1, "N.mm": 1e-3, "kgf.cm": _KGF / 100, "lbf.in": _LBF * _IN},
    "energy per volume": {"kJ/m3": 1, "ft.lbf/ft3": _LBF / _FT**2 / 1e3},
    "time": {"s": 1, "min": 60, "h": 3600, "day": _DAY, "yr": _YEAR},
    "velocity": {"m/s": 1, "cm/s": 1e-2, "mm/s": 1e-3, "mm/min": 1e-3 / 60, "cm/min": 1e-2 / 60,
                 "m/day": 1 / _DAY, "m/yr": 1 / _YEAR, "ft/s": _FT, "ft/min": _FT / 60,
                 "ft/day": _FT / _DAY, "in/min": _IN / 60, "in/h": _IN / 3600},
    "discharge": {"m3/s": 1, "cm3/s": 1e-6, "mL/s": 1e-6, "mL/min": 1e-6 / 60, "L/s": 1e-3,
                  "L/min": 1e-3 / 60, "m3/min": 1 / 60, "m3/h": 1 / 3600, "m3/day": 1 / _DAY,
                  "ft3/s": _FT**3, "ft3/day": _FT**3 / _DAY, "gal/min": _GALLON / 6e7},
    "area per time": {"m2/s": 1, "cm2/s": 1e-4, "mm2/s": 1e-6, "mm2/min": 1e-6 / 60,
                      "cm2/min": 1e-4 / 60, "m2/day": 1 / _DAY, "m2/yr": 1 / _YEAR,
                      "ft2/day": _FT**2 / _DAY, "ft2/yr": _FT**2 / _YEAR,
                      "in2/min": _IN**2 / 60},
    "compressibility": {"m2/MN": 1, "m2/kN": 1e3, "cm2/kgf": 100 / _KGF,
                        "ft2/kip": _FT**2 / _LBF * 1e3},
    "viscosity": {"mPa.s": 1, "cP": 1, "Pa.s": 1e3, "poise": 100},
    "concentration": {"g/L": 1},
    "temperature": {"°C": 1, "°F": 5 / 9},
    "angle": {"°": 1},
    "percentage": {"%": 1},
}
# Courses give masses as weights and densities as unit weights, and the other way round.
_BORROWED: dict[str, dict[str, float]] = {
    "mass": {"N": 1e3 / GRAVITY, "kN": 1e6 / GRAVITY, "lbf": _LB},
    "force": {"kg": GRAVITY, "g": GRAVITY / 1e3, "lb": _LBF},
    "density": {"kN/m3": 1 / GRAVITY, "pcf": _DIMENSIONS["density"]["lb/ft3"]},
    "unit weight": {"Mg/m3": GRAVITY, "g/cm3": GRAVITY, "t/m3": GRAVITY, "kg/m3": GRAVITY / 1e3,
                    "lb/ft3": _DIMENSIONS["unit weight"]["pcf"]},
}
_US_CUSTOMARY = {
    "kg": "lb", "N": "lbf", "kN": "kip", "mm": "in", "cm": "in", "m": "ft", "mm2": "in2",
    "cm2": "in2", "m2": "ft2", "m3": "ft3", "L": "gal", "Mg/m3": "pcf", "kN/m3": "pcf",
    "kPa": "psf", "MPa": "psi", "kN/m": "kip/ft", "N.m": "lbf.in", "N.mm": "lbf.in",
    "kJ/m3": "ft.lbf/ft3", "m/s": "ft/s", "mm/min": "in/min", "m3/s": "ft3/s",
    "m3/day": "ft3/day", "L/min": "gal/min", "m2/yr": "ft2/yr", "m2/day": "ft2/day",
    "m2/MN": "ft2/kip", "m2/kN": "ft2/kip", "°C": "°F",
}
_SPELLINGS = {
    "gm": "g", "gms": "g", "gram": "g", "grams": "g", "lbs": "lb", "kips": "kip", "cc": "cm3",
    "litre": "L", "liter": "L", "litres": "L", "liters": "L", "micron": "um", "microns": "um",
    '"': "in", "inch": "in", "inches": "in", "'": "ft", "feet": "ft", "g/cc": "g/cm3",
    "lbf/ft3": "pcf", "kg/cm2": "kgf/cm2", "sec": "s", "secs": "s", "seconds": "s",
    "mins": "min", "minutes": "min", "hr": "h", "hours": "h", "d": "day", "days": "day",
    "year": "yr", "years": "yr", "m2/year": "m2/yr", "cm/sec": "cm/s", "gpm": "gal/min",
    "c": "°C", "degc": "°C", "f": "°F", "degf": "°F", "deg": "°", "degrees": "°", "pct": "%",
    "percent": "%", "nm": "N.m", "nmm": "N.mm", "pas": "Pa.s", "p": "poise",
}
# fmt: on
_PLAIN = str.maketrans({"²": "2", "³": "3", "µ": "u", "μ": "u", "·": ".", "º": "°"})
_DIMENSION_OF = {unit: name for name, units in _DIMENSIONS.items() for unit in units}


def base(unit: str) -> str:
    """The unit that numbers are stored and computed in."""
    return unit.partition("|")[0]


def shown(unit: str, system: UnitSystem) -> str:
    """The unit that a person reads and types under `system`."""
    stored, _, customary = unit.partition("|")
    return stored if system == "si" else customary or _US_CUSTOMARY.get(stored, stored)


def dimension(unit: str) -> str:
    """What the unit measures; empty for a plain number."""
    return _DIMENSION_OF.get(base(unit), base(unit))


@cache
def _factors(unit: str) -> dict[str, float]:
    name = dimension(unit)
    return _DIMENSIONS.get(name, {name: 1.0}) | _BORROWED.get(name, {})


def recognise(spelling: str, like: str) -> str | None:
    """The name of the unit that `spelling` means, if it can measure what `like` does."""
    known = _factors(like)
    spelling = re.sub(r"[\s^]", "", spelling.translate(_PLAIN))
    # A megagram differs from a milligram by its case alone.
    if spelling == "Mg":
        spelling = "t"
    if spelling in known:
        return spelling
    folded = _SPELLINGS.get(spelling.lower(), spelling).lower()
    return next((unit for unit in known if unit.lower() == folded), None)


def scale(source: str, target: str, like: str | None = None) -> float:
    """How many `target` make one `source`, both measuring what `like` (or `target`) does."""
    factors = _factors(like or target)
    return factors[base(source)] / factors[base(target)]


def convert(number: float, source: str, target: str, like: str | None = None) -> float:
    source, target = base(source), base(target)
    if source == target:
        return number
    if source == "°F":
        return (number - 32) * 5 / 9
    if target == "°F":
        return number * 9 / 5 + 32
    return number * scale(source, target, like)


def to_shown(number: float, unit: str, system: UnitSystem) -> float:
    return convert(number, unit, shown(unit, system), like=unit)


@cache
def pretty(unit: str) -> str:
    """The unit as printed: Mg/m³ for Mg/m3."""
    text = re.sub(r"(?<=[a-z])[23]", lambda power: "²³"[int(power[0]) - 2], base(unit))
    return "µm" if text == "um" else text.replace(".", "·")


def attach(number: str, unit: str) -> str:
    """A number with its printed unit."""
    return f"{number}{'' if unit in ('', '°') else ' '}{pretty(unit)}"
