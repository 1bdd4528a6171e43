"""The vertical-stress calculator's tabs, with the commonest givens first."""

from soiltui.sheets.framework.sections import SETUP, Section

SECTIONS = (
    Section(SETUP, settings=("loading", "method"), asks=("poisson_ratio",)),
    Section("Loads", asks=("rows",)),
    Section("Points", asks=("points",)),
    Section("Known result", asks=("vertical_stress",), optional=True),
)
