"""The results that the list shows, which never make a key wait for a logger's table."""

from soiltui.session.bench_view import bench_result
from soiltui.session.model import Sample, Test
from soiltui.session.result_cache import Digest, Results
from soiltui.sheets.framework.result import Result
from soiltui.tui.entry import background

NOT_READY = Digest(values={}, errors=0, warnings=0, bench_warnings=0)
_MOST_SAMPLES_KEPT = 20


class ListedResults:
    """A new one is made when results change or arrive, which tells the panels to draw again."""

    def __init__(self, results: Results) -> None:
        self.session = results.session
        self._results = results
        self._sheets: dict[str, list[Result]] = {}  # by the sample's key

    def awaited(self, sample: Sample) -> list[Test]:
        """Its tests that have still to be worked out in a thread."""
        slow = filter(background.is_slow, sample.tests)
        return [test for test in slow if not self._results.is_known(sample, test)]

    def digest(self, sample: Sample) -> Digest:
        return NOT_READY if self.awaited(sample) else self._results.digest(sample)

    def sheets(self, sample: Sample) -> list[Result]:
        """Those of its tests as the bench sees them, then its summary. Empty while it waits."""
        if sample.key not in self._sheets:
            if self.awaited(sample):
                return []
            if len(self._sheets) == _MOST_SAMPLES_KEPT:
                del self._sheets[next(iter(self._sheets))]
            tests = [bench_result(test, self._results.test(sample, test)) for test in sample.tests]
            self._sheets[sample.key] = [*tests, self._results.summary(sample)]
        return self._sheets[sample.key]
