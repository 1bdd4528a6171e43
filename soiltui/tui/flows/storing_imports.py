"""Putting what has been read into a session, a sheet or the register, and giving an account."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from soiltui.exchange.incoming import Incoming
from soiltui.exchange.merge import merge
from soiltui.exchange.tables import into_sheet
from soiltui.exchange.tables.importer import TareImport, incoming_of
from soiltui.exchange.tables.mapping_preview import shown
from soiltui.exchange.tables.options import TARES, Options
from soiltui.exchange.tables.reader import Read
from soiltui.exchange.tables.remembered import remember
from soiltui.exchange.tables.single import not_read, only_test
from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.session.errors import InUseError, SessionError
from soiltui.session.live import LiveSession
from soiltui.session.model import Project
from soiltui.sheets.framework.wording import counted, listed
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.dialogs.prompt import Prompt
from soiltui.tui.flows import navigation, opening, sessions
from soiltui.tui.flows.attention import Attention
from soiltui.tui.job import Progress
from soiltui.tui.screens.mapping.screen import MappingScreen
from soiltui.tui.screens.mapping.table_import import TableImport
from soiltui.tui.screens.reader import ReaderScreen
from soiltui.tui.screens.sheet.screen import SheetScreen
from soiltui.tui.workspace import Workspace

T = TypeVar("T")

_MOST_NAMED = 3
_LONGEST_MESSAGE = 150


async def preview(workspace: Workspace, table: TableImport) -> None:
    store = partial(_store_table, workspace)
    await workspace.app.push_screen(MappingScreen(workspace, table, store))


async def store_file(workspace: Workspace, incoming: Incoming) -> None:
    await _ensure_session(workspace, incoming)
    account = await _merge(workspace, incoming)
    await _show_account(workspace, account)


async def store_in_sheet(workspace: Workspace, sheet: SheetScreen, table: TableImport) -> None:
    read = await _read_whole(workspace, table.read)
    name = read.table.grid.source
    test = only_test(read, table.options)
    placed = into_sheet.placed(sheet.document.editor(), test, sheet.cursor.cell)
    append = False
    if lost := into_sheet.overwritten(sheet.document.editor(), placed):
        options = [
            Option(True, "Keep them", "add the file's rows after, and fill only blanks"),
            Option(False, "Replace them", "with the file's"),
        ]
        help = f"The sheet already has {listed(lost)}."
        append = await workspace.ask(Picker("Already there", options, help=help))
    editor = sheet.document.editor()
    into_sheet.fill(editor, placed, f"imported from {name}", append=append)
    await sheet.commit(editor)
    remember(read.table, table.options)
    await navigation.back_to(workspace, sheet)
    done = f"Read {counted(read.rows, 'row')} of {name} into this sheet. ^Z undoes it."
    notes = [*read.notes, *(finding.message for finding in not_read(read))]
    if len(" ".join(notes)) > _LONGEST_MESSAGE:
        await _show_account(workspace, [done, *notes])
    else:
        workspace.say(" ".join([done, *notes]))


async def _store_table(workspace: Workspace, table: TableImport) -> None:
    if table.options.kind == TARES:
        await _store_tares(workspace, table)
        return

    def read_samples(progress: Progress) -> tuple[Read, Incoming]:
        read = table.read(progress)
        return read, incoming_of(read, table.options)

    read, incoming = await _read_whole(workspace, read_samples)
    await _ensure_session(workspace, incoming)
    project = workspace.session.project
    in_project = replace(table.options, units=project.units, standard=project.standard)
    if _column_units(read, in_project) != _column_units(read, table.options):
        await preview(workspace, replace(table, options=in_project))
        notice = "Columns that name no unit are read in this job's. Check them, then press i."
        workspace.say(notice, "warning")
        return
    account = await _merge(workspace, incoming)
    _remember_mapping(read, table)
    await _show_account(workspace, account)


async def _store_tares(workspace: Workspace, table: TableImport) -> None:
    read = await _read_whole(workspace, table.read)
    tares = TareImport(read, workspace.register)
    differing = [f"tin {tin['id']}" for tin in tares.differing]
    is_replacing = await _ask_to_replace(workspace, differing, "the register")
    tares.commit(replace=is_replacing)
    _remember_mapping(read, table)
    await workspace.app.pop_screen()
    await _show_account(workspace, tares.account(replace=is_replacing))


async def _read_whole(workspace: Workspace, read: Callable[[Progress], T]) -> T:
    attention = Attention(workspace)
    content = await workspace.in_thread("Reading the table", read)
    if attention.has_moved_on:
        raise SessionError("The table was not imported, since you had left its page.")
    return content


def _column_units(read: Read, options: Options) -> list[str]:
    columns = list(read.table.columns)
    if read.partner:
        columns += read.partner.read.table.columns
    return [shown(column, options).unit for column in columns]


def _remember_mapping(read: Read, table: TableImport) -> None:
    remember(read.table, table.options, kind_chosen=table.options.kind != table.guessed_kind)


async def _ensure_session(workspace: Workspace, incoming: Incoming) -> None:
    """With no session open, ask for a new one, or one to add to."""
    if not workspace.is_scratch:
        return
    await sessions.make_safe_to_leave(workspace)
    help = f"A new session, or one to add to. It is in {workspace.folder}, unless you type a path."
    prompt = Prompt(
        "Import into",
        partial(sessions.session_path, workspace),
        suggestion=Path(incoming.source).stem,
        help=help,
    )
    path = await workspace.ask(prompt)
    if path.exists():
        await opening.open_session(workspace, path)
    else:
        project = await _new_project(workspace, incoming)
        sessions.work_on(workspace, LiveSession.open(path, create=project))
    await navigation.show_samples(workspace)
    if workspace.live.read_only:
        raise InUseError("This session is open read-only, so nothing was imported.")


async def _new_project(workspace: Workspace, incoming: Incoming) -> Project:
    if incoming.standard:
        return incoming.new_project(Project())
    standard, units = await opening.ask_standard_and_units(workspace)
    return incoming.new_project(Project(standard=standard, units=units))


async def _merge(workspace: Workspace, incoming: Incoming) -> list[str]:
    """Add it to the session as one step to undo, and show the samples. Gives the account."""
    merged = merge(workspace.session, incoming)
    if await _ask_to_replace(workspace, merged.differing, "the session"):
        merged = merge(workspace.session, incoming, replace=True)
    await workspace.commit(merged.edits)
    await navigation.show_samples(workspace)
    if not merged.edits:
        return list(merged.account)
    return [*merged.account, "^Z undoes the import."]


async def _ask_to_replace(workspace: Workspace, differing: Sequence[str], holder: str) -> bool:
    if not differing:
        return False
    options = [
        Option(False, f"Keep what is in {holder}", "and add only what is new"),
        Option(True, "Take the file's", "in place of these"),
    ]
    named = "; ".join(cells.clip(name, 80) for name in differing[:_MOST_NAMED])
    ending = "; …" if len(differing) > _MOST_NAMED else "."
    places = counted(len(differing), "place")
    help = f"The file differs from {holder} in {places}: {named}{ending}"
    return await workspace.ask(Picker("Already there", options, help=help))


async def _show_account(workspace: Workspace, account: Sequence[str]) -> None:
    page = ReaderScreen(workspace, ["Imported"], partial(_account_lines, account))
    await workspace.app.push_screen(page)


def _account_lines(account: Sequence[str], width: int) -> list[Line]:
    """Each item keeps its indent, and hangs two cells further where it wraps."""
    lines: list[Line] = []
    for item in account:
        indent = len(item) - len(item.lstrip())
        for number, text in enumerate(cells.wrap(item.strip(), width - indent - 2)):
            margin = indent + 2 if number else indent
            lines.append([(" " * margin + text, "")])
    return lines
