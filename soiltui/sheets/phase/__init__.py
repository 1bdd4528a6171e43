"""Phase relations and shrinkage."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "shrinkage-limit",
        "Shrinkage limit",
        "phase.shrinkage_limit",
        headline={"shrinkage_limit": "SL"},
        provides=("shrinkage_limit",),
        keywords="SL Atterberg dish pat mercury wax ratio volumetric",
    ),
    Kind(
        "linear-shrinkage",
        "Linear shrinkage",
        "phase.linear_shrinkage",
        headline={"linear_shrinkage": "LS"},
        provides=("linear_shrinkage",),
        keywords="LS bar trough",
    ),
    Kind(
        "phase",
        "Phase relations",
        "phase.calculator",
        calculator=True,
        keywords="solver void ratio porosity saturation density unit weight borrow fill blend",
    ),
    Kind(
        "compare-soils",
        "Compare two soils",
        "phase.comparison",
        calculator=True,
        keywords="rank denser phase",
    ),
    Kind(
        "consistency",
        "Consistency indices",
        "phase.consistency_calculator",
        calculator=True,
        keywords="Atterberg plasticity liquidity toughness activity sensitivity",
    ),
    Kind(
        "shrinkage",
        "Shrinkage relations",
        "phase.shrinkage_calculator",
        calculator=True,
        keywords="limit ratio volumetric least volume",
    ),
)
