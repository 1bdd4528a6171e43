"""Specific gravity, field and relative density, and compaction."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "specific-gravity",
        "Specific gravity",
        "density.specific_gravity",
        headline={"specific_gravity": "G"},
        provides=("specific_gravity",),
        keywords="Gs particle density bottle flask pycnometer gas jar kerosene",
    ),
    Kind(
        "field-density",
        "Field density",
        "density.field_density",
        headline={"dry_density": "ρd", "relative_compaction": "RC"},
        provides=("bulk_density", "dry_density", "void_ratio", "saturation", "relative_compaction"),
        keywords="in situ core cutter sand replacement cone wax balloon relative compaction",
    ),
    Kind(
        "relative-density",
        "Relative density",
        "density.relative_density",
        headline={"relative_density": "Dr"},
        provides=("relative_density",),
        keywords="density index maximum minimum vibrating table sand",
    ),
    Kind(
        "compaction",
        "Compaction",
        "density.compaction",
        headline={"max_dry_density": "MDD", "optimum_water_content": "OMC"},
        provides=("max_dry_density", "optimum_water_content"),
        keywords="Proctor MDD OMC optimum standard modified light heavy oversize",
    ),
)
