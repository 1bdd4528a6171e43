"""The results of a session's tests, each worked out with the sample's others at hand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from soiltui.session.model import Sample, Session, Test
from soiltui.sheets.catalogue import KINDS, SUMMARY
from soiltui.sheets.context import Borrowed, Context, Neighbours
from soiltui.sheets.evaluation import evaluate
from soiltui.sheets.result import Finding, Result, Value

_MOST_CACHED = 400


@dataclass(frozen=True)
class Digest:
    """What a list shows of a sample."""

    values: Mapping[str, Value]
    errors: int
    warnings: int


@dataclass
class _Basis:
    """What a result was worked out from. It stands while these are the same objects."""

    tests: dict[str, Test] = field(default_factory=dict)
    samples: dict[str, tuple[str, ...]] = field(default_factory=dict)  # their id and test keys
    missing_link: bool = False
    cut_short: bool = False  # it asked for a test that was itself waiting on this one

    def add(self, other: _Basis) -> None:
        self.tests |= other.tests
        self.samples |= other.samples
        self.missing_link |= other.missing_link
        self.cut_short |= other.cut_short


class Results:
    """Results are worked out when first asked for, and kept across edits that leave them alone."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self._tests: dict[str, tuple[Result, _Basis]] = {}
        self._digests: dict[str, tuple[Digest, Sample, _Basis]] = {}
        self._waiting: list[str] = []

    def of(self, session: Session) -> Results:
        """The results of an edited session, sharing what is already known."""
        later = Results(session)
        if session.project is self.session.project:
            later._tests, later._digests = self._tests, self._digests
        return later

    def test(self, sample: Sample, test: Test) -> Result:
        return self._test(sample, test, _Basis())

    def summary(self, sample: Sample) -> Result:
        return self._summary(sample, _Basis())

    def digest(self, sample: Sample) -> Digest:
        """The sample's values from all its tests, and how many flags they raise."""
        known = self._digests.get(sample.key)
        if known and known[1] is sample and self._stands(known[2], sample):
            return known[0]
        basis = _Basis()
        results = [self._test(sample, test, basis) for test in sample.tests]
        values: dict[str, Value] = {}
        for test, result in zip(sample.tests, results, strict=True):
            kind = None if test.damage else KINDS[test.kind]
            names = (*kind.provides, *kind.headline) if kind and not kind.calculator else ()
            values |= {name: result.values[name] for name in names if name in result.values}
        results.append(self._summary(sample, basis))
        values |= {n: v for n, v in results[-1].values.items() if n not in values or n in _SUMMED}
        errors, warnings = (sum(r.count(level) for r in results) for level in ("error", "warning"))
        digest = Digest(values, errors, warnings)
        self._digests[sample.key] = digest, sample, basis
        return digest

    def context(self, sample: Sample, test: Test | None, basis: _Basis) -> Context:
        project = self.session.project
        basis.samples[sample.key] = _outline(sample)
        standard = (test and test.standard) or project.standard
        return Context(standard, project.units, _Around(self, sample, test, basis))

    def named(self, test_key: str) -> tuple[str, Sample, Test] | None:
        """A test anywhere in the session, with its sample's id and its own name."""
        if found := self._by_test_key.get(test_key):
            sample, test = found
            return sample.full_name(test), sample, test
        return None

    @cached_property
    def _by_test_key(self) -> dict[str, tuple[Sample, Test]]:
        return {test.key: (sample, test) for sample, test in self.session.tests()}

    @cached_property
    def _samples(self) -> dict[str, Sample]:
        return {sample.key: sample for sample in self.session.samples}

    def _summary(self, sample: Sample, basis: _Basis) -> Result:
        return evaluate(SUMMARY, sample.observations, self.context(sample, None, basis))

    def _test(self, sample: Sample, test: Test, outer: _Basis) -> Result:
        known = self._tests.pop(test.key, None)
        if not (known and known[1].tests[test.key] is test and self._stands(known[1], sample)):
            basis = _Basis({test.key: test})
            self._waiting.append(test.key)
            try:
                known = self._evaluate(sample, test, basis), basis
            finally:
                self._waiting.pop()
            if basis.cut_short and self._waiting:
                outer.add(basis)
                return known[0]
            basis.cut_short = False
        self._tests[test.key] = known
        if len(self._tests) > _MOST_CACHED:
            self._tests.pop(next(iter(self._tests)), None)
        outer.add(known[1])
        return known[0]

    def _evaluate(self, sample: Sample, test: Test, basis: _Basis) -> Result:
        context = self.context(sample, test, basis)
        if test.damage:
            message = (
                f"This test cannot be read: {test.damage[0]}. It is kept as it is in the file."
            )
            finding = Finding("error", "damaged-test", message)
            return Result(test.kind, test.title, context.standard, findings=[finding])
        return evaluate(KINDS[test.kind], test.readings, context, test.reported, test.overrides)

    def _stands(self, basis: _Basis, own: Sample) -> bool:
        current: dict[str, Test] = {}
        for key, outline in basis.samples.items():
            sample = own if key == own.key else self._samples.get(key)
            if sample is None or _outline(sample) != outline:
                return False
            current |= {test.key: test for test in sample.tests}
        same = all(current.get(key) is test for key, test in basis.tests.items())
        return same and not basis.missing_link


# The summary works these out from the limits as reported or overridden.
_SUMMED = ("plasticity_index",)


def _outline(sample: Sample) -> tuple[str, ...]:
    return sample.id, *(test.key for test in sample.tests)


class _Around(Neighbours):
    def __init__(self, results: Results, sample: Sample, test: Test | None, basis: _Basis) -> None:
        self._results, self._sample, self._basis = results, sample, basis
        self._others = [other for other in sample.tests if other is not test and not other.damage]

    def borrow(self, name: str) -> Borrowed | None:
        for test in reversed(self._others):
            if name not in KINDS[test.kind].provides:
                continue
            result = self._result(self._sample, test)
            if result and name in result.values:
                value = result.values[name]
                source = f"the {self._sample.test_name(test).lower()} test"
                if value.origin != "computed":
                    source += ", as reported" if value.origin == "reported" else ", overridden"
                return Borrowed(replace(value, note=""), source)
        return None

    def results(self, *kinds: str) -> Sequence[Result]:
        found = (self._result(self._sample, test) for test in self._others if test.kind in kinds)
        return [result for result in found if result]

    def linked(self, key: str) -> tuple[str, Result] | None:
        found = self._results.named(key)
        if found and (result := self._result(*found[1:])):
            return found[0], result
        self._basis.missing_link = True
        return None

    def _result(self, sample: Sample, test: Test) -> Result | None:
        if test.key in self._results._waiting:
            self._basis.cut_short = True
            return None
        return self._results._test(sample, test, self._basis)
