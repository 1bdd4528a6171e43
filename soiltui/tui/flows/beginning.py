"""Going straight to what the command line named."""

from collections.abc import Callable, Coroutine
from functools import partial
from pathlib import Path
from typing import Any

from soiltui.session import structure
from soiltui.session.errors import DamagedError, InUseError, SessionError
from soiltui.session.live import LiveSession
from soiltui.session.loader import last_good_copy, real_path
from soiltui.session.model import Project, Sample
from soiltui.session.recovery import recovered_file
from soiltui.session.snapshot import read_snapshot
from soiltui.sheets.catalogue import find_kind, summary_kind
from soiltui.sheets.standards import STANDARD_NAMES
from soiltui.tui.flows import navigation, sessions
from soiltui.tui.request import Request
from soiltui.tui.workspace import Workspace

Beginning = Callable[[Workspace], Coroutine[Any, Any, None]]


def prepare(request: Request) -> Beginning:
    """Open the session now, so that an unusable one is refused before the screen is taken."""
    path = request.path
    if path is None:
        return partial(_without_session, request)
    if path.is_dir():
        return partial(navigation.show_folder, folder=real_path(path))
    is_new = not path.exists()
    project = Project(name=path.stem, standard=request.standard or "is")
    try:
        live = LiveSession.open(path, create=project, read_only=request.read_only)
    except InUseError:
        return partial(_after_asking, request, path)
    except DamagedError:
        if request.read_only or not _has_copy(real_path(path)):
            read_snapshot(path)  # raises, with what else is known of the file
        return partial(_after_asking, request, path)
    return partial(_with_session, request, live, is_new=is_new)


def _has_copy(path: Path) -> bool:
    return bool(last_good_copy(path) or recovered_file(path, None))


async def _without_session(request: Request, workspace: Workspace) -> None:
    if request.test is None:
        await navigation.show_start(workspace)
        return
    from soiltui.tui.flows.sheets import open_scratch

    await open_scratch(workspace, find_kind(request.test))


async def _after_asking(request: Request, path: Path, workspace: Workspace) -> None:
    from soiltui.tui.flows.opening import open_session

    await navigation.show_start(workspace)
    await open_session(workspace, path)
    await _go_to(request, workspace)


async def _with_session(
    request: Request, live: LiveSession, workspace: Workspace, *, is_new: bool
) -> None:
    sessions.work_on(workspace, live)
    if live.recoverable_journal:
        from soiltui.tui.flows.opening import offer_stray_journal

        await offer_stray_journal(workspace)
    await _go_to(request, workspace)
    # Whoever names a sheet may be typing its readings already.
    if is_new and request.standard is None and request.sample is None:
        from soiltui.tui.flows.opening import set_standard_and_units

        await set_standard_and_units(workspace)


async def _go_to(request: Request, workspace: Workspace) -> None:
    standard = workspace.session.project.standard
    if request.standard not in (None, standard) and not _adds_test(request, workspace):
        name = STANDARD_NAMES[standard]
        workspace.say(f"This project is under {name}; Project details changes that.")
    if request.sample is None:
        await navigation.show_samples(workspace)
        return
    sample = _sample_named(request.sample.strip(), workspace)
    if request.test is None:
        await navigation.show_samples(workspace, sample.key)
    elif request.test == summary_kind().name:
        await navigation.open_sheet(workspace, sample.key)
    else:
        await navigation.open_sheet(workspace, sample.key, _test_key(request, sample, workspace))


def _adds_test(request: Request, workspace: Workspace) -> bool:
    """A test that is added takes the standard that was asked for."""
    if request.sample is None or request.test in (None, summary_kind().name):
        return False
    kind = find_kind(request.test or "")
    sample = workspace.session.sample_named(request.sample.strip())
    return sample is None or all(test.kind != kind.name for test in sample.tests)


def _sample_named(sample_id: str, workspace: Workspace) -> Sample:
    """It is added if need be."""
    live = workspace.live
    if sample := live.session.sample_named(sample_id):
        return sample
    if live.read_only:
        raise SessionError(f"There is no sample “{sample_id}”.")
    sample = Sample(id=sample_id)
    live.commit([structure.add_sample(live.session, sample)])
    return sample


def _test_key(request: Request, sample: Sample, workspace: Workspace) -> str:
    """Of the sample's last test of the kind asked for, which is added if need be."""
    live = workspace.live
    kind = find_kind(request.test or "")
    for test in reversed(sample.tests):
        if test.kind == kind.name:
            return test.key
    if live.read_only:
        raise SessionError(f"Sample {sample.id} has no {kind.title.lower()} test.")
    own = request.standard if request.standard != live.session.project.standard else None
    test = structure.new_test(live.session, kind, own)
    live.commit(structure.add_tests(sample, [test]))
    return test.key
