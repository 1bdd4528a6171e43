"""Two soils side by side: which holds more clay, is denser, or has more voids."""

from dataclasses import dataclass

from soiltui.core import consistency
from soiltui.core.phases import FIRST, Water, phase_problem
from soiltui.sheets.framework.fields import Form, specs
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result import SOLVED, Value
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.framework.working import Step
from soiltui.sheets.phase.shared.diagram import phase_diagram
from soiltui.sheets.phase.shared.forms import phase_form, quantity_fields
from soiltui.sheets.phase.shared.givens import stated_water, typed_givens
from soiltui.sheets.phase.shared.quantities import QUANTITIES
from soiltui.sheets.phase.shared.solving import SoilSolver

_LIMITS = ["liquid_limit", "plastic_limit"]
_PHASES = [
    "water_content",
    "specific_gravity",
    "saturation",
    "void_ratio",
    "porosity",
    "bulk_density",
    "dry_density",
]
_UNIT_WEIGHTS = ["bulk_unit_weight", "dry_unit_weight"]

TwoSoils = phase_form(
    "TwoSoils",
    quantity_fields([*_LIMITS, *_PHASES], heading="Soil A", suffix="_a"),
    quantity_fields([*_LIMITS, *_PHASES], heading="Soil B", suffix="_b"),
    quantity_fields(_UNIT_WEIGHTS, heading="Soil A, by weight", suffix="_a"),
    quantity_fields(_UNIT_WEIGHTS, heading="Soil B, by weight", suffix="_b"),
)


@dataclass(frozen=True, kw_only=True)
class _Ranking:
    name: str
    label: str
    by: str  # the quantity that decides it
    note: str = ""


_RANKINGS = (
    _Ranking(name="more_clay", label="More clay", by="plasticity_index", note="by Ip"),
    _Ranking(name="greater_bulk_density", label="Greater bulk density", by="bulk_density"),
    _Ranking(name="greater_dry_density", label="Greater dry density", by="dry_density"),
    _Ranking(name="greater_void_ratio", label="Greater void ratio", by="void_ratio"),
    _Ranking(name="greater_saturation", label="Greater saturation", by="saturation"),
)


def reduce(readings: Form, out: ResultBuilder) -> None:
    water = stated_water(out, readings)
    if water is None:
        return
    typed = [name for name in specs(TwoSoils) if getattr(readings, name) is not None]
    if typed in ([], ["water_unit_weight"]):
        out.waiting("For each soil, enter its limits and any three of the other values.")
        return
    names = _PHASES
    if any("unit_weight" in name for name in typed):
        names = _PHASES + _UNIT_WEIGHTS
    for letter in "AB":
        _give_plasticity(out, readings, letter)
        _give_phases(out, readings, letter, names, water)
    _rank(out)


def _give_plasticity(out: ResultBuilder, readings: Form, letter: str) -> None:
    suffix = f"_{letter.lower()}"
    liquid = getattr(readings, f"liquid_limit{suffix}")
    plastic = getattr(readings, f"plastic_limit{suffix}")
    if liquid is None or plastic is None:
        fields = [name + suffix for name in _LIMITS]
        out.needs(readings, *fields, purpose=f"soil {letter}'s plasticity")
        return
    if plastic > liquid:
        message = f"Soil {letter}: the plastic limit is above the liquid limit. Were they swapped?"
        out.error("impossible", message, readings.at(f"plastic_limit{suffix}"))
        return
    index = out.work(
        f"Soil {letter}: Plasticity index",
        consistency.plasticity_index,
        liquid_limit=liquid,
        plastic_limit=plastic,
    )
    out.value(f"plasticity_index{suffix}", f"{letter}: Plasticity index", index, "%", places(1))


