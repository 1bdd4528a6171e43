"""Where the workbench opens with no session named."""

from dataclasses import dataclass
from pathlib import Path

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.session.recent import recent_sessions
from soiltui.tui.commands import in_footer
from soiltui.tui.screens.page import OpenSession, Page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.roles import as_content
from soiltui.tui.workspace import Workspace
from soiltui.version import __version__


@dataclass(frozen=True)
class _Entry:
    key: str
    label: str
    note: str
    action: str = ""  # one of the app's
    path: Path | None = None


_ENTRIES = (
    _Entry("n", "New session", "start a project and enter readings", "new_session"),
    _Entry("o", "Open a session", "pick a file", "open_session"),
    _Entry("i", "Import", "an AGS file or a spreadsheet", "import_file"),
    _Entry("f", "Review this folder", "list the sessions here and below", "review_folder"),
    _Entry("c", "Calculator", "phase relations, classes, any sheet", "calculator"),
    _Entry("r", "Lab register", "tins, moulds and other apparatus", "register"),
    _Entry("d", "Demonstration", "a scratch copy of an example job", "demonstration"),
)


class StartScreen(Page):
    BINDINGS = [
        in_footer("ctrl+o", "open_session", "Open"),
        in_footer("f6", "calculator", "Calculator"),
    ]
    KEY_HELP = (("↑ ↓ Enter", "Choose"), ("letter, digit", "Choose at once"))

    shows_session = False

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._menu = OptionList(classes="panel")
        self._menu.border_title = "Start"
        self._entries: list[_Entry] = []
        self._theme = ""

    def compose_body(self) -> ComposeResult:
        with Vertical(id="start", classes="body"):
            yield Static("soiltui", id="name")
            yield Static("A workbench for soil laboratories", classes="muted")
            yield self._menu

    def crumbs(self) -> list[str]:
        return ["soiltui"]

    def badge(self) -> Line:
        return [(__version__, "muted")]

    def hint(self) -> Notice:
        return Notice("↑ ↓ and Enter, or press the letter.", "muted")

    def about(self) -> list[tuple[str, str]]:
        text = (
            "A session is one file that holds a project's samples and their tests. Every reading "
            "is saved as you commit it. The calculators need no session."
        )
        return [("soiltui", text)]

    def update_view(self) -> None:
        entries = list(_ENTRIES)
        for number, path in enumerate(recent_sessions(), 1):
            entries.append(_Entry(str(number), path.name, _short(path.parent), path=path))
        if (entries, self.app.theme) == (self._entries, self._theme):
            return
        self._entries = entries
        self._theme = self.app.theme
        options = []
        for entry in entries:
            if entry.key == "1":
                heading = as_content(self.app, [(" Recent sessions", "heading")])
                options += [Option("", disabled=True), Option(heading, disabled=True)]
            line = [(f" {entry.key}  ", "value"), (cells.left(entry.label, 24), "")]
            line.append((f" {entry.note}", "faint"))
            options.append(Option(as_content(self.app, line), id=entry.key))
        self._menu.set_options(options)
        self._menu.highlighted = 0

    async def on_key(self, event: events.Key) -> None:
        if await self._choose((event.character or "").lower()):
            event.stop()

    async def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        await self._choose(event.option_id or "")

    async def _choose(self, key: str) -> bool:
        entry = next((entry for entry in self._entries if entry.key == key), None)
        if entry is None or self.workspace.job:
            return False
        if entry.path:
            self.post_message(OpenSession(entry.path))
        else:
            await self.app.run_action(entry.action)
        return True


def _short(folder: Path) -> str:
    home = Path.home()
    if folder.is_relative_to(home):
        return str("~" / folder.relative_to(home))
    return str(folder)
