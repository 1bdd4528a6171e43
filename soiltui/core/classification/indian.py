"""IS 1498. A soil that lies on a boundary takes the symbols of both sides."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from soiltui.core.classification.plasticity import HATCHED, Plasticity
from soiltui.core.classification.scales import INDIAN
from soiltui.core.classification.sizes import Sizes
from soiltui.core.classification.system import Group, Shape, System
from soiltui.core.classification.uscs import GRADINGS, NOUNS

_CLEAN = "under 5 % fines: a clean coarse soil"
_DUAL = "5 to 12 % fines: coarse, with a boundary symbol"
_DIRTY = "over 12 % and under 50 % fines: coarse, named for its fines"
_HALF = "exactly 50 % fines: on the boundary of coarse and fine"
_FINE = "over 50 % fines: fine-grained"
_MAINS = {
    "G": "; more gravel than sand",
    "S": "; more sand than gravel",
    "GS": "; as much gravel as sand: both symbols",
    "": "",
}

_BELOW = "below the A-line, or PI under 4: M"
_HATCHED = "on or above the A-line, PI 4 to 7: M and C"
_ON = "on the A-line: M and C"
_ABOVE = "above the A-line, PI over 7: C"
_LETTERS = {_BELOW: "M", _HATCHED: "MC", _ON: "MC", _ABOVE: "C"}
_BANDS = {
    "L": ("LL under 35: L", "low"),
    "LI": ("LL exactly 35: L and I", "low to medium"),
    "I": ("LL between 35 and 50: I", "medium"),
    "IH": ("LL exactly 50: I and H", "medium to high"),
    "H": ("LL over 50: H", "high"),
}
_SOILS = {"M": "silt", "C": "clay", "O": "organic soil", "MC": "silt-clay", "OC": "organic clay"}
_ADJECTIVES = {"M": "silty", "C": "clayey", "MC": "silty, clayey"}


class Fractions(NamedTuple):
    band: str
    mains: str

    @property
    def reason(self) -> str:
        return self.band + _MAINS[self.mains]


class Zone(NamedTuple):
    position: str
    bands: str
    organic: bool

    @property
    def reason(self) -> str:
        organic = "; organic: O in place of M" * self.organic
        return f"{self.position}; {_BANDS[self.bands][0]}{organic}"


def _fractions(sizes: Sizes) -> Iterator[Fractions]:
    for fines, gravel, sand in sizes.splits(5, 12, 50):
        if fines > 50:
            yield Fractions(_FINE, "")
            continue
        band = _CLEAN if fines < 5 else _DUAL if fines <= 12 else _DIRTY if fines < 50 else _HALF
        yield Fractions(band, "G" * (gravel >= sand) + "S" * (sand >= gravel))


def _well_graded(uniformity: Decimal, curvature: Decimal) -> Shape:
    smooth = 1 <= curvature <= 3
    return Shape(smooth and uniformity > 4, smooth and uniformity > 6)


def _zone(place: Plasticity) -> Zone:
    height, liquid = place.above_a_line, place.liquid_limit or 0
    if height < 0 or place.plasticity_index < HATCHED[0]:
        position = _BELOW
    elif place.plasticity_index <= HATCHED[1]:
        position = _HATCHED
    else:
        position = _ABOVE if height > 0 else _ON
    bands = "L" * (liquid <= 35) + "I" * (35 <= liquid <= 50) + "H" * (liquid >= 50)
    return Zone(position, bands, place.organic and position in (_BELOW, _ON))


def fine_group(zone: Zone) -> Group:
    """The class of the fines alone."""
    letters = _LETTERS[zone.position].replace("M", "O" if zone.organic else "M")
    symbol = "-".join(letter + band for letter in letters for band in zone.bands)
    return Group(symbol, f"{_SOILS[letters]}, {_BANDS[zone.bands][1]} compressibility")


def _coarse_group(band: str, main: str, shape: Shape, zone: Zone) -> Group:
    letters = _LETTERS[zone.position]
    if band in (_DIRTY, _HALF):
        symbol = "-".join(main + letter for letter in letters)
        return Group(symbol, f"{_ADJECTIVES[letters]} {NOUNS[main]}")
    letter = shape.letter(main)
    name = f"{GRADINGS[letter]} {NOUNS[main]}"
    if band == _CLEAN:
        return Group(main + letter, name)
    # Fines that are on a boundary themselves count as the less plastic.
    return Group(f"{main}{letter}-{main}{letters[0]}", f"{name} with {_SOILS[letters[0]]}")


def _group(fractions: Fractions, shape: Shape, zone: Zone) -> Group:
    sides = [_coarse_group(fractions.band, main, shape, zone) for main in fractions.mains]
    if fractions.band in (_HALF, _FINE):
        sides.append(fine_group(zone))
    return Group("-".join(side.symbol for side in sides), " to ".join(side.name for side in sides))


IS_1498 = System(
    "IS 1498",
    INDIAN,
    Group("Pt", "peat"),
    _fractions,
    _zone,
    _group,
    _well_graded,
    "W needs Cc of 1 to 3, and Cu over 4 for a gravel or over 6 for a sand",
)
