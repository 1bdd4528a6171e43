"""AASHTO M 145 and the older HRB group index. Every figure is first rounded to a whole number."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from soiltui.core.classification.plasticity import Plasticity
from soiltui.core.classification.scales import HIGHWAY
from soiltui.core.classification.sizes import Sizes
from soiltui.core.classification.system import Group, Shape, System

_FINES_CUTS = tuple(Decimal(cut) for cut in ("10.5", "15.5", "25.5", "35.5"))
_MEDIUM_CUTS = (Decimal("30.5"), Decimal("50.5"))

# The first row of the table that the sieves allow.
_SIEVE_ROWS = {
    "A-1-a": "at most 50 % passes 2 mm, 30 % 425 µm and 15 % 75 µm: A-1-a if PI is 6 or less",
    "A-1-b": "at most 50 % passes 425 µm and 25 % 75 µm: A-1-b if PI is 6 or less",
    "A-3": "over 50 % passes 425 µm and at most 10 % 75 µm: A-3 if non-plastic",
    "A-2": "at most 35 % fines, but too fine for A-1 and A-3: A-2",
    "": "over 35 % fines: silt-clay, A-4 to A-7",
}
_INDEX_BANDS = ("non-plastic", "PI 6 or less", "PI 7 to 10", "PI 11 or more")
_NAMES = {
    "A-1": "stone fragments, gravel and sand",
    "A-3": "fine sand",
    "A-2": "silty or clayey gravel and sand",
    "A-4": "silty soil",
    "A-5": "silty soil",
    "A-6": "clayey soil",
    "A-7": "clayey soil",
}


class Fractions(NamedTuple):
    row: str

    @property
    def reason(self) -> str:
        return _SIEVE_ROWS[self.row]


class Zone(NamedTuple):
    index_band: int
    high: bool
    elastic: bool  # PI ≤ LL − 30, which matters only in A-7

    @property
    def reason(self) -> str:
        liquid = "LL 41 or more" if self.high else "LL 40 or less"
        split = f"; PI {'at most' if self.elastic else 'over'} LL − 30"
        in_a7 = self.high and self.index_band == 3
        return f"{_INDEX_BANDS[self.index_band]}; {liquid}{split * in_a7}"


def _fractions(sizes: Sizes) -> Iterator[Fractions]:
    coarsest, finest = round(100 - sizes.gravel.high), round(100 - sizes.gravel.low)
    mediums = {round(probe) for probe in sizes.passing_425um.probes(_MEDIUM_CUTS)}
    for fines in map(round, sizes.fines.probes(_FINES_CUTS)):
        for medium in sorted({max(medium, fines) for medium in mediums}):
            for passing_2mm in (coarsest, finest):
                yield Fractions(_row(passing_2mm, medium, fines))


def _row(passing_2mm: int, passing_425um: int, fines: int) -> str:
    if passing_2mm <= 50 and passing_425um <= 30 and fines <= 15:
        return "A-1-a"
    if passing_425um <= 50 and fines <= 25:
        return "A-1-b"
    if fines <= 10:
        return "A-3"
    return "A-2" if fines <= 35 else ""


def _zone(place: Plasticity) -> Zone:
    liquid, index = round(place.liquid_limit or 0), round(place.plasticity_index)
    band = (place.plasticity_index > 0) + (index > 6) + (index > 10)
    return Zone(band, liquid > 40, liquid > 40 and 10 < index <= liquid - 30)


def _group(fractions: Fractions, _: Shape, zone: Zone) -> Group:
    row, number = fractions.row, 4 + zone.high + 2 * (zone.index_band == 3)
    if (row.startswith("A-1") and zone.index_band <= 1) or (row == "A-3" and not zone.index_band):
        symbol = row
    elif row:
        symbol = f"A-2-{number}"
    else:
        symbol = f"A-{number}" if number < 7 else f"A-7-{5 if zone.elastic else 6}"
    return Group(symbol, _NAMES[symbol[:3]])


def group_index(fines: int, liquid_limit: int, plasticity_index: int) -> float:
    """GI = (F − 35)·[0.2 + 0.005·(LL − 40)] + 0.01·(F − 15)·(PI − 10), and never below 0.

    A granular soil has the second term alone, and that only if its PI is over 10.
    """
    plastic = 10 * (fines - 15) * (plasticity_index - 10)
    if fines <= 35:
        return max(plastic, 0) / 1000 if plasticity_index > 10 else 0.0
    return max((fines - 35) * (200 + 5 * (liquid_limit - 40)) + plastic, 0) / 1000


def hrb_terms(fines: int, liquid_limit: int, plasticity_index: int) -> tuple[int, ...]:
    """a = F − 35 and b = F − 15, held to 0–40; c = LL − 40 and d = PI − 10, held to 0–20."""
    terms = (fines - 35, 40), (fines - 15, 40), (liquid_limit - 40, 20), (plasticity_index - 10, 20)
    return tuple(min(max(term, 0), most) for term, most in terms)


def hrb_group_index(fines: int, liquid_limit: int, plasticity_index: int) -> float:
    """GI = 0.2·a + 0.005·a·c + 0.01·b·d, from 0 to 20."""
    a, b, c, d = hrb_terms(fines, liquid_limit, plasticity_index)
    return (200 * a + 5 * a * c + 10 * b * d) / 1000


AASHTO = System(
    "AASHTO",
    HIGHWAY,
    Group("A-8", "peat"),
    _fractions,
    _zone,
    _group,
    reads=("fines", "gravel", "passing_425um"),
)
