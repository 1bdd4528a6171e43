"""The standpipe calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Fall",
        settings=("find",),
        asks=(
            "specimen_length",
            "specimen_diameter",
            "specimen_area",
            "standpipe_diameter",
            "standpipe_area",
            "initial_head",
            "final_head",
            "time",
            "permeability",
        ),
        extras=("water_volume",),
    ),
    Section("Another head", asks=("second_head", "second_time"), optional=True),
)
