"""A table of rows to choose from, moved by the page while the focus stays in a box."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from rich.text import Text
from textual import events
from textual.coordinate import Coordinate
from textual.message import Message
from textual.widgets import DataTable

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.widgets.roles import as_text

Key = TypeVar("Key", bound=Hashable)

MOVE_KEYS = ("up", "down", "pageup", "pagedown", "home", "end")
_CELL_PADDING = 2
_SCROLL_BAR_WIDTH = 1
_NARROWEST_COLUMN = 6


@dataclass(frozen=True)
class ListColumn:
    label: str
    width: int = 0
    share: int = 0  # of the room that the columns with a width leave
    is_number: bool = False
    keeps_end: bool = False  # a long path is cut at its start
    least_table_width: int = 0  # a narrower table leaves it out


class ListTable(DataTable[Text], Generic[Key], can_focus=False):
    """Rows are added as they come near the view, since a DataTable measures each that it holds."""

    @dataclass
    class Clicked(Message):
        index: int
        opens: bool

    def __init__(self, columns: Sequence[ListColumn], row_of: Callable[[Key], list[Line]]) -> None:
        """`row_of` gives a line for each column."""
        super().__init__(cursor_type="row", classes="panel")
        self._layout_columns = columns
        self._row_of = row_of
        self._row_keys: Sequence[Key] = ()
        self._held: list[list[Line]] = []
        self._look: object = None
        self._widths: dict[int, int] = {}  # of the columns that show, by their place in a row

    @property
    def selected(self) -> Key | None:
        return self._row_keys[self.cursor_row] if self._row_keys else None

    @property
    def in_view(self) -> Sequence[Key]:
        top = self.scroll_offset.y
        return self._row_keys[top : top + self._page_height]

    def show(self, keys: Sequence[Key]) -> None:
        """The cursor stays on its row, or else where that was."""
        selected = self.selected
        index = keys.index(selected) if selected in keys else self.cursor_row
        index = max(min(index, len(keys) - 1), 0)
        top = max(min(self.scroll_offset.y, len(keys) - self._page_height), 0)
        self._row_keys = keys
        rows = [self._row_of(key) for key in keys[: self._rows_needed(max(index, top))]]
        look = (self._column_widths(), self.app.theme)
        if look != self._look or len(rows) < len(self._held):
            self._look = look
            self._start_again()
            self.scroll_to(y=top, animate=False, immediate=True)
        self._hold(rows)
        if index != self.cursor_row:
            self.move_cursor(row=index)

    def go_to(self, index: int) -> None:
        index = max(min(index, len(self._row_keys) - 1), 0)
        self._hold_rows_near(index)
        self.move_cursor(row=index)

    def move(self, key: str) -> None:
        """By one of MOVE_KEYS."""
        steps = {
            "up": -1,
            "down": 1,
            "pageup": -self._page_height,
            "pagedown": self._page_height,
            "home": -len(self._row_keys),
            "end": len(self._row_keys),
        }
        self.go_to(self.cursor_row + steps[key])

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        if new_value > old_value:
            self.call_next(self._hold_rows_near, int(new_value))

    def on_resize(self) -> None:
        self.show(self._row_keys)

    def on_click(self, event: events.Click) -> None:
        """The screen decides, since something may be half typed."""
        event.prevent_default()
        event.stop()
        index = event.style.meta.get("row", -1)
        if 0 <= index < len(self._row_keys):
            self.post_message(self.Clicked(index, opens=event.chain > 1))

    @property
    def _page_height(self) -> int:
        return max((self.size.height or self.app.size.height) - self.header_height, 1)

    def _rows_needed(self, index: int) -> int:
        return index + 2 * self._page_height

    def _column_widths(self) -> dict[int, int]:
        width = self.size.width or self.app.size.width
        shown = {
            index: column
            for index, column in enumerate(self._layout_columns)
            if width >= column.least_table_width
        }
        room = width - _SCROLL_BAR_WIDTH
        room -= sum(column.width + _CELL_PADDING for column in shown.values())
        shares = sum(column.share for column in shown.values())
        return {
            index: column.width or max(room * column.share // shares, _NARROWEST_COLUMN)
            for index, column in shown.items()
        }

    def _start_again(self) -> None:
        self.clear(columns=True)
        self._held = []
        self._widths = self._column_widths()
        for index, width in self._widths.items():
            label = self._layout_columns[index].label
            self.add_column(self._text([(label, "")], index), width=width)

    def _hold_rows_near(self, index: int) -> None:
        more = self._row_keys[len(self._held) : self._rows_needed(index)]
        self._hold([*self._held, *map(self._row_of, more)])

    def _hold(self, rows: list[list[Line]]) -> None:
        """Rewrite the cells that differ, and add the rows that are new."""
        for y, (before, row) in enumerate(zip(self._held, rows, strict=False)):
            for x, index in enumerate(self._widths):
                if row[index] != before[index]:
                    self.update_cell_at(Coordinate(y, x), self._text(row[index], index))
        for row in rows[len(self._held) :]:
            self.add_row(*(self._text(row[index], index) for index in self._widths))
        self._held = rows

    def _text(self, line: Line, index: int) -> Text:
        column = self._layout_columns[index]
        width = self._widths[index]
        excess = cells.line_width(line) - width
        if excess > 0 and column.keeps_end:
            text, role = line[0]
            line = [(_end_of(text, width), role)]
        elif excess < 0 and column.is_number:
            line = [(" " * -excess, ""), *line]
        return as_text(self, cells.fit(line, width))


def _end_of(text: str, room: int) -> str:
    end = cells.harmless(text)[-room:]
    while cells.width(end) >= room:
        end = end[1:]
    return f"…{end}"
