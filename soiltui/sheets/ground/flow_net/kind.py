"""The declaration of the flow-net calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.ground.flow_net.readings import FlowNet
from soiltui.sheets.ground.flow_net.reduce import reduce
from soiltui.sheets.ground.flow_net.sections import SECTIONS

KIND = Kind(
    name="flow-net",
    title="Flow net",
    position=2,
    calculator=True,
    keywords="seepage discharge exit gradient piping uplift",
    readings=FlowNet,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Draw the net so that its fields are curvilinear squares, and count the flow channels Nf "
        "and the potential drops Nd. The discharge for each unit length of the structure is "
        "k H Nf / Nd. The exit gradient is one drop over the length of the last field. For the "
        "head and pore pressure at a point, count the drops from the upstream side; points along "
        "the base give the uplift between the first and the last of them. To work backwards, "
        "type a result at the foot of the form and leave blank what is wanted."
    ),
    # A made-up weir.
    example={
        "permeability": "2.5e-5",
        "head_loss": "4.0",
        "flow_channels": "4",
        "potential_drops": "12",
        "exit_length": "1.4",
        "structure_length": "60",
        "rows": [
            {"drops": "2", "depth": "1.5", "distance": "0"},
            {"drops": "6", "depth": "1.5", "distance": "9"},
            {"drops": "10", "depth": "1.5", "distance": "18"},
        ],
        "saturated_unit_weight": "20.0",
    },
)
