"""Heave at the base of a cut in clay that lies on an aquifer under pressure."""

from typing import Annotated

from soiltui.core import ground_stress, seepage
from soiltui.core.decimals import exact
from soiltui.core.solver.system import Quantity
from soiltui.sheets.framework.deciding import show_deciding_digit
from soiltui.sheets.framework.fields import Form, number
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.framework.solving.calculation import Calculation
from soiltui.sheets.ground.shared import piping
from soiltui.sheets.shared.water_weight import WaterUnitWeight, water_unit_weight

_PROBLEM = ["thickness", "saturated_unit_weight", "artesian_head", "cut_depth"]
_ANSWERS = ["safety_factor", "cut_depth", "water_depth", "artesian_head", "thickness"]
_WATER_LOAD = Quantity(label="Weight of water in the cut", symbol="σw", unit="kPa")
_STRESSES = ["total_stress", "pore_pressure"]


class Heave(Form):
    thickness: Annotated[
        float | None,
        number(
            "Clay thickness",
            "m",
            "From the ground surface down to the aquifer",
            gt=0,
            symbol="H",
            typical=9,
            aliases=("clay_thickness",),
        ),
    ] = None
    saturated_unit_weight: Annotated[
        float | None,
        piping.saturated_unit_weight_field(
            "Unit weight",
            "Of the clay, with its water",
            title="Unit weight",
            aliases=("unit_weight", "gamma", "gamma_sat", "density"),
        ),
    ] = None
    artesian_head: Annotated[
        float | None,
        number(
            "Artesian head",
            "m",
            "Height to which water rises in a standpipe, above the top of the aquifer",
            gt=0,
            symbol="h",
            typical=5,
            aliases=("head", "pressure_head"),
        ),
    ] = None
    cut_depth: Annotated[
        float | None,
        number(
            "Depth of cut",
            "m",
            "Blank for the deepest that can be dug",
            ge=0,
            symbol="D",
            typical=4,
            aliases=("depth", "depth_of_cut", "excavation_depth"),
        ),
    ] = None
    water_depth: Annotated[
        float | None,
        number(
            "Water in cut",
            "m",
            "Its depth. Blank: none, unless the other figures determine it",
            ge=0,
            symbol="hw",
            aliases=("water_in_cut",),
        ),
    ] = None
    safety_factor: Annotated[
        float | None,
        piping.safety_factor_field(
            "Weight over uplift. Blank: 1, unless the other figures determine it"
        ),
    ] = None
    water_unit_weight: WaterUnitWeight = None

    piezometric_depth: Annotated[
        float | None,
        number(
            "Standpipe level",
            "m",
            "Depth to the aquifer's water below the ground surface; negative above it",
            symbol="zw",
            heading="Or, if it is known",
            aliases=("level",),
        ),
    ] = None
    remaining_thickness: Annotated[
        float | None,
        number("Clay left", "m", "Between the base of the cut and the aquifer", ge=0, symbol="t"),
    ] = None
    pore_pressure: Annotated[
        float | None,
        number(
            "Uplift pressure",
            "kPa",
            "u at the top of the aquifer",
            gt=0,
            symbol="u",
            aliases=("u", "artesian_pressure"),
        ),
    ] = None
    total_stress: Annotated[
        float | None,
        number("Total stress", "kPa", "σ on the aquifer, under the cut", gt=0, symbol="σ"),
    ] = None
    specific_gravity: Annotated[
        float | None, piping.specific_gravity_field("Specific gravity", "G of the clay's grains")
    ] = None
    void_ratio: Annotated[
        float | None, piping.void_ratio_field("Void ratio", "With G, in place of the unit weight")
    ] = None
    porosity: Annotated[float | None, piping.porosity_field("Porosity")] = None
    water_content: piping.SaturatedWaterContent = None


def reduce(readings: Heave, out: ResultBuilder) -> None:
    water_weight = water_unit_weight(out, readings)
    if water_weight is None:
        return
    if readings.saturated_unit_weight is not None:
        cell = readings.at("saturated_unit_weight")
        piping.is_submersible(out, readings.saturated_unit_weight, water_weight, cell)
    calculation = _set_up(readings, out, water_weight)
    if not calculation.has_givens and not out.findings:
        out.waiting(
            "Enter any three of the thickness, unit weight, artesian head and depth of cut."
        )
        return
    calculation.assume("water_depth", 0.0)
    if calculation.assume("safety_factor", 1.0):
        message = "The safety factor is taken as 1: the base is just about to heave."
        out.info("assumed", message, readings.at("safety_factor"))
    if not calculation.solve() or not _is_possible(calculation, readings):
        return
    _give_answers(calculation, readings)
    _check(calculation, readings)
    if not calculation.is_typed("remaining_thickness") or "artesian_head" not in out.values:
        calculation.ask_for(_PROBLEM, _PROBLEM)


