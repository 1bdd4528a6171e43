"""Labels that say which figure a value is: soaked or unsoaked, peak, corrected."""

from collections.abc import Mapping
from dataclasses import replace

from soiltui.sheets.framework.choices import Choices
from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.framework.result import Value
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.standards import REFERENCE_TEMPERATURE

# Where a test gives the corrected value too, that is the figure that other sheets use.
CORRECTED = {
    "max_dry_density": "corrected_max_dry_density",
    "optimum_water_content": "corrected_optimum_water_content",
}
MAY_BE_LOW = "may be low"  # a note that stays with its figure in the summary


def in_use(values: Mapping[str, Value], name: str) -> Value | None:
    """The headline for this name: the corrected value if there is one."""
    return values.get(CORRECTED.get(name, name)) or values.get(name)


def qualify(out: ResultBuilder, kind: Kind, readings: StoredReadings, choices: Choices) -> None:
    """Label a test's values, whether they were computed, reported or overridden."""
    if kind.calculator:
        return
    words = kind.condition_words.get(out.standard, {})
    for name, condition in kind.conditions(readings, choices).items():
        condition = words.get(condition, condition)
        if name in out.values:
            out.values[name] = replace(out.values[name], condition=condition)
    for name, correction in _corrections(out, kind).items():
        if name in out.values:
            out.values[name] = replace(out.values[name], correction=correction)
    # The figure in use comes first.
    corrected = {name: out.values[name] for name in CORRECTED.values() if name in out.values}
    out.values = corrected | out.values


def _corrections(out: ResultBuilder, kind: Kind) -> dict[str, str]:
    corrections = {}
    for name, corrected in CORRECTED.items():
        if corrected in out.values:
            corrections[name] = "uncorrected"
            corrections[corrected] = "corrected"
            corrections["required_dry_density"] = "uncorrected"
    permeability = out.values.get("permeability")
    if "permeability" in kind.provides and permeability and permeability.origin == "computed":
        corrections["permeability"] = "not corrected for temperature"
        if "measured_permeability" in out.values:
            temperature = out.quantity(REFERENCE_TEMPERATURE[out.standard], "°C")
            corrections["permeability"] = f"at {temperature}"
    return corrections
