"""Shrinkage from any given limits, volumes and gravities."""

from dataclasses import replace

from soiltui.core import shrinkage
from soiltui.core.solver.ratios import ExactSolution
from soiltui.sheets.framework.fields import Form
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.phase.shared.answers import give_values
from soiltui.sheets.phase.shared.forms import phase_form, quantity_fields
from soiltui.sheets.phase.shared.givens import (
    borrowed_gravity,
    form_given,
    stated_water,
    typed_givens,
)
from soiltui.sheets.phase.shared.shrinkage_parts import check_against_plastic_limit, shrinkage_chart
from soiltui.sheets.phase.shared.solving import SoilSolver

_LIMITS = ["shrinkage_limit", "specific_gravity", "liquid_limit", "plastic_limit"]
_DRY = [
    "dry_mass",
    "dry_volume",
    "shrinkage_ratio",
    "dry_void_ratio",
    "oven_dry_density",
    "oven_dry_unit_weight",
    "dry_weight",
    "oven_dry_bulk_specific_gravity",
]
_WET = [
    "wet_mass",
    "volume",
    "water_content",
    "saturation",
    "wet_weight",
    "volumetric_shrinkage",
    "void_ratio",
    "bulk_specific_gravity",
    "bulk_density",
    "bulk_unit_weight",
    "dry_density",
    "dry_unit_weight",
]
_AT_LIMITS = [
    "liquid_limit_volume",
    "liquid_limit_shrinkage",
    "plastic_limit_volume",
    "plastic_limit_shrinkage",
    "shrinkage_index",
]
_ALL_NAMES = [*_LIMITS, *_DRY, *_WET, *_AT_LIMITS]

_ALWAYS_WANTED = ["shrinkage_limit", "shrinkage_ratio", "specific_gravity"]
_MAIN_ANSWERS = [
    *_ALWAYS_WANTED,
    "volumetric_shrinkage",
    "dry_volume",
    "dry_mass",
    "dry_void_ratio",
    "shrinkage_index",
    "water_content",
]
_CHART_MARKS = {"liquid_limit": "LL", "plastic_limit": "PL", "saturated_water_content": "wet"}

Shrinkage = phase_form(
    "Shrinkage",
    quantity_fields(_LIMITS),
    quantity_fields(_DRY, heading="Oven-dry, once shrunk"),
    quantity_fields(_WET, heading="Wet, before drying"),
    quantity_fields(_AT_LIMITS, heading="At the liquid and plastic limits"),
)


def reduce(readings: Form, out: ResultBuilder) -> None:
    water = stated_water(out, readings)
    if water is None or out.refused(readings, *_ALL_NAMES):
        return
    givens = typed_givens(readings, _ALL_NAMES)
    if not givens:
        out.waiting("Enter what is known, such as the dry mass, dry volume and G.")
        return
    problem = shrinkage.shrinkage_problem(water)
    has_wet_state = any(given.name in _WET for given in givens)
    assumes_saturation = has_wet_state and not ExactSolution(problem, givens).fixes("saturation")
    if assumes_saturation:
        out.given(readings, "saturation", assume=100)
        givens.append(form_given("saturation", 100, readings.at("saturation"), source="assumed"))
    givens += borrowed_gravity(out, readings, problem, givens)
    solver = SoilSolver(out, problem, water)
    solution = solver.solve(givens)
    if solution is None:
        return
    give_values(out, readings, solution, givens, names=_ALL_NAMES, main=_MAIN_ANSWERS)
    solver.explain(solution, _ALL_NAMES)
    if assumes_saturation:
        out.values["saturation"] = replace(out.values["saturation"], note="assumed")
    if not has_wet_state:
        _give_shrinkage_from_liquid_limit(out)
    _give_linear_shrinkage(out)
    _ask_for_more(solver, solution, has_wet_state)
    _check_and_draw_limit(out, solution)


def _give_shrinkage_from_liquid_limit(out: ResultBuilder) -> None:
    value = out.values.get("liquid_limit_shrinkage")
    if value is not None:
        out.values["volumetric_shrinkage"] = replace(
            value, label="Volumetric shrinkage", note="from LL", minor=False
        )


def _give_linear_shrinkage(out: ResultBuilder) -> None:
    value = out.values.get("volumetric_shrinkage")
    if value is None or value.number is None or value.number < 0:
        return
    linear = out.work(
        "Linear shrinkage, if equal in every direction",
        shrinkage.linear_from_volumetric,
        volumetric_shrinkage=value.number,
    )
    out.value("linear_shrinkage", "Linear shrinkage", linear, "%", places(1), note="from volume")


def _ask_for_more(solver: SoilSolver, solution: ExactSolution, has_wet_state: bool) -> None:
    wanted = list(_ALWAYS_WANTED)
    offered = [*_ALWAYS_WANTED, "dry_volume", "dry_mass", "dry_void_ratio"]
    if has_wet_state:
        wanted.append("volumetric_shrinkage")
        offered += ["water_content", "volume", "void_ratio"]
    solver.ask_for(solution, wanted, offered)


def _check_and_draw_limit(out: ResultBuilder, solution: ExactSolution) -> None:
    percent = {name: 100 * value for name, value in solution.values.items()}
    limit = percent.get("shrinkage_limit")
    if limit is None:
        return
    check_against_plastic_limit(out, limit, percent.get("plastic_limit"))
    ratio = solution.values.get("shrinkage_ratio")
    if ratio is not None:
        states = [(percent[name], mark) for name, mark in _CHART_MARKS.items() if name in percent]
        out.draw(shrinkage_chart, limit, ratio, states)


SECTIONS = (
    Section(
        "Pat",
        asks=(
            "wet_mass",
            "volume",
            "dry_mass",
            "dry_volume",
            "water_content",
            "specific_gravity",
            "shrinkage_limit",
            "shrinkage_ratio",
            "volumetric_shrinkage",
        ),
        extras=("water_unit_weight",),
    ),
    Section(
        "Limits",
        asks=(
            "liquid_limit",
            "plastic_limit",
            "liquid_limit_volume",
            "plastic_limit_volume",
            "liquid_limit_shrinkage",
            "plastic_limit_shrinkage",
            "shrinkage_index",
        ),
    ),
    Section(
        "Wet state",
        asks=(
            "saturation",
            "void_ratio",
            "bulk_specific_gravity",
            "bulk_density",
            "bulk_unit_weight",
            "dry_density",
            "dry_unit_weight",
            "wet_weight",
        ),
        optional=True,
    ),
    Section(
        "Oven-dry",
        asks=(
            "oven_dry_bulk_specific_gravity",
            "dry_void_ratio",
            "oven_dry_density",
            "oven_dry_unit_weight",
            "dry_weight",
        ),
        optional=True,
    ),
)

KIND = Kind(
    name="shrinkage",
    title="Shrinkage relations",
    position=6,
    calculator=True,
    keywords="limit ratio volumetric least volume",
    readings=Shrinkage,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Type whatever is known of a clay when wet, at its limits or oven-dry; the rest is "
        "worked out as far as it follows. The clay is taken to stay saturated as it dries to its "
        "shrinkage limit, and to keep its volume below it. The wet state is assumed saturated "
        "unless the values say otherwise. With no wet state, volumetric shrinkage is reckoned "
        "from the liquid limit. For dish weighings, use the shrinkage limit test."
    ),
    example={
        "liquid_limit": "52",
        "plastic_limit": "27",
        "shrinkage_limit": "16",
        "liquid_limit_volume": "39.0",
        "dry_volume": "23.2",
    },
)
