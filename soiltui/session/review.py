"""Checking tests, and finding the checks that an edit would undo."""

from collections.abc import Iterator, Sequence

from soiltui.session.edits import Edit, current_user, now
from soiltui.session.model import Sample, Session, Status, Test
from soiltui.session.per_sample import PerSample, changed_positions
from soiltui.session.result_cache import Results
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.fields import specs
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.result import Result
from soiltui.sheets.framework.specs import Link, Table

# A change to one of these leaves a check standing.
_REVIEW_FIELDS = (
    "status",
    "checked_by",
    "checked_at",
    "timer_started",
    "timer_stage",
    "columns_on",
    "column_units",
)


def set_status(sample: Sample, test: Test, status: Status, note: str = "") -> list[Edit]:
    wanted = {"status": status, "checked_by": "", "checked_at": ""}
    if status == "checked":
        wanted |= {"checked_by": current_user(), "checked_at": now()}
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
    for earlier, sample in _samples_at_risk(before, after):
        for test in sample.tests:
            was = next((old for old in earlier.tests if old.key == test.key), None)
            if test.status != "checked" or was is None or test.key in rechecked:
                continue
            if test.key in direct or _differ(before.test(earlier, was), after.test(sample, test)):
                stale.append((sample, test))
    return stale


def _samples_at_risk(before: Results, after: Results) -> Iterator[tuple[Sample, Sample]]:
    """Samples, before and after, whose checked results could have moved."""
    positions = changed_positions(before.session.samples, after.session.samples)
    old = _samples_at(before.session, positions)
    new = _samples_at(after.session, positions)
    edited = {key: sample for key, sample in old.items() if new.get(key) is not sample}
    touched = {test.key for sample in edited.values() for test in sample.tests}
    standard_changed = before.session.project.standard != after.session.project.standard
    for sample, keys in _checked_and_linked_keys(after.session):
        is_added = sample.key in new and sample.key not in old
        if sample.key in edited:
            yield edited[sample.key], sample
        elif not is_added and (standard_changed or not touched.isdisjoint(keys)):
            yield sample, sample


def _samples_at(session: Session, positions: Sequence[int]) -> dict[str, Sample]:
    samples = [session.samples[index] for index in positions if index < len(session.samples)]
    return {sample.key: sample for sample in samples}


@PerSample
def _checked_and_linked_keys(sample: Sample) -> frozenset[str]:
    """The checked tests' keys, and those of the tests that they link to."""
    checked = [test for test in sample.tests if test.status == "checked" and not test.damage]
    held = (text for test in checked for text in (test.key, *_links(test)))
    return frozenset(text for text in held if isinstance(text, str))


def _links(test: Test) -> Iterator[object]:
    for name, spec in specs(KINDS[test.kind].readings).items():
        stored = test.readings.get(name)
        if isinstance(spec, Link):
            yield stored
        elif isinstance(spec, Table) and isinstance(stored, list):
            columns = [key for key, column in specs(spec.row).items() if isinstance(column, Link)]
            yield from (get(row, (column,)) for column in columns for row in stored)


def _differ(before: Result, after: Result) -> bool:
    return _figures(before) != _figures(after)


def _figures(result: Result) -> dict[str, object]:
    """All that a checker signed for."""
    return {
        "standard": result.standard,
        "values": {name: value.value for name, value in result.values.items()},
        "defaults": {cell: default.value for cell, default in result.defaults.items()},
        "derived": result.derived,
    }
