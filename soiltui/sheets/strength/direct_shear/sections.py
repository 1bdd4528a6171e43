"""A direct shear sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=(
            "entry",
            "load_entry",
            "dial_unit",
            "normal_entry",
            "residual",
            "details",
            "shape",
        ),
        asks=("length", "ring_factor", "least_count"),
        extras=("width", "dial_direction", "load_direction", "ring_intercept"),
    ),
    Section("Specimens", asks=("rows",), long=True),
    Section(
        "Envelope",
        settings=("envelope", "area_correction"),
        asks=("displacement_limit",),
        extras=(
            "chosen_cohesion",
            "chosen_friction_angle",
            "chosen_residual_cohesion",
            "chosen_residual_friction_angle",
        ),
        optional=True,
    ),
)
