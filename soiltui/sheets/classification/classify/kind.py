"""The declaration of `classify`, which classes a soil from typed figures."""

from soiltui.sheets.classification.classify.readings import Classify
from soiltui.sheets.classification.classify.reduce import reduce
from soiltui.sheets.classification.classify.sections import SECTIONS
from soiltui.sheets.framework.kind import Kind

KIND = Kind(
    name="classify",
    title="Classify a soil",
    position=1,
    calculator=True,
    keywords="class USCS Unified IS 1498 AASHTO HRB group index BS 5930 texture triangle USDA",
    readings=Classify,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Type what is known: fractions, or percentages passing or retained; any two of LL, PL and "
        "PI; D-values, or Cu and Cc. The fines decide between coarse and fine soil; a clean coarse "
        "soil is then classed by Cu and Cc, and any other by where its limits fall on the "
        "plasticity chart. Every system whose class the figures fix is given, and for the rest the "
        "classes still possible. Percentages are of the whole sample; D-values leave out any "
        "cobbles. On the texture triangles s is sand or sandy, si silt or silty, c clay and l "
        "loam."
    ),
    references={"is": "IS 1498", "astm": "ASTM D2487, AASHTO M 145", "bs": "BS 5930"},
    example={
        "gravel_fraction": "6",
        "fines": "58",
        "liquid_limit": "43",
        "plastic_limit": "22",
        "passing_2mm": "91",
        "passing_425um": "79",
        "clay_fraction": "23",
    },
)
