"""Checking tests, and finding the checks that an edit would undo."""

from collections.abc import Iterator, Sequence

from soiltui.session.edits import Edit, current_user, now
from soiltui.session.memo import PerSample
from soiltui.session.model import Sample, Status, Test
from soiltui.session.results import Results
from soiltui.sheets.result import Result

_REVIEW_FIELDS = ("status", "checked_by", "checked_at", "timer_started")


def set_status(sample: Sample, test: Test, status: Status, note: str = "") -> list[Edit]:
    by, at = (current_user(), now()) if status == "checked" else ("", "")
    wanted = {"status": status, "checked_by": by, "checked_at": at}
    return [
        Edit((name,), value or None, sample=sample.key, test=test.key, note=note)
        for name, value in wanted.items()
        if value != getattr(test, name)
    ]


def clear_checks(stale: Sequence[tuple[Sample, Test]]) -> list[Edit]:
    return [
        edit
        for sample, test in stale
        for edit in set_status(sample, test, "complete", "check cleared by an edit")
    ]


def checks_undone(
    before: Results, after: Results, edits: Sequence[Edit]
) -> list[tuple[Sample, Test]]:
    """The checked tests that the edits change, directly or through a value that they draw on."""
    # Undoing an edit that cleared a check puts both back as they were.
    rechecked = {edit.test for edit in edits if edit.path == ("status",)}
    direct = {edit.test for edit in edits if edit.path[0] not in _REVIEW_FIELDS}
    stale = []
    for earlier, sample in _exposed(before, after):
        for test in sample.tests:
            was = next((old for old in earlier.tests if old.key == test.key), None)
            if test.status != "checked" or was is None or test.key in rechecked:
                continue
            if test.key in direct or _gist(before.test(earlier, was)) != _gist(
                after.test(sample, test)
            ):
                stale.append((sample, test))
    return stale


def _exposed(before: Results, after: Results) -> Iterator[tuple[Sample, Sample]]:
    """Samples, before and after, whose checked results could have moved."""
    old, new = before.session, after.session
    checked = [sample for sample in new.samples if _checked_texts(sample) is not None]
    if not checked:
        return
    kept = set(map(id, new.samples))
    touched = {test.key for s in old.samples if id(s) not in kept for test in s.tests}
    earlier = {sample.key: sample for sample in old.samples}
    for sample in checked:
        was = earlier.get(sample.key)
        linked = not touched.isdisjoint(_checked_texts(sample) or ())
        if was and (was is not sample or linked or old.project.standard != new.project.standard):
            yield was, sample


@PerSample
def _checked_texts(sample: Sample) -> frozenset[str] | None:
    """What the checked tests' fields hold, links among it; None if no test is checked."""
    checked = [test for test in sample.tests if test.status == "checked"]
    texts = (text for test in checked for text in test.readings.values() if isinstance(text, str))
    return frozenset(texts) if checked else None


def _gist(result: Result) -> object:
    values = {name: value.value for name, value in result.values.items()}
    used = {cell: default.value for cell, default in result.defaults.items()}
    return result.standard, values, used, result.derived
