"""The classification calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Soil",
        asks=(
            "gravel_fraction",
            "sand_fraction",
            "fines",
            "liquid_limit",
            "plastic_limit",
            "plasticity_index",
        ),
        extras=("oven_dried_liquid_limit", "peat", "sieves"),
    ),
    Section(
        "Grading", asks=("d10", "d30", "d60", "uniformity_coefficient", "curvature_coefficient")
    ),
    Section(
        "Sieves",
        asks=(
            "passing_4_75mm",
            "passing_2mm",
            "passing_425um",
            "retained_4_75mm",
            "retained_2mm",
            "retained_425um",
            "retained_75um",
        ),
        extras=("retained_as", "coarse_passing_4_75mm"),
    ),
    Section(
        "Other sizes",
        asks=(
            "silt_fraction",
            "clay_fraction",
            "cobble_fraction",
            "boulder_fraction",
            "particle_size",
        ),
        optional=True,
    ),
)
