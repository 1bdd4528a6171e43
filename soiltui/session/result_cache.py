"""The results of a session's tests, each worked out with the sample's others at hand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from soiltui.session.acceptance import standing_of
from soiltui.session.bench_view import count_not_reached
from soiltui.session.model import Sample, Session, Test
from soiltui.session.sample_values import sample_values, specimen_of
from soiltui.sheets.catalogue import KINDS, summary_kind
from soiltui.sheets.framework.context import Borrowed, Context, Neighbours
from soiltui.sheets.framework.evaluation import evaluate
from soiltui.sheets.framework.repeats import Chosen, Source, choose, findings_of
from soiltui.sheets.framework.result import Finding, Result, Value, worst_first

_MOST_CACHED = 400
_ORIGIN_WORDS = {"computed": "", "reported": ", as reported", "override": ", overridden"}


@dataclass(frozen=True)
class Digest:
    """What a list shows of a sample."""

    values: Mapping[str, Value]
    errors: int
    warnings: int
    bench_warnings: int  # without those that the workbench shows as notes


@dataclass
class _Basis:
    """What a result was worked out from. It stands while these are the same objects."""

    tests: dict[str, Test] = field(default_factory=dict)
    samples: dict[str, tuple[str, ...]] = field(default_factory=dict)  # their id and test keys
    missing_link: bool = False
    cut_short: bool = False  # it asked for a test that was itself waiting on this one
    # What it was last found to stand in. Neighbours ask for the same result many times over.
    session: Session | None = None
    sample: Sample | None = None

    def confirm(self, session: Session, sample: Sample) -> None:
        self.session = session
        self.sample = sample

    def is_confirmed(self, session: Session, sample: Sample) -> bool:
        return self.session is session and self.sample is sample

    def add(self, other: _Basis) -> None:
        self.tests |= other.tests
        self.samples |= other.samples
        self.missing_link |= other.missing_link
        self.cut_short |= other.cut_short


class _CachedResult(NamedTuple):
    result: Result
    basis: _Basis


class _CachedDigest(NamedTuple):
    digest: Digest
    sample: Sample
    basis: _Basis


class NamedTest(NamedTuple):
    name: str  # with its sample's id
    sample: Sample
    test: Test


class Results:
    """Results are worked out when first asked for, and kept across edits that leave them alone.

    Tests borrow from each other, and may do so in a ring: each limit shows the other. A test that
    asks for one still being worked out is told that there is none. Its result is then partial:
    good enough to lend its own value, and worked out again once the ring has closed.
    """

    def __init__(self, session: Session) -> None:
        self.session = session
        self._tests: dict[str, _CachedResult] = {}
        self._digests: dict[str, _CachedDigest] = {}
        self._only_listed: set[str] = set()  # tests that the last digest had to work out
        self._waiting: list[str] = []  # the tests being worked out, outermost first
        # Kept until none is waiting, or several limits would be worked out in every order.
        self._partial: dict[str, _CachedResult] = {}

    def of(self, session: Session) -> Results:
        """The results of an edited session, sharing what is already known."""
        later = Results(session)
        if session.project is self.session.project:
            later._tests = self._tests
            later._digests = self._digests
        return later

    def test(self, sample: Sample, test: Test) -> Result:
        return self._test(sample, test, _Basis())

    def is_known(self, sample: Sample, test: Test) -> bool:
        """Whether `test` would give its result without working it out."""
        return self._still_valid(sample, test) is not None

    def adopt(self, other: Results) -> None:
        """Take the results that were worked out apart. Any that an edit has outdated is unused."""
        if other.session.project is self.session.project:
            self._tests.update(other._tests)

    def summary(self, sample: Sample) -> Result:
        return self._summary(sample, _SampleNeighbours(self, sample, None, _Basis()))

    def digest(self, sample: Sample) -> Digest:
        """The sample's values from all its tests, and how many flags they raise."""
        known = self._digests.get(sample.key)
        if known and known.sample is sample and self._stands(known.basis, sample):
            return known.digest
        self._forget_last_listed(sample)
        basis = _Basis()
        results = [self._test(sample, test, basis) for test in sample.tests]
        neighbours = _SampleNeighbours(self, sample, None, basis)
        summary = self._summary(sample, neighbours)
        values = sample_values(results, neighbours.choices(), summary)
        not_reached = sum(map(count_not_reached, sample.tests, results))
        results.append(summary)
        warnings = sum(result.count("warning") for result in results)
        digest = Digest(
            values=values,
            errors=sum(result.count("error") for result in results),
            warnings=warnings,
            bench_warnings=warnings - not_reached,
        )
        self._digests[sample.key] = _CachedDigest(digest, sample, basis)
        return digest

    def _forget_last_listed(self, sample: Sample) -> None:
        """Drop the results that only the last digest needed, unless they are this sample's.

        Kept, they would slow a long list by the time that it takes to collect them later.
        """
        own = {test.key for test in sample.tests}
        for key in self._only_listed - own:
            self._tests.pop(key, None)
        self._only_listed = own - self._tests.keys()

    def _context(self, test: Test | None, neighbours: _SampleNeighbours) -> Context:
        project = self.session.project
        standard = (test and test.standard) or project.standard
        return Context(standard, project.units, neighbours)

    def named(self, test_key: str) -> NamedTest | None:
        """A test anywhere in the session."""
        if found := self._by_test_key.get(test_key):
            sample, test = found
            return NamedTest(sample.full_name(test), sample, test)
        return None

    @cached_property
    def _by_test_key(self) -> dict[str, tuple[Sample, Test]]:
        return {test.key: (sample, test) for sample, test in self.session.tests()}

    @cached_property
    def _samples(self) -> dict[str, Sample]:
        return {sample.key: sample for sample in self.session.samples}

    def _summary(self, sample: Sample, neighbours: _SampleNeighbours) -> Result:
        return evaluate(summary_kind(), sample.observations, self._context(None, neighbours))

    def _test(self, sample: Sample, test: Test, outer: _Basis) -> Result:
        """`outer` is the basis of whatever asks for it, and gains this test's."""
        cached = self._partial.get(test.key) or self._still_valid(sample, test)
        if cached is None:
            cached = self._worked_out(sample, test)
        outer.add(cached.basis)
        return cached.result

    def _still_valid(self, sample: Sample, test: Test) -> _CachedResult | None:
        cached = self._tests.pop(test.key, None)
        if cached is None or cached.basis.tests[test.key] is not test:
            return None
        if not cached.basis.is_confirmed(self.session, sample):
            if not self._stands(cached.basis, sample):
                return None
            cached.basis.confirm(self.session, sample)
        # Put back last, as the most recently used.
        self._tests[test.key] = cached
        return cached

    def _worked_out(self, sample: Sample, test: Test) -> _CachedResult:
        basis = _Basis({test.key: test})
        self._waiting.append(test.key)
        try:
            cached = _CachedResult(self._evaluate(sample, test, basis), basis)
        finally:
            self._waiting.pop()
            if not self._waiting:
                self._partial.clear()
        if basis.cut_short and self._waiting:
            self._partial[test.key] = cached
            return cached
        basis.cut_short = False
        basis.confirm(self.session, sample)
        self._tests[test.key] = cached
        if len(self._tests) > _MOST_CACHED:
            self._tests.pop(next(iter(self._tests)), None)
        return cached

    def _evaluate(self, sample: Sample, test: Test, basis: _Basis) -> Result:
        neighbours = _SampleNeighbours(self, sample, test, basis)
        context = self._context(test, neighbours)
        if test.damage:
            message = (
                f"This test cannot be read: {test.damage.reason}. It is kept as it is in the file."
            )
            finding = Finding("error", "damaged-test", message)
            return Result(test.kind, test.title, context.standard, findings=[finding])
        result = evaluate(
            KINDS[test.kind],
            test.readings,
            context,
            test.reported,
            test.overrides,
            standing=standing_of(test),
        )
        repeated = findings_of(neighbours.borrowed.values(), mention_agreeing=True)
        if not repeated:
            return result
        findings = worst_first([*result.findings, *repeated])
        return replace(result, findings=findings)

    def _stands(self, basis: _Basis, own: Sample) -> bool:
        current: dict[str, Test] = {}
        for key, outline in basis.samples.items():
            sample = own if key == own.key else self._samples.get(key)
            if sample is None or _outline(sample) != outline:
                return False
            current |= {test.key: test for test in sample.tests}
        same = all(current.get(key) is test for key, test in basis.tests.items())
        return same and not basis.missing_link


