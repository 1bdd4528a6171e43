"""The Darcy calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Flow",
        asks=(
            "permeability",
            "head_loss",
            "flow_length",
            "gradient",
            "area",
            "diameter",
            "discharge",
            "volume",
            "time",
            "velocity",
        ),
        extras=("flow_law",),
    ),
    Section("Pores", asks=("porosity", "void_ratio", "seepage_velocity", "travel_time")),
    Section("Turbulence", asks=("d50", "temperature", "reynolds_number"), optional=True),
)
