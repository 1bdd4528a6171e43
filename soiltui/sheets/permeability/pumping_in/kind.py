"""The pumping-in test: its procedure, standards and example."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.permeability.pumping_in.readings import PumpingIn
from soiltui.sheets.permeability.pumping_in.reduce import reduce
from soiltui.sheets.permeability.pumping_in.sections import SECTIONS
from soiltui.sheets.permeability.shared import coefficient

KIND = Kind(
    name="pumping-in",
    title="Pumping in",
    position=4,
    keywords=(
        "permeability hydraulic conductivity packer lugeon open end borehole water pressure test "
        "field"
    ),
    headline={"permeability": "k"},
    provides=("permeability",),
    readings=PumpingIn,
    sections=SECTIONS,
    reduce=reduce,
    conditions=lambda *_: {"permeability": "in the field"},
    procedure=(
        "Feed clean water into the hole at a steady head, by gravity or under pressure, and note "
        "the inflow once it is steady. Each row is one stage, and the result is their mean. A "
        "packer test in five stages (low, medium, peak, medium, low) is read for its pattern "
        "instead: turbulent flow takes the peak stage, dilation the two low ones, wash-out the "
        "highest value and void filling the last. A lugeon is 1 L/min a metre at 1 MPa."
    ),
    references={"is": "IS 5529-1", "astm": "USBR Earth Manual", "bs": "ISO 22282-2"},
    ranges=coefficient.permeability_range(1e-10, 1e-2, typical=1e-6),
    # Made-up readings.
    example={
        "method": "packer",
        "diameter": "76",
        "section_length": "3.0",
        "rows": [
            {"gravity_head": "6.2", "pressure": "100", "discharge": "3.1"},
            {"pressure": "200", "discharge": "4.9"},
            {"pressure": "400", "discharge": "8.5"},
            {"pressure": "200", "discharge": "5.2"},
            {"pressure": "100", "discharge": "3.2"},
        ],
    },
)
