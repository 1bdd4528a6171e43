"""The language for finding samples: `bh2 proctor LL>50`. Every term must match."""

import re
from dataclasses import dataclass

from soiltui.render.key_columns import key_columns, kinds_shown
from soiltui.render.list_text import depth_text
from soiltui.session.model import Project, Sample
from soiltui.session.result_cache import Digest
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.qualifiers import in_use
from soiltui.sheets.reported.shared.values import REPORTED_RESULT, find_reported, reported_among

HELP = (
    "Words from the id, location, description, class or tests (proctor, wet sieve); "
    "tested; flagged; a comparison such as LL>50."
)
_SIGN = re.compile(r"\s*([<>]=?|=)\s*")
_TERM = re.compile(r'"([^"]+)"|([^"]+)')
_COMPARISON = re.compile(r"([^<>]+?)([<>]=?|=)(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)")
# No class has a digit straight after a letter.
_LIKE_AN_ID = re.compile(r"[a-z][0-9]")
# Anything shorter is an abbreviation, such as LL or CH, and must be a whole keyword.
_SHORTEST_STEM = 4
# Among kinds' keywords, but one who types `clay` wants the clays and not every hydrometer test.
_SOIL_WORDS = ("clay", "silt", "sand", "peat", "organic", "granular", "expansive", "black")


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


def _parse(text: str) -> list[str | Comparison]:
    """Words, quoted phrases and comparisons."""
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
    def __init__(self, text: str, project: Project, *, at_bench: bool = False) -> None:
        """With `at_bench`, a warning that more readings would cure is not a flag.

        Raises EntryError for a comparison that is unfinished.
        """
        self.text = text
        self._project = project
        self._at_bench = at_bench
        terms = _parse(text)
        self._words = [term for term in terms if isinstance(term, str)]
        self._comparisons = [term for term in terms if isinstance(term, Comparison)]

    def rules_out(self, sample: Sample) -> bool:
        """Whether it fails on a word such as BH2, which can be told without working it out."""
        if any(test.kind == REPORTED_RESULT for test in sample.tests):
            return False
        names = [word for word in self._words if _LIKE_AN_ID.search(word)]
        return not _has_words(sample, _own_text(sample), names)

    def matches(self, sample: Sample, digest: Digest) -> bool:
        if not all(self._satisfies(sample, digest, one) for one in self._comparisons):
            return False
        return _has_words(sample, self._searched_text(sample, digest), self._words)

    def values_asked_about(self, sample: Sample, digest: Digest) -> list[str]:
        """The names of the sample's results that are compared, then its named tests' headlines."""
        names = [self._compared_name(one.label, sample, digest) for one in self._comparisons]
        for kind in self._best_named_kinds(sample):
            names += kind.headline
        return [name for name in dict.fromkeys(names) if name in digest.values]

    def results_not_in(self, sample: Sample, digest: Digest) -> set[str]:
        """The names, as typed, of the compared results that this sample does not have."""
        labels = {one.label for one in self._comparisons} - {"depth"}
        return {label for label in labels if not self._compared_name(label, sample, digest)}

    def _best_named_kinds(self, sample: Sample) -> list[Kind]:
        """For each word, the kinds that most words name: `liquid limit` is not the plastic one."""
        kinds = _kinds_of(sample)
        scores = {kind: sum(_names_kind(word, kind) for word in self._words) for kind in kinds}
        best = []
        for word in self._words:
            named = [kind for kind in kinds if _names_kind(word, kind)]
            highest = max((scores[kind] for kind in named), default=0)
            best += [kind for kind in named if scores[kind] == highest]
        return best

    def _satisfies(self, sample: Sample, digest: Digest, comparison: Comparison) -> bool:
        """The figure is compared as it is shown: rounded, and in the job's units."""
        system = self._project.units
        if comparison.label == "depth" and sample.depth:
            return comparison.holds(float(depth_text(sample, system, unit=False)))
        value = in_use(digest.values, self._compared_name(comparison.label, sample, digest))
        if value is None or value.number is None:
            return False
        return comparison.holds(float(value.shown(system)))

    def _compared_name(self, label: str, sample: Sample, digest: Digest) -> str:
        """Empty if the sample has no such result."""
        columns = key_columns(self._project.standard, kinds_shown(sample, digest))
        headed = [name for name, heading in columns.items() if heading.casefold() == label]
        for name in [*headed, label]:
            if in_use(digest.values, name):
                return name
        reported = find_reported(digest.values, label)
        return next((name for name, value in digest.values.items() if value is reported), "")

    def _searched_text(self, sample: Sample, digest: Digest) -> str:
        parts = [_own_text(sample)]
        parts += [one.reported for name, one in digest.values.items() if name.endswith("symbol")]
        parts += [value.label for value in reported_among(digest.values)]
        warnings = digest.bench_warnings if self._at_bench else digest.warnings
        if digest.errors or warnings:
            parts.append("flagged")
        if sample.tests:
            parts.append("tested")
        return "\n".join(parts).casefold()


def _own_text(sample: Sample) -> str:
    parts = [sample.id, sample.location, sample.type, sample.description, sample.status]
    parts += [test.title for test in sample.tests]
    return "\n".join(parts).casefold()


def _has_words(sample: Sample, text: str, words: list[str]) -> bool:
    """Whether each word is in the text, or names one of the sample's tests."""
    kinds = _kinds_of(sample)
    unfound = [word for word in words if word not in text]
    return all(any(_names_kind(word, kind) for kind in kinds) for word in unfound)


def _names_kind(term: str, kind: Kind) -> bool:
    """Whether the term is in the kind's title, or among its everyday names."""
    # A reported result's keywords are what it might hold. What it does hold is searched.
    if term in _SOIL_WORDS or kind.name == REPORTED_RESULT:
        return False
    start = f" {term}" if len(term) >= _SHORTEST_STEM else f" {term} "
    return start in f" {kind.title} {kind.name} {kind.keywords} ".casefold()


def _kinds_of(sample: Sample) -> list[Kind]:
    names = dict.fromkeys(test.kind for test in sample.tests)
    return [KINDS[name] for name in names if name in KINDS]
