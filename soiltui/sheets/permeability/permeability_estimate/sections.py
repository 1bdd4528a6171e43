"""The permeability-estimate calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Soil",
        asks=("d10", "uniformity_coefficient", "void_ratio", "porosity", "grain_size"),
        extras=("hazen_coefficient", "hazen_permeability", "kozeny_carman_permeability"),
    ),
    Section(
        "Second state",
        settings=("void_ratio_rule",),
        asks=(
            "permeability",
            "second_void_ratio",
            "second_porosity",
            "second_permeability",
            "permeability_ratio",
            "casagrande_permeability",
        ),
        optional=True,
    ),
    Section(
        "Fluid",
        asks=(
            "temperature",
            "second_temperature",
            "viscosity",
            "second_viscosity",
            "water_unit_weight",
            "second_unit_weight",
        ),
        optional=True,
    ),
    Section(
        "Grain surface",
        asks=(
            "specific_surface",
            "specific_surface_by_mass",
            "specific_gravity",
            "kozeny_constant",
        ),
        optional=True,
    ),
)