def _give_phases(
    out: ResultBuilder, readings: Form, letter: str, names: list[str], water: Water
) -> None:
    suffix = f"_{letter.lower()}"
    if out.refused(readings, *(name + suffix for name in _PHASES + _UNIT_WEIGHTS)):
        return
    givens = typed_givens(readings, names, suffix)
    solver = SoilSolver(out, phase_problem(water), water, place=f"Soil {letter}: ")
    solution = solver.solve(givens)
    if solution is None:
        return
    typed = {given.name: given.amount for given in givens}
    for name in names:
        if name not in solution.values:
            continue
        quantity = QUANTITIES[name]
        amount = typed.get(name, solution.values[name] / quantity.scale)
        label = f"{letter}: {quantity.label}"
        is_minor = name in typed or name == "porosity"
        out.value(name + suffix, label, amount, quantity.unit, quantity.rule, minor=is_minor)
        if name not in typed:
            out.default(readings, name + suffix, amount, SOLVED)
    solver.explain(solution, names)
    solver.ask_for(solution, wanted=_PHASES, offered=_PHASES)
    if givens:
        title = f"Soil {letter}"
        out.draw(phase_diagram, solution, FIRST, title=title, water=water, system=out.context.units)


def _rank(out: ResultBuilder) -> None:
    """The rankings go before the figures behind them."""
    figures = out.values
    out.values = {}
    for ranking in _RANKINGS:
        soil_a = figures.get(f"{ranking.by}_a")
        soil_b = figures.get(f"{ranking.by}_b")
        if soil_a is None or soil_b is None:
            continue
        if soil_a.shown(out.context.units) == soil_b.shown(out.context.units):
            verdict = "equal"
        elif float(soil_a.value) > float(soil_b.value):
            verdict = "A"
        else:
            verdict = "B"
        out.word(ranking.name, ranking.label, verdict, note=ranking.note)
        out.explain(_ranking_step, ranking, soil_a, soil_b, verdict)
    out.values |= figures


def _ranking_step(ranking: _Ranking, soil_a: Value, soil_b: Value, verdict: str) -> Step:
    quantity = ranking.by.replace("_", " ")
    figures = f"A {soil_a.with_unit('si')}, B {soil_b.with_unit('si')}"
    return Step(ranking.label, f"{quantity}: {figures}", answer=verdict)


SECTIONS = (
    Section(
        "Soil A",
        asks=(
            "liquid_limit_a",
            "plastic_limit_a",
            "water_content_a",
            "specific_gravity_a",
            "saturation_a",
            "void_ratio_a",
            "porosity_a",
            "bulk_density_a",
            "bulk_unit_weight_a",
            "dry_density_a",
            "dry_unit_weight_a",
        ),
    ),
    Section(
        "Soil B",
        asks=(
            "liquid_limit_b",
            "plastic_limit_b",
            "water_content_b",
            "specific_gravity_b",
            "saturation_b",
            "void_ratio_b",
            "porosity_b",
            "bulk_density_b",
            "bulk_unit_weight_b",
            "dry_density_b",
            "dry_unit_weight_b",
        ),
    ),
    Section("Water", asks=("water_unit_weight",), optional=True),
)

KIND = Kind(
    name="compare-soils",
    title="Compare two soils",
    position=4,
    calculator=True,
    keywords="rank denser phase",
    readings=TwoSoils,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "For each soil type its limits and any three of the other values. Each is solved as on "
        "the phase sheet, and the two are ranked. The soil with the greater plasticity index is "
        "taken to hold more clay, which is so if their clay minerals are alike. Values that "
        "read the same once rounded are called equal."
    ),
    # Made-up figures.
    example={
        "liquid_limit_a": "58",
        "plastic_limit_a": "24",
        "water_content_a": "32",
        "specific_gravity_a": "2.72",
        "saturation_a": "100",
        "liquid_limit_b": "36",
        "plastic_limit_b": "21",
        "water_content_b": "22",
        "specific_gravity_b": "2.67",
        "saturation_b": "90",
    },
)
