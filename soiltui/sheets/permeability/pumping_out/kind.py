"""The pumping-out test: its procedure, standards and example."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.permeability.pumping_out.readings import PumpingOut
from soiltui.sheets.permeability.pumping_out.reduce import reduce
from soiltui.sheets.permeability.pumping_out.sections import SECTIONS
from soiltui.sheets.permeability.shared import coefficient

KIND = Kind(
    name="pumping-out",
    title="Pumping out",
    position=3,
    keywords=(
        "permeability hydraulic conductivity well aquifer drawdown Thiem Dupuit pump test field"
    ),
    headline={"permeability": "k"},
    provides=("permeability",),
    readings=PumpingOut,
    sections=SECTIONS,
    reduce=reduce,
    conditions=lambda *_: {"permeability": "in the field"},
    procedure=(
        "Pump a well that goes right through the aquifer at a steady rate until the levels in the "
        "observation wells stop falling, then read them. Each row is one well; two are needed, "
        "and more are fitted by least squares. With only one, add the radius of influence as a "
        "well with no drawdown. Unconfined, k = q ln(r2/r1) / (π (h2² − h1²)); confined, "
        "k = q ln(r2/r1) / (2π b (h2 − h1))."
    ),
    references={"is": "IS 5529-1", "astm": "ASTM D4050", "bs": "ISO 22282-4"},
    ranges=coefficient.permeability_range(1e-8, 0.1, typical=2e-4),
    # Made-up readings.
    example={
        "discharge": "920",
        "aquifer_thickness": "18.0",
        "water_table_depth": "2.5",
        "rows": [
            {"radius": "5", "drawdown": "2.41"},
            {"radius": "15", "drawdown": "1.58"},
            {"radius": "40", "drawdown": "0.90"},
        ],
        "well_diameter": "0.30",
    },
)
