"""The flow-net calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Net",
        asks=(
            "permeability",
            "head_loss",
            "flow_channels",
            "potential_drops",
            "exit_length",
            "structure_length",
        ),
        extras=("vertical_permeability", "water_unit_weight"),
    ),
    Section(
        "Soil",
        asks=("saturated_unit_weight", "specific_gravity", "void_ratio", "porosity"),
        optional=True,
    ),
    Section("Points", asks=("rows",), optional=True),
    Section(
        "Known results",
        asks=(
            "discharge_per_length",
            "discharge",
            "head_per_drop",
            "exit_gradient",
            "critical_gradient",
            "safety_factor",
            "pore_pressure",
            "uplift_force",
            "transformed_permeability",
        ),
        optional=True,
    ),
)
