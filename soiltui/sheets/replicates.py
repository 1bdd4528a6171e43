"""Repeated determinations of one quantity."""

from collections.abc import Sequence
from statistics import fmean
from typing import TypeVar

from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Row

RowT = TypeVar("RowT", bound=Row)


def included(pairs: Sequence[tuple[RowT, float | None]]) -> list[tuple[RowT, float]]:
    """The rows that have a value and are not excluded."""
    return [(row, value) for row, value in pairs if value is not None and not row.excluded]


def mean_of(out: Draft, title: str, values: Sequence[float], unit: str) -> float:
    """The mean of one or more values, with its working."""
    mean = fmean(values)
    if len(values) > 1:
        template = f"({' + '.join(['{}'] * len(values))}) / {len(values)}"
        out.work(title, "mean of the determinations", template, *values, gives=mean, unit=unit)
    return mean


def spread_of(values: Sequence[float]) -> float:
    return max(values) - min(values)


def farthest(pairs: Sequence[tuple[RowT, float]]) -> RowT:
    """The row farthest from the mean; the later of two."""
    mean = fmean(value for _, value in pairs)
    return max(reversed(pairs), key=lambda pair: round(abs(pair[1] - mean), 9))[0]
