"""The falling-head test: its procedure, standards and example."""

from soiltui.sheets.framework.kind import Kind, Timer
from soiltui.sheets.permeability.falling_head.readings import FallingHead
from soiltui.sheets.permeability.falling_head.reduce import reduce
from soiltui.sheets.permeability.falling_head.sections import SECTIONS
from soiltui.sheets.permeability.shared import coefficient

KIND = Kind(
    name="falling-head",
    title="Falling head",
    position=2,
    keywords="permeability hydraulic conductivity variable permeameter standpipe perm k",
    headline={"permeability": "k"},
    provides=("permeability",),
    readings=FallingHead,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "For fine sands, silts and clays. Saturate the specimen, fill the standpipe and let the "
        "water fall through the soil. Measure every head from the level of the outlet, "
        "or say under Standpipe readings that a scale or burette was read. Either "
        "read the head several times in one fall (start the timer, and each head typed gets its "
        "time), or time separate runs between two marks. k = a L ln(h1 / h2) / (A t), so the head "
        "on a log scale should fall along a straight line."
    ),
    references={"is": "IS 2720-17:1986", "astm": "ASTM D5856", "bs": "ISO 17892-11:2019"},
    ranges=coefficient.permeability_range(1e-12, 3e-3, typical=1e-7),
    timer=Timer("time", "head", alternatives=("burette",)),
    # Made-up readings.
    example={
        "specimen_length": "127.3",
        "specimen_diameter": "100.0",
        "standpipe_diameter": "10.0",
        "rows": [
            {"time": "0", "head": "1500"},
            {"time": "600", "head": "1282"},
            {"time": "1200", "head": "1099"},
            {"time": "2400", "head": "803"},
            {"time": "3600", "head": "590"},
        ],
        "temperature": "25.0",
    },
)
