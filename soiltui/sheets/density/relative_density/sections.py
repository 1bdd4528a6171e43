"""A relative-density sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("limits", "settlement_by", "dial_unit"),
        asks=(
            "mould",
            "mould_mass",
            "mould_volume",
            "mould_diameter",
            "least_count",
            "rows.initial_dial",
            "rows.initial_divisions",
            "void_ratio_max",
            "void_ratio_min",
            "porosity_max",
            "porosity_min",
            "dry_density_min",
            "dry_density_max",
            "dry_unit_weight_min",
            "dry_unit_weight_max",
        ),
        extras=("mould_height", "plate_thickness", "dial_direction", "edition"),
    ),
    Section("Trials", asks=("rows",)),
    Section(
        "In situ",
        settings=("state",),
        asks=(
            "dry_density",
            "void_ratio",
            "porosity",
            "dry_unit_weight",
            "bulk_density",
            "water_content",
            "specific_gravity",
        ),
        extras=("scale",),
    ),
)
