"""The free swell index, from the volumes that a soil settles to in water and in kerosene."""

from typing import Annotated

from soiltui.core import swelling
from soiltui.sheets.framework.fields import Form, Row, derived, number, table
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.plausibility.ranges import Range
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.sections import SETUP, Section
from soiltui.sheets.shared.replicates import check_agreement, included, mean_of
from soiltui.sheets.standards.swelling import CYLINDER_SIZES, ROUNDING, TOLERANCE


class Determination(Row):
    water_volume: Annotated[
        float | None,
        number(
            "Water volume",
            "mL",
            "The settled soil in water",
            gt=0,
            usual=(3, 250),
            aliases=("volume_in_water", "volume_in_distilled_water", "vd", "vw"),
        ),
    ] = None
    kerosene_volume: Annotated[
        float | None,
        number(
            "Kerosene volume",
            "mL",
            "The settled soil in kerosene",
            gt=0,
            usual=(3, 50),
            aliases=("volume_in_kerosene", "vk"),
        ),
    ] = None

    derived = {"free_swell_index": derived("FSI", "%", places(1), "This pair of cylinders' index")}


class FreeSwell(Form):
    rows: Annotated[list[Determination], table()] = []
    specimen_mass: Annotated[
        float | None,
        number("Soil in each", "g|g", "For the record: 10 g, or 5 g of a bentonite", gt=0),
    ] = None


def reduce(readings: FreeSwell, out: ResultBuilder) -> None:
    indices = included([(row, _index_of(row, out)) for row in readings.rows])
    if not indices:
        out.waiting("The index needs the soil's volume in both cylinders.", readings.at("rows"))
        return
    mean = mean_of(out, "Free swell index", [index for _, index in indices], "%")
    out.value("free_swell_index", "Free swell index", mean, "%", ROUNDING)
    for row, index in indices:
        _check_cylinders(row, index, out)
    check_agreement(out, indices, "free_swell_index", TOLERANCE)


def _index_of(row: Determination, out: ResultBuilder) -> float | None:
    if row.water_volume is None or row.kerosene_volume is None:
        if (row.water_volume or row.kerosene_volume) and not row.excluded:
            out.needs(row, "water_volume", "kerosene_volume", purpose=f"row {row.number}")
        return None
    index = out.work(
        f"Row {row.number}: free swell index",
        swelling.free_swell_index,
        water=row.water_volume,
        kerosene=row.kerosene_volume,
    )
    out.cell(row, "free_swell_index", index)
    return index


def _check_cylinders(row: Determination, index: float, out: ResultBuilder) -> None:
    if index < 0:
        out.warn(
            "negative-swell",
            f"Row {row.number}: the soil settled larger in kerosene than in water. A kaolinitic "
            "soil does, and its index is below zero. Otherwise, were the volumes swapped?",
            row.at("water_volume"),
        )
    if row.water_volume in CYLINDER_SIZES:
        out.warn(
            "cylinder-full",
            f"Row {row.number}: the volume in water is that of a full cylinder. Read the top of "
            "the soil, not of the water. If the soil fills it, repeat with less in both cylinders.",
            row.at("water_volume"),
        )


SECTIONS = (
    Section(SETUP, extras=("specimen_mass",)),
    Section("Cylinders", asks=("rows",)),
)

KIND = Kind(
    name="free-swell",
    title="Free swell index",
    position=2,
    keywords="FSI DFS differential expansive black cotton kerosene",
    headline={"free_swell_index": "FSI"},
    provides=("free_swell_index",),
    readings=FreeSwell,
    sections=SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Pour 10 g of oven-dry soil passing 425 µm into each of two 100 mL cylinders. For a "
        "bentonite, put 5 g in each, or use 250 mL cylinders. Fill one with distilled water and "
        "the other with kerosene, and stir out the air. After 24 hours or more, once the soil has "
        "stopped moving, read its volume in each. ASTM and BS have no such test, so IS is "
        "followed. No class is given, as sources disagree on the limits."
    ),
    references={"is": "IS 2720-40", "astm": "IS 2720-40", "bs": "IS 2720-40"},
    ranges={"free_swell_index": Range(low=-80, high=2000, unit="%", typical=40)},
    agreement={"free_swell_index": TOLERANCE},
    # Made up.
    example={
        "rows": [
            {"water_volume": "15.5", "kerosene_volume": "10.5"},
            {"water_volume": "16.0", "kerosene_volume": "11.0"},
        ]
    },
)
