"""The declaration of the Stokes' law calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.plausibility.ranges import Range
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.grading.stokes.readings import Stokes
from soiltui.sheets.grading.stokes.reduce import reduce

_SECTIONS = (
    Section(
        "Problem",
        asks=(
            "particle_diameter",
            "specific_gravity",
            "temperature",
            "depth",
            "settling_time",
            "settling_velocity",
        ),
        extras=("viscosity", "reynolds_number", "water_unit_weight"),
    ),
)

KIND = Kind(
    name="stokes",
    title="Stokes settling",
    position=4,
    calculator=True,
    keywords="Stokes law sedimentation terminal velocity fall time diameter",
    readings=Stokes,
    sections=_SECTIONS,
    reduce=reduce,
    procedure=(
        "Give a diameter to find how fast it settles, and with a depth, how long it takes. Or "
        "give a velocity, or a depth and a time, to find the diameter. With both, a blank G is "
        "found, or else the viscosity. The law is for a lone sphere at a steady speed in still "
        "water, far from any wall, from about 0.0002 to 0.075 mm. Real grains are given the size "
        "of the sphere that settles as fast."
    ),
    ranges={
        "specific_gravity": Range(2, 3.5, "", typical=2.65, subject="most soils"),
        "viscosity": Range(0.4, 2, "mPa.s", typical=1, subject="tests in water"),
    },
    example={
        "particle_diameter": "0.002",
        "depth": "0.10",
        "specific_gravity": "2.65",
        "temperature": "25",
    },
)
