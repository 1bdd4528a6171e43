"""Asking the same of every sample after each edit, at the cost of only the samples that changed."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress, count
from operator import is_not
from typing import Generic, TypeVar

from soiltui.session.model import Sample, Session

T = TypeVar("T")


def changed_positions(before: Sequence[Sample], after: Sequence[Sample]) -> Iterator[int]:
    """Where two lists differ. Samples never change in place, so identity is the test."""
    yield from compress(count(), map(is_not, before, after))
    yield from range(min(len(before), len(after)), max(len(before), len(after)))


class PerSample(Generic[T]):
    """Makes a function of a sample into one of a session: the answers that are not empty."""

    def __init__(self, work: Callable[[Sample], T]) -> None:
        self._work = work
        self._known: tuple[Sequence[Sample], dict[int, T]] = (), {}

    def __call__(self, session: Session) -> list[tuple[Sample, T]]:
        samples = session.samples
        before, answers = self._known[0], dict(self._known[1])
        for index in changed_positions(before, samples):
            answers.pop(index, None)
            if index < len(samples) and (answer := self._work(samples[index])):
                answers[index] = answer
        self._known = samples, answers
        return [(samples[index], answers[index]) for index in sorted(answers)]
