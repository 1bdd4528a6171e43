"""What a grading curve, or a few stated figures, says of the sizes that a system asks about."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import accumulate
from operator import sub
from typing import Any, NamedTuple

from soiltui.core.classification.scales import INDIAN, UNIFIED, Sieves
from soiltui.core.classification.spans import HUNDRED, ONE, ZERO, Span, between, measured
from soiltui.core.decimals import exact
from soiltui.core.fitting import Point
from soiltui.core.grading import passing_at, size_at

_FINEST = 1e-6  # mm; stands for a size that may be as small as any
_COEFFICIENT_STEP = Decimal("0.1")


class Sizes(NamedTuple):
    """Percentages of the soil without its cobbles, on one system's sieves."""

    fines: Span
    gravel: Span
    passing_425um: Span
    uniformity_coefficient: Span
    curvature_coefficient: Span
    total: Decimal = HUNDRED  # of gravel, sand and fines, which rounding can leave a point out
    cobbles: Decimal = ZERO  # with boulders, as a percentage of the whole sample
    boulders: Decimal = ZERO
    fines_sieve: float | None = None  # the sieve that stands in for the system's own, if one does

    @property
    def sand(self) -> Span:
        least = self.total - self.fines.high - self.gravel.high
        return Span(max(least, ZERO), max(self.total - self.fines.low - self.gravel.low, ZERO))

    def splits(self, *fines_cuts: Decimal | int) -> Iterator[tuple[Decimal, Decimal, Decimal]]:
        """Fines, gravel and sand: as measured, or on each side of every boundary they may cross."""
        if self.fines.low == self.fines.high and self.gravel.low == self.gravel.high:
            yield self.fines.low, self.gravel.low, self.sand.low
            return
        turns = [cut for end in self.gravel for cut in (100 - 2 * end, 85 - end)]
        for fines in self.fines.probes((*fines_cuts, *turns)):
            coarse = 100 - fines
            room = Span(min(self.gravel.low, coarse), min(self.gravel.high, coarse))
            for gravel in room.probes((15, coarse / 2, coarse - 15)):
                yield fines, gravel, coarse - gravel

    def neighbours(self, *names: str) -> Iterator[tuple[str, Decimal, "Sizes"]]:
        """The sizes with each of these, if measured, a step lower and a step higher."""
        for name in names:
            if (figure := getattr(self, name).known) is None:
                continue
            at = self._fields.index(name)
            coefficient = name.endswith("coefficient")
            unit = _COEFFICIENT_STEP if coefficient else ONE
            for step in (-unit, unit):
                if (moved := figure + step) >= 0 and (coefficient or moved <= 100):
                    changed: list[Any] = [*self[:at], Span(moved, moved), *self[at + 1 :]]
                    yield name, step, Sizes(*changed)


@dataclass(frozen=True)
class Curve:
    """A measured grading curve of the whole sample, read between its points but not beyond."""

    points: Sequence[Point]
    # Several systems ask for the same sizes, and a sample list asks for them in every row.
    _sizes: dict[Sieves, Sizes | None] = field(default_factory=dict, compare=False)
    _diameters: dict[float, float | None] = field(default_factory=dict, compare=False)

    @property
    def fall_back(self) -> float:
        """The most by which a point exceeds a coarser one, in points of percentage."""
        passed = [percent for _, percent in self.points]
        return float(max(map(sub, accumulate(passed, max), passed)))

    def diameter(self, percent: float) -> float | None:
        if percent not in self._diameters:
            self._diameters[percent] = size_at(self.points, percent)
        return self._diameters[percent]

    def passing(self, size: float, of: float = 100) -> Span:
        """The percentage finer than a size, out of a part that is `of` percent of the sample."""
        read = passing_at(self.points, size)
        bounds = _passing_bounds(self.points, size) if read is None else (read, read)
        return between(*(min(max(bound * 100 / of, 0), 100) for bound in bounds))

    def finer_than(self, size: float) -> float:
        """The percentage finer than a size of cobble or boulder.

        What the largest sieve retained is taken to pass any larger size, except that a sieve of
        75 mm stands in for the 80 mm of IS 1498.
        """
        largest, passed = self.points[-1]
        if UNIFIED.cobbles <= largest < size <= INDIAN.cobbles:
            return min(passed, 100)
        read = passing_at(self.points, size)
        return 100 if read is None else min(read, 100)

    def sizes(self, sieves: Sieves) -> Sizes | None:
        """None if the sample is all cobbles."""
        if sieves not in self._sizes:
            self._sizes[sieves] = self._read(sieves)
        return self._sizes[sieves]

    def _read(self, sieves: Sieves) -> Sizes | None:
        part = self.finer_than(sieves.cobbles)
        if part <= 0:
            return None
        finest, passed = self.points[0]
        stands_in = passed > 0 and sieves.fines < finest <= UNIFIED.fines
        diameters = (self._bounds(percent * part / 100, sieves) for percent in (10, 30, 60))
        return Sizes(
            self.passing(finest if stands_in else sieves.fines, part),
            _retained(self.passing(sieves.gravel, part)),
            self.passing(0.425, part),
            *_coefficients(*diameters),
            cobbles=100 - exact(part),
            boulders=100 - exact(self.finer_than(sieves.boulders)),
            fines_sieve=finest if stands_in else None,
        )

    def _bounds(self, percent: float, sieves: Sieves) -> Point:
        size = self.diameter(percent)
        return _size_bounds(self.points, percent, sieves) if size is None else (size, size)


