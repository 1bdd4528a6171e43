"""The USDA rules against the triangle's polygons, and the search of a region against a grid."""

import random
from decimal import Decimal

import pytest

from soiltui.core.classification.spans import Span
from soiltui.core.classification.texture import possible_classes, pra_class, usda_class

# The corners of each class on the USDA triangle, as sand and clay.
POLYGONS = {
    "sand": [(100, 0), (90, 10), (85, 0)],
    "loamy sand": [(85, 0), (90, 10), (85, 15), (70, 0)],
    "sandy loam": [(70, 0), (85, 15), (80, 20), (52, 20), (52, 7), (43, 7), (50, 0)],
    "loam": [(43, 7), (52, 7), (52, 20), (45, 27), (23, 27)],
    "silt loam": [(50, 0), (23, 27), (0, 27), (0, 12), (8, 12), (20, 0)],
    "silt": [(20, 0), (8, 12), (0, 12), (0, 0)],
    "sandy clay loam": [(80, 20), (65, 35), (45, 35), (45, 27), (52, 20)],
    "clay loam": [(45, 27), (45, 40), (20, 40), (20, 27)],
    "silty clay loam": [(20, 27), (20, 40), (0, 40), (0, 27)],
    "sandy clay": [(65, 35), (45, 55), (45, 35)],
    "silty clay": [(20, 40), (0, 60), (0, 40)],
    "clay": [(45, 40), (45, 55), (0, 100), (0, 60), (20, 40)],
}


def inside(polygon, x, y):
    edges = zip(polygon, polygon[1:] + polygon[:1], strict=True)
    crossed = [
        x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
        for (x1, y1), (x2, y2) in edges
        if (y1 > y) != (y2 > y)
    ]
    return sum(crossed) % 2 == 1


def test_usda_rules_match_the_polygons():
    for whole_sand in range(100):
        for whole_clay in range(100 - whole_sand):
            sand, clay = whole_sand + 0.31, whole_clay + 0.17
            name = usda_class(Decimal(sand), Decimal(clay))
            assert inside(POLYGONS[name], sand, clay), (sand, clay)


@pytest.mark.parametrize("triangle", [pra_class, usda_class])
def test_no_class_in_a_region_is_missed(triangle):
    chance = random.Random(1)
    for _ in range(150):
        sand = chance.randrange(100)
        clay = chance.randrange(100 - sand)
        sands, clays = (range(low, low + chance.randrange(1, 20)) for low in (sand, clay))
        on_grid = {triangle(s, c) for s in sands for c in clays if s + c <= 100}
        spans = (Span(Decimal(part[0]), Decimal(part[-1])) for part in (sands, clays))
        assert on_grid <= set(possible_classes(triangle, *spans)), (sands, clays)
