"""Stress and seepage in the ground."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "effective-stress",
        "Effective stress",
        "ground.effective_stress",
        calculator=True,
        keywords="overburden pore pressure water table capillary seepage quick critical gradient",
    ),
    Kind(
        "flow-net",
        "Flow net",
        "ground.flow_net",
        calculator=True,
        keywords="seepage discharge exit gradient piping uplift",
    ),
    Kind(
        "vertical-stress",
        "Stress under loads",
        "ground.vertical_stress",
        calculator=True,
        keywords="Boussinesq Westergaard 2:1 footing point line strip circle rectangle",
    ),
)
