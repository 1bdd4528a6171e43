"""Axes fitted to a terminal's cells, so that ticks are round and a whole number of cells apart.

A tick lies in the middle of its cell. The range is what gives way: it grows until the ticks fit.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from soiltui.render.axes import AxisLabels, AxisRange, Tick, axis_labels, labels_at

CELL_SHAPE = 0.5  # a terminal cell is about half as wide as it is tall

_ROUND_MULTIPLES = (1, 2, 2.5, 5)
_DECADES_PER_TICK = (1, 2, 3, 5, 10, 20, 50, 100)
_ENOUGH_TICKS = 3
# What each fault costs, as the share of the axis that is worth leaving empty to avoid it.
_COST_OF_QUARTERS = 0.1  # ticks at 2.5, 5, 7.5
_COST_OF_ODD_GAP = 0.15  # a gap of twice or half the best
_COST_OF_TWO_TICKS = 0.12
_COST_OF_UNREADABLE = 10.0


class Extent(NamedTuple):
    """What an axis must show, and the cells that it has."""

    data: AxisRange
    cells: int
    vertical: bool


class CellAxis(NamedTuple):
    span: AxisRange
    labels: AxisLabels


class _Scale(NamedTuple):
    step: float  # between ticks: in shown units, or in decades on a log axis
    gap: int  # between ticks, in cells

    @property
    def per_cell(self) -> float:
        return self.step / self.gap

    def cell_of(self, scaled: float) -> int:
        """Cells are numbered from the one that has zero in its middle."""
        return math.floor(scaled / self.per_cell + 0.5)


class _Fit(NamedTuple):
    scale: _Scale
    first_cell: int
    cost: float


def cell_at(fraction: float, cells: int) -> int:
    return min(max(int(fraction * cells), 0), cells - 1)


def fitted_axis(extent: Extent) -> CellAxis:
    fullest, *others = sorted(_scales(extent), key=lambda scale: scale.per_cell)
    best = _fit(extent, fullest)
    for scale in others:
        if _empty_share(extent, scale) >= best.cost:
            # The rest leave still more empty.
            break
        best = min(best, _fit(extent, scale), key=lambda fit: fit.cost)
    return _cell_axis(extent, best)


def fitted_to_equal_scale(x: Extent, y: Extent) -> tuple[CellAxis, CellAxis]:
    """Two linear axes on which a unit is as long across as it is up."""
    height = max(y.data.size, x.data.size / (x.cells - 1) / CELL_SHAPE * (y.cells - 1))
    y = y._replace(data=y.data.widened(height, centred=False))
    pairs: dict[float, tuple[_Fit, _Fit]] = {}  # by their cost
    for y_scale in sorted(_scales(y), key=lambda scale: scale.per_cell):
        for x_scale in _scales_of(y_scale.per_cell * CELL_SHAPE, x.cells):
            empty_shares = _empty_share(x, x_scale) + _empty_share(y, y_scale)
            if empty_shares >= min(pairs, default=math.inf) or _spare_cells(x, x_scale) < 0:
                break
            x_fit = _fit(x, x_scale)
            y_fit = _fit(y, y_scale)
            pairs[x_fit.cost + y_fit.cost] = (x_fit, y_fit)
    x_fit, y_fit = pairs[min(pairs)]
    return _cell_axis(x, x_fit), _cell_axis(y, y_fit)


def _scales(extent: Extent) -> Iterator[_Scale]:
    """For each round step, the widest gaps that leave the data in view."""
    size = extent.data.size
    steps: Sequence[float] = _DECADES_PER_TICK
    if not extent.data.axis.log:
        steps = _round_steps(least=size / extent.cells, most=size * 2)
    for step in steps:
        # The data may reach into the outer halves of the end cells, so one more may fit.
        widest = math.floor(step * (extent.cells - 1) / size) + 1
        for gap in range(max(widest - 2, 1), widest + 1):
            scale = _Scale(step, gap)
            if _spare_cells(extent, scale) >= 0:
                yield scale


def _scales_of(per_cell: float, cells: int) -> Iterator[_Scale]:
    """The round steps that are a whole number of such cells."""
    for step in _round_steps(least=per_cell, most=per_cell * cells * 10):
        gap = round(step / per_cell)
        if math.isclose(gap * per_cell, step):
            yield _Scale(step, gap)


def _round_steps(least: float, most: float) -> list[float]:
    steps = []
    for power in range(math.floor(math.log10(least)), math.ceil(math.log10(most)) + 1):
        steps += [float(f"{multiple}e{power}") for multiple in _ROUND_MULTIPLES]
    return [step for step in steps if least <= step <= most]


def _spare_cells(extent: Extent, scale: _Scale) -> int:
    used = scale.cell_of(extent.data.high) - scale.cell_of(extent.data.low) + 1
    return extent.cells - used


def _empty_share(extent: Extent, scale: _Scale) -> float:
    return 1 - extent.data.size / (scale.per_cell * extent.cells)


def _fit(extent: Extent, scale: _Scale) -> _Fit:
    first_cell = _first_cell(extent, scale)
    cost = _empty_share(extent, scale) + _cost_of_ticks(extent, scale, first_cell)
    return _Fit(scale, first_cell, cost)


def _first_cell(extent: Extent, scale: _Scale) -> int:
    """The data go in the middle, or to one side if that brings another tick into view."""
    data = extent.data
    latest = scale.cell_of(data.low)
    earliest = latest - _spare_cells(extent, scale)
    if data.axis.limits:
        return latest
    if data.low >= 0 and not data.axis.log:
        earliest = max(earliest, 0)
    centred = (earliest + latest + 1) // 2
    starting_on_tick = latest - latest % scale.gap
    ending_on_tick = earliest + (1 - earliest - extent.cells) % scale.gap
    choices = [centred, starting_on_tick, ending_on_tick]
    possible = [cell for cell in choices if earliest <= cell <= latest]
    return max(possible, key=lambda cell: len(_tick_numbers(extent, scale, cell)))


def _tick_numbers(extent: Extent, scale: _Scale, first_cell: int) -> range:
    """The ticks in view, each as its number of steps from zero."""
    last_cell = first_cell + extent.cells - 1
    return range(-(-first_cell // scale.gap), last_cell // scale.gap + 1)


def _cost_of_ticks(extent: Extent, scale: _Scale, first_cell: int) -> float:
    numbers = _tick_numbers(extent, scale, first_cell)
    least_gap = 1
    best_gap = min(max(extent.cells / 5, 2), 4)
    if not extent.vertical:
        label_width = _label_width(extent.data, scale, numbers)
        # A label at either end moves inwards by up to half its width.
        least_gap = label_width + max(3, label_width // 2 + 1)
        best_gap = max(extent.cells / 9, least_gap + 2)
    if scale.gap < least_gap:
        return _COST_OF_UNREADABLE
    if extent.data.axis.log and scale.step == 1 and scale.gap >= best_gap:
        # Ticks within the decades will fill a wide gap.
        return 0.0
    if len(numbers) < 2:
        return _COST_OF_UNREADABLE
    cost = _COST_OF_ODD_GAP * abs(math.log2(scale.gap / best_gap))
    if len(numbers) < _ENOUGH_TICKS:
        cost += _COST_OF_TWO_TICKS
    if f"{scale.step:e}".startswith("2.5"):
        cost += _COST_OF_QUARTERS
    return cost


def _label_width(data: AxisRange, scale: _Scale, numbers: range) -> int:
    """The widest label is one of the two at either end."""
    values = _tick_values(data, scale, [*numbers[:2], *numbers[-2:]])
    return max((len(label) for label in labels_at(values, log=data.axis.log)), default=0)


def _tick_values(data: AxisRange, scale: _Scale, numbers: Sequence[int]) -> list[float]:
    if data.axis.log:
        return [float(f"1e{round(number * scale.step)}") for number in numbers]
    return [number * scale.step for number in numbers]


def _cell_axis(extent: Extent, fit: _Fit) -> CellAxis:
    scale = fit.scale
    low = (fit.first_cell - 0.5) * scale.per_cell
    span = extent.data._replace(low=low, high=low + extent.cells * scale.per_cell)
    numbers = _tick_numbers(extent, scale, fit.first_cell)
    if span.axis.log and scale.step == 1 and len(numbers) < _ENOUGH_TICKS:
        return CellAxis(span, _labels_within_decades(extent, span))
    labels = labels_at(_tick_values(span, scale, numbers), log=span.axis.log)
    ticks = []
    for number, label in zip(numbers, labels, strict=True):
        ticks.append(Tick(span.fraction(number * scale.step), label))
    return CellAxis(span, AxisLabels(span.title, ticks))


def _labels_within_decades(extent: Extent, span: AxisRange) -> AxisLabels:
    """The most ticks that stand clear of each other, on a log axis that is too short for more."""
    labels = axis_labels(span, 8)
    # Over more than a decade, round values that are equally far apart would crowd to one end.
    strides = (1, 2, 3) if span.size > 1 else ()
    for stride in strides:
        ticks = labels.ticks[::stride]
        if len(ticks) >= 2 and _stand_clear(extent, ticks):
            return labels._replace(ticks=ticks)
    for most_ticks in (8, 6, 4, 3, 2):
        labels = axis_labels(span, most_ticks)
        if _stand_clear(extent, labels.ticks):
            break
    return labels


def _stand_clear(extent: Extent, ticks: Sequence[Tick]) -> bool:
    for one, other in pairwise(ticks):
        gap = abs(cell_at(one.fraction, extent.cells) - cell_at(other.fraction, extent.cells))
        least_gap = 2 if extent.vertical else max(len(one.label), len(other.label)) + 2
        if gap < least_gap:
            return False
    return True
