"""The densities that soil can have, and the findings for a row that lacks or defies them."""

from soiltui.core import voids
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Row
from soiltui.sheets.framework.parsing import Reading
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures, places
from soiltui.sheets.framework.wording import counted
from soiltui.sheets.shared.soil_limits import DENSEST, LIGHTEST

# Mg/m³
USUAL_DRY_DENSITY = (0.8, 2.6)
HEAVIEST_GRAINS = 6.0
# cm³, from a miniature mould or a small ring to a large pit.
USUAL_VOLUME = (10, 100_000)
# g. A specimen of less than this was likely weighed in kg.
_LEAST_USUAL_MASS = 10

_CHECK_FIGURES = "Check the figures and units."


def refuse(out: ResultBuilder, row: Row, name: str, message: str, code: str = "impossible") -> None:
    """Put an error on one of a row's cells, unless the row is excluded."""
    if not row.excluded:
        out.error(code, f"Row {row.number}: {message}", row.at(name))


def row_needs(out: ResultBuilder, row: Row, *names: str) -> None:
    """Say which of these cells are blank, unless the row is excluded."""
    if not row.excluded:
        out.needs(row, *names, purpose=f"row {row.number}")


def check_count(out: ResultBuilder, count: int, least: int) -> None:
    if count < least:
        message = f"{counted(count, 'determination')}; the standard asks for {least}."
        out.not_reached("too-few-points", message)


def mass_unit(weighing: float | None) -> str:
    """The unit for a message about this weighing: pounds in a US job, if it was typed in them."""
    if isinstance(weighing, Reading) and weighing.written_unit == "lb":
        return "g|lb"
    return "g"


def fits(out: ResultBuilder, row: Row, name: str, mass: float, volume: float) -> bool:
    """Whether this much soil can fill this volume. If not, the cell `name` gets an error."""
    density = voids.bulk_density(mass=mass, volume=volume)
    if LIGHTEST <= density <= DENSEST:
        return True
    soil = out.quantity(mass, mass_unit(getattr(row, name)), figures(4))
    space = out.quantity(volume, "cm3|ft3", figures(4))
    verb = "cannot fit in" if density > DENSEST else "cannot fill"
    amount = out.quantity(density, "Mg/m3", figures(3))
    fault = f"{soil} of soil {verb} {space}: no soil has a density of {amount}."
    advice = _mass_or_volume_advice(out, mass=mass, volume=volume, density=density)
    refuse(out, row, name, f"{fault} {advice}")
    return False


def is_possible(out: ResultBuilder, row: Row, name: str, density: float) -> bool:
    """Whether a soil can have this density. If not, the cell `name` gets an error."""
    if LIGHTEST <= density <= DENSEST:
        return True
    amount = out.quantity(density, "Mg/m3", figures(3))
    advice = _density_unit_advice(out, row, name)
    refuse(out, row, name, f"no soil has a density of {amount}. {advice}")
    return False


def check_usual(out: ResultBuilder, row: Row, name: str, dry_density: float) -> None:
    """Warn of a row's unusual dry density. A result that is implausible has its own finding."""
    if row.excluded or _is_usual(dry_density):
        return
    lightest_usual, _ = USUAL_DRY_DENSITY
    extreme = "light" if dry_density < lightest_usual else "dense"
    amount = out.quantity(dry_density, "Mg/m3", places(2))
    message = f"Row {row.number} is unusually {extreme}, at {amount} dry. Check its figures."
    out.warn("unusual", message, row.at(name))


def _is_usual(density: float) -> bool:
    low, high = USUAL_DRY_DENSITY
    return low <= density <= high


def _mass_or_volume_advice(
    out: ResultBuilder, *, mass: float, volume: float, density: float
) -> str:
    """Name the unit that would give a usual density, where the figure is itself far from usual."""
    least_usual_volume, _ = USUAL_VOLUME
    if out.context.units == "si":
        if volume < least_usual_volume and _is_usual(density / 1000):
            return "Is the volume in litres?"
        if mass < _LEAST_USUAL_MASS and _is_usual(density * 1000):
            return "Are the masses in kg?"
    return _CHECK_FIGURES


def _density_unit_advice(out: ResultBuilder, row: Row, name: str) -> str:
    """Say how to type a density that would be a usual one in another unit."""
    if not name.endswith("_density") or out.context.units != "si":
        return _CHECK_FIGURES
    typed = getattr(row, name)
    for unit in ("kN/m3", "pcf", "kg/m3"):
        if _is_usual(typed * units.scale(unit, "Mg/m3", "Mg/m3")):
            return f"If it is in {units.pretty(unit)}, type {typed:g}{unit}."
    return _CHECK_FIGURES
