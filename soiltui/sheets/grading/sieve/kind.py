"""Sieve analysis: its procedure, stacks of sieves and example."""

from typing import Any

from soiltui.sheets.framework.fields import specs
from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.specs import Number
from soiltui.sheets.grading.shared.presets import with_presets
from soiltui.sheets.grading.shared.sieve_names import PAN
from soiltui.sheets.grading.sieve.readings import Sieve, SieveRow
from soiltui.sheets.grading.sieve.reduce import reduce
from soiltui.sheets.grading.sieve.sections import SECTIONS
from soiltui.sheets.standards import Standard
from soiltui.sheets.standards.grading import STACKS


def prefill(stored: StoredReadings, changed: str, standard: Standard) -> StoredReadings:
    """The chosen stack's sizes; for a first test, the standard's."""
    if changed not in ("", "stack"):
        return {}
    stack = stored.get("stack") or ("own" if changed else standard)
    sizes = []
    if stack in STACKS:
        sizes = [*STACKS[stack].split(), PAN]
    return {"stack": stack, "rows": with_presets(stored.get("rows"), "size", sizes, _top_down)}


def _top_down(stored: Any) -> float | None:
    """A sort key for a stored size: the coarsest first, and the pan last."""
    spec = specs(SieveRow)["size"]
    assert isinstance(spec, Number)
    try:
        size = spec.load(stored)
    except EntryError:
        return None
    return 0.0 if isinstance(size, str) else -size


KIND = Kind(
    name="sieve",
    title="Sieve analysis",
    position=1,
    keywords="wet dry washed sieve sieving grading gradation particle grain size distribution "
    "mechanical analysis PSD GSA envelope",
    headline={"fines": "Fines"},
    headed_by={"clay_fraction": "hydrometer"},
    provides=(
        "cobble_fraction",
        "gravel_fraction",
        "sand_fraction",
        "fines",
        "silt_fraction",
        "clay_fraction",
        "d10",
        "d30",
        "d50",
        "d60",
        "uniformity_coefficient",
        "curvature_coefficient",
    ),
    readings=Sieve,
    sections=SECTIONS,
    reduce=reduce,
    follows_laboratory=True,
    procedure=(
        "Dry and weigh the sample. If it has more than a few percent of fines, wash it on the "
        "finest sieve, then dry and weigh it again. Shake it through the stack for 10 minutes, "
        "and weigh what each sieve and the pan hold. Type 0 for an empty sieve, and leave blank "
        "one that was not used. A large sample can be split: sieve all of it down to one size, "
        "such as 4.75 mm, and only a weighed subsample of what passed on the finer sieves."
    ),
    references={"is": "IS 2720-4", "astm": "ASTM D6913", "bs": "BS 1377-2:1990"},
    prefill=prefill,
    # Made-up readings: a washed gravelly sand.
    example={
        "total_mass": "2000.0",
        "washed_mass": "1937.0",
        "rows": [
            {"size": size, "retained_mass": mass}
            for size, mass in (
                ("20", "0"),
                ("10", "96.4"),
                ("4.75", "243.2"),
                ("2", "428.6"),
                ("1", "415.8"),
                ("0.600", "212.8"),
                ("0.425", "156.2"),
                ("0.300", "127.4"),
                ("0.212", "99.0"),
                ("0.150", "73.6"),
                ("0.075", "70.4"),
                ("0.063", "6.2"),
                ("pan", "4.8"),
            )
        ],
    },
)
