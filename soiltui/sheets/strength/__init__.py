"""Shear strength and bearing ratio."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "unconfined-compression",
        "Unconfined compression",
        "strength.unconfined",
        headline={"unconfined_strength": "qu"},
        provides=("unconfined_strength", "undrained_shear_strength", "sensitivity"),
        keywords="UCS UCC qu sensitivity remoulded",
    ),
    Kind(
        "direct-shear",
        "Direct shear",
        "strength.direct_shear",
        headline={"cohesion": "c", "friction_angle": "φ"},
        provides=("cohesion", "friction_angle", "residual_cohesion", "residual_friction_angle"),
        keywords="shear box shearbox residual friction phi",
    ),
    Kind(
        "triaxial",
        "Triaxial",
        "strength.triaxial",
        headline={
            "undrained_shear_strength": "cu",
            "effective_cohesion": "c'",
            "effective_friction_angle": "φ'",
        },
        provides=(
            "undrained_shear_strength",
            "cohesion",
            "friction_angle",
            "effective_cohesion",
            "effective_friction_angle",
        ),
        keywords="UU CU CD Mohr Skempton stress path friction phi",
    ),
    Kind(
        "vane",
        "Laboratory vane",
        "strength.vane",
        headline={"undrained_shear_strength": "cu"},
        provides=("undrained_shear_strength", "sensitivity"),
        keywords="torque remoulded sensitivity hand vane",
    ),
    Kind(
        "cbr",
        "Bearing ratio (CBR)",
        "strength.cbr",
        headline={"cbr": "CBR"},
        provides=("cbr",),
        keywords="California subgrade pavement swell penetration",
    ),
)
