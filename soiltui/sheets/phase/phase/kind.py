"""The declaration of the phase calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.phase.phase.readings import Phase
from soiltui.sheets.phase.phase.reduce import reduce
from soiltui.sheets.phase.phase.sections import SECTIONS

KIND = Kind(
    name="phase",
    title="Phase relations",
    position=3,
    calculator=True,
    keywords="solver void ratio porosity saturation density unit weight borrow fill blend",
    readings=Phase,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Type whatever is known, in any fields; the rest are worked out as far as they follow, "
        "and appear in brackets. Three independent ratios or densities fix a soil, and one mass "
        "or volume fixes how much there is. For a saturated soil type a saturation of 100, and "
        "for a dry one 0. Extra values are checked against the others, within the rounding of "
        "the figures typed. Further down are a final state at the same volume, a borrow pit and "
        "a fill, all holding the same solids; then packings of equal spheres and a blend of "
        "minerals. Water weighs 9.81 kN/m³, unless the last field says otherwise."
    ),
    example={"bulk_unit_weight": "19.8", "water_content": "11", "specific_gravity": "2.7"},
)
