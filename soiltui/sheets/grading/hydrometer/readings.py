"""The readings of a hydrometer test."""

from typing import Annotated

from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table, text
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.specs import When
from soiltui.sheets.grading.shared import suspension_fields
from soiltui.sheets.grading.shared.schedule import schedule_field
from soiltui.sheets.shared.variants import BsEdition
from soiltui.sheets.standards.grading import HYDROMETER_TIMES

_CALIBRATED = {"depths": "calibration"}
# With the Mt column as well, the table would not fit in 80 columns; the working still has it.
_ROOM_FOR_DEPTH: When = {**_CALIBRATED, "corrections": ("blank", "composite")}
# These have standard dimensions, so few laboratories measure their own.
_NOMINAL = {"hydrometer_type": ("151h", "152h")}
_REGISTERED = (
    "bulb_length",
    "bulb_volume",
    "top_reading",
    "top_distance",
    "bottom_reading",
    "bottom_distance",
    "meniscus_correction",
)


class HydrometerRow(Row):
    time: suspension_fields.ElapsedTime = None
    hydrometer_reading: Annotated[
        float | None,
        number(
            "Reading",
            "",
            "At the top of the meniscus, uncorrected: 24.5 or 1.0245; g/L on a 152H",
            ge=-10,
            le=70,
            aliases=("reading",),
            width=7,
        ),
    ] = None
    temperature: suspension_fields.Temperature = None
    blank_reading: Annotated[
        float | None,
        number(
            "Blank",
            "",
            "In dispersant and water alone: 3.0 or 1.0030; blank if it is as above",
            ge=-10,
            le=20,
            carry=True,
            when={"corrections": "blank"},
            aliases=("blank", "zero_correction"),
            width=5,
        ),
    ] = None
    composite_correction: Annotated[
        float | None,
        number(
            "C",
            "",
            "Composite: IS/BS add it (−2.5 or −0.0025); 151H and 152H subtract it (7.5)",
            ge=-20,
            le=20,
            carry=True,
            when={"corrections": "composite"},
            width=6,
        ),
    ] = None
    temperature_correction: Annotated[
        float | None,
        number(
            "Mt",
            "",
            "Temperature correction, added; if blank, as above at the same T, or worked out",
            ge=-10,
            le=15,
            carry=True,
            optional=True,
            when={"corrections": "separate"},
            width=7,
        ),
    ] = None
    effective_depth: Annotated[
        float | None,
        number(
            "He",
            "mm|mm",
            "From the surface to the centre of the bulb, off the calibration chart",
            gt=0,
            usual=(40, 300),
            when={"depths": "typed"},
            width=6,
        ),
    ] = None

    derived = {
        "corrected_reading": derived(
            "Rc", "", places(1), "The reading due to soil", width=4, minor=True
        ),
        "effective_depth": derived(
            "He", "mm|mm", places(0), "Effective depth", when=_ROOM_FOR_DEPTH, width=5, minor=True
        ),
        **suspension_fields.RESULT_COLUMNS,
    }


