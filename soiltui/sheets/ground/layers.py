"""The readings of the effective-stress sheet, and the strata that its rows describe."""

from soiltui.core import ground_stress, voids
from soiltui.core.decimals import exact
from soiltui.core.ground_stress import Groundwater, Stratum
from soiltui.sheets.density.specimens import is_refused
from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Form, Row, choice, derived, number, specs, table
from soiltui.sheets.ground.water import is_submersible, water_unit_weight_field
from soiltui.sheets.rounding import places

PHASES = {"weights": "phases"}
TYPED = {"weights": "given"}
STRESS_ROUNDING = places(1)
NO_WATER = "dry"

# Points of saturation by which rounded values of w, G and e may miss.
_SATURATION_SLACK = 2.0


class Layer(Row):
    thickness: float | None = number("Thick", "m", "The layer's thickness", above=0, width=6)
    unit_weight: float | None = number(
        "γ",
        "kN/m3",
        "Unit weight above the water table and its capillary zone",
        above=0,
        usual=(8, 26),
        aliases=("bulk_unit_weight",),
    )
    saturated_unit_weight: float | None = number(
        "γsat", "kN/m3", "Unit weight where the layer is saturated", above=0, usual=(10, 26)
    )
    specific_gravity: float | None = number(
        "G", "", "Specific gravity of the grains", above=1, usual=(2, 3.2), when=PHASES, width=4
    )
    void_ratio: float | None = number(
        "e", "", "Void ratio; blank to take it from w and G", above=0, when=PHASES, width=4
    )
    water_content: float | None = number(
        "w", "%", "Water content, in place of e or of S", at_least=0, when=PHASES, width=4
    )
    saturation: float | None = number(
        "S",
        "%",
        "Saturation above the water; 0 if dry",
        at_least=0,
        at_most=100,
        when=PHASES,
        width=4,
    )
    gradient: float | None = number(
        "i up",
        "",
        "Gradient of the seepage through this layer: positive upward, negative downward",
        when={"seepage": "gradient"},
        width=5,
    )
    piezometric_depth: float | None = number(
        "Level",
        "m",
        "Depth to water in a standpipe at the layer's base; negative above the ground",
        when={"seepage": "standpipes"},
    )

    derived = {
        "gradient": derived(
            "i up", "", places(3), "Upward gradient", when={"seepage": "standpipes"}
        ),
        "critical_gradient": derived(
            "ic", "", places(2), "Critical gradient", when={"seepage": ("gradient", "standpipes")}
        ),
        "base_depth": derived("Base", "m", places(2), "Depth of its base", when=TYPED),
        "total_stress": derived(
            "σ", "kPa", STRESS_ROUNDING, "At its base", when=TYPED | {"seepage": "none"}
        ),
        "pore_pressure": derived("u", "kPa", STRESS_ROUNDING, "At its base", when=TYPED),
        "effective_stress": derived("σ′", "kPa", STRESS_ROUNDING, "At its base"),
    }


class Depth(Row):
    depth: float | None = number(
        "At depth", "m", "Optional: where the stresses are wanted", at_least=0, aliases=("z",)
    )

    derived = {
        "total_stress": derived("σ", "kPa", STRESS_ROUNDING, "Total stress"),
        "pore_pressure": derived("u", "kPa", STRESS_ROUNDING, "Pore pressure"),
        "effective_stress": derived("σ′", "kPa", STRESS_ROUNDING, "Effective stress"),
    }


class EffectiveStress(Form):
    water_table_depth: float | str | None = number(
        "Water table",
        "m",
        "Its depth; negative if water stands on the ground; or type dry",
        words=(NO_WATER,),
        aliases=("water_table",),
        width=6,
    )
    weights: str = choice(
        "Weights",
        {"given": "Given", "phases": "From G, e"},
        "Where the unit weights come from",
        notes={"phases": "A blank unit weight is worked out from G with e, w or S."},
    )
    seepage: str = choice(
        "Seepage",
        {"none": "None", "gradient": "Gradient", "standpipes": "Standpipes"},
        "Steady vertical flow below the water table",
        notes={
            "gradient": "Give the gradient in each layer that loses head.",
            "standpipes": "Give the water level at the base of each layer that loses head.",
        },
    )
    rows: list[Layer] = table(Layer, noun="Layer")
    depths: list[Depth] = table(Depth, noun="Depth")
    surcharge: float | None = number(
        "Surcharge", "kPa", "Optional: a wide load on the surface, once it has drained", at_least=0
    )
    capillary_rise: float | None = number(
        "Capillary rise", "m", "Optional: height saturated above the water table", at_least=0
    )
    water_unit_weight: float | None = water_unit_weight_field()