def _set_up(readings: Heave, out: ResultBuilder, water_weight: float) -> Calculation:
    calculation = Calculation(out)
    calculation.add_fields(readings)
    # What it means for one of these to come out negative is said in `_is_possible`.
    for name in (
        "cut_depth",
        "water_depth",
        "remaining_thickness",
        "total_stress",
        "safety_factor",
    ):
        calculation.adjust(name, ge=None, gt=None)
    piping.relate_saturated_weight(calculation, readings, water_weight)
    piping.relate_water_content(calculation)
    calculation.relate(
        "remaining_thickness", seepage.thickness_below, thickness="thickness", depth="cut_depth"
    )
    calculation.relate(
        "piezometric_depth", seepage.thickness_below, thickness="thickness", depth="artesian_head"
    )
    calculation.add_quantity("water_load", _WATER_LOAD)
    calculation.relate(
        "water_load",
        ground_stress.water_pressure,
        water_unit_weight=water_weight,
        head="water_depth",
    )
    calculation.relate(
        "total_stress",
        ground_stress.total_stress_below,
        above="water_load",
        unit_weight="saturated_unit_weight",
        thickness="remaining_thickness",
    )
    calculation.relate(
        "pore_pressure",
        ground_stress.water_pressure,
        water_unit_weight=water_weight,
        head="artesian_head",
    )
    calculation.relate(
        "safety_factor",
        seepage.heave_safety,
        total_stress="total_stress",
        pore_pressure="pore_pressure",
    )
    return calculation


def _is_possible(calculation: Calculation, readings: Heave) -> bool:
    """False, with an error, if a depth comes out negative."""
    meanings = {
        "remaining_thickness": "The cut would go through the clay, into the aquifer.",
        "cut_depth": "No cut has this safety: the whole of the clay is too light for the head.",
        "water_depth": "The cut is safer than this with no water in it. Clear the safety factor.",
    }
    for name, message in meanings.items():
        if calculation.values.get(name, 0) < 0:
            calculation.out.error("impossible", message, readings.at(name))
            return False
    return True


def _give_answers(calculation: Calculation, readings: Heave) -> None:
    for name in calculation.answers_first(_ANSWERS):
        calculation.give(name, places(2))
    has_voids = calculation.is_typed("void_ratio", "porosity", "water_content")
    piping.give_soil(
        calculation, readings, minor=has_voids and readings.specific_gravity is not None
    )
    calculation.give("remaining_thickness", places(2))
    calculation.give("piezometric_depth", places(2), minor=True)
    for name in _STRESSES:
        calculation.give(name, places(1), minor=True)


def _check(calculation: Calculation, readings: Heave) -> None:
    out = calculation.out
    values = calculation.values
    show_deciding_digit(out, "safety_factor", _heaves)
    if _heaves(values["safety_factor"]):
        message = "The base heaves: the water below pushes up more than the cut's floor weighs."
        out.warn("heave", message, readings.at("cut_depth"))
    if "cut_depth" in values and exact(values.get("water_depth", 0)) > exact(values["cut_depth"]):
        out.warn("unusual", "The water is deeper than the cut.", readings.at("water_depth"))


def _heaves(safety_factor: float) -> bool:
    return exact(safety_factor) < 1


SECTIONS = (
    Section(
        "Cut",
        asks=(
            "thickness",
            "saturated_unit_weight",
            "artesian_head",
            "cut_depth",
            "water_depth",
            "safety_factor",
        ),
        extras=("water_unit_weight",),
    ),
    Section(
        "Clay", asks=("specific_gravity", "void_ratio", "porosity", "water_content"), optional=True
    ),
    Section(
        "Other givens",
        asks=("piezometric_depth", "remaining_thickness", "pore_pressure", "total_stress"),
        optional=True,
    ),
)

KIND = Kind(
    name="heave",
    title="Heave in a cut",
    position=5,
    calculator=True,
    keywords="excavation base bottom uplift blow-out artesian aquifer deepest cut",
    readings=Heave,
    sections=SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Type whatever is known; the rest is worked out as far as it follows. A cut in clay heaves "
        "when the water in the sand below pushes up more than the clay left, and any water in the "
        "cut, weigh: F = (γ t + γw hw) / (γw h). The head h is measured from the top of the sand. "
        "Leave the depth of cut blank for the deepest, at F = 1 unless another is typed. Type both "
        "to find the water that must stand in the cut. The clay's strength is left out."
    ),
    # Made-up figures.
    example={
        "thickness": "9.0",
        "saturated_unit_weight": "18.5",
        "artesian_head": "6.0",
        "cut_depth": "4.5",
    },
)