class Hydrometer(Form):
    hydrometer_type: Annotated[
        str | None,
        choice(
            "Type",
            {"density": "IS/BS", "151h": "151H", "152h": "152H"},
            "The hydrometer's scale",
            notes={
                "density": "Reads density, 0.995 to 1.030; needs its own calibration",
                "151h": "ASTM, reads density, 0.995 to 1.038",
                "152h": "ASTM, reads grams of soil per litre, −5 to 60",
            },
        ),
    ] = None
    corrections: Annotated[
        str,
        choice(
            "Corrections",
            {"blank": "Blank", "composite": "Composite", "separate": "Separate"},
            "Only the chosen way is applied, so nothing is corrected twice",
            notes={
                "blank": "Rc = R − blank; it covers meniscus, dispersant and temperature",
                "composite": "One figure for meniscus, dispersant and temperature",
                "separate": "Rc = R + Cm + Mt − x: meniscus, temperature and dispersant",
            },
        ),
    ] = "blank"
    specific_gravity: suspension_fields.SpecificGravity = None
    dry_mass: suspension_fields.DryMass = None
    rows: Annotated[list[HydrometerRow], table()] = []

    meniscus_correction: Annotated[
        float | None,
        number(
            "Meniscus Cm",
            "",
            "From the top of the meniscus to the surface, such as 0.5 or 0.0005",
            ge=0,
            usual=(0, 2),
            keep=True,
            heading="Corrections",
        ),
    ] = None
    blank_temperature: Annotated[
        float | None,
        number(
            "Blank read at",
            "°C",
            "Only if the blank was read once, and not at each row's temperature",
            ge=0,
            le=60,
            when={"corrections": "blank"},
        ),
    ] = None
    dispersant_correction: Annotated[
        float | None,
        number(
            "Dispersant x",
            "",
            "What the dispersant adds, such as 3.0 or 0.0030, to be subtracted",
            ge=0,
            usual=(0, 10),
            keep=True,
            when={"corrections": "separate"},
        ),
    ] = None
    calibration_temperature: Annotated[
        float | None,
        number(
            "Calibrated at",
            "°C",
            "The temperature marked on the hydrometer",
            ge=0,
            le=40,
            keep=True,
            when={"corrections": "separate"},
        ),
    ] = None

    specimen_sieve: suspension_fields.SpecimenSieve = None
    specimen_share: suspension_fields.SpecimenShare = None
    air_dry_mass: suspension_fields.AirDryMass = None
    hygroscopic_water_content: suspension_fields.HygroscopicWaterContent = None
    suspension_volume: suspension_fields.SuspensionVolume = None
    viscosity: suspension_fields.Viscosity = None

    hydrometer: Annotated[
        str | None,
        text(
            "Hydrometer",
            "Its mark. One that is in the lab register fills in its own calibration",
            register="hydrometer",
            fills={name: name for name in _REGISTERED},
            keep=True,
            heading="Apparatus",
            width=8,
        ),
    ] = None
    schedule: Annotated[str, schedule_field(HYDROMETER_TIMES)] = "own"
    depths: Annotated[
        str,
        choice(
            "Depths",
            {"calibration": "Calibration", "typed": "Typed"},
            "Where each reading's effective depth comes from",
            notes={
                "calibration": "From the hydrometer's dimensions; nominal for a 151H or 152H",
                "typed": "Read off a calibration chart, row by row",
            },
        ),
    ] = "calibration"
    left_in_until: Annotated[
        float | None,
        number(
            "Left in until",
            "min",
            "Readings up to this time omit the immersion rise, as IS has it",
            ge=0,
            usual=(0, 30),
            keep=True,
            when=_CALIBRATED,
        ),
    ] = None
    top_reading: Annotated[
        float | None,
        number(
            "Top mark",
            "",
            "A graduation near the top of the stem",
            keep=True,
            when=_CALIBRATED,
            passed_when=_NOMINAL,
        ),
    ] = None
    top_distance: Annotated[
        float | None,
        number(
            "Top to neck",
            "mm",
            "From it to the bulb's neck",
            gt=0,
            usual=(20, 300),
            us_bench_unit="mm",
            keep=True,
            when=_CALIBRATED,
            passed_when=_NOMINAL,
        ),
    ] = None
    bottom_reading: Annotated[
        float | None,
        number(
            "Low mark",
            "",
            "A graduation near the bulb",
            keep=True,
            when=_CALIBRATED,
            passed_when=_NOMINAL,
        ),
    ] = None
    bottom_distance: Annotated[
        float | None,
        number(
            "Low to neck",
            "mm",
            "From it to the bulb's neck",
            gt=0,
            usual=(1, 200),
            us_bench_unit="mm",
            keep=True,
            when=_CALIBRATED,
            passed_when=_NOMINAL,
        ),
    ] = None
    bulb_length: Annotated[
        float | None,
        number(
            "Bulb length",
            "mm",
            "From the neck to the foot of the bulb",
            gt=0,
            usual=(80, 250),
            us_bench_unit="mm",
            keep=True,
            when=_CALIBRATED,
            passed_when=_NOMINAL,
        ),
    ] = None
    bulb_volume: Annotated[
        float | None,
        number(
            "Bulb volume",
            "cm3",
            "The water that it displaces",
            gt=0,
            usual=(20, 150),
            keep=True,
            when=_CALIBRATED,
            passed_when=_NOMINAL,
        ),
    ] = None
    cylinder_area: Annotated[
        float | None,
        number(
            "Cylinder area",
            "cm2",
            "Inside: the volume between two marks over their distance",
            gt=0,
            usual=(15, 60),
            us_bench_unit="cm2",
            keep=True,
            when=_CALIBRATED,
            passed_when=_NOMINAL,
        ),
    ] = None
    edition: BsEdition = None
    hygroscopic_tins: suspension_fields.HygroscopicTins = []
