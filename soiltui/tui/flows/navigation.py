"""Going from one page to another.

One main page is on the stack at a time: the start, a folder, the samples or a sheet. Each is
installed, so that it stays mounted. Help, charts, details and the oven are pushed over it.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from soiltui.sheets.framework.fields import Cell
from soiltui.tui.screens.page import Page, current_page
from soiltui.tui.workspace import Workspace

PageT = TypeVar("PageT", bound=Page)

# Textual's own first screen, and the main page.
_MAIN_DEPTH = 2


def page_of(workspace: Workspace) -> Page:
    page = current_page(workspace.app)
    assert page
    return page


def is_main_page_in_view(workspace: Workspace) -> bool:
    pages = [screen for screen in workspace.app.screen_stack if isinstance(screen, Page)]
    return len(pages) == 1


async def back_to(workspace: Workspace, page: Page) -> None:
    """Close whatever has been pushed over a page."""
    app = workspace.app
    while page in app.screen_stack and app.screen is not page:
        await app.pop_screen()


async def show_start(workspace: Workspace) -> None:
    from soiltui.tui.screens.start import StartScreen

    await _show(workspace, _installed(workspace, StartScreen, lambda: StartScreen(workspace)))


async def show_folder(workspace: Workspace, folder: Path) -> None:
    from soiltui.tui.screens.folder import FolderScreen

    workspace.listed_folder = folder
    screen = _installed(workspace, FolderScreen, lambda: FolderScreen(workspace))
    await _show(workspace, screen)
    screen.list_folder(folder)


async def show_home(workspace: Workspace) -> None:
    """The page to show when no session is open."""
    if workspace.listed_folder:
        await show_folder(workspace, workspace.listed_folder)
    else:
        await show_start(workspace)


async def show_some_page(workspace: Workspace) -> None:
    """After a beginning that was refused or cancelled, there may be none yet."""
    if current_page(workspace.app):
        return
    if workspace.is_scratch:
        await show_home(workspace)
    else:
        await show_samples(workspace)


async def leave_deleted(workspace: Workspace) -> None:
    """Leave the page in view if what it shows has been deleted."""
    page = page_of(workspace)
    if not page.is_stale():
        return
    if is_main_page_in_view(workspace):
        await show_samples(workspace)
    else:
        await back_to(workspace, page)
        await workspace.app.pop_screen()


async def show_samples(
    workspace: Workspace, sample_key: str = "", test_key: str | None = None
) -> None:
    """With the cursor on a sample, or on one of its sheets if `test_key` is given."""
    from soiltui.tui.screens.samples.screen import SamplesScreen

    screen = _installed(workspace, SamplesScreen, lambda: SamplesScreen(workspace))
    await _show(workspace, screen)
    if sample_key:
        screen.select(sample_key, test_key)


async def leave_for_samples(workspace: Workspace) -> None:
    """To the samples, with the cursor on the sheet that was open."""
    from soiltui.tui.screens.sheet.screen import SheetScreen

    main = workspace.app.screen_stack[_MAIN_DEPTH - 1]
    if isinstance(main, SheetScreen) and not main.is_stale():
        await show_samples(workspace, main.sample_key, main.test_key)
    else:
        await show_samples(workspace)


async def open_sheet(
    workspace: Workspace, sample_key: str, test_key: str = "", cell: Cell = ()
) -> None:
    """Show a test, or with no test key the sample's summary."""
    from soiltui.tui.entry.documents import SheetDocument, SummaryDocument, TestDocument
    from soiltui.tui.screens.sheet.screen import SheetScreen

    document: SheetDocument = SummaryDocument(workspace.live, sample_key)
    if test_key:
        document = TestDocument(workspace.live, workspace.register, sample_key, test_key)
    screen = _installed(workspace, SheetScreen, lambda: SheetScreen(workspace, document))
    screen.open(document, cell)
    await _show(workspace, screen)


async def show_details(workspace: Workspace, sample_key: str = "", test_key: str = "") -> None:
    """Of a test, a sample or the project, whichever keys are given."""
    from soiltui.tui.entry.documents import DetailsDocument
    from soiltui.tui.screens.form import FormScreen

    document = DetailsDocument(workspace.live, sample_key, test_key)
    await workspace.app.push_screen(FormScreen(workspace, document))


async def show_register(workspace: Workspace) -> None:
    from soiltui.tui.screens.form import RegisterScreen

    await workspace.app.push_screen(RegisterScreen(workspace))
    if notice := workspace.register.missing_notice():
        workspace.say(f"{notice} Typing here starts that file.", "warning")


async def show_oven(workspace: Workspace) -> None:
    from soiltui.tui.screens.oven.screen import OvenScreen

    if not isinstance(page_of(workspace), OvenScreen):
        await workspace.app.push_screen(OvenScreen(workspace))


async def show_help(workspace: Workspace) -> None:
    from soiltui.tui.commands import available
    from soiltui.tui.screens.help import help_lines
    from soiltui.tui.screens.reader import ReaderScreen

    page = page_of(workspace)
    if page.crumbs()[-1] == "Help":
        await workspace.app.pop_screen()
        return
    commands = [command for _, command in available(page)]
    text = partial(help_lines, page.about(), page.KEY_HELP, commands)
    await workspace.app.push_screen(ReaderScreen(workspace, [*page.crumbs(), "Help"], text))


def _installed(workspace: Workspace, sort: type[PageT], make: Callable[[], PageT]) -> PageT:
    app = workspace.app
    if not app.is_screen_installed(sort.__name__):
        page = make()
        app.install_screen(page, sort.__name__)
        return page
    return app.get_screen(sort.__name__, sort)


async def _show(workspace: Workspace, page: Page) -> None:
    app = workspace.app
    while len(app.screen_stack) > _MAIN_DEPTH:
        await app.pop_screen()
    if len(app.screen_stack) < _MAIN_DEPTH:
        await app.push_screen(page)
    else:
        await app.switch_screen(page)
