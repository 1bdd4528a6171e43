"""The Mohr-Coulomb calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Soil",
        settings=("state",),
        asks=(
            "cohesion",
            "friction_angle",
            "minor_principal_stress",
            "major_principal_stress",
            "deviator_stress",
            "pore_pressure",
        ),
        extras=("unconfined_strength", "stress_ratio", "skempton_a"),
    ),
    Section(
        "Failure plane",
        asks=("normal_stress", "shear_strength", "failure_plane_angle"),
        optional=True,
    ),
    Section(
        "Second test",
        asks=(
            "second_minor_principal_stress",
            "second_major_principal_stress",
            "second_deviator_stress",
            "second_pore_pressure",
            "second_normal_stress",
            "second_shear_strength",
        ),
        optional=True,
    ),
    Section(
        "x and y",
        asks=("normal_stress_x", "normal_stress_y", "shear_stress_xy", "principal_plane_angle"),
        optional=True,
    ),
    Section(
        "Any plane",
        asks=("plane_angle", "plane_normal_stress", "plane_shear_stress"),
        optional=True,
    ),
)
