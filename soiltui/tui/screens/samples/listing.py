"""Which samples are listed, and in what order."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from soiltui.render.sample_order import SortKey, in_order, sort_key
from soiltui.render.sample_query import SampleQuery
from soiltui.session.model import Sample
from soiltui.session.result_cache import Results
from soiltui.tui.screens.samples.listed_results import ListedResults


@dataclass(frozen=True)
class Arrangement:
    query: SampleQuery | None = None
    order: str = ""
    descending: bool = False


class Listing:
    """Sorting and finding can take seconds, so the last arrangement stands until they finish."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.shown = ListedResults(results)
        self.arrangement = Arrangement()
        self.samples: list[Sample] = results.session.samples
        self.is_outdated = False  # the session has been edited since it was arranged
        self._ranks: dict[str, int] = {}
        self._found: set[str] = set()

    def follow(self, results: Results) -> None:
        """Take up an edited session at once, in the order that there is."""
        self.results = results
        self.shown = ListedResults(results)
        self.is_outdated = bool(self.arrangement.query or self.arrangement.order)
        self._list()

    def adopt(self, worked_out: Results) -> None:
        """Take the results that a thread has worked out."""
        self.results.adopt(worked_out)
        self.shown = ListedResults(self.results)

    def position(self, sample_key: str) -> int | None:
        return next((at for at, one in enumerate(self.samples) if one.key == sample_key), None)

    def reveal(self, sample_key: str) -> None:
        """List this sample. The filter is dropped if the sample does not match it."""
        query = self.arrangement.query
        if query is None or sample_key in self._found:
            return
        sample = self.results.session.sample(sample_key)
        if _is_found(query, self.results, sample):
            self._found.add(sample_key)
            self._list()
        else:
            self.show_all()

    def show_all(self) -> None:
        self.arrangement = replace(self.arrangement, query=None)
        self._list()

    def arrange(self, wanted: Arrangement, *, keep: str = "") -> Iterator[float]:
        """Yields the share done, and changes nothing until the end. `keep` stays listed."""
        before = self.arrangement
        results = self.results
        samples = results.session.samples
        found = {keep}
        sort_keys: dict[str, SortKey] = {}
        for index, sample in enumerate(samples):
            if wanted.query and _is_found(wanted.query, results, sample):
                found.add(sample.key)
            if wanted.order:
                sort_keys[sample.key] = sort_key(results, sample, wanted.order)
            yield index / len(samples)
        if self.arrangement is not before:
            # A later wish has overtaken this one.
            self.is_outdated = True
            return
        ordered = in_order(sort_keys, descending=wanted.descending)
        self._ranks = {key: rank for rank, key in enumerate(ordered)}
        self._found = found
        self.arrangement = wanted
        self.is_outdated = results is not self.results
        self._list()

    def results_never_met(self) -> list[str]:
        """Those that the filter compares and no sample has, such as a misspelt one."""
        query = self.arrangement.query
        if query is None or self.samples:
            return []
        searched = [one for one in self.results.session.samples if not query.rules_out(one)]
        lacking = [query.results_not_in(one, self.results.digest(one)) for one in searched]
        return sorted(set.intersection(*lacking)) if lacking else []

    def _list(self) -> None:
        samples = self.results.session.samples
        if self.arrangement.query:
            samples = [sample for sample in samples if sample.key in self._found]
        if self.arrangement.order:
            last = len(self._ranks)
            samples = sorted(samples, key=lambda sample: self._ranks.get(sample.key, last))
        elif self.arrangement.descending:
            samples = samples[::-1]
        self.samples = samples


def _is_found(query: SampleQuery, results: Results, sample: Sample) -> bool:
    return not query.rules_out(sample) and query.matches(sample, results.digest(sample))
