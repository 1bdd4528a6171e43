"""What every page of the workbench has: a header, a banner, a line for hints, and a footer."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from textual.app import App, ComposeResult
from textual.message import Message
from textual.screen import Screen
from textual.widgets import Static

from soiltui.render.cells import Line
from soiltui.session.errors import MisfitError
from soiltui.sheets.framework.fields import Cell
from soiltui.tui.commands import HasCommands, in_footer
from soiltui.tui.job import Job
from soiltui.tui.keys.receiver import ReadingReceiver
from soiltui.tui.widgets.bars import HeaderBar, Notice, NoticeBar
from soiltui.tui.widgets.footer import SteadyFooter
from soiltui.tui.workspace import Workspace

_LEAST_WIDTH = 50
_LEAST_HEIGHT = 12
_MOST_MESSAGE_LINES = 6


@dataclass
class OpenSheet(Message):
    """Asks the app to show a test; with no test key, the sample's summary."""

    sample_key: str
    test_key: str = ""
    cell: Cell = ()


@dataclass
class OpenSession(Message):
    """Asks the app to open a session's file."""

    path: Path


class Page(HasCommands, ReadingReceiver, Screen[None], inherit_bindings=False):
    """A subclass composes its body, and brings it up to date in `update_view`."""

    BINDINGS = [in_footer("f1", "help", "Help")]
    # For the help: the keys that its widgets take.
    KEY_HELP: ClassVar[Sequence[tuple[str, str]]] = ()

    shows_session = True
    is_sheet = False

    class Gone(Message):
        """What the page shows has been deleted."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self._header = HeaderBar()
        self._banner = NoticeBar(id="banner")
        self._hint = NoticeBar(id="hint")
        self._job_shown: Job | None = None

    @property
    def sample_key(self) -> str:
        """The sample in view, for the commands that act on one."""
        return ""

    @property
    def test_key(self) -> str:
        return ""

    def compose_body(self) -> ComposeResult:
        raise NotImplementedError

    def crumbs(self) -> list[str]:
        raise NotImplementedError

    def update_view(self) -> None:
        """Show the session as it is now. Raises MisfitError if what it shows has been deleted.

        It is called after every command, so it does little when nothing has changed.
        """

    def badge(self) -> Line:
        """For the right of the header."""
        return []

    def hint(self) -> Notice:
        return Notice()

    def about(self) -> list[tuple[str, str]]:
        """Titles and paragraphs for the help."""
        return []

    def takes_imported_readings(self) -> bool:
        return False

    def is_of_open_session(self) -> bool:
        """False for the moment between opening another session and showing it."""
        return True

    def is_stale(self) -> bool:
        """Whether what it shows has been deleted."""
        try:
            self.crumbs()
        except MisfitError:
            return True
        return False

    def compose(self) -> ComposeResult:
        self._banner.display = False
        yield self._header
        yield self._banner
        yield from self.compose_body()
        yield self._hint
        yield SteadyFooter(compact=True)

    def on_mount(self) -> None:
        self.workspace.changed.subscribe(self, self._follow_change, immediate=True)
        self.refresh_page()

    def on_screen_resume(self) -> None:
        self.refresh_page()

    def on_resize(self) -> None:
        width, height = self.app.size
        is_too_small = width < _LEAST_WIDTH or height < _LEAST_HEIGHT
        if is_too_small and not self.query("#too-small"):
            text = "The terminal is too small. soiltui is made for 80×24."
            self.mount(Static(text, id="too-small"))
        self.set_class(is_too_small, "-too-small")

    def refresh_page(self) -> None:
        if current_page(self.app) is not self or not self.is_of_open_session():
            return
        try:
            self.update_view()
            self.refresh_bars()
        except MisfitError:
            self.post_message(self.Gone())

    def refresh_bars(self) -> None:
        workspace = self.workspace
        self._update_header()
        banner = workspace.banner
        self._banner.display = bool(banner.text)
        if banner.text:
            self._banner.set_class(banner.role == "error", "-error")
            self._banner.update(Notice(banner.text), most_lines=2)
        if workspace.message.text:
            self._hint.update(workspace.message, _MOST_MESSAGE_LINES)
        else:
            hint = self.hint()
            self._hint.update(hint, most_lines=1 if hint.role == "muted" else 2)
        if workspace.job is not self._job_shown:
            self._show_job(workspace.job)

    def _follow_change(self, _: None) -> None:
        """Waking a page that lies under another makes Textual repaint the whole terminal."""
        if current_page(self.app) is self:
            self.call_next(self.refresh_page)

    def _update_header(self) -> None:
        if not self.shows_session:
            self._header.update(self.crumbs(), self.badge())
            return
        live = self.workspace.live
        name = live.session.project.name or (live.path.stem if live.path else "")
        self._header.update([name, *self.crumbs()], [*self.badge(), ("  ", ""), *self._state()])

    def _state(self) -> Line:
        """A committed reading is in the journal, so it is saved."""
        live = self.workspace.live
        if live.trouble:
            return [(" NOT SAVED ", "alarm")]
        if live.read_only:
            return [("○ read-only", "warning")]
        if live.path is None:
            return [("○ scratch", "muted")]
        return [("● ", "construction"), ("saved", "muted")]

    def _show_job(self, job: Job | None) -> None:
        from soiltui.tui.widgets.job_bar import JobBar

        self._job_shown = job
        self.query(JobBar).remove()
        if job:
            self.mount(JobBar(job.title, lambda: job.share))


def current_page(app: App[Any]) -> Page | None:
    """The one in view, behind any dialog."""
    return next((one for one in reversed(app.screen_stack) if isinstance(one, Page)), None)
