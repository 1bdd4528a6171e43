"""The declaration of the standpipe calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.permeability.standpipe.readings import Standpipe
from soiltui.sheets.permeability.standpipe.reduce import reduce
from soiltui.sheets.permeability.standpipe.sections import SECTIONS

KIND = Kind(
    name="standpipe",
    title="Standpipe size",
    position=8,
    calculator=True,
    keywords="falling head burette",
    readings=Standpipe,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Plan a falling-head test from the permeability you expect. k = a L ln(h1 / h2) / (A t) "
        "is solved for whichever is left blank: the standpipe, the time, a head, the specimen's "
        "size or k. One timed fall also gives the time to any other head, with no sizes needed."
    ),
    # Made-up figures.
    example={
        "specimen_length": "127.3",
        "specimen_diameter": "100",
        "permeability": "5e-7",
        "initial_head": "1500",
        "final_head": "750",
        "time": "900",
    },
)
