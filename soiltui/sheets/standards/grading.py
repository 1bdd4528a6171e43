"""Size limits, sieve stacks, reading times and rounding for sieving and sedimentation."""

from dataclasses import dataclass

from soiltui.sheets.rounding import Rule, figures, places
from soiltui.sheets.standards import Standard

CLAY_SIZE = 0.002  # mm
# A last reading timed for the clay size lands a little to one side: within this ratio it stands.
NEARLY = 1.1
FINEST_SIEVE = 0.03  # mm; a point finer than this came from sedimentation
SIZE_ROUNDING = figures(3)


@dataclass(frozen=True)
class GradingRules:
    # mm: the sizes above which soil is cobbles, gravel and sand.
    cobbles: float
    gravel: float
    sand: float
    fine_soil: int  # percent of fines from which a soil is not coarse
    rounding: Rule  # of percentages
    most_loss: float  # percent of the mass put on the sieves
    least_mass: tuple[tuple[float, float], ...]  # largest particle in mm: dry mass in g


GRADING: dict[Standard, GradingRules] = {
    "is": GradingRules(
        *(80, 4.75, 0.075),
        fine_soil=50,
        rounding=places(1),
        most_loss=2,
        least_mass=((4.75, 400), (10, 1500), (19, 6500), (40, 25000), (75, 60000)),
    ),
    "astm": GradingRules(
        *(75, 4.75, 0.075),
        fine_soil=50,
        rounding=places(1),
        most_loss=0.3,
        least_mass=((2, 50), (4.75, 75), (9.5, 165), (19, 1300), (37.5, 10000), (75, 70000)),
    ),
    "bs": GradingRules(
        *(63, 2, 0.063),
        fine_soil=35,
        rounding=places(0),
        most_loss=1,
        least_mass=((2, 100), (10, 500), (20, 2000), (63, 40000)),
    ),
}

# Cu that a well graded soil must exceed under IS, and reach under ASTM.
WELL_GRADED_GRAVEL, WELL_GRADED_SAND = 4, 6
WELL_GRADED_CURVATURE = (1, 3)
# ISO 14688-2: the Cu at which poor, medium and well graded begin, and the Cc of a gap.
ISO_UNIFORMITY = (3, 6, 15)
ISO_GAP_CURVATURE = 0.5

# Apertures in mm.
_IS_FINE = "4.75 2 1 0.600 0.425 0.300 0.212 0.150 0.075"
_ASTM_FINE = "4.75 2.00 0.850 0.425 0.250 0.150 0.106 0.075"
_BS_FINE = "5 3.35 2 1.18 0.600 0.425 0.300 0.212 0.150 0.063"
STACKS = {
    "is": f"100 63 20 10 {_IS_FINE}",
    "is-fine": _IS_FINE,
    "is-long": "100 80 63 50 40 31.5 25 20 16 12.5 10 6.3 4.75 2.36 2 1.18 1 0.600 0.425 0.300 "
    "0.212 0.150 0.075",
    "astm": f"75 50 37.5 25.0 19.0 9.5 {_ASTM_FINE}",
    "astm-fine": _ASTM_FINE,
    "bs": f"75 63 50 37.5 28 20 14 10 6.3 {_BS_FINE}",
    "bs-fine": _BS_FINE,
}

# ASTM E11: the nominal aperture in mm of each numbered sieve, and of each sieve named in inches.
# fmt: off
NUMBERED_SIEVES = {
    4: "4.75", 5: "4.00", 6: "3.35", 7: "2.80", 8: "2.36", 10: "2.00", 12: "1.70", 14: "1.40",
    16: "1.18", 18: "1.00", 20: "0.850", 25: "0.710", 30: "0.600", 35: "0.500", 40: "0.425",
    45: "0.355", 50: "0.300", 60: "0.250", 70: "0.212", 80: "0.180", 100: "0.150", 120: "0.125",
    140: "0.106", 170: "0.090", 200: "0.075", 230: "0.063", 270: "0.053", 325: "0.045",
    400: "0.038", 450: "0.032", 500: "0.025", 635: "0.020",
}
INCH_SIEVES = {
    "1/4": "6.3", "5/16": "8.0", "3/8": "9.5", "7/16": "11.2", "1/2": "12.5", "5/8": "16.0",
    "3/4": "19.0", "7/8": "22.4", "1": "25.0", "1-1/4": "31.5", "1-1/2": "37.5", "1-3/4": "45",
    "2": "50", "2-1/2": "63", "3": "75", "3-1/2": "90", "4": "100", "5": "125", "6": "150",
    "12": "300",
}
# fmt: on

# Minutes from the start of settling.
HYDROMETER_TIMES = {
    "is": "0.5 1 2 4 8 15 30 60 120 240 480 1440",
    "astm": "1 2 4 15 30 60 240 1440",
    "bs": "0.5 1 2 4 8 30 120 480 1440",
}
PIPETTE_TIMES = {
    "is": "0.5 1 2 4 8 15 30 60 120 240 480 960 1440",
    # For 20, 6 and 2 µm at 100 mm, with G = 2.65 at 25 °C.
    "bs": "4 46 414",
}

# ASTM D422: the 151H and 152H and their cylinder. Lengths in mm, cm³ and cm².
NOMINAL_HYDROMETER = {"bulb_length": 140.0, "bulb_volume": 67.0, "cylinder_area": 27.8}
NOMINAL_STEM = {"151h": ((0.0, 105.0), (31.0, 23.0)), "152h": ((0.0, 105.0), (50.0, 23.0))}
