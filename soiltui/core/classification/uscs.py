"""The Unified system, as in ASTM D2487. A soil on the A-line counts as above it."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from soiltui.core.classification.plasticity import HATCHED, Plasticity
from soiltui.core.classification.scales import UNIFIED
from soiltui.core.classification.sizes import Sizes
from soiltui.core.classification.system import Group, Shape, System

NOUNS = {"G": "gravel", "S": "sand"}
ADJECTIVES = {"G": "gravelly", "S": "sandy"}
GRADINGS = {"W": "well-graded", "P": "poorly graded"}

_CLEAN = "under 5 % fines: a clean coarse soil"
_DUAL = "5 to 12 % fines: coarse, with a dual symbol"
_DIRTY = "over 12 % and under 50 % fines: coarse, named for its fines"
_MIXED = "50 % fines or more: fine-grained, with 30 % or more coarse"
_SOME = "50 % fines or more: fine-grained, with 15 to 30 % coarse"
_PURE = "50 % fines or more: fine-grained, with under 15 % coarse"

_SILT = "below the A-line, or PI under 4: silt"
_SILTY_CLAY = "on or above the A-line, PI 4 to 7: silty clay"
_CLAY = "on or above the A-line, PI over 7: clay"


class Fractions(NamedTuple):
    band: str
    main: str  # the larger coarse fraction
    both: bool  # the smaller one is 15 % or more

    @property
    def reason(self) -> str:
        if self.band == _PURE:
            return self.band
        larger = "more gravel than sand" if self.main == "G" else "no more gravel than sand"
        return f"{self.band}; {larger}{'; each is 15 % or more' * self.both}"


class Zone(NamedTuple):
    position: str
    high: bool
    organic: bool

    @property
    def reason(self) -> str:
        band = "LL 50 or more: H" if self.high else "LL under 50: L"
        return f"{self.position}; {band}{'; organic' * self.organic}"


def _fractions(sizes: Sizes) -> Iterator[Fractions]:
    for fines, gravel, sand in sizes.splits(5, 12, 50, 70, 85):
        if fines < 50:
            band = _CLEAN if fines < 5 else _DUAL if fines <= 12 else _DIRTY
        else:
            band = _MIXED if fines <= 70 else _SOME if fines <= 85 else _PURE
        main = "G" if gravel > sand and band != _PURE else "S"
        yield Fractions(band, main, min(gravel, sand) >= 15)


def _well_graded(uniformity: Decimal, curvature: Decimal) -> Shape:
    smooth = 1 <= curvature <= 3
    return Shape(smooth and uniformity >= 4, smooth and uniformity >= 6)


def _zone(place: Plasticity) -> Zone:
    if place.above_a_line < 0 or place.plasticity_index < HATCHED[0]:
        position = _SILT
    else:
        position = _SILTY_CLAY if place.plasticity_index <= HATCHED[1] else _CLAY
    return Zone(position, (place.liquid_limit or 0) >= 50, place.organic)


def fine_group(zone: Zone) -> Group:
    """The class of the fines alone."""
    if zone.organic:
        name = "organic silt" if zone.position == _SILT else "organic clay"
        return Group("OH" if zone.high else "OL", name)
    if zone.position == _SILTY_CLAY:
        return Group("CL-ML", "silty clay")
    if zone.position == _SILT:
        return Group("MH", "elastic silt") if zone.high else Group("ML", "silt")
    return Group("CH", "fat clay") if zone.high else Group("CL", "lean clay")


def _group(fractions: Fractions, shape: Shape, zone: Zone) -> Group:
    band, main, both = fractions
    lesser = (NOUNS["S" if main == "G" else "G"],) * both
    if band in (_MIXED, _SOME, _PURE):
        symbol, name, _ = fine_group(zone)
        if band == _MIXED:
            return Group(symbol, f"{ADJECTIVES[main]} {name}", lesser)
        return Group(symbol, name, (NOUNS[main],) * (band == _SOME))
    if band == _DIRTY:
        symbol, adjective = {
            _SILT: (f"{main}M", "silty"),
            _SILTY_CLAY: (f"{main}C-{main}M", "silty, clayey"),
            _CLAY: (f"{main}C", "clayey"),
        }[zone.position]
        extras = lesser + ("organic fines",) * zone.organic
        return Group(symbol, f"{adjective} {NOUNS[main]}", extras)
    letter = shape.letter(main)
    name = f"{GRADINGS[letter]} {NOUNS[main]}"
    if band == _CLEAN:
        return Group(main + letter, name, lesser)
    fines = {_SILT: "silt", _SILTY_CLAY: "silty clay", _CLAY: "clay"}[zone.position]
    symbol = f"{main}{letter}-{main}{'M' if zone.position == _SILT else 'C'}"
    return Group(symbol, name, (fines, *lesser))


USCS = System(
    "USCS",
    UNIFIED,
    Group("PT", "peat"),
    _fractions,
    _zone,
    _group,
    _well_graded,
    "W needs Cc of 1 to 3, and Cu of at least 4 for a gravel or 6 for a sand",
)
