"""What a compaction sheet holds."""

from typing import Annotated

from soiltui.sheets.density.shared import fields
from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table, text
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.specs import Spec
from soiltui.sheets.framework.units import PARTICLE_SIZE
from soiltui.sheets.grading.shared.sieve_names import nominal_aperture
from soiltui.sheets.shared import tins
from soiltui.sheets.shared.designations import edition_field
from soiltui.sheets.shared.soil_limits import DENSEST

TINS = {"entry": "masses"}
MOULD = {"entry": ("masses", "mould-masses")}
NO_TINS = {"entry": ("mould-masses", "densities", "unit-weights", "bulk-densities")}
CUSTOM = {"effort": "custom"}
PRESET = {"effort": ("light", "heavy", "aashto-light", "aashto-heavy")}

HIGHEST_POINT = "highest-point"
FITS = {
    "akima": "Akima",
    "spline": "Natural spline",
    "parabola": "Top parabola",
    "quadratic": "Quadratic",
    "cubic": "Cubic",
    HIGHEST_POINT: "Highest point",
}


def _retained(sieve: str) -> Spec:
    help = f"Optional: the share of the sample on the {sieve} sieve, which BS reports"
    return number(f"On {sieve}", "%", help, ge=0, le=100, aside=True, standard="bs")


class Specimen(Row):
    mould_mass: Annotated[
        float | None,
        number(
            "Mould",
            "g",
            "Empty mould and base, no collar; 0 if the next column is soil alone",
            ge=0,
            carry=True,
            optional=True,
            us_bench_unit="lb",
            when=MOULD,
            aliases=("mould_weight", "mold_mass"),
        ),
    ] = None
    mould_soil_mass: Annotated[
        float | None,
        number(
            "+soil",
            "g",
            "Mould, base and compacted soil, trimmed level",
            gt=0,
            us_bench_unit="lb",
            when=MOULD,
            aliases=("mould_soil_weight", "mold_soil_mass"),
        ),
    ] = None
    container: Annotated[str | None, tins.container(when=TINS, width=3)] = None
    tare_mass: Annotated[float | None, tins.tare_mass(when=TINS, width=5)] = None
    wet_mass: Annotated[float | None, tins.wet_mass(when=TINS, width=6)] = None
    dry_mass: Annotated[float | None, tins.dry_mass(when=TINS, width=6)] = None
    water_content: Annotated[
        float | None,
        number(
            "w",
            "%",
            "Water content of the specimen",
            ge=0,
            usual=(0, 150),
            when=NO_TINS,
            may_be_fraction=True,
        ),
    ] = None
    dry_density: Annotated[
        float | None,
        number(
            "ρd",
            "Mg/m3",
            "Dry density; or a unit weight with its unit, as 106pcf",
            gt=0,
            when={"entry": "densities"},
        ),
    ] = None
    dry_unit_weight: Annotated[
        float | None, number("γd", "kN/m3", "Dry unit weight", gt=0, when={"entry": "unit-weights"})
    ] = None
    bulk_density: Annotated[
        float | None,
        number(
            "ρ",
            "Mg/m3",
            "Bulk density; or a unit weight with its unit, as 18.5kN/m3",
            gt=0,
            when={"entry": "bulk-densities"},
            aliases=("wet_density",),
        ),
    ] = None

    derived = {
        "water_content": tins.water_content_column(),
        "dry_density": derived("ρd", "Mg/m3", places(3), "Dry density"),
        "bulk_density": derived("ρ", "Mg/m3", places(3), "Bulk density", minor=True),
        "saturation": derived("S", "%", places(0), "Degree of saturation", when=NO_TINS),
        "zero_air_voids_density": derived(
            "ZAV", "Mg/m3", places(3), "Dry density with no air at this water content", when=NO_TINS
        ),
    }


