"""The declaration of `summary`, the sheet that every sample has."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.sections import Section
from soiltui.sheets.summary.observations import Observations
from soiltui.sheets.summary.reduce import reduce

KIND = Kind(
    name="summary",
    title="Summary",
    headed_by={"plasticity_index": "plastic-limit", "fines": "sieve"},
    readings=Observations,
    sections=(Section("Observations", asks=("origin", "structure", "peat")),),
    reduce=reduce,
    procedure=(
        "The summary follows the sample's tests, using the latest that gives each value, "
        "with any others beside it. Each system "
        "reads the grading curve on its own sieves, without the cobbles, and takes the limits as "
        "they are reported. The working shows the decisions that lead to each class. On the "
        "texture triangles s is sand or sandy, si silt or silty, c clay and l loam."
    ),
    references={"is": "IS 1498", "astm": "ASTM D2487, AASHTO M 145", "bs": "BS 5930"},
    checks_ranges=False,
)
