"""A compaction sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("effort", "method_letter", "mould_size", "entry"),
        asks=(
            "rammer_mass",
            "drop_height",
            "layers",
            "blows",
            "mould",
            "empty_mould_mass",
            "mould_volume",
        ),
        extras=("mould_diameter", "mould_height", "edition"),
    ),
    Section("Points", asks=("rows",)),
    Section(
        "Oversize",
        asks=(
            "oversize_fraction",
            "oversize_specific_gravity",
            "oversize_water_content",
            "oversize_sieve",
        ),
        extras=("retained_20mm", "retained_37_5mm"),
        optional=True,
    ),
    Section(
        "Curve",
        settings=("fit", "lines"),
        asks=("specific_gravity", "required_compaction"),
        extras=(
            "air_voids_line",
            "saturation_line",
            "manual_max_dry_density",
            "manual_optimum_water_content",
        ),
        optional=True,
    ),
    Section("Next point", asks=("batch_mass", "batch_water_content"), optional=True),
)
