"""The declaration of the permeability estimates."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.permeability.permeability_estimate.readings import Estimate
from soiltui.sheets.permeability.permeability_estimate.reduce import reduce
from soiltui.sheets.permeability.permeability_estimate.sections import SECTIONS

KIND = Kind(
    name="permeability-estimate",
    title="Permeability from grain size",
    position=9,
    calculator=True,
    keywords="Hazen Kozeny Carman Casagrande D10 specific surface void ratio viscosity",
    readings=Estimate,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Estimates, good to about an order of magnitude, for when no test has been run. Hazen's k "
        "= C D10² is for loose, uniform, clean sand: D10 of 0.1 to 3 mm and Cu below 5. Kozeny- "
        "Carman adds the void ratio and the water's viscosity, takes a grain size or a specific "
        "surface, and suits silt and sand but not clay. A known k works them backwards. With a "
        "second void ratio, temperature or fluid, it is carried to that state instead: k goes as "
        "e³ / (1 + e), unless another rule is chosen, and as the fluid's unit weight over its "
        "viscosity. In a session, blank fields come from the sample's grading and density."
    ),
    # Made-up figures.
    example={"d10": "0.18", "uniformity_coefficient": "2.6", "void_ratio": "0.68"},
)
