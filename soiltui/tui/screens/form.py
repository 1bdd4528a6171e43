"""Forms with no results: the details of a project, sample or test, and the lab register."""

from textual.app import ComposeResult
from textual.containers import Vertical

from soiltui.session.readings_editor import ReadingsEditor
from soiltui.tui.commands import Command, bindings, in_footer
from soiltui.tui.entry.documents import Document
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.register_document import RegisterDocument
from soiltui.tui.screens.cell_commands import CELL_COMMANDS
from soiltui.tui.screens.entry import EntryScreen
from soiltui.tui.widgets.tab_strip import TabStrip
from soiltui.tui.workspace import Workspace, flow


class FormScreen(EntryScreen):
    COMMANDS_OFFERED = CELL_COMMANDS
    BINDINGS = [
        in_footer("escape", "go_back", "Back"),
        in_footer("ctrl+z", "undo", "Undo"),
        *bindings(COMMANDS_OFFERED),
    ]

    def __init__(self, workspace: Workspace, document: Document) -> None:
        super().__init__(workspace, document)
        self._panel = Vertical(classes="panel body")
        self._title = ""

    def compose_body(self) -> ComposeResult:
        with self._panel:
            yield self.grid

    def update_view(self) -> None:
        super().update_view()
        title = self.cursor.outline.sections[self.cursor.key.section].title
        if title != self._title:
            self._title = title
            self._panel.border_title = title
        self.grid.update(self.flags())


class RegisterScreen(FormScreen):
    COMMANDS_OFFERED = (
        Command("undo", "Undo", "Take back the last change", "ctrl+z", footer="Undo"),
        Command("turn(1)", "Next tab", "The next sort of apparatus", "ctrl+right,ctrl+pagedown"),
        Command("turn(-1)", "Previous tab", "The sort before", "ctrl+left,ctrl+pageup"),
        *(command for command in CELL_COMMANDS if command.action != "cell_history"),
    )
    BINDINGS = bindings(COMMANDS_OFFERED)

    shows_session = False

    def __init__(self, workspace: Workspace) -> None:
        self._register = RegisterDocument(workspace.live, workspace.register)
        super().__init__(workspace, self._register)
        self._tabs = TabStrip(id="sections")
        tins = self.cursor.outline.layout.rows(("tin",))
        self.cursor.go(("tin", len(tins), "id"))

    def compose_body(self) -> ComposeResult:
        yield self._tabs
        yield from super().compose_body()

    def update_view(self) -> None:
        super().update_view()
        labels = [[(section.title, "")] for section in self.cursor.outline.sections]
        self._tabs.update(labels, self.cursor.key.section)

    async def commit(self, editor: ReadingsEditor) -> None:
        self.workspace.check_may_write()
        self._register.apply(editor.edits)
        self.cursor.update(self.document.outline())

    @flow
    async def on_tab_strip_chosen(self, event: TabStrip.Chosen) -> None:
        if await self.store_typing():
            self.cursor.open(PaneKey(event.index))

    @flow
    async def action_turn(self, direction: int) -> None:
        self.turn(direction)

    @flow
    async def action_undo(self) -> None:
        self._register.undo()
