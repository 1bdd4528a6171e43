"""A triaxial sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=(
            "test_type",
            "staging",
            "entry",
            "load_entry",
            "dial_unit",
            "volume_entry",
            "details",
        ),
        asks=("rows.diameter", "rows.height", "ring_factor", "least_count"),
    ),
    Section("Specimens", asks=("rows",), long=True),
    Section(
        "Corrections",
        asks=("membrane_thickness", "membrane_modulus", "drain_correction"),
        extras=("ring_intercept", "dial_direction", "load_direction", "volume_direction"),
        optional=True,
    ),
    Section(
        "Envelope",
        settings=("criterion", "envelope", "undrained_envelope", "path_axes"),
        asks=("strain_limit",),
        extras=(
            "chosen_effective_cohesion",
            "chosen_effective_friction_angle",
            "chosen_cohesion",
            "chosen_friction_angle",
        ),
        optional=True,
    ),
)
