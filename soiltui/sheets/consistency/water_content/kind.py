"""The water-content test: its procedure, and an example of made-up readings."""

from soiltui.sheets.consistency.water_content.readings import WaterContent
from soiltui.sheets.consistency.water_content.reduce import reduce
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.plausibility.ranges import Range
from soiltui.sheets.framework.sections import SETUP, Section

_SECTIONS = (
    Section(
        SETUP,
        settings=("method", "reading_basis"),
        asks=("specific_gravity",),
        extras=(
            "largest_particle",
            "oven_temperature",
            "gauge_zero",
            "gauge_factor",
            "astm_method",
            "edition",
        ),
    ),
    Section("Readings", asks=("rows",)),
    Section("Report", settings=("layered",), asks=("material_left_out",), optional=True),
)

KIND = Kind(
    name="water-content",
    title="Water content",
    position=1,
    keywords="natural moisture content MC NMC oven drying microwave carbide speedy rapid meter",
    headline={"water_content": "w"},
    provides=("water_content",),
    readings=WaterContent,
    sections=_SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Weigh a clean, dry tin. Add the soil, close the lid and weigh again. Dry it with the lid "
        "off at 105 to 110 °C until its mass is steady, usually overnight; let it cool closed "
        "and weigh it. Water content is the water lost as a share of the dry soil. Each row is "
        "one determination, and the result is their mean."
    ),
    # Even air-dry sand holds this much.
    ranges={"water_content": Range(0.05, 1500, "%", typical=20)},
    example={
        "rows": [
            {"container": "A01", "tare_mass": "15.12", "wet_mass": "71.40", "dry_mass": "59.52"},
            {"container": "A02", "tare_mass": "14.96", "wet_mass": "68.85", "dry_mass": "57.38"},
        ]
    },
)
