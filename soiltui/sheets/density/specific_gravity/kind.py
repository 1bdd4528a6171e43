"""The specific gravity test as the catalogue lists it, with its procedure and a made-up example."""

from soiltui.sheets.density.specific_gravity.readings import SpecificGravity
from soiltui.sheets.density.specific_gravity.reduce import reduce
from soiltui.sheets.density.specific_gravity.sections import SECTIONS
from soiltui.sheets.framework.kind import Kind

_EXAMPLE_COLUMNS = (
    "pycnometer",
    "pycnometer_mass",
    "pycnometer_soil_mass",
    "pycnometer_soil_liquid_mass",
    "pycnometer_liquid_mass",
    "temperature",
)

KIND = Kind(
    name="specific-gravity",
    title="Specific gravity",
    position=1,
    keywords="Gs particle density bottle flask pycnometer gas jar kerosene SG pyknometer solids",
    headline={"specific_gravity": "G"},
    provides=("specific_gravity",),
    readings=SpecificGravity,
    sections=SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Weigh the dry vessel (M1), then with oven-dry soil (M2). Cover the soil with the liquid "
        "and drive out the air by vacuum, boiling or shaking. Fill to the mark, let the "
        "temperature settle, and weigh (M3). Weigh the vessel filled with the liquid alone (M4). "
        "G is the soil's mass over that of the water it displaces. Typical values: sand 2.65 to "
        "2.67, silty sand 2.67 to 2.70, inorganic clay 2.70 to 2.80, soil with mica or iron 2.75 "
        "to 3.00, organic soil below 2."
    ),
    references={"is": "IS 2720-3", "astm": "ASTM D854", "bs": "BS 1377-2:1990"},
    example={
        "rows": [
            dict(zip(_EXAMPLE_COLUMNS, row, strict=True))
            for row in (
                ("D1", "27.412", "37.655", "83.672", "77.231", "24.5"),
                ("D2", "26.938", "36.871", "83.048", "76.790", "24.5"),
            )
        ]
    },
)
