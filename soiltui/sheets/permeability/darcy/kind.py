"""The declaration of the Darcy flow calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.permeability.darcy.readings import Darcy
from soiltui.sheets.permeability.darcy.reduce import reduce
from soiltui.sheets.permeability.darcy.sections import SECTIONS

KIND = Kind(
    name="darcy",
    title="Darcy flow",
    position=6,
    calculator=True,
    keywords="discharge gradient seepage velocity Reynolds Hough",
    readings=Darcy,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Enter what is known and leave the rest blank: v = k i, q = v A, i = h / L and V = q t "
        "are solved for whatever follows. Water moves between the grains at the seepage velocity, "
        "v / n, which a tracer's travel time also gives. Darcy's law needs laminar flow: a "
        "Reynolds number of 1 or less, which Hazen found in grains up to 0.5 mm. k grows with "
        "grain size, void ratio, saturation and temperature, and also depends on fabric, "
        "layering, adsorbed water and trapped air."
    ),
    # Made-up figures.
    example={
        "permeability": "2.5e-4",
        "head_loss": "1.8",
        "flow_length": "30",
        "area": "120",
        "porosity": "38",
        "d50": "0.35",
    },
)
