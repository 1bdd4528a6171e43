"""The range of a chart's axis, and its ticks."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from soiltui.sheets.framework import units
from soiltui.sheets.framework.chart import Axis
from soiltui.sheets.framework.rounding import brief
from soiltui.sheets.framework.units import UnitSystem

_FARTHEST = 1e30
_SINGLE_VALUE_MARGIN = 0.05  # of the value, at each end
_TOLERANCE = 1e-9
_MOST_DECADES_WITH_MINOR_TICKS = 10


class Tick(NamedTuple):
    fraction: float  # of the way along the axis
    label: str


class AxisLabels(NamedTuple):
    title: str
    ticks: Sequence[Tick]
    minor: Sequence[float] = ()  # the fractions of a log axis's unlabelled ticks


class AxisRange(NamedTuple):
    """Its ends are scaled values: in shown units, and the logarithm on a log axis."""

    axis: Axis
    system: UnitSystem
    low: float = 0.0
    high: float = 1.0

    @property
    def size(self) -> float:
        return self.high - self.low

    @property
    def title(self) -> str:
        unit = units.shown(self.axis.unit, self.system)
        if not unit:
            return self.axis.label
        return f"{self.axis.label}, {units.pretty(unit)}"

    def scaled(self, value: float) -> float | None:
        """None if the value cannot be drawn."""
        value = units.to_shown(value, self.axis.unit, self.system)
        if math.isnan(value) or abs(value) >= _FARTHEST:
            return None
        if not self.axis.log:
            return value
        if value < 1 / _FARTHEST:
            return None
        return math.log10(value)

    def fraction(self, scaled: float) -> float:
        """How far along the axis a scaled value lies."""
        fraction = (scaled - self.low) / (self.high - self.low)
        return 1 - fraction if self.axis.reverse else fraction

    def fitted(self, scaled_data: list[float], margin_share: float) -> "AxisRange":
        """The axis's own limits if it has them; else the data, with a margin."""
        limits = self._drawable(self.axis.limits or ())
        has_limits = len(limits) == 2
        values = limits if has_limits else scaled_data + self._drawable(self.axis.include)
        low = min(values, default=0.0)
        high = max(values, default=1.0)
        if high - low <= max(abs(low), abs(high), 1e-20) * 1e-6:
            margin = self._margin_of_single_value(low)
            if low == 0 and margin_share == 0 and not self.axis.log:
                # A test's first reading is at zero, and the rest will lie beyond it.
                return self._replace(low=low, high=margin)
            return self._replace(low=low - margin, high=high + margin)
        if has_limits:
            return self._replace(low=low, high=high)
        margin = (high - low) * margin_share
        if low == 0 and not self.axis.log:
            # An axis that starts at zero has no room for negative values.
            return self._replace(low=low, high=high + margin)
        return self._replace(low=low - margin, high=high + margin)

    def widened(self, size: float, *, centred: bool) -> "AxisRange":
        spare = size - self.size
        before = spare / 2 if centred else 0.0
        return self._replace(low=self.low - before, high=self.high + spare - before)

    def _drawable(self, values: Iterable[float]) -> list[float]:
        scaled = [self.scaled(value) for value in values]
        return [value for value in scaled if value is not None]

    def _margin_of_single_value(self, value: float) -> float:
        if self.axis.log:
            return 0.3
        if abs(value) > 1e-20:
            return abs(value) * _SINGLE_VALUE_MARGIN
        return 1.0


def is_on_axis(fraction: float) -> bool:
    return -_TOLERANCE <= fraction <= 1 + _TOLERANCE


def clamped(fraction: float) -> float:
    return min(max(fraction, 0.0), 1.0)


