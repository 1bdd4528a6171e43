"""The kept files and the session's work, as one dataset."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from soiltui.exchange.ags import conventions
from soiltui.exchange.ags.carry.changes import Changes, Exported
from soiltui.exchange.ags.carry.combine import Carried, combine
from soiltui.exchange.ags.carry.schedule import report_status
from soiltui.exchange.ags.carry.source import Source
from soiltui.exchange.ags.dataset import Dataset, Remarks
from soiltui.exchange.ags.export_keys import Placed
from soiltui.exchange.ags.plain_text import plain
from soiltui.exchange.sample_matching import shared_identifiers
from soiltui.session.model import Project, Sample, Session, Test
from soiltui.session.result_cache import Results

# Gives the rows of the samples, by sample key, and the dataset that they make. The set holds
# the keys of tests that go out as they came, whatever the mappings make of them.
Export = Callable[
    [Results, Sequence[Sample], Remarks, set[str]], tuple[dict[str, list[Placed]], Dataset]
]
_SHARED_ID = "A SAMP_ID should name one sample, but these are shared, which the checker may miss"
_NOT_EXPORTED = ("history", "timer_started", "timer_stage", "columns_on", "column_units")


def assemble(
    results: Results,
    samples: Sequence[Sample],
    sources: Sequence[Source],
    export: Export,
    remarks: Remarks,
) -> Carried:
    session = results.session
    carried = combine(sources, samples, remarks, whole=len(samples) == len(session.samples))
    imported = {}
    for sample in samples:
        if earlier := _as_imported(sample, sources, carried):
            imported[sample.key] = earlier
    current = [_with_client_keys(sample, imported.get(sample.key)) for sample in samples]
    changes = Changes(carried, remarks)
    _apply_edits(changes, results, current, imported, export)
    for sample in current:
        report_status(carried, sample, session.project.standard)
    _apply_project(carried, session.project, sources)
    for clash in shared_identifiers(samples):
        remarks[_SHARED_ID].append(clash)
    return carried


def _with_client_keys(sample: Sample, imported: Sample | None) -> Sample:
    """A sample of our own that a file has too takes that file's keys."""
    if imported is None or sample.client_keys:
        return sample
    return sample.model_copy(update={"client_keys": imported.client_keys})


def _apply_edits(
    changes: Changes,
    results: Results,
    current: Sequence[Sample],
    imported: Mapping[str, Sample],
    export: Export,
) -> None:
    """Export each edited sample as it was and as it is, and apply the difference."""
    session = results.session
    edited = {sample.key: _edited_tests(sample, imported.get(sample.key)) for sample in current}
    touched = [
        sample
        for sample in current
        if edited[sample.key] or _details(sample) != _details(imported.get(sample.key))
    ]
    untouched = set(changes.carried.source_of_test).difference(*edited.values())
    now_rows, now_dataset = export(results, current, changes.remarks, untouched)
    before = [imported[sample.key] for sample in touched if sample.key in imported]
    # The other samples are there for tests that are linked to them.
    linked = [imported.get(sample.key, sample) for sample in session.samples]
    was_results = Results(Session(project=session.project, samples=linked))
    was_rows, was_dataset = export(was_results, before, Remarks(), set())
    for sample in touched:
        was = Exported(was_rows.get(sample.key, []), was_dataset)
        now = Exported(now_rows[sample.key], now_dataset)
        changes.apply(sample.key, sample.id, was, now, edited[sample.key])
    changes.finish()


def _as_imported(sample: Sample, sources: Sequence[Source], carried: Carried) -> Sample | None:
    """The sample as the rows that are going out have it; None if no kept file has it."""
    holders = [source for source in sources if sample.key in source.samples]
    if not holders:
        return None
    tests = [test for source in holders for test in _imported_tests(sample, source, carried)]
    leading = next((source for source in reversed(holders) if source.replaces), holders[0])
    return leading.samples[sample.key].model_copy(update={"tests": tests})


def _imported_tests(sample: Sample, source: Source, carried: Carried) -> Iterator[Test]:
    """The sample's tests as one file gave them, where their rows are going out."""
    given = source.samples[sample.key].tests
    standing = [test for test in given if carried.source_of_test.get(test.key) is source]
    kept_rows = {row for test in standing for _, row in source.rows_of_test(test.key)}
    for test in given:
        if carried.source_of_test.get(test.key) is source:
            # The history tells the mappings how much to work out. It must be the same on both
            # sides, or one edit would fill the client's rows with our figures.
            yield test.model_copy(update={"history": sample.test(test.key).history})
            continue
        # A deleted test's cells must be cleared from a row that another test keeps.
        is_deleted = test.key not in carried.source_of_test
        if is_deleted and any(row in kept_rows for _, row in source.rows_of_test(test.key)):
            yield test


def _edited_tests(sample: Sample, imported: Sample | None) -> set[str]:
    """The keys of the tests that were changed, added or deleted."""
    now = {test.key: _content(test) for test in sample.tests}
    if imported is None:
        return set(now)
    was = {test.key: _content(test) for test in imported.tests}
    return {key for key in was | now if was.get(key) != now.get(key)}


def _content(test: Test) -> Mapping[str, object]:
    return {name: value for name, value in test if name not in _NOT_EXPORTED}


def _details(sample: Sample | None) -> tuple[str, str] | None:
    return (sample.id, sample.description) if sample else None


def _apply_project(carried: Carried, project: Project, sources: Sequence[Source]) -> None:
    """The session's details stand, but a placeholder that the import passed over stays."""
    table = carried.dataset["PROJ"]
    row = table.rows[0] if table.rows else table.add({})
    for heading, name in conventions.PROJECT.items():
        text = getattr(project, name)
        was_cleared = not text and name in sources[0].record.project
        if (text or was_cleared) and plain(text) != plain(row[heading].strip()):
            table.set(row, heading, text)
            carried.changed = True
