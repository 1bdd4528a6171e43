"""A hydrometer sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section
from soiltui.sheets.grading.shared.suspension_sections import HYGROSCOPIC_TINS, SPECIMEN

SECTIONS = (
    Section(
        SETUP,
        settings=("hydrometer_type", "corrections", "schedule", "depths"),
        asks=("hydrometer", "meniscus_correction", "dispersant_correction"),
        extras=("blank_temperature", "calibration_temperature", "edition"),
    ),
    Section(
        "Calibration",
        asks=(
            "top_reading",
            "top_distance",
            "bottom_reading",
            "bottom_distance",
            "bulb_length",
            "bulb_volume",
            "cylinder_area",
        ),
        extras=("left_in_until",),
    ),
    SPECIMEN,
    Section("Readings", asks=("rows",), long=True),
    HYGROSCOPIC_TINS,
)
