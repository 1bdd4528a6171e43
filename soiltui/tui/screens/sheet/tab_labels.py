"""The labels of a sheet's tabs. Each has room for its mark, so none moves when it gains one."""

from collections.abc import Iterable, Sequence

from soiltui.render.cells import LEVEL_MARKS, Line, Span
from soiltui.sheets.framework.result import Finding, Level
from soiltui.tui.entry.outline import Outline
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.progress import Progress, progress_of

_PROGRESS_MARKS = {
    Progress.NOT_STARTED: (" ", ""),
    Progress.STARTED: ("…", ""),
    Progress.DONE: ("✓", "construction"),
}
_SERIOUS: tuple[Level, ...] = ("error", "warning")


def section_labels(
    outline: Outline, findings: Sequence[Finding], *, is_finished: bool, is_calculator: bool
) -> list[Line]:
    labels = []
    for index in outline.shown_sections:
        section = outline.sections[index]
        own = [one for one in findings if one.cell and one.cell[0] in section.names]
        mark = _mark(outline, PaneKey(index), own, is_finished=is_finished)
        if is_calculator and mark[0] in "…✓":
            # Any of a calculator's fields may be left blank, so it only shows where givens are.
            mark = ("•", "derived") if has_givens(outline, PaneKey(index)) else (" ", "")
        labels.append([(f"{section.title} ", ""), mark])
    return labels


def has_givens(outline: Outline, key: PaneKey) -> bool:
    return any(outline.stored((name,)) for name in outline.sections[key.section].asks)


def findings_label(findings: Sequence[Finding]) -> Line:
    return [("Findings ", ""), _worst_mark(findings) or (" ", "")]


def row_labels(
    outline: Outline, section: int, findings: Sequence[Finding], *, is_finished: bool
) -> list[Line]:
    """All, then each stage or specimen by its number, then + for a new one."""
    view = outline.pane(PaneKey(section)).table
    assert view
    labels: list[Line] = [[("All", "")]]
    for row in range(view.count):
        path = (*view.path, row)
        own = [finding for finding in findings if finding.cell[: len(path)] == path]
        mark = _mark(outline, PaneKey(section, row), own, is_finished=is_finished)
        if outline.stored((*path, "excluded")):
            mark = ("×", "muted")
        labels.append([(str(row + 1), ""), mark])
    return [*labels, [("+ ", "")]]


def _mark(
    outline: Outline, key: PaneKey, findings: Iterable[Finding], *, is_finished: bool
) -> Span:
    if worst := _worst_mark(findings):
        return worst
    progress = progress_of(outline, key)
    if is_finished and progress is Progress.STARTED:
        progress = Progress.DONE
    return _PROGRESS_MARKS[progress]


def _worst_mark(findings: Iterable[Finding]) -> Span | None:
    levels = {finding.level for finding in findings}
    for level in _SERIOUS:
        if level in levels:
            return LEVEL_MARKS[level], level
    return None
