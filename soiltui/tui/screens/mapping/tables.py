"""A file's table, with the field and unit that each column is read as."""

from collections.abc import Sequence
from dataclasses import dataclass

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.message import Message
from textual.widgets import DataTable

from soiltui.exchange.tables.mapping_preview import ColumnPreview
from soiltui.render import cells
from soiltui.sheets.framework.wording import counted
from soiltui.tui.dialogs.dialog import plain
from soiltui.tui.widgets.roles import as_text

_HEADER_LINES = 3
_WIDEST_CELL = 16
_WIDEST_LISTED_CELL = 8
_PADDING = 2  # DataTable's, about each cell
_FRAME = 3  # the border and the scroll bar
_HEADER_AND_BORDER = 3  # lines
# Figures beyond these would leave a short terminal no room for the table above them.
_MOST_FIGURES_APART = 4
_LINES_FOR_TABLE = 12


@dataclass
class EntryClicked(Message):
    index: int
    is_double: bool


class _EntryTable(DataTable[Text], can_focus=False):
    """Shows some of the entries. The screen's keys move one cursor through both tables."""

    def __init__(self, id: str) -> None:
        super().__init__(id=id, classes="panel")
        self.indices = range(0)  # of the entries that it shows

    def point_at(self, index: int) -> None:
        self.show_cursor = index in self.indices
        self.set_class(self.show_cursor, "-current")
        if not self.show_cursor:
            return
        if self.cursor_type == "column":
            self.move_cursor(column=index - self.indices.start, scroll=False)
        else:
            self.move_cursor(row=index - self.indices.start)

    def on_click(self, event: events.Click) -> None:
        event.prevent_default()
        position = event.style.meta.get(self.cursor_type, -1)
        if 0 <= position < len(self.indices):
            self.post_message(EntryClicked(self.indices[position], is_double=event.chain == 2))

    def show_upright(self, columns: Sequence[ColumnPreview], widths: Sequence[int]) -> None:
        """As the file has it. The header holds the file's words, the field and the unit."""
        self._reset(range(len(columns)))
        self.cursor_type = "column"
        headers = [cells.wrap(one.header, room) for one, room in zip(columns, widths, strict=True)]
        depth = max(len(header) for header in headers)
        self.header_height = depth + 2
        for column, header, width in zip(columns, headers, widths, strict=True):
            blank_lines = [""] * (depth - len(header))
            lines = [self._text(text) for text in [*blank_lines, *header]]
            lines.append(self._text(_field(column), _field_role(column)))
            lines.append(self._text(_unit(column), "muted"))
            self.add_column(Text("\n").join(lines), width=width)
        for row in zip(*(column.cells for column in columns), strict=False):
            self.add_row(
                *(
                    self._text(cells.clip(text, width), _cell_role(column))
                    for text, column, width in zip(row, columns, widths, strict=True)
                )
            )

    def show_list(self, entries: Sequence[ColumnPreview], start: int, width: int) -> None:
        """A line for each entry, with as many of its cells as there is room for."""
        self._reset(range(start, start + len(entries)))
        self.cursor_type = "row"
        self.header_height = 1
        field_width = max(len("Read as"), *(cells.width(_field(one)) for one in entries))
        unit_width = max(len("Unit"), *(cells.width(_unit(one)) for one in entries))
        room = width - field_width - unit_width - 4 * _PADDING
        header_width = max(len("Column"), *(cells.width(one.header) for one in entries))
        header_width = min(header_width, max(room - _WIDEST_CELL, 12))
        values_width = max(room - header_width, 1)
        texts = [text for one in entries if not one.is_figure for text in one.cells]
        cell_width = min(max(map(cells.width, texts), default=0), _WIDEST_LISTED_CELL)
        self.add_column("Label" if start else "Column", width=header_width)
        self.add_column("Read as", width=field_width)
        self.add_column("Unit", width=unit_width)
        self.add_column("Value" if start else "Values", width=values_width)
        for entry in entries:
            self.add_row(
                self._text(cells.clip(entry.header, header_width)),
                self._text(_field(entry), _field_role(entry)),
                self._text(_unit(entry), "muted"),
                self._text(_values(entry, cell_width, values_width), _cell_role(entry)),
            )

    def _reset(self, indices: range) -> None:
        self.clear(columns=True)
        self.indices = indices

    def _text(self, text: str, role: str = "") -> Text:
        return as_text(self, [(text, role)])


