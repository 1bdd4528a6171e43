"""The coefficient of permeability as every sheet takes and gives it."""

from collections.abc import Mapping, Sequence
from typing import Unpack

from soiltui.core import averages, permeability
from soiltui.core.decimals import exact
from soiltui.core.water import WATER_TEMPERATURE_RANGE, water_viscosity
from soiltui.sheets.framework import deciding
from soiltui.sheets.framework.fields import NumberOptions, number
from soiltui.sheets.framework.plausibility.ranges import Range
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import Rule, places
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.framework.working import Step, formula_step
from soiltui.sheets.shared.replicates import RowT, farthest
from soiltui.sheets.standards import REFERENCE_TEMPERATURE
from soiltui.sheets.standards.permeability import RUN_SPREAD, TEST_ROUNDING, Scope, covering

PERMEABILITY = "m/s|cm/s"


def permeability_field(label: str, help: str, **options: Unpack[NumberOptions]) -> Spec:
    options.setdefault("aliases", ("k", "hydraulic_conductivity"))
    options |= {"gt": 0, "usual": (1e-14, 1), "width": 9}
    return number(label, PERMEABILITY, help, **options)


def temperature_field(
    label: str = "Water temperature",
    help: str = "Of the water; with it, k is corrected to 27 °C (IS) or 20 °C (ASTM, BS)",
    *,
    carry: bool = False,
) -> Spec:
    coldest, hottest = WATER_TEMPERATURE_RANGE
    return number(label, "°C", help, ge=coldest, le=hottest, carry=carry, blank_ok=True)


def permeability_range(low: float, high: float, *, typical: float) -> dict[str, Range]:
    """For `Kind.ranges`: the k that one kind of test can measure, in m/s."""
    return {"permeability": Range(low, high, "m/s", typical, subject="tests of this kind")}


def name_standard(out: ResultBuilder, scopes: Mapping[str, Scope], uncovered: str) -> bool:
    """Name the standard that covers the k given. False, and the plain name, if none does."""
    designation = covering(scopes, float(out.values["permeability"].value))
    out.method = designation or uncovered
    return designation is not None


def at_reference_temperature(
    out: ResultBuilder, title: str, measured: float, temperature: float
) -> float:
    """k at the standard's reference temperature, with its working."""
    reference = REFERENCE_TEMPERATURE[out.standard]
    arguments = {
        "permeability": measured,
        "viscosity": water_viscosity(temperature),
        "reference_viscosity": water_viscosity(reference),
    }
    corrected = permeability.at_reference_temperature(**arguments)

    def step() -> Step:
        formula = permeability.at_reference_temperature.written(
            viscosity=f"viscosity at {temperature:.4g} °C",
            reference_viscosity=f"viscosity at {reference:g} °C",
        )
        return formula_step(f"{title} at {reference:g} °C", formula, arguments, corrected)

    out.explain(step)
    return corrected


def give_measured(
    out: ResultBuilder, measured: float, temperature: float | None, rule: Rule = TEST_ROUNDING
) -> None:
    """Give k, corrected if the temperature is known, and its class."""
    at_reference = None
    if temperature is not None:
        at_reference = at_reference_temperature(out, "Permeability", measured, temperature)
    give_permeability(out, measured, at_reference, rule)


def give_permeability(
    out: ResultBuilder, measured: float, at_reference: float | None, rule: Rule = TEST_ROUNDING
) -> None:
    """Give k at the reference temperature, or as measured if that is None, and its class."""
    if at_reference is None:
        note = "not corrected for temperature"
        out.value("permeability", "Permeability", measured, PERMEABILITY, rule, note=note)
        give_class(out, measured)
        return
    note = f"at {out.quantity(REFERENCE_TEMPERATURE[out.standard], '°C')}"
    out.value("permeability", "Permeability", at_reference, PERMEABILITY, rule, note=note)
    give_class(out, at_reference)
    out.value("measured_permeability", "Uncorrected", measured, PERMEABILITY, rule, minor=True)
    ratio = at_reference / measured
    out.value("viscosity_ratio", "Viscosity ratio", ratio, "", places(3), minor=True)


def give_class(out: ResultBuilder, coefficient: float) -> None:
    classify = permeability.permeability_class
    if "permeability" in out.values:
        deciding.give_class(out, "permeability_class", "USBR class", of="permeability", by=classify)
    else:
        out.word("permeability_class", "USBR class", classify(coefficient))


def check_agreement(
    out: ResultBuilder,
    permeabilities: Sequence[tuple[RowT, float]],
    *,
    noun: str,
    advice: str = "",
) -> None:
    """Warn of the row whose k lies farthest from the mean, if that is too far."""
    mean = averages.mean(values=[k for _, k in permeabilities])
    row = farthest(permeabilities)
    stray = next(k for other, k in permeabilities if other is row)
    gap = stray / mean - 1
    if exact(abs(gap)) <= exact(RUN_SPREAD):
        return
    if not advice:
        advice = "Check or exclude it."
        if len(permeabilities) <= 2:
            advice = "A third would show which is wrong."
    side = "above" if gap > 0 else "below"
    message = f"{noun} {row.number}: k is {abs(gap) * 100:.0f} % {side} the mean. {advice}"
    out.warn("replicates-differ", message, row.at("permeability"))
