"""The consolidation calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import Section

SECTIONS = (
    Section(
        "Rate",
        settings=("drainage",),
        asks=(
            "thickness",
            "consolidation_coefficient",
            "time",
            "degree",
            "settlement",
            "time_factor",
            "volume_compressibility",
            "permeability",
        ),
        extras=("drainage_path", "water_unit_weight"),
    ),
    Section(
        "Amount",
        asks=(
            "void_ratio",
            "initial_stress",
            "stress_increase",
            "compression_index",
            "final_settlement",
            "final_stress",
            "final_void_ratio",
            "compressibility",
            "liquid_limit",
            "water_content",
            "specific_gravity",
        ),
    ),
    Section(
        "Second case",
        settings=("second_drainage",),
        asks=(
            "second_time",
            "second_degree",
            "second_settlement",
            "second_thickness",
            "second_final_settlement",
            "second_consolidation_coefficient",
            "second_volume_compressibility",
            "second_permeability",
            "second_initial_stress",
            "second_stress_increase",
            "second_final_stress",
            "second_final_void_ratio",
        ),
        extras=("second_drainage_path",),
        optional=True,
    ),
    Section(
        "Second / first",
        asks=(
            "thickness_ratio",
            "permeability_ratio",
            "compressibility_ratio",
            "coefficient_ratio",
            "load_ratio",
            "time_ratio",
        ),
        optional=True,
    ),
    Section("At depth", asks=("depth", "local_degree", "excess_pore_pressure"), optional=True),
)