def axis_labels(span: AxisRange, most_ticks: int) -> AxisLabels:
    """The axis's own ticks if they fit, and else round ones."""
    axis = span.axis
    most_ticks = max(most_ticks, 2)
    unit = units.shown(axis.unit, span.system)
    title = span.title
    ticks = []
    if unit == units.base(axis.unit):
        ticks = _ticks_at(span, axis.ticks)
    if axis.log:
        if not 2 <= len(ticks) <= most_ticks + 2:
            ticks = _log_ticks(span, most_ticks)
        return AxisLabels(title, ticks, _minor_ticks(span))
    if not 2 <= len(ticks) <= most_ticks:
        ticks = _ticks_at(span, _round_values(span.low, span.high, most_ticks))
    labels = _with_same_decimals([tick.label for tick in ticks])
    ticks = [Tick(tick.fraction, label) for tick, label in zip(ticks, labels, strict=True)]
    return AxisLabels(title, ticks)


def labels_at(values: Sequence[float], *, log: bool) -> list[str]:
    """Labels of one form: all with a power of ten, or none."""
    labels = [brief(value, 10) for value in values]
    if any("e" in label for label in labels):
        return [_with_power_of_ten(value) for value in values]
    return labels if log else _with_same_decimals(labels)


def _with_power_of_ten(value: float) -> str:
    if value == 0:
        return "0"
    figures, _, power = f"{value:.9e}".partition("e")
    return f"{brief(float(figures), 10)}e{int(power)}"


def _ticks_at(span: AxisRange, values: Iterable[float]) -> list[Tick]:
    """A tick for each of the values, in shown units, that is on the axis."""
    ticks = []
    for value in values:
        if not span.axis.log:
            fraction = span.fraction(value)
        elif value > 0:
            fraction = span.fraction(math.log10(value))
        else:
            continue
        if is_on_axis(fraction):
            ticks.append(Tick(clamped(fraction), brief(value, 8)))
    return ticks


def _log_ticks(span: AxisRange, most: int) -> list[Tick]:
    """The closest that fit: at 1, 2 and 5; at each decade; or at every few decades."""
    ticks = _ticks_in_each_decade(span, (1, 2, 5))
    if len(ticks) > most:
        ticks = _ticks_in_each_decade(span, (1,))
    if len(ticks) > most:
        stride = math.ceil(len(_decades(span)) / most)
        ticks = ticks[::stride]
    if len(ticks) >= 2:
        return ticks
    low, high = _exponents(span)
    return _ticks_at(span, _round_values(10**low, 10**high, most))


def _minor_ticks(span: AxisRange) -> list[float]:
    if len(_decades(span)) > _MOST_DECADES_WITH_MINOR_TICKS:
        return []
    return [tick.fraction for tick in _ticks_in_each_decade(span, range(1, 10))]


def _ticks_in_each_decade(span: AxisRange, multiples: Sequence[int]) -> list[Tick]:
    values = []
    for decade in _decades(span):
        values += [float(f"{multiple}e{decade}") for multiple in multiples]
    return _ticks_at(span, values)


def _decades(span: AxisRange) -> range:
    low, high = _exponents(span)
    return range(math.floor(low), math.ceil(high) + 1)


def _exponents(span: AxisRange) -> tuple[float, float]:
    """The ends of a log axis, kept to powers of ten that a float can hold."""
    return max(span.low, -200), min(span.high, 200)


def _with_same_decimals(labels: list[str]) -> list[str]:
    if any("e" in label for label in labels):
        return labels
    decimals = max((len(label.partition(".")[2]) for label in labels), default=0)
    return [f"{float(label):.{decimals}f}" for label in labels]


def _round_values(low: float, high: float, most: int) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten: as many as fit, and never fewer than two."""
    power = 10.0 ** math.floor(math.log10((high - low) / most) - 1)
    values: list[float] = []
    for multiple in (5, 10, 20, 50, 100, 200):
        step = power * multiple
        first = math.ceil(low / step - _TOLERANCE)
        last = math.floor(high / step + _TOLERANCE)
        if last - first < 1:
            break
        values = [float(f"{count * step:.10g}") for count in range(first, last + 1)]
        if len(values) <= most:
            break
    return values
