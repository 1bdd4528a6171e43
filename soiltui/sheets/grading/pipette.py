"""Particle sizes of the fines, by pipette."""

from functools import partial
from typing import Annotated

from soiltui.core import sedimentation, voids
from soiltui.sheets.framework.fields import Form, Row, choice, number, table, text
from soiltui.sheets.framework.kind import Kind, Timer
from soiltui.sheets.framework.result_builder import ResultBuilder
from soiltui.sheets.framework.sections import SETUP, Section
from soiltui.sheets.grading.shared import suspension_fields
from soiltui.sheets.grading.shared.designation import sedimentation_designation
from soiltui.sheets.grading.shared.joining import give_curve
from soiltui.sheets.grading.shared.schedule import prefill_times, schedule_field, timer_seconds
from soiltui.sheets.grading.shared.settled import SEDIMENTATION_VALUES, SettledRow
from soiltui.sheets.grading.shared.suspension import (
    Suspension,
    ask_for_blanks,
    largest_diameter,
    read_suspension,
    typed_or_usual,
)
from soiltui.sheets.grading.shared.suspension_sections import HYGROSCOPIC_TINS, SPECIMEN
from soiltui.sheets.shared.variants import BsEdition
from soiltui.sheets.standards.grading import PIPETTE_TIMES

_LEAST_RESIDUE = 0.001  # g, the last digit of the balance
_USUAL_SUSPENSION_VOLUME = 500  # cm³
_USUAL_PIPETTE_VOLUME = 10  # cm³
_USUAL_DEPTH = 100  # mm


class Draw(Row):
    time: suspension_fields.ElapsedTime = None
    container: Annotated[
        str | None,
        text(
            "Bottle",
            "The mark on the bottle, typed as the sample is drawn",
            register="tin",
            fills={"bottle_mass": "mass"},
            width=6,
        ),
    ] = None
    temperature: suspension_fields.Temperature = None
    bottle_mass: Annotated[
        float | None, number("Bottle", "g", "The empty bottle", ge=0, when={"weighed": "in-bottle"})
    ] = None
    dried_mass: Annotated[
        float | None,
        number(
            "+dry", "g", "Bottle and residue after the oven", gt=0, when={"weighed": "in-bottle"}
        ),
    ] = None
    residue_mass: Annotated[
        float | None,
        number(
            "Residue",
            "g",
            "Soil and dispersant left after the oven",
            ge=0,
            when={"weighed": "residue"},
        ),
    ] = None

    derived = suspension_fields.RESULT_COLUMNS


class Pipette(Form):
    specific_gravity: suspension_fields.SpecificGravity = None
    dry_mass: suspension_fields.DryMass = None
    dispersant_residue: Annotated[
        float | None,
        number(
            "Dispersant",
            "g",
            "The residue of one pipette of dispersant and water alone; 0 if none",
            ge=0,
            usual=(0, 0.5),
            keep=True,
            width=7,
        ),
    ] = None
    rows: Annotated[list[Draw], table()] = []

    specimen_sieve: suspension_fields.SpecimenSieve = None
    specimen_share: suspension_fields.SpecimenShare = None
    air_dry_mass: suspension_fields.AirDryMass = None
    hygroscopic_water_content: suspension_fields.HygroscopicWaterContent = None
    suspension_volume: suspension_fields.SuspensionVolume = None
    viscosity: suspension_fields.Viscosity = None

    pipette_volume: Annotated[
        float | None,
        number(
            "Pipette",
            "cm3",
            "Its calibrated volume",
            gt=0,
            usual=(2, 100),
            keep=True,
            heading="Apparatus",
        ),
    ] = None
    sampling_depth: Annotated[
        float | None,
        number("Depth", "mm|mm", "Of its tip below the surface", gt=0, usual=(40, 300), keep=True),
    ] = None
    schedule: Annotated[str, schedule_field(PIPETTE_TIMES)] = "own"
    weighed: Annotated[
        str,
        choice(
            "Weighed",
            {"in-bottle": "In its bottle", "residue": "Residue alone"},
            "How each dried sample's mass is written down",
        ),
    ] = "in-bottle"
    edition: BsEdition = None
    hygroscopic_tins: suspension_fields.HygroscopicTins = []


_SECTIONS = (
    Section(
        SETUP,
        settings=("schedule", "weighed"),
        asks=("pipette_volume",),
        extras=("sampling_depth", "edition"),
    ),
    SPECIMEN,
    Section("Bottles", asks=("rows",)),
    Section("Blank", asks=("dispersant_residue",)),
    HYGROSCOPIC_TINS,
)


