"""The critical gradient of a soil, and the safety of a layer against upward seepage."""

from typing import Annotated

from soiltui.core import permeability, seepage, voids
from soiltui.sheets.framework.fields import Form, number
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures, places
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.framework.solving.calculation import Calculation
from soiltui.sheets.ground.shared import piping
from soiltui.sheets.shared.water_weight import WaterUnitWeight, water_unit_weight

_SOIL = [
    "specific_gravity",
    "void_ratio",
    "porosity",
    "saturated_unit_weight",
    "critical_gradient",
]
_FLOW = ["head_loss", "flow_length", "gradient", "safety_factor"]


class Piping(Form):
    specific_gravity: Annotated[
        float | None, piping.specific_gravity_field("Specific gravity", "G of the grains")
    ] = None
    void_ratio: Annotated[float | None, piping.void_ratio_field("Void ratio", "e")] = None
    porosity: Annotated[float | None, piping.porosity_field("Porosity")] = None
    saturated_unit_weight: Annotated[
        float | None, piping.saturated_unit_weight_field("γsat", "In place of G and e")
    ] = None
    submerged_unit_weight: Annotated[
        float | None,
        number("γ′", "kN/m3", "γsat − γw", gt=0, symbol="γ′", title="Submerged unit weight"),
    ] = None
    dry_unit_weight: Annotated[
        float | None,
        number("γd", "kN/m3", "With G, in place of e", gt=0, symbol="γd", title="Dry unit weight"),
    ] = None
    water_content: piping.SaturatedWaterContent = None
    critical_gradient: piping.CriticalGradient = None
    water_unit_weight: WaterUnitWeight = None

    head_loss: Annotated[
        float | None,
        number(
            "Head loss",
            "m",
            "Across the layer",
            gt=0,
            symbol="h",
            heading="Upward flow through a layer",
            aliases=("head", "h"),
        ),
    ] = None
    flow_length: Annotated[
        float | None,
        number(
            "Thickness",
            "m",
            "Of the layer: the length of the flow",
            gt=0,
            symbol="L",
            typical=3,
            aliases=("thickness", "length"),
        ),
    ] = None
    gradient: Annotated[
        float | None,
        number("Gradient", "", "Upward", gt=0, symbol="i", aliases=("i", "exit_gradient")),
    ] = None
    safety_factor: Annotated[
        float | None, piping.safety_factor_field("Against piping; 1 at the point of boiling")
    ] = None
    critical_head: Annotated[
        float | None,
        number("Critical head", "m", "The head loss that makes the layer quick", gt=0, symbol="hc"),
    ] = None


def reduce(readings: Piping, out: ResultBuilder) -> None:
    water_weight = water_unit_weight(out, readings)
    if water_weight is None:
        return
    if readings.saturated_unit_weight is not None:
        cell = readings.at("saturated_unit_weight")
        piping.is_submersible(out, readings.saturated_unit_weight, water_weight, cell)
    calculation = _set_up(readings, out, water_weight)
    if not calculation.solve():
        return
    _give_answers(calculation, readings)
    if "safety_factor" in calculation.values:
        safety_factor = calculation.values["safety_factor"]
        piping.check_piping(out, safety_factor, "gradient", readings.at("safety_factor"))
    calculation.ask_for(["critical_gradient"], _SOIL, "the critical gradient")
    if calculation.is_typed("head_loss") and calculation.is_fixed("critical_gradient"):
        calculation.ask_for(_FLOW, _FLOW, "the flow")


def _set_up(readings: Piping, out: ResultBuilder, water_weight: float) -> Calculation:
    calculation = Calculation(out)
    calculation.add_fields(readings)
    piping.relate_critical_gradient(calculation, readings, water_weight)
    piping.relate_water_content(calculation)
    calculation.relate(
        "dry_unit_weight",
        voids.dry_density_from_void_ratio.written(water_density="γw"),
        specific_gravity="specific_gravity",
        void_ratio="void_ratio",
        water_density=water_weight,
    )
    calculation.relate(
        "submerged_unit_weight",
        voids.submerged_unit_weight,
        saturated="saturated_unit_weight",
        water_unit_weight=water_weight,
    )
    calculation.relate(
        "gradient",
        permeability.hydraulic_gradient,
        head_loss="head_loss",
        flow_length="flow_length",
    )
    calculation.relate(
        "safety_factor",
        seepage.piping_safety,
        critical_gradient="critical_gradient",
        gradient="gradient",
    )
    calculation.relate(
        "critical_head",
        seepage.critical_head,
        critical_gradient="critical_gradient",
        flow_length="flow_length",
    )
    piping.borrow_soil(calculation)
    return calculation


def _give_answers(calculation: Calculation, readings: Piping) -> None:
    for name in calculation.answers_first(["critical_gradient", *_FLOW, "critical_head"]):
        calculation.give(name, figures(3) if name == "gradient" else places(2))
    piping.give_soil(calculation, readings, minor=not piping.is_soil_wanted(calculation))
    calculation.give("submerged_unit_weight", places(2), minor=True)
    calculation.show("dry_unit_weight")


SECTIONS = (
    Section(
        "Soil",
        asks=(
            "specific_gravity",
            "void_ratio",
            "porosity",
            "saturated_unit_weight",
            "submerged_unit_weight",
            "dry_unit_weight",
            "water_content",
            "critical_gradient",
        ),
        extras=("water_unit_weight",),
    ),
    Section(
        "Upward flow",
        asks=("head_loss", "flow_length", "gradient", "safety_factor", "critical_head"),
    ),
)

KIND = Kind(
    name="piping",
    title="Critical gradient",
    position=4,
    calculator=True,
    keywords="piping quicksand quick condition boiling upward seepage hydraulic gradient",
    readings=Piping,
    sections=SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Type whatever is known; the rest is worked out as far as it follows. Upward seepage "
        "leaves a sand no effective stress at the critical gradient, (G − 1) / (1 + e), which is "
        "γsat / γw − 1. The safety against piping is that gradient over the actual one. A layer's "
        "thickness gives the head that would make it quick."
    ),
    # Made-up figures.
    example={
        "specific_gravity": "2.66",
        "porosity": "38",
        "head_loss": "0.75",
        "flow_length": "2.5",
    },
)
