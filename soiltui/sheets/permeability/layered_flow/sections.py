"""The layered-flow calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section("Layers", asks=("rows",)),
    Section("Flow", asks=("head_loss", "area", "gradient")),
    Section(
        "Known results",
        asks=(
            "horizontal_permeability",
            "vertical_permeability",
            "anisotropy_ratio",
            "velocity_across",
            "discharge_across",
            "discharge_along",
            "total_thickness",
        ),
        optional=True,
    ),
)
