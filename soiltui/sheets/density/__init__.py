"""Specific gravity, field and relative density, and compaction."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "compaction",
        "Compaction",
        "density.compaction",
        headline={"max_dry_density": "MDD", "optimum_water_content": "OMC"},
        provides=("max_dry_density", "optimum_water_content"),
        keywords="Proctor MDD OMC optimum standard modified light heavy oversize",
    ),
)
