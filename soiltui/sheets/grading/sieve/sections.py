"""A sieve sheet's tabs, in the order of work."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(
        SETUP,
        settings=("stack", "recorded"),
        asks=("total_mass", "washed_mass", "tare_mass"),
        extras=("water_content", "specification", "astm_method", "edition"),
    ),
    # Before the stack, as the finer sieves' masses mean nothing without their subsample's.
    Section("Splits", asks=("splits",), optional=True),
    Section("Sieves", asks=("rows",), long=True),
    Section("Limits", asks=("envelope",), optional=True),
)
