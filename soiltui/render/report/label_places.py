"""Where a chart's labels hide least."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from soiltui.core.fitting import Point

_SQUARE = 3.0  # points; the chart is remembered as a grid of these
_LINE, _POINT, _LABEL = 1.0, 6.0, 20.0  # the cost of covering a square that holds one


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class LabelPlacer:
    def __init__(self, area: Box) -> None:
        self._area = area
        self._costs: dict[tuple[int, int], float] = {}

    def avoid(self, points: Sequence[Point], *, joined: bool) -> None:
        if not joined:
            for x, y in points:
                self._take(Box(x - 2, y - 2, x + 2, y + 2), _POINT)
            return
        for (x, y), (to_x, to_y) in pairwise(points):
            steps = int(math.hypot(to_x - x, to_y - y) / _SQUARE) + 1
            for step in range(steps):
                across, up = x + (to_x - x) * step / steps, y + (to_y - y) * step / steps
                self._costs.setdefault((int(across / _SQUARE), int(up / _SQUARE)), _LINE)

    def place(self, point: Point, width: float, height: float, *, beside: bool) -> Box:
        """A box beside the point; or nearly on it, if that is wanted and no marker is there."""
        right, up = width / 2 + 6, height / 2 + 5
        shifts: list[Point] = [(0, 0), (0, up / 2), (0, -up / 2)]
        if beside or self._cost(Box(*point, *point)) == _POINT:
            shifts = [(right, up), (-right, up), (right, -up), (-right, -up), (0, up + 2)]
            shifts += [(0, -up - 2), (right + 2, 0), (-right - 2, 0)]
            shifts += product((right, -right), (up + height, -up - height))
        area, boxes = self._area, []
        for across, rise in shifts:
            left = max(min(point[0] + across - width / 2, area.right - width - 1), area.left + 1)
            bottom = max(min(point[1] + rise - height / 2, area.top - height - 1), area.bottom + 1)
            boxes.append(Box(left, bottom, left + width, bottom + height))
        _, best = min(enumerate(boxes), key=lambda option: option[0] / 2 + self._cost(option[1]))
        self._take(best, _LABEL)
        return best

    def _cost(self, box: Box) -> float:
        return sum(self._costs.get(square, 0.0) for square in _squares(box))

    def _take(self, box: Box, cost: float) -> None:
        self._costs.update(dict.fromkeys(_squares(box), cost))


def _squares(box: Box) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (int(edge / _SQUARE) for edge in box)
    return product(range(left, right + 1), range(bottom, top + 1))
