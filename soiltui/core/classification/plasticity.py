"""The plasticity chart, and where on it a soil may lie."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from soiltui.core.classification.spans import ONE, ZERO, Span

A_SLOPE, A_ORIGIN = Decimal("0.73"), 20
U_SLOPE, U_ORIGIN = Decimal("0.9"), 8
ORGANIC_RATIO = Decimal("0.75")
HATCHED = (4, 7)  # the plasticity indices between which a soil above the A-line is a silty clay

# Every liquid limit and plasticity index at which some system changes class.
_LIQUID_CUTS = (35, Decimal("40.5"), 50, 70, 90)
_INDEX_CUTS = (4, 6, Decimal("6.5"), 7, Decimal("10.5"))
_HIGHEST_LIMIT = Decimal(1000)


def a_line(liquid_limit: Decimal) -> Decimal:
    """Ip = 0.73·(wL − 20), which parts clays from silts."""
    return A_SLOPE * (liquid_limit - A_ORIGIN)


def u_line(liquid_limit: Decimal) -> Decimal:
    """Ip = 0.9·(wL − 8), above which natural soils are not found."""
    return U_SLOPE * (liquid_limit - U_ORIGIN)


class Plasticity(NamedTuple):
    """A place on the chart. A non-plastic soil has an index of 0, and may have no liquid limit."""

    liquid_limit: Decimal | None
    plasticity_index: Decimal
    organic: bool = False

    @property
    def above_a_line(self) -> Decimal:
        """How far; negative below it."""
        liquid = self.liquid_limit
        return -ONE if liquid is None else self.plasticity_index - a_line(liquid)


class Limits(NamedTuple):
    """What is known of the limits. None is untested; any two of the first three give the other."""

    liquid_limit: Decimal | None = None
    plastic_limit: Decimal | None = None
    plasticity_index: Decimal | None = None
    non_plastic: bool = False
    oven_dried_liquid_limit: Decimal | None = None

    @property
    def place(self) -> Plasticity | None:
        """Where the soil is on the chart, if that is known."""
        liquid, plastic, index = self.liquid_limit, self.plastic_limit, self.plasticity_index
        if self.non_plastic:
            return self._at(liquid, ZERO)
        if liquid is not None and plastic is not None:
            return self._at(liquid, liquid - plastic)
        if index is not None and plastic is not None:
            return self._at(plastic + index, index)
        return None if index is None or liquid is None else self._at(liquid, index)

    def places(self) -> list[Plasticity]:
        """The soil's place; or, with a limit missing, one in each zone that it could be in."""
        if place := self.place:
            return [place]
        if self.liquid_limit is not None:
            return self._upright(self.liquid_limit)
        if (plastic := self.plastic_limit) is not None:
            crossing = (plastic - A_SLOPE * A_ORIGIN) / (1 - A_SLOPE)
            liquids = self._liquids(plastic, crossing, *(plastic + cut for cut in _INDEX_CUTS))
            return [self._at(liquid, liquid - plastic) for liquid in liquids]
        if (index := self.plasticity_index) is not None:
            liquids = self._liquids(index, A_ORIGIN + index / A_SLOPE, index + 30)
            return [self._at(liquid, index) for liquid in liquids]
        return [place for liquid in self._liquids(ONE) for place in self._upright(liquid)]

    def neighbours(self) -> Iterator[tuple[str, int, "Limits"]]:
        """The limits with each measured one in turn a point lower and a point higher."""
        for at, limit in enumerate(self):
            for step in (-1, 1):
                if isinstance(limit, Decimal) and limit + step >= 0:
                    changed: list[Any] = [*self[:at], limit + step, *self[at + 1 :]]
                    yield self._fields[at], step, Limits(*changed)

    def _at(self, liquid: Decimal | None, index: Decimal) -> Plasticity:
        dried = self.oven_dried_liquid_limit
        organic = dried is not None and liquid is not None and dried < ORGANIC_RATIO * liquid
        return Plasticity(liquid, max(index, ZERO), organic)

    def _upright(self, liquid: Decimal) -> list[Plasticity]:
        indices = Span(ZERO, liquid).probes((*_INDEX_CUTS, a_line(liquid), liquid - 30))
        return [self._at(liquid, index) for index in indices]

    def _liquids(self, least: Decimal, *cuts: Decimal) -> list[Decimal]:
        organic_from = (self.oven_dried_liquid_limit or ZERO) / ORGANIC_RATIO
        span = Span(least, least + _HIGHEST_LIMIT)
        return span.probes((*_LIQUID_CUTS, *cuts, organic_from))
