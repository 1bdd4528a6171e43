"""The declaration of the settlement calculator."""

from soiltui.sheets.consolidation.settlement.readings import Settlement
from soiltui.sheets.consolidation.settlement.reduce import reduce
from soiltui.sheets.consolidation.settlement.sections import SECTIONS
from soiltui.sheets.framework.kind import Kind

KIND = Kind(
    name="settlement",
    title="Consolidation settlement",
    position=2,
    calculator=True,
    keywords="time rate degree Terzaghi secondary creep",
    headline={"primary_settlement": "s"},
    readings=Settlement,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Give each clay layer's thickness, and the effective stress and its increase at the "
        "layer's middle; split a thick stratum into several. Type Cc and e0 (with Cr and σ′p if "
        "it is overconsolidated) or mv, or link an oedometer test to supply whatever is left "
        "blank. With cv, the course in time follows Terzaghi's theory for a load applied at "
        "once. To work back, leave one figure blank and type a settlement or a time at the foot; "
        "a time and a degree together find a blank cv or thickness. Immediate settlement is not "
        "included."
    ),
    example={
        "rows": [
            {
                "thickness": "3.0",
                "initial_stress": "62",
                "stress_increase": "95",
                "void_ratio": "1.02",
                "compression_index": "0.34",
                "recompression_index": "0.05",
                "preconsolidation_pressure": "100",
                "consolidation_coefficient": "1.4",
            },
            {
                "thickness": "3.0",
                "initial_stress": "86",
                "stress_increase": "70",
                "preconsolidation_pressure": "110",
            },
        ],
        "time": "2",
    },
)
