"""Creating a session, and opening one that may be in use, damaged or left by a crash."""

from functools import partial
from pathlib import Path

from soiltui.session import files
from soiltui.session.edits import Edit
from soiltui.session.errors import DamagedError, InUseError
from soiltui.session.journal_notices import journal_notices
from soiltui.session.live import LiveSession
from soiltui.session.loader import backup_path, last_good_copy, load, real_path
from soiltui.session.model import Project
from soiltui.session.recovery import recovered_file
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.framework.wording import counted
from soiltui.sheets.standards import STANDARD_NAMES, Standard
from soiltui.tui.dialogs.file_picker import FilePicker
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.dialogs.prompt import Prompt
from soiltui.tui.flows import navigation, sessions
from soiltui.tui.workspace import Workspace


async def new_session(workspace: Workspace) -> None:
    workspace.check_may_write()
    await sessions.make_safe_to_leave(workspace)
    prompt = Prompt(
        "Name the new session",
        partial(sessions.new_session_path, workspace),
        suggestion=sessions.free_name(workspace, "project"),
        help=f"Its file goes in {workspace.folder}, unless you type a path.",
    )
    path = await workspace.ask(prompt)
    standard, units = await ask_standard_and_units(workspace)
    project = Project(name=path.stem, standard=standard, units=units)
    sessions.work_on(workspace, LiveSession.open(path, create=project))
    await navigation.show_samples(workspace)
    workspace.say(f"Created {path.name}. Press Enter to add the first sample.")


async def set_standard_and_units(workspace: Workspace) -> None:
    """Of a session that the command line has just created."""
    standard, units = await ask_standard_and_units(workspace)
    project = workspace.session.project
    chosen = {"standard": standard, "units": units}
    changed = [name for name, value in chosen.items() if value != getattr(project, name)]
    await workspace.commit([Edit(("project", name), chosen[name]) for name in changed])


async def ask_standard_and_units(workspace: Workspace) -> tuple[Standard, UnitSystem]:
    """One list, since only ASTM is worked in two systems. Project details allows any pair."""
    options: list[Option[tuple[Standard, UnitSystem]]] = [
        Option((standard, "si"), name, "SI units") for standard, name in STANDARD_NAMES.items()
    ]
    customary = "US units: lb, ft³, pcf, °F"
    options.append(Option(("astm", "us"), STANDARD_NAMES["astm"], customary, keywords="US"))
    help = "They set every sheet's checks, rounding and units. Project details changes them."
    picker = Picker("Standard and units", options, current=(workspace.standard, "si"), help=help)
    return await workspace.ask(picker)


async def choose_session(workspace: Workspace) -> None:
    path = await workspace.ask(FilePicker("Open", workspace.folder, [".json"]))
    await show_session(workspace, path)


async def open_demonstration(workspace: Workspace) -> None:
    from soiltui.session.demo import scratch_copy

    workspace.check_may_write()
    await show_session(workspace, scratch_copy())


async def show_session(workspace: Workspace, path: Path) -> None:
    await open_session(workspace, path)
    await navigation.show_samples(workspace)


async def open_session(workspace: Workspace, path: Path) -> None:
    """Make it the open one, asking what to do if it is in use or damaged."""
    if real_path(path) == workspace.live.path:
        return
    await sessions.make_safe_to_leave(workspace)
    try:
        live = await _open_or_follow(workspace, path)
    except DamagedError as error:
        await _offer_good_copy(workspace, real_path(path), error)
        return
    sessions.work_on(workspace, live)
    await offer_stray_journal(workspace)


async def offer_stray_journal(workspace: Workspace) -> None:
    """It is asked, since a copy of the file fits the journal as well as the file itself does."""
    live = workspace.live
    stray = live.recoverable_journal
    if stray is None:
        return
    live.notice = live.notice.replace(stray.notice, "").strip()
    await navigation.show_samples(workspace)
    options = [
        Option(True, "Recover them into this file"),
        Option(False, "Leave them", "they belong to another copy"),
    ]
    help = (
        f"{stray.path} has {counted(stray.recoverable, 'edit')} that this file lacks. "
        "It seems to have been renamed or moved after a crash."
    )
    if await workspace.ask(Picker("Edits left behind", options, help=help)):
        live.recover(stray)


async def _open_or_follow(workspace: Workspace, path: Path) -> LiveSession:
    try:
        return LiveSession.open(path, read_only=workspace.never_writes)
    except InUseError as error:
        help = f"{error} If that is you, from a dropped connection, take it over."
    options = [
        Option(False, "Follow it, read-only", "live"),
        Option(True, "Take it over", "they can write no more"),
    ]
    take_over = await workspace.ask(Picker("Session in use", options, help=help))
    return LiveSession.open(path, read_only=not take_over, take_over=take_over)


async def _offer_good_copy(workspace: Workspace, path: Path, error: DamagedError) -> None:
    if workspace.never_writes:
        raise error
    good = last_good_copy(path)
    if recovered := recovered_file(path, good):
        question = f"{error} It was recovered as {recovered.name}. Open that?"
        await workspace.confirm("Damaged session", question, "open the recovered file")
        await open_session(workspace, recovered)
        return
    if good is None:
        raise error
    target = files.unused_name(path, "recovered")
    question = f"{error} It is left as it is. Open the last good copy, as {target.name}?"
    await workspace.confirm("Damaged session", question, "open the good copy")
    notices = journal_notices(path, load(path, source=backup_path(path)))
    live = LiveSession(good)
    live.save_as(target)
    sessions.work_on(workspace, live)
    said = " ".join([f"This is the last good copy, now {target.name}.", *notices])
    workspace.say(said, "warning" if notices else "")
