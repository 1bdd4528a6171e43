"""The height to which water rises in a tube or a soil, and the suction at its top."""

from typing import Annotated

from soiltui.core import capillarity, geometry, ground_stress, voids
from soiltui.core.solver.system import Quantity
from soiltui.sheets.framework.fields import Form, number
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import figures, places
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.framework.solving.calculation import Calculation
from soiltui.sheets.framework.specs import Mistake
from soiltui.sheets.framework.units import PARTICLE_SIZE
from soiltui.sheets.framework.wording import listed
from soiltui.sheets.ground.shared import piping
from soiltui.sheets.shared.water_weight import WaterUnitWeight, water_unit_weight

_ROUNDING = figures(3)
_USUAL_PORE_SHARE = 20.0  # % of D10
_OF_TUBE = ["pore_diameter", "pore_radius", "pore_share", "surface_tension", "contact_angle"]
_OF_HAZEN = ["hazen_constant", "void_ratio", "porosity"]
_ANSWERS = ["capillary_rise", "hazen_rise", "suction", "d10", *_OF_TUBE, *_OF_HAZEN]
# Given beside the rise in tubes, where the figures for both are typed.
_HAZEN_RISE = Quantity(label="Rise by Hazen", symbol="hc", unit="m", gt=0)
_HAZEN_TERMS = {
    "capillary_rise": Quantity(label="rise", symbol="hc", unit="m", gt=0),
    "d10": Quantity(label="D10", symbol="D10", unit=PARTICLE_SIZE, gt=0),
    "void_ratio": Quantity(label="void ratio", symbol="e", gt=0),
    "hazen_constant": Quantity(label="C", symbol="C", unit="mm2", gt=0),
}
_HAZEN_RANGE = {
    "least": capillarity.LEAST_HAZEN_CONSTANT,
    "greatest": capillarity.GREATEST_HAZEN_CONSTANT,
}
_IN_CM2 = Mistake(
    within=(0.1, 0.5),
    advice="A C of this size is in cm², which is 100 mm². Type cm2 after it.",
)


class CapillaryRise(Form):
    pore_diameter: Annotated[
        float | None,
        number(
            "Pore diameter",
            PARTICLE_SIZE,
            "Of the pores, or of a tube",
            gt=0,
            symbol="d",
            typical=0.02,
            aliases=("diameter", "tube_diameter", "d"),
        ),
    ] = None
    pore_radius: Annotated[
        float | None,
        number(
            "or radius",
            PARTICLE_SIZE,
            "Half the diameter",
            gt=0,
            symbol="r",
            typical=0.01,
            title="Pore radius",
            aliases=("radius",),
        ),
    ] = None
    d10: Annotated[
        float | None,
        number(
            "D10",
            PARTICLE_SIZE,
            "The soil's effective size",
            gt=0,
            symbol="D10",
            typical=0.1,
            aliases=("effective_size",),
        ),
    ] = None
    pore_share: Annotated[
        float | None,
        number(
            "Pores / D10",
            "%",
            "The pore diameter as a share of D10; 0.1 is read as 10 %. Blank: a fifth",
            gt=0,
            usual=(5, 100),
            may_be_fraction=True,
            named=piping.fraction_as_percent,
            symbol="s",
            typical=_USUAL_PORE_SHARE,
            title="Pore share",
            aliases=("pore_ratio", "pore_fraction"),
        ),
    ] = None
    capillary_rise: Annotated[
        float | None,
        number(
            "Capillary rise",
            "m",
            "Above the free water surface",
            gt=0,
            symbol="hc",
            aliases=("rise", "height", "hc"),
        ),
    ] = None
    suction: Annotated[
        float | None,
        number(
            "Suction",
            "kPa",
            "At the top of the rise: the pore pressure is this far below 0",
            gt=0,
            symbol="−u",
            aliases=("capillary_pressure", "capillary_tension"),
        ),
    ] = None

    hazen_constant: Annotated[
        float | None,
        number(
            "Hazen's C",
            "mm2|mm2",
            "10 to 50 mm², which is 0.1 to 0.5 cm²",
            gt=0,
            usual=(capillarity.LEAST_HAZEN_CONSTANT, capillarity.GREATEST_HAZEN_CONSTANT),
            mistake=_IN_CM2,
            symbol="C",
            typical=30,
            heading="Or by Hazen: C / (e D10)",
            aliases=("c",),
        ),
    ] = None
    void_ratio: Annotated[float | None, piping.void_ratio_field("Void ratio", "e")] = None
    porosity: Annotated[float | None, piping.porosity_field("Porosity")] = None

    surface_tension: Annotated[
        float | None,
        number(
            "Surface tension",
            "N/m",
            "Blank: water's at 20 °C, unless the other figures determine it",
            gt=0,
            usual=(0.02, 0.08),
            symbol="T",
            typical=capillarity.SURFACE_TENSION,
            heading="The water",
            aliases=("t",),
        ),
    ] = None
    contact_angle: Annotated[
        float | None,
        number(
            "Contact angle",
            "°",
            "Blank: 0, as on clean wet glass, unless the other figures determine it",
            ge=0,
            le=89,
            symbol="α",
            typical=20,
            aliases=("alpha",),
        ),
    ] = None
    water_unit_weight: WaterUnitWeight = None


