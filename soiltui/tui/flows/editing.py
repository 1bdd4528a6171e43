"""Undo, redo, a test's status, and the list of changes."""

from collections.abc import Callable, Sequence
from functools import partial

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.list_text import status_text
from soiltui.render.text import wrapped_lines
from soiltui.session.audit_log import AuditLog
from soiltui.session.edits import Edit
from soiltui.session.history import Event, events, local_time, moment
from soiltui.session.model import STATUS_NAMES, Sample, Session
from soiltui.session.review import set_status
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.flows.navigation import page_of
from soiltui.tui.screens.reader import ReaderScreen
from soiltui.tui.screens.sheet.screen import SheetScreen
from soiltui.tui.workspace import Workspace


async def undo(workspace: Workspace) -> None:
    await _reverse(workspace, "Undone", workspace.live.undo)


async def redo(workspace: Workspace) -> None:
    await _reverse(workspace, "Redone", workspace.live.redo)


async def choose_status(workspace: Workspace) -> None:
    page = page_of(workspace)
    sample = workspace.session.sample(page.sample_key)
    tests = [test for test in sample.tests if page.test_key in ("", test.key) and not test.damage]
    title = f"{sample.id}: every test"
    remarks = []
    current = None
    if page.test_key and tests:
        title = f"{sample.id}: {sample.test_name(tests[0])}"
        remarks.append(f"Now {status_text(tests[0])}.")
        current = tests[0].status
    errors = sum(workspace.live.results.test(sample, test).count("error") for test in tests)
    if errors:
        remarks.append(f"There {'is an error' if errors == 1 else 'are errors'} to look at.")
    options = [Option(status, name.capitalize()) for status, name in STATUS_NAMES.items()]
    status = await workspace.ask(Picker(title, options, current=current, help=" ".join(remarks)))
    await workspace.commit([edit for test in tests for edit in set_status(sample, test, status)])
    workspace.say(f"Marked {STATUS_NAMES[status]}.")


async def show_changes(workspace: Workspace) -> None:
    page = page_of(workspace)
    session = workspace.session
    if not page.sample_key:
        name = "the project"
        changes = _changes_in(session.history)
    elif page.test_key:
        sample = session.sample(page.sample_key)
        test = sample.test(page.test_key)
        name = sample.full_name(test)
        changes = _changes_in(test.history)
    else:
        sample = session.sample(page.sample_key)
        name = sample.id
        changes = _changes_of_sample(sample)
    text = partial(_change_lines, changes)
    await workspace.app.push_screen(ReaderScreen(workspace, [f"History of {name}"], text))


def _changes_in(history: AuditLog, owner: str = "") -> list[tuple[str, Event]]:
    """Each with the words that say which test it was in."""
    return [(owner, event) for event in events(history)]


def _changes_of_sample(sample: Sample) -> list[tuple[str, Event]]:
    """Its own and its tests', newest first."""
    changes = _changes_in(sample.history)
    for test in sample.tests:
        changes += _changes_in(test.history, owner=f"{sample.test_name(test)}, ")
    return sorted(changes, key=lambda change: _seconds(change[1]), reverse=True)


def _seconds(event: Event) -> float:
    time = moment(event.when)
    return time.timestamp() if time else 0


async def _reverse(workspace: Workspace, verb: str, change: Callable[..., Sequence[Edit]]) -> None:
    edits = await workspace.guarded(change)
    edit = next((edit for edit in edits if edit.path[0] == "readings"), edits[0])
    page = page_of(workspace)
    owner = _owner(workspace.session, edit)
    if isinstance(page, SheetScreen) and edit.test and edit.test == page.test_key:
        owner = ""
        if edit.path[0] == "readings":
            page.go_to(edit.path[1:])
    workspace.say(f"{verb}: {owner}{_change(edit)}.")


def _owner(session: Session, edit: Edit) -> str:
    for sample in session.samples:
        if sample.key == edit.sample:
            names = [sample.full_name(test) for test in sample.tests if test.key == edit.test]
            return f"{names[0] if names else sample.id}, "
    return ""


def _change_lines(changes: Sequence[tuple[str, Event]], width: int) -> list[Line]:
    lines: list[Line] = []
    for owner, event in changes:
        text = f"{local_time(event.when)} {event.who}: {owner}{_change(event)}"
        if event.note:
            text += f" ({event.note})"
        lines += wrapped_lines(text, width)
    return lines or [[("No change is on record.", "muted")]]


def _change(change: Edit | Event) -> str:
    words: list[str] = []
    for step in change.path:
        if isinstance(step, int) and words:
            words[-1] = f"{words[-1].removesuffix('s')} {step + 1}"
        elif step != "readings" or words:
            words.append(str(step).replace("_", " "))
    place = ", ".join(words)
    if change.action == "set":
        return f"{place} {_brief(change.old)} → {_brief(change.new)}"
    return f"{place} {'added' if change.action == 'insert' else 'removed'}"


def _brief(value: object) -> str:
    if isinstance(value, list):
        return f"{len(value)} rows"
    if isinstance(value, dict):
        figure = value.get("value", "…")
        return f"{figure} ({value['note']})" if value.get("note") else str(figure)
    return "blank" if value is None else cells.clip(str(value), 60)
