"""The language for finding samples: `bh2 proctor LL>50`. Every term must match."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from soiltui.render.key_columns import key_columns
from soiltui.render.list_text import depth_text
from soiltui.session.model import Project, Sample
from soiltui.session.result_cache import Digest
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.qualifiers import in_use
from soiltui.sheets.framework.result import Value
from soiltui.sheets.reported.shared.values import find_reported, reported_among

HELP = (
    "Words from the id, location, description, class or tests (proctor, wet sieve); "
    "tested; flagged; a comparison such as LL>50."
)
_SIGN = re.compile(r"\s*([<>]=?|=)\s*")
_TERM = re.compile(r'"([^"]+)"|([^"]+)')
_COMPARISON = re.compile(r"(.+?)([<>]=?|=)(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)")
# Anything shorter is an abbreviation, such as LL or CH, and must be a whole keyword.
_SHORTEST_STEM = 4


@dataclass(frozen=True)
class Comparison:
    label: str  # a column's heading, a value's name, or "depth"
    sign: str
    limit: float

    def holds(self, number: float) -> bool:
        if number < self.limit:
            return "<" in self.sign
        if number > self.limit:
            return ">" in self.sign
        return "=" in self.sign


def parse(text: str) -> list[str | Comparison]:
    """Words, quoted phrases and comparisons. Raises EntryError for an unfinished comparison."""
    terms: list[str | Comparison] = []
    for phrase, unquoted in _TERM.findall(text.casefold()):
        if phrase:
            terms.append(phrase)
        for word in _SIGN.sub(r"\1", unquoted).split():
            if found := _COMPARISON.fullmatch(word):
                terms.append(Comparison(label=found[1], sign=found[2], limit=float(found[3])))
            elif "<" in word or ">" in word:
                raise EntryError(f"“{word}” needs a result, a sign and a bare number, as in LL>50.")
            else:
                terms.append(word)
    return terms


class SampleQuery:
    """Making one imports every kind."""

    def __init__(self, text: str, project: Project, *, at_bench: bool = False) -> None:
        """With `at_bench`, a warning that more readings would cure is not a flag."""
        self.text = text
        self._project = project
        self._at_bench = at_bench
        terms = parse(text)
        self._words = [term for term in terms if isinstance(term, str)]
        self._comparisons = [term for term in terms if isinstance(term, Comparison)]
        self._kinds_named = {word: _kinds_named(word) for word in self._words}
        self._names_by_label: dict[str, list[str]] = {}
        for name, label in key_columns(project.standard).items():
            self._names_by_label.setdefault(label.casefold(), []).append(name)

    def matches(self, sample: Sample, digest: Digest) -> bool:
        if not all(self._satisfies(sample, digest, one) for one in self._comparisons):
            return False
        text = self._searched_text(sample, digest)
        kinds = {test.kind for test in sample.tests}
        return all(word in text or kinds & self._kinds_named[word] for word in self._words)

    def values_asked_about(self, sample: Sample, digest: Digest) -> list[str]:
        """The names of the sample's results that are compared, then its named tests' headlines."""
        names = [self._compared_name(one.label, digest.values) for one in self._comparisons]
        for kind in self._best_named_kinds(sample):
            names += kind.headline
        return [name for name in dict.fromkeys(names) if name in digest.values]

    def _best_named_kinds(self, sample: Sample) -> list[Kind]:
        """For each word, the kinds that most words name: `liquid limit` is not the plastic one."""
        tested = list(dict.fromkeys(test.kind for test in sample.tests))
        scores = {
            kind: sum(kind in named for named in self._kinds_named.values()) for kind in tested
        }
        best = []
        for named in self._kinds_named.values():
            candidates = [kind for kind in tested if kind in named]
            highest = max((scores[kind] for kind in candidates), default=0)
            best += [KINDS[kind] for kind in candidates if scores[kind] == highest]
        return best

    def _satisfies(self, sample: Sample, digest: Digest, comparison: Comparison) -> bool:
        """The figure is compared as it is shown: rounded, and in the job's units."""
        system = self._project.units
        if comparison.label == "depth" and sample.depth:
            return comparison.holds(float(depth_text(sample, system, unit=False)))
        value = in_use(digest.values, self._compared_name(comparison.label, digest.values))
        if value is None or value.number is None:
            return False
        return comparison.holds(float(value.shown(system)))

    def _compared_name(self, label: str, values: Mapping[str, Value]) -> str:
        """Empty if the sample has no such result."""
        for name in self._names_by_label.get(label, [label]):
            if in_use(values, name):
                return name
        if label in self._names_by_label:
            return ""
        reported = find_reported(values, label)
        return next((name for name, value in values.items() if value is reported), "")

    def _searched_text(self, sample: Sample, digest: Digest) -> str:
        parts = [sample.id, sample.location, sample.type, sample.description, sample.status]
        parts += [test.title for test in sample.tests]
        parts += [one.reported for name, one in digest.values.items() if name.endswith("symbol")]
        parts += [value.label for value in reported_among(digest.values)]
        warnings = digest.bench_warnings if self._at_bench else digest.warnings
        if digest.errors or warnings:
            parts.append("flagged")
        if sample.tests:
            parts.append("tested")
        return "\n".join(parts).casefold()


def _kinds_named(term: str) -> set[str]:
    """The kinds that have the term in their title or among their everyday names."""
    start = f" {term}" if len(term) >= _SHORTEST_STEM else f" {term} "
    named = set()
    for kind in KINDS.values():
        names = f" {kind.title} {kind.name} {kind.keywords} ".casefold().replace(",", " ")
        if start in names:
            named.add(kind.name)
    return named
