"""The unconfined compression test: its declaration, procedure and example."""

from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.standards import Standard
from soiltui.sheets.strength.shared.example_rows import rows_from_columns
from soiltui.sheets.strength.unconfined_compression.readings import Unconfined
from soiltui.sheets.strength.unconfined_compression.reduce import reduce
from soiltui.sheets.strength.unconfined_compression.sections import SECTIONS

# Made-up readings.
_EXAMPLE = {
    "load_entry": "ring",
    "ring_factor": "1.25",
    "rows": [
        {
            "diameter": "38.0",
            "height": "76.0",
            "readings": rows_from_columns(
                displacement="0 0.5 1.0 1.5 2.0 2.5 3.0 3.5 4.0 4.5 5.0 5.5 6.0",
                ring_reading="0 31 55 74 88 99 106 111 113 112 108 102 95",
            ),
        },
        {
            "condition": "remoulded",
            "readings": rows_from_columns(
                displacement="0 1.0 2.0 3.0 4.0 6.0 8.0 10.0 12.0 14.0 15.5",
                ring_reading="0 7 12 16 20 26 30 34 37 39 41",
            ),
        },
    ],
}


def _prefill(stored: StoredReadings, changed: str, standard: Standard) -> StoredReadings:
    """A new test's first specimen is intact, so that typing starts at its size."""
    if changed or stored.get("rows"):
        return {}
    return {"rows": [{"condition": "intact"}]}


KIND = Kind(
    name="unconfined-compression",
    title="Unconfined compression",
    position=1,
    keywords="UCS UCC UCT UC compressive strength uniaxial qu sensitivity remoulded remolded",
    headline={"unconfined_strength": "qu"},
    headed_by={"undrained_shear_strength": "triaxial"},
    provides=("unconfined_strength", "undrained_shear_strength", "sensitivity"),
    readings=Unconfined,
    sections=SECTIONS,
    reduce=reduce,
    follows_laboratory=True,
    procedure=(
        "Trim a cylinder of cohesive soil 2 to 2.5 diameters high, and measure it. Compress it "
        "with no side support at 0.5 to 2 % strain a minute, reading load and shortening, until "
        "the load has clearly fallen or the strain limit is reached. The strength is the highest "
        "stress on the corrected area. For sensitivity, remould the soil at the same water "
        "content, form it to the same density, and test it again as a remoulded specimen."
    ),
    references={"is": "IS 2720-10", "astm": "ASTM D2166", "bs": "BS 1377-7:1990"},
    prefill=_prefill,
    example=_EXAMPLE,
)
