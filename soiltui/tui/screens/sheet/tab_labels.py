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
    is_reached = True
    for index in outline.shown_sections:
        section = outline.sections[index]
        progress = progress_of(outline, PaneKey(index))
        if progress is Progress.DONE and not is_finished:
            if _needs_more_rows(outline, index, findings):
                progress = Progress.STARTED
            elif not (is_reached or _has_givens(outline, index)):
                progress = Progress.NOT_STARTED  # it needs nothing, but has not come up yet
        if progress is Progress.NOT_STARTED and not outline.is_optional(index):
            is_reached = False
        mark = _progress_mark(progress, is_finished=is_finished)
        if is_calculator:
            # Any of a calculator's fields may be left blank, so it only shows where givens are.
            mark = ("•", "derived") if _has_givens(outline, index) else (" ", "")
        own = [one for one in findings if one.cell and one.cell[0] in section.names]
        labels.append([(f"{section.title} ", ""), _worst_mark(own) or mark])
    return labels


def _needs_more_rows(outline: Outline, section: int, findings: Sequence[Finding]) -> bool:
    """Every row of a table may be whole while the sheet still says that it has too few."""
    view = outline.pane(PaneKey(section)).table
    if view is None or outline.is_optional(section):
        return False
    awaited = [one for one in findings if one.code == "incomplete" or one.not_reached]
    return any(finding.cell in ((), view.path) for finding in awaited)


def _has_givens(outline: Outline, section: int) -> bool:
    return any(outline.stored((name,)) for name in outline.sections[section].asks)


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
        progress = progress_of(outline, PaneKey(section, row))
        mark = _worst_mark(own) or _progress_mark(progress, is_finished=is_finished)
        if outline.stored((*path, "excluded")):
            mark = ("×", "muted")
        labels.append([(str(row + 1), ""), mark])
    return [*labels, [("+ ", "")]]


def _progress_mark(progress: Progress, *, is_finished: bool) -> Span:
    if is_finished and progress is Progress.STARTED:
        progress = Progress.DONE
    return _PROGRESS_MARKS[progress]


def _worst_mark(findings: Iterable[Finding]) -> Span | None:
    levels = {finding.level for finding in findings}
    for level in _SERIOUS:
        if level in levels:
            return LEVEL_MARKS[level], level
    return None
