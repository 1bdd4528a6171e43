"""The British Soil Classification System of BS 5930, and the ISO 14688-2 symbol of the fines."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from soiltui.core.classification.plasticity import HATCHED, Plasticity
from soiltui.core.classification.scales import BRITISH
from soiltui.core.classification.sizes import Sizes
from soiltui.core.classification.system import Group, Shape, System
from soiltui.core.classification.uscs import ADJECTIVES, GRADINGS, NOUNS

LEAST_CLAY_INDEX = 6  # the A-line runs level at this plasticity index for low liquid limits

_CLEAN = "under 5 % fines: a clean coarse soil"
_SOME = "5 to under 15 % fines: coarse, silty or clayey"
_MUCH = "15 to under 35 % fines: coarse, very silty or very clayey"
_MIXED = "35 to under 65 % fines: a sandy or gravelly fine soil"
_FINE = "65 % fines or more: a fine soil"
_MAINS = {"G": "; more gravel than sand", "S": "; no more gravel than sand", "": ""}

_BANDS = {
    "L": ("LL under 35", "low"),
    "I": ("LL 35 to under 50", "intermediate"),
    "H": ("LL 50 to under 70", "high"),
    "V": ("LL 70 to under 90", "very high"),
    "E": ("LL 90 or more", "extremely high"),
}


class Fractions(NamedTuple):
    band: str
    main: str

    @property
    def reason(self) -> str:
        return self.band + _MAINS[self.main]


class Zone(NamedTuple):
    letter: str
    band: str
    organic: bool

    @property
    def reason(self) -> str:
        position = (
            "on or above the A-line, PI 6 or more: C"
            if self.letter == "C"
            else "below the A-line, or PI under 6: M"
        )
        return f"{position}; {_BANDS[self.band][0]}: {self.band}{'; organic: O' * self.organic}"


def _fractions(sizes: Sizes) -> Iterator[Fractions]:
    for fines, gravel, sand in sizes.splits(5, 15, 35, 65):
        if fines >= 65:
            yield Fractions(_FINE, "")
            continue
        band = _CLEAN if fines < 5 else _SOME if fines < 15 else _MUCH if fines < 35 else _MIXED
        yield Fractions(band, "G" if gravel > sand else "S")


def _well_graded(uniformity: Decimal, curvature: Decimal) -> Shape:
    well = uniformity > 15 and 1 <= curvature <= 3
    return Shape(well, well)


def _zone(place: Plasticity) -> Zone:
    clay = place.above_a_line >= 0 and place.plasticity_index >= LEAST_CLAY_INDEX
    passed = sum((place.liquid_limit or 0) >= start for start in (35, 50, 70, 90))
    return Zone("C" if clay else "M", "LIHVE"[passed], place.organic)


def fine_group(zone: Zone, main: str = "") -> Group:
    """The class of the fines alone, or of a fine soil with much gravel or sand."""
    soil = "clay" if zone.letter == "C" else "silt"
    words = ("organic" * zone.organic, ADJECTIVES.get(main), soil)
    name = f"{' '.join(filter(None, words))}, {_BANDS[zone.band][1]} plasticity"
    return Group(zone.letter + zone.band + main + "O" * zone.organic, name)


def _group(fractions: Fractions, shape: Shape, zone: Zone) -> Group:
    band, main = fractions
    if band in (_MIXED, _FINE):
        return fine_group(zone, main)
    letter = shape.letter(main)
    if band == _CLEAN:
        return Group(main + letter, f"{GRADINGS[letter]} {NOUNS[main]}")
    soil = f"{'clayey' if zone.letter == 'C' else 'silty'} {NOUNS[main]}"
    if band == _SOME:
        symbol, name = main + letter + zone.letter, f"{GRADINGS[letter]} {soil}"
    else:
        symbol = main + zone.letter + zone.band
        name = f"very {soil}, {_BANDS[zone.band][1]} plasticity"
    return Group(symbol + "O" * zone.organic, "organic " * zone.organic + name)


def iso_fines_symbol(place: Plasticity) -> str:
    """Cl or Si; L, M, H or V from liquid limits of 35, 50 and 70; and O if organic."""
    band = "LMHV"[sum((place.liquid_limit or 0) >= start for start in (35, 50, 70))]
    if place.above_a_line < 0 or place.plasticity_index < HATCHED[0]:
        soils = ["Si"]
    else:
        soils = ["Cl", "Si"] if place.plasticity_index <= HATCHED[1] else ["Cl"]
    return "-".join(soil + band + "O" * place.organic for soil in soils)


BS_5930 = System(
    "BS 5930",
    BRITISH,
    Group("Pt", "peat"),
    _fractions,
    _zone,
    _group,
    _well_graded,
    "W needs Cc of 1 to 3 and Cu over 15, as in ISO 14688-2",
)
