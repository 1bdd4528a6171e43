"""Water content and the consistency limits."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "water-content",
        "Water content",
        "consistency.water_content",
        headline={"water_content": "w"},
        provides=("water_content",),
        keywords="moisture oven carbide speedy",
    ),
    Kind(
        "liquid-limit",
        "Liquid limit",
        "consistency.liquid_limit",
        headline={"liquid_limit": "LL"},
        provides=("liquid_limit", "flow_index", "oven_dried_liquid_limit"),
        keywords="LL Atterberg Casagrande cup cone",
    ),
    Kind(
        "plastic-limit",
        "Plastic limit",
        "consistency.plastic_limit",
        headline={"plastic_limit": "PL", "plasticity_index": "PI"},
        provides=("plastic_limit",),
        keywords="PL PI Atterberg thread",
    ),
)
