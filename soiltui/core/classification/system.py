"""What the classification systems share: three decisions, and the class that follows from them.

A system decides on the fractions, on the shape of the grading and on the plasticity. With a figure
missing, a decision has several outcomes, and the soil has every class that they can lead to.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import product
from typing import Any, Generic, Literal, NamedTuple, Protocol, TypeVar

from soiltui.core.classification.plasticity import Limits, Plasticity
from soiltui.core.classification.scales import Sieves
from soiltui.core.classification.sizes import Sizes

Decision = Literal["fractions", "shape", "plasticity"]
DECISIONS: tuple[Decision, ...] = ("fractions", "shape", "plasticity")


class Group(NamedTuple):
    symbol: str
    name: str
    extras: tuple[str, ...] = ()  # what follows "with" in the full name


class Outcome(Protocol):
    @property
    def reason(self) -> str:
        """The rule that was met, in words."""


class Shape(NamedTuple):
    """Whether the soil is well graded, were it a gravel and were it a sand."""

    as_gravel: bool
    as_sand: bool

    def letter(self, main: str) -> str:
        return "W" if (self.as_gravel if main == "G" else self.as_sand) else "P"


FractionsT = TypeVar("FractionsT", bound=Outcome)
ZoneT = TypeVar("ZoneT", bound=Outcome)


@dataclass(frozen=True, eq=False)
class System(Generic[FractionsT, ZoneT]):
    name: str
    sieves: Sieves
    peat: Group
    fractions: Callable[[Sizes], Iterable[FractionsT]]
    zone: Callable[[Plasticity], ZoneT]
    group: Callable[[FractionsT, Shape, ZoneT], Group]
    well_graded: Callable[[Decimal, Decimal], Shape] | None = None  # from Cu and Cc
    well_graded_rule: str = ""
    reads: tuple[str, ...] = ("fines", "gravel")  # the percentages that `fractions` looks at


class Outcomes(NamedTuple):
    fractions: tuple[Any, ...]
    shape: tuple[Shape, ...]
    plasticity: tuple[Any, ...]


class Verdict(NamedTuple):
    groups: tuple[Group, ...]  # all that are still possible
    symbols: tuple[str, ...]
    open: tuple[Decision, ...]  # the decisions on which the symbol still depends
    outcomes: Outcomes

    @property
    def symbol(self) -> str | None:
        return self.symbols[0] if len(self.symbols) == 1 else None


class Crossing(NamedTuple):
    """A small change to one figure, and the classes that the soil could then have."""

    figure: str
    step: Decimal | int
    symbols: tuple[str, ...]


def classify(system: System[Any, Any], sizes: Sizes, limits: Limits) -> Verdict:
    outcomes = Outcomes(_fractions(system, sizes), _shapes(system, sizes), _zones(system, limits))
    return _verdict(system, outcomes)


def crossings(
    system: System[Any, Any], sizes: Sizes, limits: Limits, verdict: Verdict
) -> Iterator[Crossing]:
    """The changes of one point in a percentage, or 0.1 in Cu or Cc, that alter the symbol."""
    now = verdict.outcomes
    changes: list[tuple[str, Decimal | int, Outcomes]] = [
        (name, step, Outcomes(_fractions(system, near), now.shape, now.plasticity))
        for name, step, near in sizes.neighbours(*system.reads)
    ]
    if any(letter in verdict.symbols[0] for letter in "WP"):
        changes += [
            (name, step, Outcomes(now.fractions, _shapes(system, near), now.plasticity))
            for name, step, near in sizes.neighbours(
                "uniformity_coefficient", "curvature_coefficient"
            )
        ]
    changes += [
        (name, step, Outcomes(now.fractions, now.shape, near))
        for name, step, near in _near_zones(system, limits)
    ]
    for name, step, outcomes in changes:
        if outcomes != now and (symbols := _verdict(system, outcomes).symbols) != verdict.symbols:
            yield Crossing(name, step, symbols)


@lru_cache(maxsize=2048)
def _zones(system: System[Any, ZoneT], limits: Limits) -> tuple[ZoneT, ...]:
    """The parts of the system's plasticity chart that the soil can be in."""
    return tuple(dict.fromkeys(map(system.zone, limits.places())))


@lru_cache(maxsize=1024)
def _near_zones(system: System[Any, Any], limits: Limits) -> list[tuple[str, int, tuple[Any, ...]]]:
    return [(name, step, _zones(system, near)) for name, step, near in limits.neighbours()]


def _fractions(system: System[FractionsT, Any], sizes: Sizes) -> tuple[FractionsT, ...]:
    return tuple(dict.fromkeys(system.fractions(sizes)))


def _shapes(system: System[Any, Any], sizes: Sizes) -> tuple[Shape, ...]:
    if system.well_graded is None:
        return (Shape(False, False),)
    pairs = product(
        sizes.uniformity_coefficient.probes((4, 6, 15)), sizes.curvature_coefficient.probes((1, 3))
    )
    return tuple(sorted({system.well_graded(*pair) for pair in pairs}, reverse=True))


@lru_cache(maxsize=1024)
def _verdict(system: System[Any, Any], outcomes: Outcomes) -> Verdict:
    groups = {path: system.group(*path) for path in product(*outcomes)}

    def matters(position: int) -> bool:
        seen: dict[tuple[Any, ...], str] = {}
        return any(
            seen.setdefault(path[:position] + path[position + 1 :], group.symbol) != group.symbol
            for path, group in groups.items()
        )

    return Verdict(
        tuple(dict.fromkeys(groups.values())),
        tuple(dict.fromkeys(group.symbol for group in groups.values())),
        tuple(decision for position, decision in enumerate(DECISIONS) if matters(position)),
        outcomes,
    )
