"""The conventional constants of soil mechanics."""

GRAVITY = 9.81  # m/s²
WATER_DENSITY = 1.0  # Mg/m³
WATER_UNIT_WEIGHT = GRAVITY * WATER_DENSITY  # kN/m³
