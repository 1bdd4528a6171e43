"""The declaration of the layered flow calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.permeability.layered_flow.readings import LayeredFlow
from soiltui.sheets.permeability.layered_flow.reduce import reduce
from soiltui.sheets.permeability.layered_flow.sections import SECTIONS

KIND = Kind(
    name="layered-flow",
    title="Flow in layered soil",
    position=7,
    calculator=True,
    keywords="stratified equivalent permeability horizontal vertical",
    readings=LayeredFlow,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Enter the layers from the top down. Along them the gradient is the same in each, the "
        "most pervious carries most of the flow, and k = Σ z k / Σ z. Across them the velocity is "
        "the same in each, the least pervious takes most of the head, and k = Σ z / Σ (z / k). To "
        "find a layer's thickness or k, leave it blank and type a result that is known: an "
        "equivalent k, a discharge, or the head lost in a layer. Permeabilities are used as they "
        "are typed, with no correction for temperature."
    ),
    # Made-up figures.
    example={
        "rows": [
            {"thickness": "2.0", "permeability": "4e-5"},
            {"thickness": "1.5", "permeability": "3e-6"},
            {"thickness": "3.0", "permeability": "2e-5"},
        ],
        "head_loss": "2.4",
    },
)
