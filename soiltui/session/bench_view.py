"""A result as the workbench shows it while the test is still being typed.

Only screens use this. Whatever is printed, exported or signed takes the result as it is.
"""

from dataclasses import replace

from soiltui.session.acceptance import standing_of
from soiltui.session.edits import IMPORTED
from soiltui.session.model import Test
from soiltui.sheets.framework.result import Finding, Result, worst_first


def bench_result(test: Test, result: Result) -> Result:
    """The result, with a note in place of each warning that more readings would cure."""
    if not count_not_reached(test, result):
        return result
    findings = [_as_note(finding) for finding in result.findings]
    return replace(result, findings=worst_first(findings))


def count_not_reached(test: Test, result: Result) -> int:
    """How many of the result's warnings the workbench shows as notes."""
    count = sum(finding.not_reached for finding in result.findings)
    if count and _is_being_typed(test):
        return count
    return 0


def _is_being_typed(test: Test) -> bool:
    """An imported test may be in progress too, but nobody is about to add its next reading."""
    if test.status != "in-progress" or standing_of(test).imported:
        return False
    last_edit = test.history.last()
    if not isinstance(last_edit, dict):
        return False  # it came whole from a file
    return not str(last_edit.get("note", "")).startswith(IMPORTED)


def _as_note(finding: Finding) -> Finding:
    if finding.not_reached:
        return replace(finding, level="info")
    return finding
