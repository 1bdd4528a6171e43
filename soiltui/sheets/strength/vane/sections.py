"""A laboratory vane sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("entry", "spring_basis", "ends"),
        asks=("diameter", "height", "spring_factor"),
        extras=("zero_twist", "twist_direction", "spring_intercept"),
    ),
    Section("Readings", asks=("rows",)),
    Section("After test", asks=("water_content",)),
)
