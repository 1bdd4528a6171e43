"""The laboratory vane test: its declaration, procedure and example."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.strength.vane.readings import Vane
from soiltui.sheets.strength.vane.reduce import STRENGTH_RANGE, reduce
from soiltui.sheets.strength.vane.sections import SECTIONS

KIND = Kind(
    name="vane",
    title="Laboratory vane",
    position=4,
    keywords="vane shear VST miniature minivane torvane hand vane torque remoulded sensitivity",
    headline={"undrained_shear_strength": "cu"},
    provides=("undrained_shear_strength", "sensitivity"),
    readings=Vane,
    sections=SECTIONS,
    has_chart=False,
    reduce=reduce,
    procedure=(
        "Push the vane into soft soil until its top is at least 10 mm under. Turn the head "
        "slowly and steadily (0.1° a second to IS) until the soil shears, and note how far the "
        "spring has twisted: the final less the initial reading. For the remoulded strength, "
        "spin the vane through ten turns and repeat at once. Test two or three places."
    ),
    references={"is": "IS 2720-30", "astm": "ASTM D4648", "bs": "BS 1377-7:1990"},
    ranges={"undrained_shear_strength": STRENGTH_RANGE},
    # Made-up readings.
    example={
        "diameter": "12",
        "height": "24",
        "spring_factor": "2.18",
        "rows": [
            {"twist": "68", "remoulded_twist": "21"},
            {"twist": "72", "remoulded_twist": "23"},
            {"twist": "65", "remoulded_twist": "20"},
        ],
    },
)
