"""The consistency calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Limits",
        asks=(
            "liquid_limit",
            "plastic_limit",
            "water_content",
            "plasticity_index",
            "flow_index",
            "clay_fraction",
        ),
        extras=("round_limits",),
    ),
    Section(
        "Strength",
        asks=("undisturbed_strength", "remoulded_strength", "sensitivity"),
        optional=True,
    ),
    Section(
        "Shrinkage",
        asks=("shrinkage_limit", "specific_gravity", "dry_void_ratio", "shrinkage_index"),
        optional=True,
    ),
    Section(
        "Indices",
        asks=("liquidity_index", "consistency_index", "toughness_index", "activity"),
        optional=True,
    ),
)
