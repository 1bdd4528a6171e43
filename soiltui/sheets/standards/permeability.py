"""Limits and rounding for permeability. They are the same under all three standards."""

from soiltui.sheets.rounding import figures

TEST_ROUNDING = figures(2)
CALCULATOR_ROUNDING = figures(3)

# The share of their mean by which repeated runs may differ, as in ASTM D5084.
RUN_SPREAD = 0.25

# m/s. IS 2720-17 covers this range, and IS 2720-36 the granular soils above it.
INDIAN_PERMEAMETER_RANGE = (1e-9, 1e-5)

# The standards ask only for "proportional" and "equal"; these figures are this program's own.
LEAST_GRADIENT_RATIO = 1.2  # of the largest gradient to the smallest, to judge proportionality
PROPORTIONAL_WITHIN = 0.1  # on the exponent of v = k·iⁿ, and on the drift in k that it implies
LUGEON_TOLERANCE = 0.15  # of the mean

HAZEN_SIZES = (0.1, 3.0)  # D10, mm
HAZEN_UNIFORMITY_BELOW = 5.0
KOZENY_CARMAN_SIZES = (0.002, 3.0)  # mm: neither clay nor gravel
