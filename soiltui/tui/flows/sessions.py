"""Starting and ending the work on a session, and saving it."""

from pathlib import Path

from soiltui.session import files
from soiltui.session.errors import READ_ONLY, InUseError, SessionError, cause
from soiltui.session.live import LiveSession
from soiltui.session.recent import remember
from soiltui.sheets.catalogue import KINDS
from soiltui.tui.dialogs.dialog import Dialog
from soiltui.tui.dialogs.options import Option
from soiltui.tui.flows import navigation
from soiltui.tui.workspace import Dismissed, Workspace


def work_on(workspace: Workspace, live: LiveSession) -> None:
    """Make a session the open one. The caller then shows a page of it."""
    if live is not workspace.live:
        workspace.close_session()
        workspace.live = live
    if live.path and not workspace.never_writes:
        remember(live.path)


async def make_safe_to_leave(workspace: Workspace, *, calculators_too: bool = True) -> None:
    """Return once the session's work is safe, or given up. Raises Dismissed to stay."""
    live = workspace.live
    if _has_unsaved_scratch(workspace, calculators_too=calculators_too):
        leave = Option(False, "Discard them")
        why = "These figures are on a scratch sheet."
    elif live.save() or not live.needs_saving:
        workspace.collect_alerts()
        return
    else:
        leave = Option(False, "Leave anyway", "a copy goes wherever it can be written")
        why = live.trouble
    from soiltui.tui.dialogs.picker import Picker

    # ^Q comes here from any dialog, even from this one.
    if isinstance(workspace.app.screen, Dialog):
        await workspace.app.screen.dismiss(None)
    options = [Option(True, "Save to a new file"), leave]
    if await workspace.ask(Picker("Not saved", options, help=why)):
        await save_as(workspace)
        raise Dismissed


def _has_unsaved_scratch(workspace: Workspace, *, calculators_too: bool) -> bool:
    if not workspace.is_scratch or workspace.never_writes:
        return False
    typed_in = [test for _, test in workspace.session.tests() if test.history and test.readings]
    return any(calculators_too or not KINDS[test.kind].calculator for test in typed_in)


async def close(workspace: Workspace) -> None:
    await make_safe_to_leave(workspace)
    workspace.close_session()
    await navigation.show_home(workspace)


async def go_back(workspace: Workspace) -> None:
    """A stray Esc closes a session only if that leads back to a list of them."""
    page = navigation.page_of(workspace)
    if not navigation.is_main_page_in_view(workspace):
        await workspace.app.pop_screen()
    elif page.is_sheet and not workspace.is_scratch:
        await navigation.leave_for_samples(workspace)
    elif page.is_sheet or (page.shows_session and workspace.listed_folder):
        await close(workspace)
    elif page.shows_session:
        workspace.say("This is the session's first page. ^Q quits, and ^O opens another.")
    else:
        workspace.listed_folder = None
        await navigation.show_start(workspace)


async def review_folder(workspace: Workspace) -> None:
    folder = workspace.folder
    await make_safe_to_leave(workspace)
    workspace.close_session()
    await navigation.show_folder(workspace, folder)


async def quit_workbench(workspace: Workspace) -> None:
    await make_safe_to_leave(workspace, calculators_too=False)
    # The next writer need not wait for the terminal to be restored.
    workspace.close_session()
    workspace.app.exit()


async def save(workspace: Workspace) -> None:
    live = workspace.live
    del workspace.alerts[:1]
    if live.path is None:
        await save_as(workspace)
    elif live.read_only:
        raise InUseError(READ_ONLY)
    elif live.save():
        workspace.say(f"Saved {live.path}.")
    else:
        await _settle_failed_save(workspace)


async def save_as(workspace: Workspace) -> None:
    from soiltui.tui.dialogs.prompt import Prompt

    live = workspace.live

    def write(name: str) -> None:
        live.save_as(new_session_path(workspace, name))

    suggestion = free_name(workspace, "calculation")
    if live.path:
        folder = Path.home() if live.trouble and not live.changed_on_disk else workspace.folder
        suggestion = str(files.unused_name(folder / live.path.name, "copy"))
    await workspace.ask(Prompt("Save as", write, suggestion=suggestion))
    work_on(workspace, live)
    workspace.say(f"Saved {live.path}. The work carries on there.")


async def take_over(workspace: Workspace) -> None:
    live = workspace.live
    if writer := live.writer():
        question = f"It is open for writing by {writer}. They will be able to write no more."
        await workspace.confirm("Take over", question, "take it over")
    live.become_writer(take_over=True)
    workspace.say(live.notice or "You are now the writer.")
    live.notice = ""


async def _settle_failed_save(workspace: Workspace) -> None:
    from soiltui.tui.dialogs.picker import Picker

    live = workspace.live
    options = [Option(False, "Save to another file or folder")]
    if live.changed_on_disk:
        options.append(Option(True, "Save mine here", "theirs is kept beside it"))
    if not await workspace.ask(Picker("Not saved", options, help=live.trouble)):
        await save_as(workspace)
        return
    try:
        kept = live.keep_mine()
    except OSError as error:
        raise SessionError(f"Cannot set the other version aside: {cause(error)}.") from None
    if kept and not live.trouble:
        workspace.say(f"Saved. The other version is {kept.name}.")


def free_name(workspace: Workspace, stem: str) -> str:
    name = stem
    count = 1
    while (workspace.folder / f"{name}.json").exists():
        count += 1
        name = f"{stem}-{count}"
    return name


def typed_path(workspace: Workspace, name: str) -> Path:
    """The file that a typed name or path stands for."""
    if not name:
        raise SessionError("Type a name.")
    try:
        path = workspace.folder / Path(name).expanduser()
        path.stat()
    except (FileNotFoundError, NotADirectoryError):
        pass
    except (OSError, RuntimeError, ValueError):
        raise SessionError(f"“{name}” cannot be a file's name.") from None
    return path


def session_path(workspace: Workspace, name: str) -> Path:
    if name and not name.lower().endswith(".json"):
        name += ".json"
    return typed_path(workspace, name)


def new_session_path(workspace: Workspace, name: str) -> Path:
    path = session_path(workspace, name)
    if path.exists():
        raise SessionError(f"{path.name} already exists. Type another name.")
    if not path.parent.is_dir():
        raise SessionError(f"There is no folder {path.parent}.")
    return path