@dataclass(frozen=True)
class Figures:
    """Stated figures for the soil without its cobbles. Between them nothing is interpolated."""

    sieves: Sieves  # those that the fractions were parted on
    points: Sequence[Point] = ()
    diameters: Mapping[int, float] = field(default_factory=dict)  # by percent passing
    uniformity_coefficient: float | None = None
    curvature_coefficient: float | None = None
    sand: float | None = None
    cobbles: float = 0
    boulders: float = 0

    def passing(self, size: float) -> Span:
        return between(*_passing_bounds(self.points, size))

    def sizes(self, sieves: Sieves) -> Sizes:
        fines = self.passing(self.sieves.fines)
        gravel, total = _retained(self.passing(sieves.gravel)), HUNDRED
        if self.sand is not None:
            sand = exact(self.sand)
            fines = Span(fines.low, max(min(fines.high, 100 - sand), fines.low))
            if sieves.gravel == self.sieves.gravel:
                gravel = Span(gravel.low, max(min(gravel.high, 100 - sand), gravel.low))
                if fines.known is not None and gravel.known is not None:
                    total = fines.known + gravel.known + sand
        diameters = (self._bounds(percent, sieves) for percent in (10, 30, 60))
        uniformity, curvature = _coefficients(*diameters)
        return Sizes(
            fines,
            gravel,
            self.passing(0.425),
            measured(self.uniformity_coefficient) if self.uniformity_coefficient else uniformity,
            measured(self.curvature_coefficient) if self.curvature_coefficient else curvature,
            total,
            exact(self.cobbles + self.boulders),
            exact(self.boulders),
            None if sieves.fines == self.sieves.fines else self.sieves.fines,
        )

    def _bounds(self, percent: int, sieves: Sieves) -> Point:
        if size := self.diameters.get(percent):
            return size, size
        return _size_bounds(self.points, percent, sieves)


def _retained(passing: Span) -> Span:
    return Span(100 - passing.high, 100 - passing.low)


def _passing_bounds(points: Sequence[Point], size: float) -> Point:
    for stated, percent in points:
        if stated == size:
            return percent, percent
    least = max((percent for finer, percent in points if finer < size), default=0)
    return least, min((percent for coarser, percent in points if coarser > size), default=100)


def _size_bounds(points: Sequence[Point], percent: float, sieves: Sieves) -> Point:
    least = max((size for size, passed in points if passed < percent), default=_FINEST)
    most = min((size for size, passed in points if passed >= percent), default=sieves.cobbles)
    return least, max(least, most)


def _coefficients(d10: Point, d30: Point, d60: Point) -> tuple[Span, Span]:
    """Cu = D60 / D10 and Cc = D30² / (D10·D60), from the bounds of each size."""
    uniformity = between(max(d60[0] / d10[1], 1), d60[1] / d10[0])
    return uniformity, between(d30[0] ** 2 / (d10[1] * d60[1]), d30[1] ** 2 / (d10[0] * d60[0]))
