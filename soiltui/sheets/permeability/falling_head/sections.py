"""A falling-head sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("method", "levels"),
        asks=(
            "specimen_length",
            "specimen_diameter",
            "standpipe_diameter",
            "scale_zero_head",
            "temperature",
        ),
        extras=("specimen_area", "standpipe_area", "scale_direction"),
    ),
    Section("Readings", asks=("rows",), long=True),
    Section("Soil", asks=("dry_mass", "specific_gravity"), optional=True),
)
