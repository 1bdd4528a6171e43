"""The import's preview: a table, what each column is read as, and the result that they give."""

from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Static

from soiltui.exchange.tables.columns import Column
from soiltui.exchange.tables.options import TARES, Options, UnclearError
from soiltui.exchange.tables.targets import targets_of
from soiltui.tui.commands import Command, bindings, in_footer
from soiltui.tui.screens.mapping import questions
from soiltui.tui.screens.mapping.outcome import outcome_lines, settings_line
from soiltui.tui.screens.mapping.table_import import TableImport
from soiltui.tui.screens.mapping.tables import EntryClicked, MappedTable
from soiltui.tui.screens.page import Page, current_page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.line_view import ScrollingText
from soiltui.tui.widgets.roles import as_content
from soiltui.tui.workspace import Workspace, flow

# Stores the table. It raises UnclearError if the user must first say more.
Store = Callable[[TableImport], Awaitable[None]]

_COMMANDS = (
    Command("store", "Import", "Bring the table in, as it is shown", "i", footer="Import"),
    Command("field", "Field", "Choose the column's field", "enter,space", footer="Field"),
    Command("unit", "Unit", "Say what unit the column is in", "u", footer="Unit"),
    Command("kind", "Kind", "Say what the table holds", "k"),
    Command("sample", "Sample", "Read one sample, or name it", "s"),
    Command("tares", "Tares", "Look the tins up in a file", "t"),
    Command("rows", "Only rows", "Read the rows with one value in this column", "o"),
    Command("worksheet", "Worksheet", "Read another of the workbook's sheets", "w"),
)
_PAGE = 10  # columns


