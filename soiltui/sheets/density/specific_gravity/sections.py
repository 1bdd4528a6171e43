"""A specific-gravity sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("apparatus", "liquid", "specimen", "filling"),
        asks=("liquid_specific_gravity",),
        extras=("reference_temperature", "water_specific_gravity", "edition"),
    ),
    Section("Readings", asks=("rows",)),
    Section("Coarse part", asks=("coarse_fraction", "coarse_specific_gravity"), optional=True),
)