class Compaction(Form):
    effort: Annotated[
        str,
        choice(
            "Effort",
            {
                "light": "Light",
                "heavy": "Heavy",
                "aashto-light": "AASHTO T 99",
                "aashto-heavy": "AASHTO T 180",
                "custom": "Custom",
            },
            "The rammer, its drop and the number of layers",
            notes={
                "light": "Standard Proctor, 3 layers: IS 2.6 kg, ASTM D698 5.5 lb, BS 2.5 kg.",
                "heavy": "Modified Proctor, 5 layers: IS 4.9 kg, ASTM D1557 10 lb, BS 4.5 kg.",
                "aashto-light": "5.5 lb falling 12 in on 3 layers, with AASHTO's checks.",
                "aashto-heavy": "10 lb falling 18 in on 5 layers, with AASHTO's checks.",
                "custom": "Your own rammer, drop, layers and blows.",
            },
            wording={"astm": {"light": "Standard", "heavy": "Modified"}},
        ),
    ] = "light"
    entry: Annotated[
        str,
        choice(
            "Recorded",
            {
                "masses": "Mould and tins",
                "mould-masses": "Mould and w",
                "densities": "w and dry density",
                "unit-weights": "w and dry unit weight",
                "bulk-densities": "w and bulk density",
            },
            "What each row holds",
        ),
    ] = "masses"
    mould: Annotated[
        str | None,
        text(
            "Mould",
            "The mark on the mould. The lab register fills in its mass and volume",
            register="mould",
            fills={
                "empty_mould_mass": "mass",
                "mould_volume": "volume",
                "mould_diameter": "diameter",
                "mould_height": "height",
            },
            keep=True,
            width=6,
            when=MOULD,
        ),
    ] = None
    mould_volume: Annotated[
        float | None,
        fields.inside_volume(
            "Volume",
            "Inside the mould, as calibrated; if blank, the nominal volume",
            aliases=("volume", "mold_volume"),
        ),
    ] = None
    rows: Annotated[list[Specimen], table()] = []
    specific_gravity: fields.GrainSpecificGravity = None
    mould_size: Annotated[
        str | None,
        choice(
            "Mould size",
            {"small": "Small", "large": "Large"},
            "It sets the blows and the nominal volume. Left blank, it follows the volume",
            notes={
                "small": "1000 cm³, or the 4 in mould of 943 cm³.",
                "large": "IS 2250 cm³, the 6 in mould of 2124 cm³, or the CBR mould of 2305 cm³.",
            },
            wording={"astm": {"small": "4 in", "large": "6 in"}},
            heading="Apparatus",
            when=PRESET,
        ),
    ] = None
    method_letter: Annotated[
        str | None,
        choice(
            "Method",
            {"a": "A", "b": "B", "c": "C", "d": "D"},
            "ASTM or AASHTO: it sets the mould and sieve. Left blank, it follows them",
            notes={
                "a": "The 4 in mould, with soil passing 4.75 mm (No. 4).",
                "b": "ASTM: 4 in mould, passing 9.5 mm. AASHTO: 6 in mould, passing 4.75 mm.",
                "c": "Soil passing 19 mm. ASTM: the 6 in mould. AASHTO: the 4 in mould.",
                "d": "AASHTO only: the 6 in mould, with soil passing 19 mm.",
            },
            aside=True,
            when=PRESET,
            aliases=("method",),
        ),
    ] = None
    edition: Annotated[str | None, edition_field(when={"effort": ("light", "heavy")})] = None
    empty_mould_mass: Annotated[
        float | None,
        number(
            "Mould mass",
            "g",
            "Empty mould and base, no collar; 0 if the soil is weighed alone",
            ge=0,
            keep=True,
            us_bench_unit="lb",
            when=MOULD,
        ),
    ] = None
    mould_diameter: Annotated[
        float | None, fields.inside_size("Diameter", "Inside the mould, if its volume is not given")
    ] = None
    mould_height: Annotated[
        float | None, fields.inside_size("Height", "Inside the mould, if its volume is not given")
    ] = None
    rammer_mass: Annotated[
        float | None,
        number("Rammer", "kg", "The falling mass", gt=0, usual=(0.2, 20), keep=True, when=CUSTOM),
    ] = None
    drop_height: Annotated[
        float | None,
        number(
            "Drop", "mm", "The rammer's free fall", gt=0, usual=(50, 1000), keep=True, when=CUSTOM
        ),
    ] = None
    layers: Annotated[
        float | None,
        number(
            "Layers",
            "",
            "Layers in the mould",
            whole=True,
            gt=0,
            usual=(1, 10),
            keep=True,
            when=CUSTOM,
        ),
    ] = None
    blows: Annotated[
        float | None,
        number(
            "Blows",
            "",
            "Blows on each layer",
            whole=True,
            gt=0,
            usual=(1, 200),
            keep=True,
            when=CUSTOM,
        ),
    ] = None
    fit: Annotated[
        str,
        choice(
            "Fit",
            FITS,
            "How the curve is drawn",
            notes={
                "akima": (
                    "Through every point, with little overshoot. Nearest to a curve drawn by eye."
                ),
                "spline": "Through every point. It can swing well above the highest.",
                "parabola": "Through the highest point and its two neighbours.",
                "quadratic": "Least squares. It often peaks below a measured point.",
                "cubic": "Least squares, from four points. It tends to read low.",
                HIGHEST_POINT: (
                    "No curve: the highest measured point is the peak, as some report it."
                ),
            },
            heading="Curve",
        ),
    ] = "akima"
    lines: Annotated[
        str | None,
        choice(
            "Lines",
            {
                "zero-air-voids": "Zero air voids",
                "air-voids": "0, 5, 10 % air",
                "saturation": "S 100, 90, 80 %",
            },
            "The lines drawn beside the curve",
        ),
    ] = None
    air_voids_line: Annotated[
        float | None, number("Air-voids line", "%", "Optional: one more line to draw", gt=0, le=90)
    ] = None
    saturation_line: Annotated[
        float | None,
        number(
            "Saturation line",
            "%",
            "Optional: one more line to draw",
            ge=1,
            le=100,
            may_be_fraction=True,
        ),
    ] = None
    required_compaction: Annotated[
        float | None,
        fields.required_compaction(
            "Optional: a share of MDD, for the water contents that reach it"
        ),
    ] = None
    manual_max_dry_density: Annotated[
        float | None,
        number(
            "Manual MDD",
            "Mg/m3",
            "Your own reading of the peak; ↑ and ↓ on the full chart move it",
            gt=0,
            le=DENSEST,
            aside=True,
        ),
    ] = None
    manual_optimum_water_content: Annotated[
        float | None,
        number(
            "Manual OMC",
            "%",
            "Your own reading of the optimum; ← and → on the full chart move it",
            ge=0,
            aside=True,
            may_be_fraction=True,
        ),
    ] = None
    oversize_fraction: Annotated[
        float | None,
        number(
            "Oversize",
            "%",
            "Stones sieved out before the test, as a share of the whole dry mass",
            ge=0,
            le=99,
            heading="Oversize correction",
            may_be_fraction=True,
        ),
    ] = None
    oversize_specific_gravity: Annotated[float | None, fields.stone_specific_gravity()] = None
    oversize_water_content: Annotated[float | None, fields.stone_water_content()] = None
    oversize_sieve: Annotated[
        float | None,
        number(
            "Retained on",
            PARTICLE_SIZE,
            "Optional: the stones' sieve, as 19 or #4. It sets how much oversize is allowed",
            gt=0,
            usual=(2, 80),
            named=nominal_aperture,
        ),
    ] = None
    retained_20mm: Annotated[float | None, _retained("20 mm")] = None
    retained_37_5mm: Annotated[float | None, _retained("37.5 mm")] = None
    batch_mass: Annotated[
        float | None,
        number(
            "Batch mass",
            "g",
            "Optional: moist soil in the tray, for the water to add to it",
            gt=0,
            usual=(100, 100_000),
            heading="Next point",
        ),
    ] = None
    batch_water_content: Annotated[
        float | None,
        number(
            "Batch w",
            "%",
            "Its water content, if not that of the nearest point",
            ge=0,
            usual=(0, 150),
        ),
    ] = None
