"""The oedometer, and settlement."""

from soiltui.sheets.sheet import Kind

KINDS: tuple[Kind, ...] = (
    Kind(
        "oedometer",
        "Oedometer",
        "consolidation.oedometer",
        headline={"compression_index": "Cc", "preconsolidation_pressure": "σ′p"},
        provides=("compression_index", "recompression_index", "preconsolidation_pressure"),
        keywords="consolidation consolidometer cv mv Cc Casagrande Taylor",
    ),
    Kind(
        "settlement",
        "Consolidation settlement",
        "consolidation.settlement",
        headline={"primary_settlement": "s"},
        calculator=True,
        keywords="time rate degree Terzaghi secondary creep",
    ),
)
