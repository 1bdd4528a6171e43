"""Remembering what was worked out for a sample until the sample changes."""

from collections.abc import Callable
from typing import Generic, TypeVar

from soiltui.session.model import Sample

T = TypeVar("T")


class PerSample(Generic[T]):
    """Wraps a function of a sample. Samples never change in place, so identity is the test."""

    def __init__(self, work: Callable[[Sample], T]) -> None:
        self._work = work
        self._known: dict[str, tuple[Sample, T]] = {}

    def __call__(self, sample: Sample) -> T:
        known = self._known.get(sample.key)
        if known is None or known[0] is not sample:
            known = self._known[sample.key] = sample, self._work(sample)
        return known[1]
