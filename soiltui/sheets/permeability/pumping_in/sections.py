"""A pumping-in sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("method", "flow", "volume_readings"),
        asks=("diameter", "section_length", "initial_volume"),
        extras=("temperature",),
    ),
    Section("Stages", asks=("rows",)),
)
