"""What the effective-stress calculator holds."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.ground.shared import piping
from soiltui.sheets.shared.water_weight import WaterUnitWeight

_FROM_PHASES = {"weights": "phases"}
_WEIGHTS_GIVEN = {"weights": "given"}
_WITH_SEEPAGE = {"seepage": ("gradient", "standpipes")}
STRESS_ROUNDING = places(1)
NO_WATER = "dry"


class Layer(Row):
    thickness: Annotated[
        float | None,
        number(
            "Thick",
            "m",
            "The layer's thickness",
            gt=0,
            width=6,
            symbol="H",
            typical=4,
            title="Thickness",
        ),
    ] = None
    unit_weight: Annotated[
        float | None,
        number(
            "γ",
            "kN/m3",
            "Unit weight above the water table and its capillary zone",
            gt=0,
            usual=(8, 26),
            aliases=("bulk_unit_weight", "gamma"),
            symbol="γ",
            typical=17,
            title="Unit weight",
        ),
    ] = None
    saturated_unit_weight: Annotated[
        float | None,
        piping.saturated_unit_weight_field(
            "γsat", "Unit weight where the layer is saturated", title="γsat"
        ),
    ] = None
    specific_gravity: Annotated[
        float | None,
        piping.specific_gravity_field(
            "G", "Specific gravity of the grains", when=_FROM_PHASES, width=4
        ),
    ] = None
    void_ratio: Annotated[
        float | None,
        piping.void_ratio_field(
            "e", "Void ratio; blank to take it from n, or w and G", when=_FROM_PHASES, width=4
        ),
    ] = None
    water_content: Annotated[
        float | None,
        number(
            "w",
            "%",
            "Water content, in place of e or of S",
            ge=0,
            when=_FROM_PHASES,
            width=4,
            may_be_fraction=True,
            symbol="w",
            typical=15,
            title="Water content",
            aliases=("w",),
        ),
    ] = None
    saturation: Annotated[
        float | None,
        number(
            "S",
            "%",
            "Saturation above the water; 0 if dry",
            ge=0,
            le=100,
            when=_FROM_PHASES,
            width=4,
            may_be_fraction=True,
            symbol="S",
            typical=60,
            title="Saturation",
            aliases=("s",),
        ),
    ] = None
    gradient: Annotated[
        float | None,
        number(
            "i up",
            "",
            "Gradient of the seepage through this layer: positive upward, negative downward",
            when={"seepage": "gradient"},
            width=5,
            symbol="i",
            typical=0.3,
            title="Gradient",
        ),
    ] = None
    piezometric_depth: Annotated[
        float | None,
        number(
            "Level",
            "m",
            "Depth to water in a standpipe at its base, or in an aquifer; negative above ground",
            when={"seepage": "standpipes"},
            symbol="zp",
            typical=-3,
        ),
    ] = None
    porosity: Annotated[
        float | None, piping.porosity_field("n", when=_FROM_PHASES, width=4, aside=True)
    ] = None

    derived = {
        "gradient": derived(
            "i up", "", places(3), "Upward gradient", when={"seepage": "standpipes"}
        ),
        "critical_gradient": derived(
            "ic", "", places(2), "Critical gradient", when=_WITH_SEEPAGE, minor=True
        ),
        "base_depth": derived(
            "Base", "m", places(2), "Depth of its base", when=_WEIGHTS_GIVEN, minor=True
        ),
        "total_stress": derived(
            "σ", "kPa", STRESS_ROUNDING, "At its base", when=_WEIGHTS_GIVEN | {"seepage": "none"}
        ),
        "pore_pressure": derived("u", "kPa", STRESS_ROUNDING, "At its base", when=_WEIGHTS_GIVEN),
        "effective_stress": derived("σ′", "kPa", STRESS_ROUNDING, "At its base"),
    }


class Depth(Row):
    depth: Annotated[
        float | None,
        number(
            "At depth",
            "m",
            "Optional: where the stresses are wanted",
            ge=0,
            aliases=("z",),
            symbol="z",
            title="Depth",
        ),
    ] = None

    derived = {
        "total_stress": derived("σ", "kPa", STRESS_ROUNDING, "Total stress"),
        "pore_pressure": derived("u", "kPa", STRESS_ROUNDING, "Pore pressure"),
        "effective_stress": derived("σ′", "kPa", STRESS_ROUNDING, "Effective stress"),
    }


class EffectiveStress(Form):
    weights: Annotated[
        str,
        choice(
            "Weights",
            {"given": "Given", "phases": "From G, e"},
            "Where the unit weights come from",
            notes={"phases": "A blank unit weight is worked out from G with e, w or S."},
        ),
    ] = "given"
    seepage: Annotated[
        str,
        choice(
            "Seepage",
            {"none": "None", "gradient": "Gradient", "standpipes": "Standpipes"},
            "Steady vertical flow below the water table",
            notes={
                "gradient": "Give the gradient in each layer that loses head.",
                "standpipes": "Give the water level at the base of each layer that loses head.",
            },
        ),
    ] = "none"
    water_table_depth: Annotated[
        float | str | None,
        number(
            "Water table",
            "m",
            "Its depth; negative if water stands on the ground; or type dry",
            words=(NO_WATER,),
            aliases=("water_table",),
            symbol="zw",
            width=6,
        ),
    ] = None
    rows: Annotated[list[Layer], table(noun="Layer")] = []
    depths: Annotated[list[Depth], table(noun="Depth")] = []
    surcharge: Annotated[
        float | None,
        number(
            "Surcharge",
            "kPa",
            "Optional: a wide load on the surface, once it has drained",
            ge=0,
            symbol="q",
            typical=30,
        ),
    ] = None
    capillary_rise: Annotated[
        float | None,
        number(
            "Capillary rise",
            "m",
            "Optional: height saturated above the water table",
            ge=0,
            symbol="hc",
            typical=0.5,
        ),
    ] = None
    level_at: Annotated[
        str | None,
        choice(
            "Level means",
            {"base": "Layer's base", "aquifer": "An aquifer"},
            "What a level means when the layer above it loses no head",
            keep=False,
            when={"seepage": "standpipes"},
            notes={
                "base": "The head is lost through the layer that has the level, as in a clay.",
                "aquifer": "The level holds up to the top of its layer, as in an artesian sand.",
            },
        ),
    ] = None
    water_unit_weight: WaterUnitWeight = None

    effective_stress: Annotated[
        float | None,
        number(
            "Effective stress",
            "kPa",
            "σ′ at the first depth, or else at the base. Leave blank what is wanted",
            symbol="σ′",
            heading="To work backwards",
        ),
    ] = None
    total_stress: Annotated[
        float | None, number("Total stress", "kPa", "σ at that depth", ge=0, symbol="σ")
    ] = None
    pore_pressure: Annotated[
        float | None, number("Pore pressure", "kPa", "u at that depth", symbol="u", aliases=("u",))
    ] = None
    critical_gradient: piping.CriticalGradient = None
    safety_factor: Annotated[
        float | None,
        piping.safety_factor_field("Against piping, in the layer with seepage", when=_WITH_SEEPAGE),
    ] = None