def _outline(sample: Sample) -> tuple[str, ...]:
    return (sample.id, *[test.key for test in sample.tests])


class _SampleNeighbours(Neighbours):
    def __init__(self, results: Results, sample: Sample, test: Test | None, basis: _Basis) -> None:
        self._results = results
        self._sample = sample
        self._basis = basis
        self._others = [other for other in sample.tests if other is not test and not other.damage]
        self._sources: dict[str, Source | None] = {}
        self._chosen: dict[str, Chosen | None] = {}
        self.borrowed: dict[str, Chosen] = {}
        basis.samples[sample.key] = _outline(sample)

    def borrow(self, name: str) -> Borrowed | None:
        chosen = self._choose(name)
        if chosen is None:
            return None
        self.borrowed[name] = chosen
        value = chosen.used.result.values[name]
        source = f"the {chosen.used.name.lower()} test"
        if value.note:
            value = replace(value, note="")
        return Borrowed(value, source + _ORIGIN_WORDS[value.origin], chosen.used.result)

    def choices(self) -> Sequence[Chosen]:
        return [chosen for name in self._providers if (chosen := self._choose(name))]

    def _choose(self, name: str) -> Chosen | None:
        if name not in self._providers:
            return None
        if name not in self._chosen:
            sources = [self._source(test) for test in self._providers[name]]
            self._chosen[name] = choose(name, [source for source in sources if source])
        return self._chosen[name]

    @cached_property
    def _providers(self) -> dict[str, list[Test]]:
        """The other tests, by the names of the values that they provide."""
        providers: dict[str, list[Test]] = {}
        for test in self._others:
            for name in KINDS[test.kind].provides:
                providers.setdefault(name, []).append(test)
        return providers

    def _source(self, test: Test) -> Source | None:
        if test.key not in self._sources:
            self._sources[test.key] = None
            if result := self._result(self._sample, test):
                name = self._sample.test_name(test)
                self._sources[test.key] = Source(
                    name=name,
                    result=result,
                    specimen=specimen_of(self._sample, test),
                    agreement=KINDS[test.kind].agreement,
                )
        return self._sources[test.key]

    def results(self, *kinds: str) -> Sequence[Result]:
        found = (self._result(self._sample, test) for test in self._others if test.kind in kinds)
        return [result for result in found if result]

    def linked(self, key: str) -> tuple[str, Result] | None:
        found = self._results.named(key)
        if found and (result := self._result(found.sample, found.test)):
            return found.name, result
        self._basis.missing_link = True
        return None

    def _result(self, sample: Sample, test: Test) -> Result | None:
        if test.key in self._results._waiting:
            self._basis.cut_short = True
            return None
        return self._results._test(sample, test, self._basis)
