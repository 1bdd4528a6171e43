"""Standards as data: limits, reference temperatures and rounding, a table to each topic.

The figures come from secondary sources, not from the standards' own text, so passing one of
these limits gives a warning and never a refusal.
"""

from typing import Literal

Standard = Literal["is", "astm", "bs"]

STANDARD_NAMES: dict[Standard, str] = {"is": "IS 2720", "astm": "ASTM / AASHTO", "bs": "BS / ISO"}

# °C, to which specific gravity and permeability are referred.
REFERENCE_TEMPERATURE: dict[Standard, float] = {"is": 27.0, "astm": 20.0, "bs": 20.0}
