"""The field density test as the catalogue lists it, with its procedure and a made-up example."""

from soiltui.sheets.density.field_density.readings import FieldDensity
from soiltui.sheets.density.field_density.reduce import reduce
from soiltui.sheets.density.field_density.sections import SECTIONS
from soiltui.sheets.framework.kind import Kind

_EXAMPLE_COLUMNS = (
    "cutter_mass",
    "cutter_soil_mass",
    "container",
    "tare_mass",
    "subsample_wet_mass",
    "subsample_dry_mass",
)

KIND = Kind(
    name="field-density",
    title="Field density",
    position=2,
    keywords=(
        "in situ core cutter sand replacement cone wax balloon relative compaction FDT in place "
        "drive cylinder pouring bulk unit weight"
    ),
    headline={"dry_density": "ρd", "relative_compaction": "RC"},
    provides=("bulk_density", "dry_density", "void_ratio", "saturation", "relative_compaction"),
    readings=FieldDensity,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Core cutter: drive it into levelled ground, dig it out, trim both ends and weigh it. "
        "Sand replacement: find the sand's density with a can, and the sand that fills the cone; "
        "dig a hole, weigh all its soil, and fill it from the pouring cylinder. Water "
        "displacement: weigh a lump, coat it in wax, weigh it again and find the water that it "
        "displaces. Dry some or all of the soil for its water content. Each row is one "
        "determination, and the result is their mean. Relative compaction is the dry density as "
        "a share of the laboratory's maximum (MDD)."
    ),
    references={"is": "IS 2720-28, -29", "astm": "ASTM D1556, D2937", "bs": "BS 1377-9:1990"},
    example={
        "volume": "1021",
        "rows": [
            dict(zip(_EXAMPLE_COLUMNS, row, strict=True))
            for row in (
                ("1274", "3281", "F01", "20.92", "98.46", "89.21"),
                ("1274", "3302", "F02", "21.35", "104.12", "93.90"),
                ("1274", "3268", "F03", "21.08", "101.77", "92.38"),
            )
        ],
        "required_compaction": "95",
        "specific_gravity": "2.70",
        "max_dry_density": "1.79",
        "optimum_water_content": "14.5",
    },
)
