"""An oedometer sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("entry", "schedule", "drainage", "dial_unit"),
        asks=(
            "ring",
            "height",
            "diameter",
            "ring_mass",
            "wet_mass",
            "least_count",
            "initial_dial",
            "initial_divisions",
        ),
        extras=(
            "initial_settlement",
            "settlement_from",
            "dial_direction",
            "dial_reset",
            "deflection_correction",
        ),
    ),
    Section("Stages", asks=("rows",), long=True),
    Section(
        "After test", asks=("final_wet_mass", "dry_mass", "specific_gravity", "overburden_stress")
    ),
    Section(
        "Given",
        asks=(
            "initial_void_ratio",
            "water_content",
            "final_water_content",
            "bulk_density",
            "dry_density",
        ),
        optional=True,
    ),
    Section(
        "Options",
        settings=("mv_basis", "cv_method", "columns", "time_constructions"),
        asks=("quoted_stage",),
        extras=("bend_stress", "virgin_start", "virgin_end"),
        optional=True,
    ),
)
