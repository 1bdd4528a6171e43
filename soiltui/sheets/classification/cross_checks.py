"""Checks of one of a sample's tests against another."""

from soiltui.core import voids
from soiltui.core.classification.plasticity import Limits
from soiltui.core.decimals import exact
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.consistency.indices import NON_PLASTIC
from soiltui.sheets.draft import Draft
from soiltui.sheets.result import Result
from soiltui.sheets.rounding import places

# Two tests of a kind disagree when they differ by more than both this amount and this share of
# the smaller. These are the program's own limits, wider than a standard's repeatability.
_AGREEMENT = {
    "water_content": (2, 0.1),
    "liquid_limit": (3, 0.08),
    "plastic_limit": (3, 0.1),
    "shrinkage_limit": (3, 0.1),
    "specific_gravity": (0.05, 0),
    "fines": (5, 0),
    "gravel_fraction": (10, 0),
    "clay_fraction": (5, 0),
    "dry_density": (0.08, 0),
}
_COMPARED = [name for name, kind in KINDS.items() if _AGREEMENT.keys() & set(kind.provides)]
_WHOLE = places(0)


def check_across_tests(out: Draft, limits: Limits) -> None:
    """Run once the sample's key results are among the values."""
    _check_saturation(out)
    shrinkage = _number(out, "shrinkage_limit")
    plastic = limits.plastic_limit
    if shrinkage is not None and plastic is not None and _WHOLE.rounded(shrinkage) > plastic:
        out.warn(
            "shrinkage-limit-above-plastic-limit",
            f"The shrinkage limit, {_WHOLE.text(shrinkage)} %, is above the plastic limit, "
            f"{plastic} %. Check both tests.",
        )
    by_kind: dict[str, list[Result]] = {}
    for result in out.sample.results(*_COMPARED):
        by_kind.setdefault(result.kind, []).append(result)
    for results in by_kind.values():
        if len(results) > 1:
            _check_repeats(out, results)


def _number(out: Draft, name: str) -> float | None:
    return out.values[name].number if name in out.values else None


def _check_saturation(out: Draft) -> None:
    saturation = _number(out, "saturation")
    water, gravity, dry = (
        _number(out, name) for name in ("water_content", "specific_gravity", "dry_density")
    )
    if saturation is None and water is not None and gravity and dry and dry > 0:
        void_ratio = voids.void_ratio(dry, gravity)
        if void_ratio <= 0:
            message = "The dry density leaves no voids at this specific gravity. Check both tests."
            out.warn("no-voids", message)
            return
        saturation = 100 * voids.saturation(water / 100, gravity, void_ratio)
        out.value("saturation", "Saturation", saturation, "%", _WHOLE, minor=True)
        numbers = (water, gravity, void_ratio)
        out.work("Saturation", "S = w G / e", "{} × {} / {}", *numbers, gives=saturation, unit="%")
    if saturation is not None and _WHOLE.rounded(saturation) > 100:
        out.warn(
            "over-saturated",
            f"Saturation works out at {_WHOLE.text(saturation)} %. Check the density, the water "
            "content and the specific gravity.",
        )


def _check_repeats(out: Draft, results: list[Result]) -> None:
    system = out.context.units
    for name in KINDS[results[0].kind].provides:
        values = [result.values[name] for result in results if name in result.values]
        if name not in _AGREEMENT or len(values) < 2:
            continue
        amount, share = _AGREEMENT[name]
        numbers = [value.number for value in values if value.number is not None]
        differ = bool(numbers) and (
            any(value.value == NON_PLASTIC for value in values)
            or exact(max(numbers) - min(numbers)) > exact(max(amount, share * min(numbers)))
        )
        if differ:
            figures = " then ".join(value.with_unit(system) for value in values)
            message = f"{values[0].label}: the tests give {figures}. The latest is used."
            out.warn("tests-disagree", message)
