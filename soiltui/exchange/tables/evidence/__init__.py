"""Weighing what the headers may mean against the numbers and against each other."""

from soiltui.exchange.tables.evidence import (
    areas,
    gauges,
    layout,
    masses,
    methods,
    net_masses,
    percentages,
    plunger,
    sieves,
    splits,
    vessels,
)
from soiltui.exchange.tables.evidence.claims import Claims

# In order: each may rest on what those before it have settled.
_RULES = (
    layout.read_named_points_as_locations,
    layout.read_references_as_samples,
    layout.set_aside_bottom_depth,
    layout.read_numbered_samples_as_points,
    layout.read_numbered_pits_as_trials,
    layout.read_heights_of_stages,
    layout.read_height_changes,
    layout.work_out_differences,
    layout.work_out_deviator_stress,
    gauges.tell_dials_apart,
    gauges.settle_dial_units,
    gauges.read_as_final_values,
    gauges.prefer_what_can_be_reduced,
    gauges.order_heads,
    gauges.read_spring_per_degree,
    gauges.check_effective_cell_pressure,
    gauges.check_sieve_numbers,
    sieves.prefer_apertures,
    sieves.read_curve_as_passing,
    sieves.refuse_sizes_as_diameters,
    splits.read_subsample,
    gauges.tell_density_from_unit_weight,
    percentages.prefer_passing_to_masses_with_no_total,
    layout.work_out_passing,
    percentages.work_out_passing_from_retained,
    percentages.read_specimen_share,
    areas.tell_areas_apart,
    areas.work_out_size,
    plunger.check_size,
    masses.place_numbered_masses,
    masses.tell_wet_from_dry,
    masses.read_soil_masses,
    masses.read_bowl,
    net_masses.read_compacted_soil,
    vessels.take_last_drying,
    vessels.read_pan_of_hole,
    masses.read_field_masses,
    net_masses.read_soil_in_cutter,
    net_masses.read_soil_in_cbr_mould,
    masses.prefer_complete_weighings,
    masses.read_weighed_outflow,
    methods.read_hydrometer_type,
    methods.read_titles,
    methods.read_density_scale,
    methods.read_spring_basis,
)


def weigh(claims: Claims) -> None:
    for rule in _RULES:
        rule(claims)
