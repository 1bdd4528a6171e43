"""A field-density sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("method", "moisture", "stones", "water_content_of"),
        asks=(
            "cutter",
            "empty_cutter_mass",
            "volume",
            "sand_density",
            "cone_sand_mass",
            "wax_density",
            "oversize_specific_gravity",
        ),
        extras=(
            "oversize_water_content",
            "cutter_diameter",
            "cutter_height",
            "passing_4_75mm",
            "initial_level",
            "balloon_direction",
            "balloon_factor",
            "edition",
        ),
    ),
    Section(
        "Calibration",
        asks=("calibration_initial_mass", "cone_final_mass", "can_volume", "can_final_mass"),
        extras=("can_mass", "can_sand_mass", "empty_cylinder_mass"),
        optional_with=("sand_density", "cone_sand_mass"),
    ),
    Section("Readings", asks=("rows",)),
    Section(
        "Target",
        settings=("compaction_test",),
        asks=("max_dry_density", "optimum_water_content", "required_compaction"),
        extras=("specific_gravity",),
    ),
)
