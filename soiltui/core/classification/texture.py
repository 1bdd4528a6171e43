"""The PRA and USDA texture triangles. Sand, silt and clay total 100, without the gravel."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from soiltui.core.classification.spans import Span

Triangle = Callable[[Decimal, Decimal], str]  # the class, from sand and clay

_CLAY_CUTS = (7, 10, 12, 15, 20, 27, 30, 35, 40)
_SAND_CUTS = (20, 45, 50, 52, 80)
_SILT_CUTS = (28, 40, 50, 80)


def pra_class(sand: Decimal, clay: Decimal) -> str:
    """The US Public Roads Administration's class. A line belongs to the side with more."""
    soil = "loam" if clay < 20 else "clay loam" if clay < 30 else "clay"
    if sand >= 50:
        return "sand" if sand >= 80 and clay < 20 else f"sandy {soil}"
    return f"silty {soil}" if 100 - sand - clay >= 50 else soil


def usda_class(sand: Decimal, clay: Decimal) -> str:
    """The class by the boundaries of Benham and others (NRCS, 2009)."""
    silt = 100 - sand - clay
    if 2 * silt + 3 * clay < 30:
        return "sand"
    if silt + 2 * clay < 30:
        return "loamy sand"
    if (7 <= clay < 20 and sand > 52) or (clay < 7 and silt < 50):
        return "sandy loam"
    if clay < 27 and silt >= 50:
        return "silt" if silt >= 80 and clay < 12 else "silt loam"
    if clay < 27 and silt >= 28:
        return "loam"
    if sand > 45:
        return "sandy clay loam" if clay < 35 else "sandy clay"
    if clay < 40:
        return "clay loam" if sand > 20 else "silty clay loam"
    return "silty clay" if silt >= 40 else "clay"


def possible_classes(triangle: Triangle, sand: Span, clay: Span) -> Iterator[str]:
    """The class at a point in every part of the triangle that the bounds reach, with repeats."""
    turns = [100 - end - silt for end in sand for silt in _SILT_CUTS]
    turns += [cut for end in sand for cut in (2 * end - 170, end - 70)]
    room = Span(clay.low, max(min(clay.high, 100 - sand.low), clay.low))
    # A class can touch the bounds at a single point, which is then on one of the level lines.
    level = [Decimal(cut) for cut in _CLAY_CUTS if room.low < cut < room.high]
    for clay_share in (*room.probes((*_CLAY_CUTS, *turns)), *level):
        rest = 100 - clay_share
        sloping = (85 + clay_share / 2, 70 + clay_share, *(rest - silt for silt in _SILT_CUTS))
        shares = Span(min(sand.low, rest), min(sand.high, rest)).probes((*_SAND_CUTS, *sloping))
        for sand_share in shares:
            yield triangle(sand_share, clay_share)
