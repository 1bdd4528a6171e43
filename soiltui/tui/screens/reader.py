"""A page of text that scrolls: help, history, the account of an import."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult

from soiltui.render.cells import Line
from soiltui.tui.commands import Command, bindings
from soiltui.tui.dialogs.dialog import plain
from soiltui.tui.screens.page import Page, current_page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.line_view import ScrollingText
from soiltui.tui.workspace import Workspace


class ReaderScreen(Page):
    COMMANDS_OFFERED = (Command("close", "Close", "Go back", "escape,f4,enter", footer="Back"),)
    BINDINGS = bindings(COMMANDS_OFFERED)
    KEY_HELP = (("↑ ↓ PgUp PgDn", "Scroll"),)

    def __init__(
        self, workspace: Workspace, crumbs: Sequence[str], text: Callable[[int], list[Line]]
    ) -> None:
        """`text` takes the width."""
        super().__init__(workspace)
        self._crumbs = list(crumbs)
        self._text = text
        behind = current_page(workspace.app)
        self.shows_session = behind is not None and behind.shows_session

    def compose_body(self) -> ComposeResult:
        page = ScrollingText(classes="panel body")
        page.border_title = plain(self._crumbs[-1])
        page.show(self._text)
        yield page

    def crumbs(self) -> list[str]:
        return self._crumbs

    def hint(self) -> Notice:
        return Notice("↑ ↓, PgUp and PgDn scroll", "muted")

    def action_close(self) -> None:
        self.dismiss()
