"""The hydrometer test: its procedure, reading times and example."""

from functools import partial

from soiltui.sheets.framework.kind import Kind, Timer
from soiltui.sheets.grading.hydrometer.readings import Hydrometer
from soiltui.sheets.grading.hydrometer.reduce import reduce
from soiltui.sheets.grading.hydrometer.sections import SECTIONS
from soiltui.sheets.grading.shared.schedule import prefill_times, timer_seconds
from soiltui.sheets.grading.shared.settled import SEDIMENTATION_VALUES
from soiltui.sheets.standards.grading import HYDROMETER_TIMES

_EXAMPLE_COLUMNS = ("time", "hydrometer_reading", "temperature", "blank_reading")

KIND = Kind(
    name="hydrometer",
    title="Hydrometer",
    position=2,
    keywords="sedimentation grading gradation particle grain size analysis clay silt fines "
    "151H 152H activity",
    headline={"clay_fraction": "Clay"},
    provides=SEDIMENTATION_VALUES,
    readings=Hydrometer,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Soak about 50 g of the soil that passes 2 mm (100 g if sandy) in dispersant, such as "
        "33 g of sodium hexametaphosphate and 7 g of sodium carbonate to the litre; treat it "
        "first with peroxide if organic, or acid if calcareous. Stir, make up to 1000 cm³, shake "
        "end over end, stand the cylinder and start the timer. At each time read the top of the "
        "meniscus and the temperature, and the same hydrometer in a cylinder of dispersant and "
        "water alone. The readings are joined to the sample's sieve test."
    ),
    references={"is": "IS 2720-4", "astm": "ASTM D7928", "bs": "BS 1377-2:1990"},
    prefill=partial(prefill_times, HYDROMETER_TIMES),
    timer=Timer(
        column="time", reading="hydrometer_reading", schedule=timer_seconds(HYDROMETER_TIMES["is"])
    ),
    # Made-up readings: a silty clay.
    example={
        "dry_mass": "50.00",
        "specific_gravity": "2.70",
        "hydrometer_type": "152h",
        "meniscus_correction": "1",
        "specimen_sieve": "0.075",
        "specimen_share": "82.0",
        "rows": [
            dict(zip(_EXAMPLE_COLUMNS, row, strict=False))
            for row in (
                ("0.5", "52.0", "22.0", "5.0"),
                ("1", "49.0"),
                ("2", "45.0"),
                ("4", "41.0"),
                ("8", "37.0"),
                ("15", "33.5"),
                ("30", "30.0"),
                ("60", "26.5", "22.5"),
                ("120", "23.5", "23.0", "4.5"),
                ("240", "21.0"),
                ("480", "18.5"),
                ("1440", "16.0", "21.5", "5.0"),
            )
        ],
    },
)
