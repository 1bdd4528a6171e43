"""The shrinkage-limit test: its procedure, and an example of made-up readings."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.phase.shrinkage_limit.readings import ShrinkageLimit
from soiltui.sheets.phase.shrinkage_limit.reduce import reduce
from soiltui.sheets.phase.shrinkage_limit.sections import SECTIONS

_EXAMPLE_COLUMNS = (
    "container",
    "tare_mass",
    "wet_mass",
    "dry_mass",
    "dish_mercury_mass",
    "displaced_mercury_mass",
)

KIND = Kind(
    name="shrinkage-limit",
    title="Shrinkage limit",
    position=1,
    keywords="SL Atterberg dish pat mercury wax ratio volumetric factors",
    headline={"shrinkage_limit": "SL"},
    provides=("shrinkage_limit",),
    readings=ShrinkageLimit,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Mix soil passing 425 µm to a paste a little wetter than its liquid limit. Grease and "
        "weigh the dish (the tin, on this sheet), fill it in three layers, tapping out the air, "
        "strike it level and weigh it. Dry it in air until it pales, then in the oven, and weigh "
        "it again. Find the volume of the dish, and of the dry pat by the mercury it displaces "
        "or by coating it in wax and weighing it in water. The shrinkage limit is the water "
        "content that would just fill the voids of the dry pat. Each row is one pat."
    ),
    references={"is": "IS 2720-6", "astm": "ASTM D4943", "bs": "BS 1377-2:1990"},
    example={
        "rows": [
            dict(zip(_EXAMPLE_COLUMNS, row, strict=True))
            for row in (
                ("D1", "31.42", "71.18", "57.64", "320.3", "194.6"),
                ("D2", "30.87", "70.21", "56.79", "317.6", "193.8"),
                ("D3", "32.05", "72.30", "58.61", "323.7", "196.2"),
            )
        ]
    },
)
