"""The fields that the hydrometer and pipette sheets have in common."""

from typing import Annotated

from soiltui.sheets.framework.fields import Row, derived, number, table
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.framework.units import PARTICLE_SIZE
from soiltui.sheets.grading.shared.sieve_names import nominal_aperture
from soiltui.sheets.shared import tins
from soiltui.sheets.standards.grading import SIZE_ROUNDING

RESULT_COLUMNS = {
    "particle_diameter": derived("D", PARTICLE_SIZE, SIZE_ROUNDING, "By Stokes' law", minor=True),
    "percent_finer": derived("Finer", "%", places(1), "Of the specimen", minor=True),
    "percent_passing": derived("Whole", "%", places(1), "Finer, of the whole sample"),
}

ElapsedTime = Annotated[
    float | None,
    number(
        "t",
        "min",
        "Time since settling began; change it if the reading was late",
        gt=0,
        preset=True,
        aliases=("elapsed_time",),
        width=5,
    ),
]
Temperature = Annotated[
    float | None,
    number(
        "T",
        "°C",
        "Temperature of the suspension; blank if it is as above",
        ge=0,
        le=60,
        usual=(5, 40),
        carry=True,
        width=6,
    ),
]
DryMass = Annotated[
    float | None,
    number(
        "Dry mass",
        "g",
        "Oven-dry soil in the suspension; blank if it was weighed air-dry",
        gt=0,
        usual=(5, 150),
        width=7,
    ),
]
SpecificGravity = Annotated[
    float | None,
    number(
        "G",
        "",
        "Specific gravity of the solids",
        gt=1,
        usual=(2, 3.5),
        aliases=("g", "gs"),
        width=6,
    ),
]
SpecimenSieve = Annotated[
    float | None,
    number(
        "Passed",
        PARTICLE_SIZE,
        "The sieve that the specimen was taken through: 75um if it is washed fines alone",
        gt=0,
        usual=(0.02, 20),
        named=nominal_aperture,
        keep=True,
        heading="Specimen",
    ),
]
SpecimenShare = Annotated[
    float | None,
    number(
        "Share passing",
        "%",
        "The share of the whole sample that passes that sieve",
        gt=0,
        le=100,
        usual=(1, 100),
        may_be_fraction=True,
    ),
]
AirDryMass = Annotated[
    float | None,
    number("Air-dry mass", "g", "The specimen, if it was not oven-dried", gt=0, usual=(5, 200)),
]
HygroscopicWaterContent = Annotated[
    float | None,
    number(
        "Hygroscopic w",
        "%",
        "Water in the air-dry soil; or weigh a tin of it, under Tins",
        ge=0,
        usual=(0, 100),
    ),
]
SuspensionVolume = Annotated[
    float | None,
    number("Suspension", "cm3", "Its volume in the cylinder", gt=0, usual=(100, 2500), keep=True),
]
Viscosity = Annotated[
    float | None,
    number(
        "Viscosity",
        "mPa.s",
        "Of the liquid, only if not that of water at each row's temperature",
        gt=0,
        usual=(0.5, 2),
    ),
]


class HygroscopicTin(Row):
    container: Annotated[str | None, tins.container()] = None
    tare_mass: Annotated[float | None, tins.tare_mass()] = None
    wet_mass: Annotated[float | None, tins.wet_mass()] = None
    dry_mass: Annotated[float | None, tins.dry_mass(aliases=("tin_dry_mass",))] = None

    derived = {"water_content": tins.water_content_column()}


HygroscopicTins = Annotated[
    list[HygroscopicTin],
    table(
        "Hygroscopic water",
        noun="Tin",
        help="A tin of the same air-dry soil, weighed before and after the oven",
    ),
]