def reduce(readings: Pipette, out: ResultBuilder) -> None:
    out.method = sedimentation_designation(out, readings, "pipette")
    residues = [(row, _residue(out, row)) for row in readings.rows]
    if not any(residue is not None for _, residue in residues):
        out.waiting("Enter each sample's time, temperature and dried mass.", ("rows",))
    suspension = read_suspension(out, readings, usual_volume=_USUAL_SUSPENSION_VOLUME)
    volume = typed_or_usual(out, readings, "pipette_volume", _USUAL_PIPETTE_VOLUME)
    depth = typed_or_usual(out, readings, "sampling_depth", _USUAL_DEPTH)
    out.needs(readings, "dispersant_residue", purpose="the percentages")
    column = "residue_mass" if readings.weighed == "residue" else "dried_mass"
    settled = []
    for row, residue in residues:
        if residue is None:
            _show_diameter_while_drying(out, row, suspension, depth)
            continue
        diameter = _diameter(out, row, suspension, depth)
        if not row.excluded:
            _check_weighable(out, row, residue, column)
            if diameter is None:
                _ask_for_settling(readings, out, row)
        percent = _percent_finer(
            out,
            row,
            suspension,
            residue=residue,
            dispersant=readings.dispersant_residue,
            pipette_volume=volume,
        )
        settled.append(SettledRow(row=row, minutes=row.time, diameter=diameter, percent=percent))
    give_curve(out, readings, settled, column)


def _residue(out: ResultBuilder, row: Draw) -> float | None:
    """The mass in g that one pipette left after the oven."""
    if row.dried_mass is None:
        return row.residue_mass
    if row.bottle_mass is None:
        if not row.excluded:
            message = f"Row {row.number}: the empty bottle's mass is missing."
            out.waiting(message, row.at("bottle_mass"))
        return None
    if row.dried_mass < row.bottle_mass:
        if not row.excluded:
            message = f"Row {row.number}: the bottle weighs more empty than with its residue."
            out.error("no-soil", f"{message} Were they swapped?", row.at("dried_mass"))
        return None
    return voids.net_mass(full=row.dried_mass, empty=row.bottle_mass)


def _diameter(
    out: ResultBuilder, row: Draw, suspension: Suspension, depth: float | None
) -> float | None:
    return largest_diameter(
        out, row, suspension, depth=depth, minutes=row.time, temperature=row.temperature
    )


def _show_diameter_while_drying(
    out: ResultBuilder, row: Draw, suspension: Suspension, depth: float | None
) -> None:
    """A bottle's mark shows that the sample was drawn."""
    if not row.container:
        return
    diameter = _diameter(out, row, suspension, depth)
    if diameter is not None:
        out.cell(row, "particle_diameter", diameter)


def _check_weighable(out: ResultBuilder, row: Draw, residue: float, column: str) -> None:
    if 0 < residue < _LEAST_RESIDUE:
        message = f"Row {row.number}: {out.quantity(residue, 'g')} is too little to weigh."
        out.warn("unusual", f"{message} Check it.", row.at(column))


def _ask_for_settling(readings: Pipette, out: ResultBuilder, row: Draw) -> None:
    needed = ["time"]
    if readings.viscosity is None:
        needed.append("temperature")
    ask_for_blanks(out, row, needed)


def _percent_finer(
    out: ResultBuilder,
    row: Draw,
    suspension: Suspension,
    *,
    residue: float,
    dispersant: float | None,
    pipette_volume: float | None,
) -> float | None:
    if dispersant is None or pipette_volume is None:
        return None
    if suspension.dry_mass is None or suspension.volume is None:
        return None
    return out.work(
        f"Row {row.number}: percent finer",
        sedimentation.percent_finer_by_pipette,
        residue=residue,
        dispersant=dispersant,
        volume=suspension.volume,
        pipette_volume=pipette_volume,
        dry_mass=suspension.dry_mass,
    )


_EXAMPLE_COLUMNS = ("time", "container", "temperature", "bottle_mass", "dried_mass")

KIND = Kind(
    name="pipette",
    title="Pipette",
    position=3,
    keywords="sedimentation Andreasen grading gradation particle grain size analysis clay silt "
    "fines activity",
    headline={"clay_fraction": "Clay"},
    provides=SEDIMENTATION_VALUES,
    readings=Pipette,
    sections=_SECTIONS,
    reduce=reduce,
    procedure=(
        "Disperse 12 to 30 g of the soil that passes 2 mm with 25 cm³ of dispersant, make up to "
        "500 cm³, shake end over end, stand the tube in the bath and start the timer. At each "
        "time draw 10 cm³ from 100 mm below the surface into a weighed bottle, and type the "
        "bottle's mark. Dry the bottles and weigh them to 0.001 g, with one sample of dispersant "
        "and water alone. The results are joined to the sample's sieve test."
    ),
    references={"is": "IS 2720-4", "astm": "BS 1377-2:1990", "bs": "BS 1377-2:1990"},
    prefill=partial(prefill_times, PIPETTE_TIMES),
    timer=Timer(column="time", reading="container", schedule=timer_seconds(PIPETTE_TIMES["is"])),
    # Made-up readings: a clayey silt.
    example={
        "dry_mass": "20.00",
        "specific_gravity": "2.68",
        "dispersant_residue": "0.020",
        "specimen_sieve": "0.075",
        "specimen_share": "76.0",
        "rows": [
            dict(zip(_EXAMPLE_COLUMNS, row, strict=True))
            for row in (
                ("1", "P1", "25.0", "18.412", "18.776"),
                ("4", "P2", "25.0", "18.655", "18.943"),
                ("15", "P3", "25.0", "17.981", "18.197"),
                ("60", "P4", "25.0", "18.230", "18.386"),
                ("240", "P5", "25.0", "18.507", "18.619"),
                ("1440", "P6", "25.0", "18.094", "18.166"),
            )
        ],
    },
)