class MappedTable(Vertical):
    """Upright if it fits, with the labelled figures below; else a line for each column."""

    def __init__(self) -> None:
        super().__init__()
        self._table = _EntryTable("columns")
        self._figures = _EntryTable("figures")
        self._figures.border_title = "Beside the table"
        self._entries: Sequence[ColumnPreview] = ()
        self._index = 0
        self._drawn: object = None

    def compose(self) -> ComposeResult:
        yield self._table
        yield self._figures

    def update(self, title: str, entries: Sequence[ColumnPreview], index: int) -> None:
        """The labelled figures come last in `entries`."""
        self._table.border_title = plain(title)
        self._entries = entries
        self._index = index
        self._draw()

    def on_resize(self) -> None:
        self._draw()

    def _draw(self) -> None:
        if not self.size:
            return
        state = (self._entries, self.size, self.app.theme)
        if state != self._drawn:
            self._drawn = state
            self._fill()
        self._table.point_at(self._index)
        self._figures.point_at(self._index)
        self._table.border_subtitle = self._extent()

    def _fill(self) -> None:
        entries = self._entries
        columns = [one for one in entries if not one.is_figure]
        figures = entries[len(columns) :]
        width = self.size.width - _FRAME
        widths = _upright_widths(columns, width)
        figures_fit = len(figures) <= max(_MOST_FIGURES_APART, self.size.height - _LINES_FOR_TABLE)
        is_upright = bool(widths) and figures_fit
        self._figures.display = is_upright and bool(figures)
        if self._figures.display:
            self._figures.styles.height = len(figures) + _HEADER_AND_BORDER
            self._figures.show_list(figures, start=len(columns), width=width)
        if is_upright:
            self._table.show_upright(columns, widths)
        elif entries:
            self._table.show_list(entries, start=0, width=width)
        else:
            self._table.clear(columns=True)

    def _extent(self) -> str:
        if not self._entries:
            return ""
        if self._table.cursor_type == "row":
            return f"{self._index + 1} of {len(self._entries)}"
        first = self._entries[0]
        count = len(first.column.cells)
        if count > len(first.cells):
            return f"the first {len(first.cells)} of {counted(count, 'row')}"
        return counted(count, "row")


def _upright_widths(columns: Sequence[ColumnPreview], width: int) -> list[int]:
    """Empty if the columns do not fit side by side."""
    widths = [_narrowest(column) for column in columns]
    spare = width - sum(widths) - _PADDING * len(columns)
    if spare < 0:
        return []
    for index, column in enumerate(columns):
        wanted = max(cells.width(column.header) - widths[index], 0)
        widths[index] += min(wanted, spare // len(columns))
    return widths


def _narrowest(column: ColumnPreview) -> int:
    """The least width that shows a column's field, its cells and all of its header."""
    widest_cell = min(max(map(cells.width, column.cells), default=0), _WIDEST_CELL)
    words = [_field(column), _unit(column), *column.header.split()]
    width = max(widest_cell, *map(cells.width, words))
    while len(cells.wrap(column.header, width)) > _HEADER_LINES:
        width += 1
    return width


def _values(entry: ColumnPreview, cell_width: int, room: int) -> str:
    if len(entry.cells) == 1:
        return cells.clip(entry.cells[0], room)
    fitting = max((room + 1) // (cell_width + 1), 1)
    return " ".join(cells.left(text, cell_width) for text in entry.cells[:fitting])


def _field(entry: ColumnPreview) -> str:
    if entry.field:
        return entry.field
    return "✓ agrees" if "agrees" in entry.remark else "not used"


def _field_role(entry: ColumnPreview) -> str:
    return "derived" if entry.field else "muted"


def _cell_role(entry: ColumnPreview) -> str:
    return "" if entry.field else "muted"


def _unit(entry: ColumnPreview) -> str:
    return f"{entry.unit} assumed" if "assumed" in entry.remark else entry.unit
