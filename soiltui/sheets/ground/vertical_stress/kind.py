"""The declaration of the calculator for stress under loads."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.ground.vertical_stress.readings import VerticalStress
from soiltui.sheets.ground.vertical_stress.reduce import reduce
from soiltui.sheets.ground.vertical_stress.sections import SECTIONS

KIND = Kind(
    name="vertical-stress",
    title="Stress under loads",
    position=3,
    calculator=True,
    keywords="Boussinesq Westergaard 2:1 footing point line strip circle rectangle",
    readings=VerticalStress,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "List the loads on the surface and the points below it, on one set of x and y axes. The "
        "stress at each point is the sum of what each load adds; the ground's own weight is not "
        "included. Areas are flexible and evenly loaded, and take a pressure or their whole load. "
        "For one load and one point, leave the load's x and y blank and give the point's depth "
        "and its distance x. To work backwards, type the added stress at the foot of the form, and "
        "leave blank the load, size, depth or x that is wanted."
    ),
    # Two made-up footings.
    example={
        "rows": [
            {"pressure": "150", "width": "2.0", "length": "3.0"},
            {"load": "600", "width": "2.0", "length": "2.0", "centre_x": "4.0"},
        ],
        "points": [{"depth": "2.0"}, {"depth": "4.0", "x": "2.0"}],
    },
)
