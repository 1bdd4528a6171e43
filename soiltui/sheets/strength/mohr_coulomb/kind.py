"""The declaration of the Mohr-Coulomb calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.plausibility.ranges import Range
from soiltui.sheets.strength.mohr_coulomb.readings import MohrCoulomb
from soiltui.sheets.strength.mohr_coulomb.reduce import reduce
from soiltui.sheets.strength.mohr_coulomb.sections import SECTIONS

KIND = Kind(
    name="mohr-coulomb",
    title="Mohr-Coulomb",
    position=6,
    calculator=True,
    keywords="Mohr circle principal stress failure plane envelope shear strength cohesion friction",
    readings=MohrCoulomb,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Type whatever is known; the rest is worked out as far as it follows. Stresses are total, "
        "and compression is positive. The soil fails where its circle of effective stress touches "
        "the envelope τf = c + σ′ tan φ, on a plane at 45° + φ / 2 to the major principal plane. "
        "Any three figures fix a test. A blank pore pressure is 0, unless a fourth figure "
        "determines it. A second test of the same soil gives both c and φ. Further down, σx, σy "
        "and τxy give the principal stresses, and an angle gives the stresses on any plane."
    ),
    ranges={"friction_angle": Range(0, 65, "°", typical=32)},
    # Made-up figures.
    example={
        "cohesion": "15",
        "friction_angle": "28",
        "minor_principal_stress": "150",
        "pore_pressure": "40",
    },
)
