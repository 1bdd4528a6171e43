"""The settlement calculator's tabs, with the commonest givens first."""

from soiltui.sheets.consolidation.settlement.readings import RESULTS
from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=(
            "method",
            "oedometer_test",
            "test_per_layer",
            "drainage",
            "layering",
            "secondary",
        ),
    ),
    Section("Layers", asks=("rows",)),
    Section("Time", asks=("time", "degree", "primary_end"), extras=("drainage_path",)),
    Section("Known results", asks=RESULTS, optional=True),
)
