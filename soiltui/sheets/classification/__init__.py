"""Soil classes, from given figures or from a sample's tests."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "classify",
        "Classify a soil",
        "classification.classify",
        calculator=True,
        keywords="class USCS Unified IS 1498 AASHTO HRB group index BS 5930 texture triangle USDA",
    ),
)
