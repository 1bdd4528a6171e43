"""A constant-head sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        asks=("specimen_length", "specimen_diameter", "manometer_spacing"),
        extras=("specimen_area", "volume_readings", "time_readings", "initial_volume"),
    ),
    Section("Runs", asks=("rows",)),
    Section("Soil", asks=("dry_mass", "specific_gravity", "d50"), optional=True),
)
