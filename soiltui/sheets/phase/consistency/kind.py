"""The declaration of the consistency calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.phase.consistency.readings import Consistency
from soiltui.sheets.phase.consistency.reduce import reduce
from soiltui.sheets.phase.consistency.sections import SECTIONS

KIND = Kind(
    name="consistency",
    title="Consistency indices",
    position=5,
    calculator=True,
    keywords="Atterberg plasticity liquidity toughness activity sensitivity",
    readings=Consistency,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Type whatever is known; the rest is worked out as far as it follows. Any two of liquid "
        "limit, plastic limit and plasticity index give the third. The water content then "
        "gives the liquidity and consistency indices and the state; the flow index gives the "
        "toughness; and the clay fraction gives the activity and the likely mineral. Strengths "
        "before and after remoulding give the sensitivity and the likely fabric. Type an index "
        "further down to work back from it. Limits are used as typed, unless rounding is chosen. "
        "In a sample, blanks are taken from its tests."
    ),
    example={
        "liquid_limit": "54",
        "plastic_limit": "25",
        "water_content": "36",
        "clay_fraction": "32",
        "undisturbed_strength": "96",
        "remoulded_strength": "21",
    },
)
