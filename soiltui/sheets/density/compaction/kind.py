"""The compaction test as the catalogue lists it, with its procedure and a made-up example."""

from soiltui.sheets.density.compaction.readings import Compaction
from soiltui.sheets.density.compaction.reduce import reduce
from soiltui.sheets.density.compaction.sections import SECTIONS
from soiltui.sheets.framework.choices import Choices
from soiltui.sheets.framework.kind import Kind, StoredReadings
from soiltui.sheets.framework.qualifiers import CORRECTED

_EFFORTS = {
    "light": "light",
    "heavy": "heavy",
    "aashto-light": "light",
    "aashto-heavy": "heavy",
    "custom": "custom effort",
}

_EXAMPLE_COLUMNS = ("mould_soil_mass", "container", "tare_mass", "wet_mass", "dry_mass")
_EXAMPLE_ROWS = [
    dict(zip(_EXAMPLE_COLUMNS, row, strict=True))
    for row in (
        ("6052", "C01", "21.40", "112.65", "104.59"),
        ("6168", "C02", "20.85", "118.20", "107.95"),
        ("6262", "C03", "21.12", "109.74", "98.62"),
        ("6270", "C04", "20.96", "121.38", "107.01"),
        ("6224", "C05", "21.33", "116.90", "101.44"),
    )
]


def _conditions(readings: StoredReadings, choices: Choices) -> dict[str, str]:
    """Peaks from different efforts differ by design, so each carries the name of its effort."""
    effort = _EFFORTS.get(choices["effort"] or "", "")
    return dict.fromkeys([*CORRECTED, *CORRECTED.values()], effort)


KIND = Kind(
    name="compaction",
    title="Compaction",
    position=4,
    keywords=(
        "Proctor MDD OMC optimum standard modified light heavy oversize moisture density "
        "relationship rammer T99 T180"
    ),
    headline={"max_dry_density": "MDD", "optimum_water_content": "OMC"},
    provides=("max_dry_density", "optimum_water_content"),
    readings=Compaction,
    sections=SECTIONS,
    reduce=reduce,
    conditions=_conditions,
    condition_words={"astm": {"light": "standard", "heavy": "modified"}},
    follows_laboratory=True,
    procedure=(
        "Mix soil with water, well dry of the optimum. Compact it into the mould in equal layers "
        "with the standard's rammer and blows, take off the collar, trim it level and weigh it. "
        "Take a tin of it for the water content. Add 2 to 3 % of water and repeat, until the "
        "mass has fallen twice. The peak of dry density against water content is the maximum dry "
        "density (MDD) at the optimum water content (OMC). More effort, or a coarser and better "
        "graded soil, gives a higher peak at a lower water content; lime and cement move it too. "
        "No point can lie above the zero-air-voids line."
    ),
    references={"is": "IS 2720-7, -8", "astm": "ASTM D698, D1557", "bs": "BS 1377-4:1990"},
    example={
        "mould_volume": "1000",
        "specific_gravity": "2.70",
        "rows": [{"mould_mass": "4215"} | _EXAMPLE_ROWS[0], *_EXAMPLE_ROWS[1:]],
    },
)
