"""The tabs that the hydrometer and pipette sheets have in common."""

from soiltui.sheets.framework.sections import Section

SPECIMEN = Section(
    "Specimen",
    asks=("dry_mass", "specific_gravity", "specimen_sieve", "specimen_share"),
    extras=("air_dry_mass", "hygroscopic_water_content", "suspension_volume", "viscosity"),
)
HYGROSCOPIC_TINS = Section("Tins", asks=("hygroscopic_tins",), optional=True)