class MappingScreen(Page):
    AUTO_FOCUS = ""
    COMMANDS_OFFERED = _COMMANDS
    BINDINGS = [
        *bindings(_COMMANDS),
        in_footer("escape", "go_back", "Back"),
        Binding("left,up,shift+tab", "step(-1)", show=False),
        Binding("right,down,tab", "step(1)", show=False),
        Binding("pageup", f"step({-_PAGE})", show=False),
        Binding("pagedown", f"step({_PAGE})", show=False),
        Binding("home", "first", show=False),
        Binding("end", "last", show=False),
        Binding("left_square_bracket", "scroll_result(-1)", show=False),
        Binding("right_square_bracket", "scroll_result(1)", show=False),
    ]
    KEY_HELP = (
        ("← → ↑ ↓", "Choose a column or a labelled figure. PgUp, PgDn, Home and End go farther"),
        ("[  ]", "Scroll the result"),
    )

    def __init__(self, workspace: Workspace, table: TableImport, store: Store) -> None:
        super().__init__(workspace)
        behind = current_page(workspace.app)
        self.shows_session = behind is not None and behind.shows_session
        self._table = table
        self._preview = table.preview()
        self._store = store
        self._index = 0
        self._settings = Static(id="settings")
        self._mapped_table = MappedTable()
        self._result = ScrollingText(id="result", classes="panel")
        self._result.border_title = "Result"
        self._result.can_focus = False
        self._drawn: object = None

    @property
    def _options(self) -> Options:
        return self._table.options

    @property
    def _columns(self) -> list[Column]:
        return [one.column for one in self._preview.columns]

    @property
    def _column(self) -> Column:
        return self._preview.columns[self._index].column

    def compose_body(self) -> ComposeResult:
        with Vertical(classes="body"):
            yield self._settings
            yield self._mapped_table
            yield self._result

    def crumbs(self) -> list[str]:
        return ["Import", self._table.source[0].source]

    def about(self) -> list[tuple[str, str]]:
        text = (
            "This is the file's table, with the field and unit that each column and labelled "
            "figure is read as, and the result that they give. A wide table is shown with a line "
            "for each column. Correct any that is wrong, and the result follows; a correction is "
            "remembered for files with the same headers. Nothing changes until you import."
        )
        return [("Import", text)]

    def hint(self) -> Notice:
        if not self._columns:
            return Notice()
        column = self._column
        if column.why_unused or not column.target:
            return Notice(f"Not used: {column.why_unused or 'Enter chooses its field'}", "muted")
        return Notice(column.target.spec.help, "muted")

    def why_not(self, action: str) -> str:
        kind = self._options.kind
        if action in ("field", "unit", "rows") and not self._columns:
            return "No columns were found in this table."
        if action == "kind" and self._table.is_for_sheet:
            return "The table is read as the kind of test that is open."
        if action == "tares" and (kind == TARES or "tin_set" not in targets_of(kind)):
            return "This kind of table has no tins to look up."
        if action == "worksheet" and sum(bool(grid.sheet) for grid in self._table.source) < 2:
            return "This file has no other worksheet."
        return ""

    def on_resize(self) -> None:
        self.refresh_page()

    def update_view(self) -> None:
        title = self._options.sheet or self._table.source[0].source
        self._mapped_table.update(title, self._preview.columns, self._index)
        state = (self.app.size, self.app.theme)
        if state != self._drawn:
            self._drawn = state
            self._update_settings()
            self._update_result()

    def _update_settings(self) -> None:
        """The keys that the footer has no room for stand beside the settings."""
        settings = as_content(self.app, settings_line(self._table))
        offered = [one for one in _COMMANDS if not one.footer and not self.why_not(one.action)]
        spans = []
        for command in offered:
            spans += [(f"  {command.key_name} ", "key"), (command.title, "")]
        keys = as_content(self.app, spans)
        gap = self.app.size.width - 2 - settings.cell_length - keys.cell_length
        if gap >= 0:
            self._settings.update(settings.pad_right(gap) + keys)
        else:
            self._settings.update(settings + "\n" + keys[2:])

    def _update_result(self) -> None:
        width, height = self.app.size
        lines = len(outcome_lines(self._preview, min(width - 6, 110)))
        room = height // 3 - 1
        self._result.styles.height = max(min(lines, room), 1) + 2
        scrolling = " · [ ] scroll" if lines > room else ""
        self._result.border_subtitle = as_content(
            self.app, [(self._preview.summary + scrolling, "")]
        )
        self._result.show(partial(outcome_lines, self._preview))
        self._result.scroll_home(animate=False)

    def action_step(self, step: int) -> None:
        self._point_at(self._index + step)

    def action_first(self) -> None:
        self._point_at(0)

    def action_last(self) -> None:
        self._point_at(len(self._columns) - 1)

    def action_scroll_result(self, direction: int) -> None:
        self._result.scroll_relative(y=direction * self._result.size.height, animate=False)

    def on_entry_clicked(self, event: EntryClicked) -> None:
        self._point_at(event.index)
        if event.is_double:
            self.action_field()

    @flow
    async def action_store(self) -> None:
        try:
            await self._store(self._table)
        except UnclearError as unclear:
            if self.app.screen is not self:
                raise
            await self._settle(unclear)

    @flow
    async def action_field(self) -> None:
        self._read_with(
            await questions.ask_field(self.workspace, self._options, self._column, self._columns)
        )
        self._point_at(self._index + 1)

    @flow
    async def action_unit(self) -> None:
        self._read_with(await questions.ask_unit(self.workspace, self._options, self._column))

    @flow
    async def action_kind(self) -> None:
        self._read_with(await questions.ask_kind(self.workspace, self._options, self._table.source))

    @flow
    async def action_sample(self) -> None:
        self._read_with(await questions.ask_sample(self.workspace, self._options))

    @flow
    async def action_rows(self) -> None:
        self._read_with(await questions.ask_rows(self.workspace, self._options, self._column))

    @flow
    async def action_worksheet(self) -> None:
        source = self._table.source
        self._read_with(await questions.ask_worksheet(self.workspace, self._options, source))

    @flow
    async def action_tares(self) -> None:
        self._show(replace(self._table, tares=await questions.ask_tares(self.workspace)))

    async def _settle(self, unclear: UnclearError) -> None:
        """The result of the answers is seen before it is stored."""
        self._read_with(await questions.ask_which(self.workspace, unclear))
        while self._preview.question and self._preview.question.answers:
            self._read_with(await questions.ask_which(self.workspace, self._preview.question))

    def _read_with(self, options: Options) -> None:
        self._show(replace(self._table, options=options))

    def _show(self, table: TableImport) -> None:
        self._table = table
        self._preview = table.preview()
        self._drawn = None
        self.refresh_bindings()
        self._point_at(self._index)

    def _point_at(self, index: int) -> None:
        self._index = max(min(index, len(self._columns) - 1), 0)
        self.refresh_page()
