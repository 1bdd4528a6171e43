"""The effective-stress calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("weights", "seepage", "level_at"),
        asks=("water_table_depth",),
        extras=("capillary_rise", "surcharge", "water_unit_weight"),
    ),
    Section("Layers", asks=("rows",)),
    Section("Depths", asks=("depths",)),
    Section(
        "Known results",
        asks=(
            "effective_stress",
            "total_stress",
            "pore_pressure",
            "critical_gradient",
            "safety_factor",
        ),
        optional=True,
    ),
)
