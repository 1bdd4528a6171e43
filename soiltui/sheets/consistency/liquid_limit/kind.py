"""The liquid-limit test: its procedure, and an example of made-up readings."""

from soiltui.sheets.consistency.liquid_limit.readings import LiquidLimit
from soiltui.sheets.consistency.liquid_limit.reduce import reduce
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.sections import SETUP, Section

_EXAMPLE_COLUMNS = ("blows", "container", "tare_mass", "wet_mass", "dry_mass")

_SECTIONS = (
    Section(
        SETUP,
        settings=(
            "method",
            "entry",
            "specimen",
            "outcome",
            "cone_relation",
            "cone_entry",
            "dial_unit",
            "dial_direction",
        ),
        asks=("least_count",),
        extras=("edition",),
    ),
    Section("Trials", asks=("rows",)),
    Section(
        "Report",
        settings=("grooving_tool",),
        asks=("passing_425um", "preparation"),
        optional=True,
    ),
)

KIND = Kind(
    name="liquid-limit",
    title="Liquid limit",
    position=2,
    keywords="LL wL Atterberg consistency limits Casagrande cup fall cone penetrometer flow curve",
    headline={"liquid_limit": "LL"},
    provides=("liquid_limit", "flow_index", "oven_dried_liquid_limit"),
    readings=LiquidLimit,
    sections=_SECTIONS,
    reduce=reduce,
    procedure=(
        "Mix soil passing 425 µm to a paste. Cup: spread it 10 mm deep, cut the groove with the "
        "flat (Casagrande) or curved (ASTM) tool, and count the 10 mm drops, two a second, that "
        "close it. Cone: let the cone sink into a filled cup for 5 s. Take a tin of the paste, "
        "add water and repeat, with trials on both sides of 25 blows or 20 mm. The liquid limit "
        "is the water content there, on the best straight line."
    ),
    references={"is": "IS 2720-5", "astm": "ASTM D4318", "bs": "BS 1377-2:1990"},
    example={
        "rows": [
            dict(zip(_EXAMPLE_COLUMNS, row, strict=True))
            for row in (
                ("34", "A12", "15.20", "38.41", "31.65"),
                ("27", "A07", "15.08", "40.02", "32.55"),
                ("21", "B03", "14.97", "39.55", "31.98"),
                ("16", "A15", "15.11", "41.30", "32.99"),
            )
        ]
    },
)
