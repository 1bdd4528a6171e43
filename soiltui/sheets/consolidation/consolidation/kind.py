"""The declaration of the consolidation calculator."""

from soiltui.sheets.consolidation.consolidation.readings import Consolidation
from soiltui.sheets.consolidation.consolidation.reduce import reduce
from soiltui.sheets.consolidation.consolidation.sections import SECTIONS
from soiltui.sheets.framework.kind import Kind

KIND = Kind(
    name="consolidation",
    title="Consolidation of a layer",
    position=3,
    calculator=True,
    keywords="Terzaghi time factor degree rate cv mv Cc settlement compare",
    readings=Consolidation,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Type whatever is known of one clay layer; the rest is worked out as far as it follows. "
        "The rate ties the time, degree, cv and drainage path by Terzaghi's series. The amount "
        "ties the settlement to the void ratios, to mv, or to Cc and the stresses. cv and mv "
        "together give k. Further down, describe a second time, layer or load by what differs: "
        "the rest is the same as in the first. For several layers, overconsolidated clay or "
        "creep, use the settlement calculator."
    ),
    # Made-up figures.
    example={
        "thickness": "4.0",
        "drainage": "both",
        "degree": "90",
        "consolidation_coefficient": "1.8",
        "void_ratio": "1.05",
        "initial_stress": "80",
        "stress_increase": "60",
        "compression_index": "0.32",
    },
)
