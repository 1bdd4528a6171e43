"""Reading an AGS file or a table, and showing what would come of it."""

from collections.abc import Callable, Coroutine
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from soiltui.exchange.ags.reader import is_ags
from soiltui.exchange.incoming import Incoming
from soiltui.exchange.tables.assembly import NEVER_TOSSED
from soiltui.exchange.tables.detect_kind import guess_kind
from soiltui.exchange.tables.grid import read_grids
from soiltui.exchange.tables.options import Options, UnclearError
from soiltui.exchange.tables.reader import Source
from soiltui.exchange.tables.remembered import recall, recall_kind
from soiltui.render import cells
from soiltui.session.errors import InUseError
from soiltui.session.files import read_bytes
from soiltui.tui.dialogs.file_picker import FilePicker
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.flows import navigation, storing_imports
from soiltui.tui.flows.attention import Attention
from soiltui.tui.job import Progress
from soiltui.tui.screens.mapping.questions import TABLE_SUFFIXES, ask_which, table_kinds
from soiltui.tui.screens.mapping.screen import MappingScreen
from soiltui.tui.screens.mapping.table_import import TableImport
from soiltui.tui.screens.sheet.screen import SheetScreen
from soiltui.tui.workspace import WaitingImport, Workspace


@dataclass(frozen=True)
class _Table:
    """A table, and what it seems to hold."""

    source: Source
    kind: str = ""  # empty if the user must say
    is_guessed: bool = False
    likely_kinds: tuple[str, ...] = ()
    which_worksheet: UnclearError | None = None  # to be answered before the kind can be told


async def import_file(workspace: Workspace) -> None:
    _check_writable(workspace)
    if await _resume_waiting_import(workspace):
        return
    path = await workspace.ask(FilePicker("Import", workspace.folder, [*TABLE_SUFFIXES, ".ags"]))
    attention = Attention(workspace)
    read = partial(_read_file, path, _project_options(workspace))
    content = await workspace.in_thread(_job_title(path), read)
    if isinstance(content, Incoming):
        go_on = partial(storing_imports.store_file, workspace, content)
    else:
        go_on = partial(_preview_table, workspace, content)
    if attention.has_moved_on:
        _keep_waiting(workspace, path, go_on)
    else:
        await go_on()


async def import_readings(workspace: Workspace) -> None:
    _check_writable(workspace)
    sheet = navigation.page_of(workspace)
    assert isinstance(sheet, SheetScreen)
    document = sheet.document
    path = await workspace.ask(FilePicker("Readings", workspace.folder, TABLE_SUFFIXES))
    attention = Attention(workspace)
    source = await workspace.in_thread(_job_title(path), partial(_read_table, path))
    if attention.has_moved_on or sheet.document is not document:
        workspace.refuse(f"{path.name} was not imported, since you had gone on. Choose it again.")
        return
    test = document.test
    options = replace(
        _project_options(workspace),
        kind=test.kind,
        given={name: value for name, value in test.readings.items() if name in NEVER_TOSSED},
        on_sheet=test.readings,
    )
    table = TableImport(source, recall(source, options), is_for_sheet=True)
    store = partial(storing_imports.store_in_sheet, workspace, sheet)
    await workspace.app.push_screen(MappingScreen(workspace, table, store))


def _check_writable(workspace: Workspace) -> None:
    if workspace.never_writes or workspace.live.read_only:
        raise InUseError("The workbench is read-only, so nothing can be imported.")


def _project_options(workspace: Workspace) -> Options:
    project = workspace.session.project
    return Options(units=project.units, standard=project.standard)


def _job_title(path: Path) -> str:
    return f"Reading {cells.clip(path.name, 26)}"


def _read_table(path: Path, progress: Progress) -> Source:
    source = read_grids(read_bytes(path), path.name)
    progress(1.0)
    return source


def _read_file(path: Path, options: Options, progress: Progress) -> Incoming | _Table:
    raw = read_bytes(path)
    if is_ags(raw):
        from soiltui.exchange.ags.importer import read_ags

        return read_ags(raw, path.name, progress)
    table = _with_kind(read_grids(raw, path.name), options)
    progress(1.0)
    return table


def _with_kind(source: Source, options: Options) -> _Table:
    try:
        if kind := recall_kind(source):
            return _Table(source, kind)
        return _Table(source, guess_kind(source, options), is_guessed=True)
    except UnclearError as unclear:
        answers = [answer for _, answer in unclear.answers]
        if any(answer.sheet != options.sheet for answer in answers):
            return _Table(source, which_worksheet=unclear)
        likely = dict.fromkeys(answer.kind for answer in answers if answer.kind)
        return _Table(source, likely_kinds=tuple(likely))


async def _preview_table(workspace: Workspace, found: _Table) -> None:
    options = _project_options(workspace)
    if found.which_worksheet:
        answer = await ask_which(workspace, found.which_worksheet)
        options = replace(options, sheet=answer.sheet)
        found = _with_kind(found.source, options)
    kind = found.kind
    if not kind:
        title = f"{found.source[0].source} holds"
        kind = await workspace.ask(Picker(title, table_kinds(found.likely_kinds)))
    options = replace(options, kind=kind, both_tests=True)
    table = TableImport(
        found.source,
        recall(found.source, options),
        guessed_kind=kind if found.is_guessed else "",
    )
    await storing_imports.preview(workspace, table)


def _keep_waiting(
    workspace: Workspace, path: Path, resume: Callable[[], Coroutine[Any, Any, None]]
) -> None:
    """The banner stays, where a message would go with the next key."""
    alert = f"{path.name} has been read. Choose Import from ^P to bring it in."
    workspace.waiting_import = WaitingImport(file_name=path.name, alert=alert, resume=resume)
    workspace.alerts.append(alert)


async def _resume_waiting_import(workspace: Workspace) -> bool:
    """False if none waits, or the user wants another file."""
    waiting = workspace.waiting_import
    if waiting is None:
        return False
    options = [
        Option(True, f"Go on with {waiting.file_name}", "as it was read"),
        Option(False, "Choose a file"),
    ]
    is_wanted = await workspace.ask(Picker("Import", options))
    workspace.waiting_import = None
    if waiting.alert in workspace.alerts:
        workspace.alerts.remove(waiting.alert)
    if is_wanted:
        await waiting.resume()
    return is_wanted