def strata_of(out: Draft, rows: list[Layer], water: Groundwater) -> list[tuple[Layer, Stratum]]:
    """The layers from the surface down to the first that cannot be used."""
    strata: list[tuple[Layer, Stratum]] = []
    top, level = 0.0, water.depth
    for row in rows:
        if row.excluded:
            continue
        if is_refused(out, row, *specs(Layer)):
            break
        if row.thickness is None:
            if any(getattr(row, name) is not None for name in specs(Layer)):
                out.needs(row, "thickness", purpose=f"layer {row.number}")
                break
            continue
        base = ground_stress.depth_sum(top, row.thickness)
        if base == top:
            continue
        weights = _unit_weights(
            out, row, top < water.saturated_from, base > water.saturated_from, water
        )
        if weights is None:
            break
        submerged = max(base - max(top, water.depth), 0.0)
        gradient = _gradient(out, row, level, submerged)
        level -= gradient * submerged
        strata.append((row, Stratum(top, base, *weights, gradient)))
        top = base
    return strata


def _gradient(out: Draft, row: Layer, level_at_top: float, submerged: float) -> float:
    level = row.piezometric_depth
    if not submerged:
        if row.gradient or level is not None:
            message = f"Layer {row.number} is above the water table, so it has no seepage."
            out.info(
                "no-seepage", message, row.at("gradient" if level is None else "piezometric_depth")
            )
        return 0.0
    if level is None:
        return row.gradient or 0.0
    gradient = (level_at_top - level) / submerged
    out.cell(row, "gradient", gradient)
    formula = "i = (level at its top − level at its base) / thickness below water"
    title, numbers = f"Layer {row.number}: upward gradient", (level_at_top, level, submerged)
    out.work(title, formula, "({} − {}) / {}", *numbers, gives=gradient)
    return gradient


def _unit_weights(
    out: Draft, row: Layer, has_moist: bool, has_saturated: bool, water: Groundwater
) -> tuple[float, float] | None:
    """γ and γsat. One that no part of the layer needs is a copy of the other."""
    moist, saturated = row.unit_weight, row.saturated_unit_weight
    if row.specific_gravity is not None:
        state = _state(out, row, row.specific_gravity)
        if state is None:
            return None
        ratio, saturation = state
        if has_saturated and saturated is None:
            saturated = _weigh(
                out, row, "saturated_unit_weight", row.specific_gravity, ratio, 1, water
            )
        if has_moist and moist is None:
            if saturation is None:
                out.waiting(
                    f"Enter S or w for layer {row.number}, above the water.", row.at("saturation")
                )
                return None
            moist = _weigh(out, row, "unit_weight", row.specific_gravity, ratio, saturation, water)
    either = moist or saturated
    if either is None:
        name = "unit_weight" if has_moist else "saturated_unit_weight"
        if row.void_ratio or row.water_content:
            name = "specific_gravity"
        out.needs(row, name, purpose=f"layer {row.number}")
        return None
    if (has_moist and moist is None) or (has_saturated and saturated is None):
        name = "unit_weight" if moist is None else "saturated_unit_weight"
        out.default(row, name, either, "assumed")
        out.info("assumed", f"Layer {row.number}: γ and γsat are assumed equal.", row.at(name))
    moist, saturated = moist or either, saturated or either
    cell = row.at("saturated_unit_weight")
    if has_saturated and not is_submersible(out, saturated, water.unit_weight, cell):
        return None
    if exact(moist) > exact(saturated):
        out.warn("unusual", f"Layer {row.number}: γ is more than γsat. Were they swapped?", cell)
    return moist, saturated


def _state(out: Draft, row: Layer, gravity: float) -> tuple[float, float | None] | None:
    """The void ratio, and the saturation as a fraction if it is known."""
    ratio, content, percent = row.void_ratio, row.water_content, row.saturation
    if ratio is None:
        if not content or percent == 0:
            out.needs(row, "void_ratio", purpose=f"layer {row.number}")
            return None
        if percent is None:
            message = f"Layer {row.number} is assumed saturated, to find e from w."
            out.info("assumed", message, row.at("saturation"))
        percent = out.given_or(row, "saturation", 100.0, "assumed")
        ratio = out.given_or(row, "void_ratio", content * gravity / percent, "from w")
        title, numbers = f"Layer {row.number}: void ratio", (content, gravity, percent)
        out.work(title, "e = w G / S", "{} × {} / {}", *numbers, gives=ratio)
    elif content is not None:
        implied = voids.saturation(content, gravity, ratio)
        expected = min(implied, 100) if percent is None else percent
        if abs(implied - expected) > _SATURATION_SLACK:
            message = f"Layer {row.number}: w, G and e give S = {implied:.0f} %. Check them."
            out.error("conflict", message, row.at("water_content"))
            return None
        percent = out.given_or(row, "saturation", expected, "from w")
    return ratio, None if percent is None else percent / 100


def _weigh(
    out: Draft,
    row: Layer,
    name: str,
    gravity: float,
    ratio: float,
    saturation: float,
    water: Groundwater,
) -> float:
    weight = ground_stress.unit_weight(gravity, ratio, saturation, water.unit_weight)
    out.default(row, name, weight, "from G and e")
    out.work(
        f"Layer {row.number}: {name.replace('_', ' ')}",
        "γ = (G + S e) γw / (1 + e)",
        "({} + {} × {}) × {} / (1 + {})",
        *(gravity, saturation, ratio, water.unit_weight, ratio),
        gives=weight,
        unit="kN/m3",
    )
    return weight
