"""A CBR sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("entry", "load_entry", "dial_unit"),
        asks=("ring_factor", "least_count"),
        extras=("dial_direction", "load_direction", "ring_intercept"),
    ),
    Section(
        "Moulding",
        settings=("water_entry",),
        asks=(
            "mould",
            "mould_mass",
            "mould_volume",
            "filled_mass",
            "container",
            "tare_mass",
            "wet_mass",
            "dry_mass",
            "water_content",
        ),
        extras=("bulk_density", "dry_density"),
    ),
    Section(
        "Soaking",
        settings=("soaking", "swell_dial_unit"),
        asks=(
            "surcharge_mass",
            "height",
            "swell_least_count",
            "initial_swell_reading",
            "initial_swell_divisions",
            "soaking_time",
            "final_swell_reading",
            "final_swell_divisions",
        ),
        extras=("rise", "swell_direction"),
    ),
    Section("Penetration", asks=("rows",), long=True),
    Section(
        "Options",
        settings=("repeat_confirms", "rounding"),
        asks=(
            "standard_load_2_5mm",
            "standard_load_5mm",
            "standard_pressure_2_5mm",
            "standard_pressure_5mm",
        ),
        optional=True,
    ),
)
