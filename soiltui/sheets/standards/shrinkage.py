"""Limits and rounding for the shrinkage tests."""

from dataclasses import dataclass

from soiltui.sheets.rounding import Rule, figures, places
from soiltui.sheets.standards import Standard


@dataclass(frozen=True)
class ShrinkageRules:
    rounding: Rule
    least_pats: int


SHRINKAGE_LIMIT: dict[Standard, ShrinkageRules] = {
    "is": ShrinkageRules(places(0), 3),
    "astm": ShrinkageRules(places(0), 1),
    "bs": ShrinkageRules(figures(2), 1),
}
# Points from the mean. It is the rule of IS 2720-6, and is applied to all replicates.
FARTHEST_FROM_MEAN = 2
LINEAR_ROUNDING = places(0)
WAX_DENSITY = 0.9  # Mg/m³, typical of paraffin and microcrystalline wax