def reduce(readings: CapillaryRise, out: ResultBuilder) -> None:
    water_weight = water_unit_weight(out, readings)
    if water_weight is None:
        return
    calculation = Calculation(out)
    calculation.add_fields(readings)
    is_by_hazen = calculation.is_typed(*_OF_HAZEN) and not calculation.is_typed(*_OF_TUBE)
    if is_by_hazen:
        out.method = "Hazen"
        _relate_hazen(calculation, "capillary_rise")
    else:
        _relate_tube(calculation, water_weight)
    if not is_by_hazen and calculation.is_typed(*_OF_HAZEN):
        calculation.add_quantity("hazen_rise", _HAZEN_RISE)
        _relate_hazen(calculation, "hazen_rise")
    calculation.relate(
        "suction",
        ground_stress.water_pressure,
        water_unit_weight=water_weight,
        head="capillary_rise",
    )
    if not calculation.is_typed("pore_diameter", "pore_radius", "capillary_rise", "suction"):
        calculation.borrow("d10")
    if not calculation.has_givens and not out.findings:
        out.waiting("Enter a pore diameter, D10, or the rise.")
        return
    if not is_by_hazen:
        _assume_usual_tube(calculation, readings)
    if not calculation.solve():
        return
    _give_hazen_range(calculation)
    for name in calculation.answers_first(_ANSWERS):
        rule = places(1) if name == "contact_angle" else _ROUNDING
        calculation.give(name, rule, minor=name in ("pore_radius", "porosity"))
    offered = ["d10", *_OF_HAZEN] if is_by_hazen else ["pore_diameter", "d10"]
    calculation.ask_for(["capillary_rise"], offered, "the rise")
    if is_by_hazen and calculation.is_fixed("capillary_rise"):
        calculation.ask_for(["d10"], [*_OF_HAZEN, "d10"])


def _relate_tube(calculation: Calculation, water_weight: float) -> None:
    calculation.relate("pore_diameter", capillarity.pore_diameter, share="pore_share", d10="d10")
    calculation.relate("pore_radius", geometry.radius_from_diameter, diameter="pore_diameter")
    calculation.relate(
        "capillary_rise",
        capillarity.rise_in_tube,
        surface_tension="surface_tension",
        contact_angle="contact_angle",
        water_unit_weight=water_weight,
        diameter="pore_diameter",
    )


def _relate_hazen(calculation: Calculation, rise: str) -> None:
    calculation.relate("porosity", voids.porosity, void_ratio="void_ratio")
    calculation.relate(
        rise, capillarity.hazen_rise, constant="hazen_constant", void_ratio="void_ratio", d10="d10"
    )
    # An identity
    calculation.relate("void_ratio", voids.void_ratio_from_porosity, porosity="porosity")


def _assume_usual_tube(calculation: Calculation, readings: CapillaryRise) -> None:
    out = calculation.out
    assumed = []
    if calculation.assume("contact_angle", 0.0):
        assumed.append("a contact angle of 0")
    if calculation.assume("surface_tension", capillarity.SURFACE_TENSION):
        assumed.append(f"a surface tension of {capillarity.SURFACE_TENSION} N/m (water at 20 °C)")
    if calculation.is_fixed("d10") and calculation.assume("pore_share", _USUAL_PORE_SHARE):
        assumed.append("pores a fifth of D10")
    if assumed:
        out.info("assumed", f"This assumes {listed(assumed)}.", readings.at("surface_tension"))


def _give_hazen_range(calculation: Calculation) -> None:
    """With no C, give the rise, or else D10, at each end of C's range."""
    values = calculation.values
    if "hazen_constant" in values or "void_ratio" not in values:
        return
    if "d10" in values:
        _give_range(calculation, known="d10", wanted="capillary_rise")
    elif "capillary_rise" in values:
        _give_range(calculation, known="capillary_rise", wanted="d10")


def _give_range(calculation: Calculation, *, known: str, wanted: str) -> None:
    for end, constant in _HAZEN_RANGE.items():
        at_end = Calculation(calculation.out)
        for name, quantity in _HAZEN_TERMS.items():
            at_end.add_quantity(name, quantity)
        at_end.adjust(wanted, label=f"{end.capitalize()} {_HAZEN_TERMS[wanted].label}")
        at_end.relate(
            "capillary_rise",
            capillarity.hazen_rise,
            constant="hazen_constant",
            void_ratio="void_ratio",
            d10="d10",
        )
        at_end.assume("hazen_constant", constant)
        at_end.assume("void_ratio", calculation.values["void_ratio"])
        at_end.assume(known, calculation.values[known])
        if at_end.solve():
            note = f"C = {constant:g} mm²"
            at_end.give(wanted, _ROUNDING, note=note, as_name=f"{end}_{wanted}")


SECTIONS = (
    Section(
        "Pores",
        asks=("pore_diameter", "pore_radius", "d10", "pore_share", "capillary_rise", "suction"),
    ),
    Section("Hazen", asks=("hazen_constant", "void_ratio", "porosity"), optional=True),
    Section("Water", asks=("surface_tension", "contact_angle", "water_unit_weight"), optional=True),
)

KIND = Kind(
    name="capillary-rise",
    title="Capillary rise",
    position=6,
    calculator=True,
    keywords="capillarity suction surface tension tube pore Hazen meniscus",
    readings=CapillaryRise,
    sections=SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Type whatever is known; the rest is worked out as far as it follows. Water rises "
        "4 T cos α / (γw d) in a tube of diameter d. A soil's pores are taken as tubes whose "
        "diameter is a share of D10, a fifth unless another is typed. Hazen's estimate is "
        "C / (e D10) instead. Both are rough for a soil. The suction at the top is γw times the "
        "rise."
    ),
    # A made-up fine sand.
    example={"d10": "0.08", "pore_share": "20"},
)
