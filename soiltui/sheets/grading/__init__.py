"""Sieving and sedimentation."""

from soiltui.sheets.sheet import Kind

_SIZES = ("d10", "d30", "d50", "d60", "uniformity_coefficient", "curvature_coefficient")
_FINE = ("silt_fraction", "clay_fraction")

KINDS: tuple[Kind, ...] = (
    Kind(
        "sieve",
        "Sieve analysis",
        "grading.sieve",
        headline={"fines": "Fines"},
        provides=("cobble_fraction", "gravel_fraction", "sand_fraction", "fines", *_FINE, *_SIZES),
        keywords="grading gradation particle grain size distribution PSD envelope",
    ),
    Kind(
        "hydrometer",
        "Hydrometer",
        "grading.hydrometer",
        headline={"clay_fraction": "Clay"},
        provides=(*_FINE, *_SIZES),
        keywords="sedimentation grading clay silt 151H 152H activity",
    ),
    Kind(
        "pipette",
        "Pipette",
        "grading.pipette",
        headline={"clay_fraction": "Clay"},
        provides=(*_FINE, *_SIZES),
        keywords="sedimentation grading clay silt activity",
    ),
    Kind(
        "stokes",
        "Stokes settling",
        "grading.stokes",
        calculator=True,
        keywords="sedimentation velocity fall time diameter",
    ),
)
