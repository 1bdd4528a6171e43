"""A pumping-out sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("aquifer", "levels"),
        asks=("aquifer_thickness", "water_table_depth", "initial_head", "discharge"),
        extras=("well_diameter", "temperature"),
    ),
    Section("Wells", asks=("rows",)),
)
