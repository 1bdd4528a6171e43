"""What a specific-gravity sheet holds."""

from typing import Annotated

from soiltui.core.water import WATER_TEMPERATURE_RANGE
from soiltui.sheets.framework.fields import Form, Row, choice, derived, number, table, text
from soiltui.sheets.framework.rounding import places
from soiltui.sheets.shared.designations import edition_field
from soiltui.sheets.shared.soil_limits import USUAL_SPECIFIC_GRAVITY

MOIST = {"specimen": "moist"}
_COLDEST, _WARMEST = WATER_TEMPERATURE_RANGE


class Determination(Row):
    pycnometer: Annotated[
        str | None,
        text(
            "Id",
            "The mark on the vessel. The lab register fills in its masses",
            register="pycnometer",
            fills={
                "pycnometer_mass": "mass",
                "pycnometer_liquid_mass": "filled_mass",
                "calibration_temperature": "temperature",
                "pycnometer_volume": "volume",
            },
            width=3,
        ),
    ] = None
    pycnometer_mass: Annotated[
        float | None,
        number(
            "Empty", "g", "The dry vessel and stopper, M1", ge=0, aliases=("pycnometer_weight",)
        ),
    ] = None
    pycnometer_soil_mass: Annotated[
        float | None,
        number(
            "+soil",
            "g",
            "Vessel and oven-dry soil, M2",
            gt=0,
            when={"specimen": "in-vessel"},
            aliases=("pycnometer_soil_weight",),
        ),
    ] = None
    dry_mass: Annotated[
        float | None,
        number(
            "Soil",
            "g",
            "The oven-dry soil alone",
            gt=0,
            when={"specimen": "dry"},
            aliases=("dry_weight",),
        ),
    ] = None
    wet_mass: Annotated[
        float | None,
        number("Moist", "g", "The moist soil alone", gt=0, when=MOIST, aliases=("wet_weight",)),
    ] = None
    water_content: Annotated[
        float | None,
        number(
            "w",
            "%",
            "Water content of the moist soil",
            ge=0,
            usual=(0, 300),
            carry=True,
            when=MOIST,
            width=4,
        ),
    ] = None
    pycnometer_soil_liquid_mass: Annotated[
        float | None,
        number(
            "+both",
            "g",
            "Vessel and soil, filled with the liquid and free of air, M3",
            gt=0,
            aliases=("pycnometer_soil_liquid_weight",),
        ),
    ] = None
    pycnometer_liquid_mass: Annotated[
        float | None,
        number(
            "+liquid",
            "g",
            "Vessel filled with the liquid alone, M4",
            gt=0,
            when={"filling": ("weighed", "calibrated")},
            aliases=("pycnometer_liquid_weight",),
        ),
    ] = None
    calibration_temperature: Annotated[
        float | None,
        number(
            "at",
            "°C",
            "The temperature at which the vessel was calibrated full of water",
            ge=_COLDEST,
            le=_WARMEST,
            when={"filling": "calibrated"},
            width=4,
        ),
    ] = None
    pycnometer_volume: Annotated[
        float | None,
        number(
            "Volume",
            "cm3",
            "The vessel's calibrated volume",
            gt=0,
            usual=(5, 5000),
            when={"filling": "volume"},
        ),
    ] = None
    temperature: Annotated[
        float | None,
        number(
            "T",
            "°C",
            "Temperature of the liquid in the test",
            ge=_COLDEST,
            le=_WARMEST,
            carry=True,
            width=4,
        ),
    ] = None

    derived = {"specific_gravity": derived("G", "", places(3), "As the standard refers it")}


class SpecificGravity(Form):
    apparatus: Annotated[
        str,
        choice(
            "Vessel",
            {
                "density-bottle": "Density bottle",
                "flask": "Flask",
                "pycnometer": "Pycnometer",
                "gas-jar": "Gas jar",
            },
            "The vessel used. It decides the standard that is named, not the arithmetic",
            notes={
                "density-bottle": "50 mL, for 5 to 10 g of fine soil. The most exact.",
                "flask": "250 or 500 mL, for sand and finer soil.",
                "pycnometer": "A 1 L jar with a conical cap, for medium and coarse soil.",
                "gas-jar": "1 L with a ground-glass plate, for soil with gravel.",
            },
        ),
    ] = "density-bottle"
    liquid: Annotated[
        str,
        choice(
            "Liquid",
            {"water": "Water", "kerosene": "Kerosene"},
            "Kerosene wets clay better, and does not dissolve salts",
        ),
    ] = "water"
    specimen: Annotated[
        str,
        choice(
            "Soil",
            {"in-vessel": "Dry, in vessel", "dry": "Dry, alone", "moist": "Moist, alone"},
            "How the soil was weighed",
        ),
    ] = "in-vessel"
    liquid_specific_gravity: Annotated[
        float | None,
        number(
            "Liquid's G",
            "",
            "Of the kerosene, against water at the temperature of the test",
            gt=0,
            usual=(0.7, 0.9),
            keep=True,
            when={"liquid": "kerosene"},
        ),
    ] = None
    rows: Annotated[list[Determination], table()] = []
    filling: Annotated[
        str,
        choice(
            "Full vessel",
            {"weighed": "Weighed", "calibrated": "Calibration", "volume": "From volume"},
            "Where M4, the mass of the vessel full of liquid, comes from",
            notes={
                "weighed": "Weighed with the test's liquid, at the test's temperature.",
                "calibrated": "Weighed with water at another temperature, as in the lab register.",
                "volume": "Worked out from the empty mass and the calibrated volume.",
            },
            keep=False,
        ),
    ] = "weighed"
    reference_temperature: Annotated[
        float | None,
        number(
            "Also refer to",
            "°C",
            "Optional: gives G against water at this temperature too, such as 4",
            ge=_COLDEST,
            le=_WARMEST,
            keep=True,
        ),
    ] = None
    water_specific_gravity: Annotated[
        float | None,
        number(
            "Water's G",
            "",
            "Optional: your own figure for water at the temperature of the test",
            ge=0.95,
            le=1.05,
            usual=(0.992, 1),
        ),
    ] = None
    coarse_fraction: Annotated[
        float | None,
        number(
            "Coarse part",
            "%",
            "Optional: the share of the soil sieved out and tested apart",
            ge=0,
            le=100,
            may_be_fraction=True,
        ),
    ] = None
    coarse_specific_gravity: Annotated[
        float | None,
        number(
            "Coarse part's G",
            "",
            "Apparent specific gravity of that part",
            gt=1,
            usual=USUAL_SPECIFIC_GRAVITY,
        ),
    ] = None
    edition: Annotated[str | None, edition_field()] = None
