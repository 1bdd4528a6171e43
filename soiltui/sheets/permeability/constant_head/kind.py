"""The constant-head test: its procedure, standards and example."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.permeability.constant_head.readings import ConstantHead
from soiltui.sheets.permeability.constant_head.reduce import reduce
from soiltui.sheets.permeability.constant_head.sections import SECTIONS
from soiltui.sheets.permeability.shared import coefficient

KIND = Kind(
    name="constant-head",
    title="Constant head",
    position=1,
    keywords="permeability hydraulic conductivity permeameter perm k granular",
    headline={"permeability": "k"},
    provides=("permeability",),
    readings=ConstantHead,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "For sands and gravels. Saturate the specimen with de-aired water, hold the head steady, "
        "and once the flow is steady too, collect the outflow for a measured time. Each row is "
        "one run; k = V L / (A h t), and the result is the mean. Repeat at other heads: under "
        "Darcy's law the velocities lie on a straight line through the origin. Exclude runs that "
        "bend away from it."
    ),
    references={"is": "IS 2720-17, -36", "astm": "ASTM D2434", "bs": "BS 1377-5:1990"},
    ranges=coefficient.permeability_range(1e-10, 0.5, typical=1e-4),
    # Made-up readings.
    example={
        "specimen_length": "127.3",
        "specimen_diameter": "100.0",
        "rows": [
            {"head": "50", "time": "300", "collected_volume": "109", "temperature": "24.0"},
            {"head": "100", "time": "300", "collected_volume": "223"},
            {"head": "150", "time": "180", "collected_volume": "198"},
            {"head": "200", "time": "180", "collected_volume": "261", "temperature": "24.5"},
        ],
        "d50": "0.32",
        "dry_mass": "1642",
        "specific_gravity": "2.66",
    },
)
