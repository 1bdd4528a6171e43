"""An unconfined compression sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("entry", "load_entry", "dial_unit", "details"),
        asks=("ring_factor", "least_count"),
        extras=("strain_limit", "dial_direction", "load_direction", "ring_intercept"),
    ),
    Section("Specimens", asks=("rows",), long=True),
)
