"""A shrinkage-limit sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("method", "specimen"),
        asks=("specific_gravity", "wax_density"),
        extras=("mercury_density", "mercury_tare_mass", "given_water_content"),
    ),
    Section("Pats", asks=("rows",)),
)
