"""Permeability in the laboratory and the field."""

from soiltui.sheets.sheet import Kind


def _test(name: str, title: str, module: str, keywords: str) -> Kind:
    return Kind(
        name,
        title,
        f"permeability.{module}",
        headline={"permeability": "k"},
        provides=("permeability",),
        keywords=f"permeability hydraulic conductivity {keywords}",
    )


KINDS: tuple[Kind, ...] = (
    _test("constant-head", "Constant head", "constant_head", "permeameter"),
    _test("falling-head", "Falling head", "falling_head", "variable permeameter standpipe"),
    _test("pumping-out", "Pumping out", "pumping_out", "well aquifer drawdown Thiem Dupuit"),
    _test("pumping-in", "Pumping in", "pumping_in", "packer lugeon open end borehole"),
    _test("capillarity-permeability", "Capillarity-permeability", "capillarity", "capillary head"),
    Kind(
        "darcy",
        "Darcy flow",
        "permeability.darcy",
        calculator=True,
        keywords="discharge gradient seepage velocity Reynolds Hough",
    ),
    Kind(
        "layered-flow",
        "Flow in layered soil",
        "permeability.layered_flow",
        calculator=True,
        keywords="stratified equivalent permeability horizontal vertical",
    ),
    Kind(
        "standpipe",
        "Standpipe size",
        "permeability.standpipe",
        calculator=True,
        keywords="falling head burette",
    ),
    Kind(
        "permeability-estimate",
        "Permeability from grain size",
        "permeability.estimate",
        calculator=True,
        keywords="Hazen Kozeny Carman D10 specific surface",
    ),
)
