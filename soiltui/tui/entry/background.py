"""A test with a logger's table is worked out in a thread, so that Enter does not wait for it."""

from dataclasses import replace
from typing import Any

from soiltui.session.model import Project, Session, Test
from soiltui.session.result_cache import Results
from soiltui.sheets.framework.choices import resolve_choices
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result import Finding, Result

# About 30 ms of work.
_MOST_ROWS_AT_ONCE = 1000
_WORKING = Finding("info", "working", "Working out the results…")


def is_slow(test: Test) -> bool:
    return _count_rows(test.readings, _MOST_ROWS_AT_ONCE) > _MOST_ROWS_AT_ONCE


def awaited_result(kind: Kind, test: Test, project: Project, last: Result | None) -> Result:
    """Stands in until the result is ready. It has no figure that the edit may have outdated."""
    blank = Result(
        kind=kind.name,
        title=kind.title,
        standard=test.standard or project.standard,
        units=project.units,
        findings=[_WORKING],
        choices=resolve_choices(kind.readings, test.readings),
    )
    if last is None:
        return blank
    return replace(blank, method=last.method, drawings=last.charts)


def work_out(session: Session, sample_key: str, test_key: str) -> Results:
    """For a thread: it shares no cache with the screen."""
    results = Results(session)
    sample = session.sample(sample_key)
    # Asking for the charts makes them.
    _ = results.test(sample, sample.test(test_key)).charts
    return results


def _count_rows(stored: dict[str, Any], most: int) -> int:
    """Of its tables and theirs. It stops counting once there are more than `most`."""
    count = 0
    for rows in stored.values():
        if not isinstance(rows, list):
            continue
        count += len(rows)
        for row in rows:
            if count > most:
                return count
            if isinstance(row, dict):
                count += _count_rows(row, most)
    return count
