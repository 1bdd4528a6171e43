"""Figures that are known only to lie between two bounds."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from soiltui.core.decimals import exact

ZERO, ONE, HUNDRED = Decimal(0), Decimal(1), Decimal(100)


class Span(NamedTuple):
    """A measured figure has both bounds the same."""

    low: Decimal
    high: Decimal

    @property
    def known(self) -> Decimal | None:
        return self.low if self.low == self.high else None

    def probes(self, cuts: Iterable[Decimal | int]) -> list[Decimal]:
        """Both bounds, and a figure from each stretch into which class boundaries cut the span."""
        if self.low == self.high:
            return [self.low]
        inner = sorted({Decimal(cut) for cut in cuts if self.low < cut < self.high})
        edges = pairwise((self.low, *inner, self.high))
        return [self.low, *((below + above) / 2 for below, above in edges), self.high]


def between(low: float, high: float) -> Span:
    bound = exact(low)
    return Span(bound, bound if high == low else max(bound, exact(high)))


def measured(number: float) -> Span:
    return between(number, number)
