"""Labels among a chart's cells. One may hide a piece of a line; never a point or another label."""

import math
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from soiltui.render import cells
from soiltui.render.cell_axes import cell_at
from soiltui.render.cells import Span
from soiltui.sheets.framework.chart import Mark, Series

BLANK: Span = (" ", "")

# The cost of a place for a label is counted in hidden cells of a guide or a construction.
_COST_OF_HIDING_CURVE = 3
_COST_OF_ROW_AWAY = 2.5
# On fewer rows, a zone's name that moved by one would name the wrong zone.
_HEIGHT_TO_MOVE_NAMES = 12


class Spot(NamedTuple):
    row: int  # from the top
    column: int


class Canvas:
    """The cells of a plot area, and which of them a point or a label has taken."""

    def __init__(self, rows: list[list[Span]]) -> None:
        self.rows = rows
        self._height = len(rows)
        self._width = len(rows[0])
        self._taken: set[tuple[int, int]] = set()

    def spot(self, x: float, y: float) -> Spot:
        """Fractions count from the bottom, and rows from the top."""
        return Spot(self._height - 1 - cell_at(y, self._height), cell_at(x, self._width))

    def put_symbol(self, x: float, y: float, symbol: Span) -> None:
        spot = self.spot(x, y)
        self.rows[spot.row][spot.column] = symbol
        self._taken.add(spot)

    def label_mark(self, mark: Mark, role: str) -> None:
        """Write the label where it hides least, or leave it out if there is no room nearby."""
        text = _one_cell_each(mark.label)
        if not text:
            return
        spot = self.spot(mark.x, mark.y)
        if mark.caption:
            places = self._places_at_sides(spot, len(text))
        elif spot in self._taken:
            places = self._places_beside(spot, len(text))
        else:
            places = self._places_on(spot, len(text))
        best = None
        least_cost = math.inf
        for start, cost in places:
            if cost >= least_cost or not self._is_free(start, len(text)):
                continue
            cost += self._cost_of_hiding(start, len(text))
            if cost < least_cost:
                best = start
                least_cost = cost
        if best is not None:
            self._write(best, text, role)

    def label_line(self, series: Series) -> bool:
        """Write the label on its line, as on a contour, if it hides no other. Say if it did."""
        text = _one_cell_each(series.label)
        path = self._path(series)
        for spot in reversed(path):
            start = Spot(spot.row, self._centred(spot.column, len(text)))
            # The wider margin keeps it from reading as the end of another label.
            if not self._is_free(start, len(text), margin=2):
                continue
            inked = self._inked(start, len(text))
            hides_only_itself = all(
                role == series.style and _is_along(covered, path) for covered, role in inked
            )
            if hides_only_itself and len(inked) * 2 <= len(path):
                self._write(start, text, "muted")
                return True
        return False

    def _places_beside(self, spot: Spot, size: int) -> Iterator[tuple[Spot, float]]:
        """Where a symbol's label might start, and the cost of being that far from it."""
        starts = (spot.column + 2, spot.column - size - 1, self._centred(spot.column, size))
        for shift in (0, -1, 1, -2, 2):
            for start in starts:
                yield Spot(spot.row + shift, start), shift**2 * _COST_OF_ROW_AWAY

    def _places_on(self, spot: Spot, size: int) -> Iterator[tuple[Spot, float]]:
        """A label with no symbol names the place where it stands, so it moves only if it must."""
        cost_of_moving = (size + 2) * _COST_OF_HIDING_CURVE
        shifts = (0, -1, 1) if self._height >= _HEIGHT_TO_MOVE_NAMES else (0,)
        for shift in shifts:
            start = Spot(spot.row + shift, self._centred(spot.column, size))
            yield start, abs(shift) * cost_of_moving

    def _places_at_sides(self, spot: Spot, size: int) -> Iterator[tuple[Spot, float]]:
        """A caption may go on any row. Nearness to its spot only settles a tie."""
        left = min(1, self._width - size)
        for column in (left, self._width - size):
            for row in range(self._height):
                yield Spot(row, column), abs(row - spot.row) / self._height + column / self._width

    def _centred(self, column: int, size: int) -> int:
        return min(max(column - size // 2, 0), self._width - size)

    def _columns(self, start: Spot, size: int, margin: int) -> range:
        return range(max(start.column - margin, 0), min(start.column + size + margin, self._width))

    def _is_free(self, start: Spot, size: int, margin: int = 1) -> bool:
        if not (0 <= start.row < self._height and 0 <= start.column <= self._width - size):
            return False
        columns = self._columns(start, size, margin)
        return self._taken.isdisjoint((start.row, column) for column in columns)

    def _inked(self, start: Spot, size: int, margin: int = 1) -> list[tuple[Spot, str]]:
        """The cells of lines that a label would hide or touch, with their roles."""
        row = self.rows[start.row]
        inked = []
        for column in self._columns(start, size, margin):
            character, role = row[column]
            if character != " ":
                inked.append((Spot(start.row, column), role))
        return inked

    def _cost_of_hiding(self, start: Spot, size: int) -> int:
        cost = 0
        for _, role in self._inked(start, size):
            cost += 1 if role in ("guide", "construction") else _COST_OF_HIDING_CURVE
        return cost

    def _write(self, start: Spot, text: str, role: str) -> None:
        row = self.rows[start.row]
        # A line that runs through the label stops short of it. One that passes by is kept whole.
        if self._inked(start, len(text), margin=0):
            for column in self._columns(start, len(text), margin=1):
                row[column] = BLANK
        for column, character in enumerate(text, start.column):
            row[column] = (character, role)
            self._taken.add((start.row, column))

    def _path(self, series: Series) -> dict[Spot, None]:
        """The cells that a line passes through, as an ordered set."""
        path: dict[Spot, None] = {}
        for (x0, y0), (x1, y1) in pairwise(series.points):
            steps = int(abs(x1 - x0) * self._width + abs(y1 - y0) * self._height * 2) + 1
            for step in range(steps + 1):
                share = step / steps
                path[self.spot(x0 + (x1 - x0) * share, y0 + (y1 - y0) * share)] = None
        return path


def _is_along(spot: Spot, path: Collection[Spot]) -> bool:
    """Give or take a column, since plotext rounds a line to its dots in its own way."""
    return any(Spot(spot.row, spot.column + shift) in path for shift in (0, -1, 1))


def _one_cell_each(label: str) -> str:
    text = cells.harmless(label)
    if cells.width(text) != len(text):
        return cells.to_ascii(text)
    return text
