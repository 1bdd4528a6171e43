"""A DataTable that holds only the rows in view, so that thousands cost no more than a few."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.message import Message
from textual.widgets import DataTable

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.widgets.roles import as_text

GAP = 2  # between columns
_WHEEL_ROWS = 3


@dataclass(frozen=True)
class Column:
    key: str
    heading: Sequence[str]  # its lines
    rows: Sequence[Line]
    is_numeric: bool = False
    fixed_width: int | None = None

    @cached_property
    def width(self) -> int:
        if self.fixed_width is not None:
            return self.fixed_width
        return max([*map(cells.width, self.heading), *map(cells.line_width, self.rows)])


def total_width(columns: Sequence[Column]) -> int:
    return sum(column.width + GAP for column in columns)


class WindowedTable(DataTable[Text], inherit_bindings=False):
    BINDINGS = [
        Binding("up", "step(-1)", show=False),
        Binding("down", "step(1)", show=False),
        Binding("pageup", "turn_page(-1)", show=False),
        Binding("pagedown", "turn_page(1)", show=False),
        Binding("home,ctrl+home", "first", show=False),
        Binding("end,ctrl+end", "last", show=False),
    ]

    class Moved(Message):
        """The cursor, or the rows in view."""

    class Opened(Message):
        """A row was double-clicked."""

    def __init__(
        self, columns_for: Callable[[range, int], list[Column]], *, header_height: int, id: str
    ) -> None:
        """`columns_for` is given the rows in view, and the width."""
        super().__init__(
            cursor_type="row", header_height=header_height, show_header=header_height > 0, id=id
        )
        self.index = 0  # of the cursor, among all rows
        self.count = 0
        self._top = 0
        self._columns_for = columns_for
        self._shown: list[Column] = []
        self._theme = ""

    @property
    def window(self) -> range:
        return range(self._top, min(self._top + self._page, self.count))

    @property
    def _page(self) -> int:
        return max(self.size.height - self.header_height, 1)

    def show(self, count: int, index: int) -> None:
        """Ask for the rows afresh, and put the cursor on one."""
        self.count = count
        self._place(index)
        self._fill()

    def move_to(self, index: int) -> None:
        window = self.window
        self._place(index)
        if self.window == window:
            self._show_cursor_row()
        else:
            self._fill()
        self.post_message(self.Moved())

    def action_step(self, rows: int) -> None:
        self.move_to(self.index + rows)

    def action_turn_page(self, pages: int) -> None:
        self._scroll(pages * self._page, cursor_to=self.index + pages * self._page)

    def action_first(self) -> None:
        self.move_to(0)

    def action_last(self) -> None:
        self.move_to(self.count - 1)

    def on_resize(self) -> None:
        self.show(self.count, self.index)
        self.post_message(self.Moved())

    def on_click(self, event: events.Click) -> None:
        row = event.style.meta.get("row", -1)
        if row < 0:
            return
        self.move_to(self._top + row)
        if event.chain == 2:
            self.post_message(self.Opened())

    def on_mouse_scroll_down(self) -> None:
        self._scroll(_WHEEL_ROWS, cursor_to=self.index)

    def on_mouse_scroll_up(self) -> None:
        self._scroll(-_WHEEL_ROWS, cursor_to=self.index)

    def _scroll(self, rows: int, *, cursor_to: int) -> None:
        """The cursor stays in view, since commands act on its row."""
        self._top = self._valid_top(self._top + rows)
        self.show(self.count, min(max(cursor_to, self._top), self.window.stop - 1))
        self.post_message(self.Moved())

    def _place(self, index: int) -> None:
        self.index = max(min(index, self.count - 1), 0)
        if self.index not in self.window:
            # By half a page, so that most steps repaint two rows and not all of them.
            self._top = self.index - self._page // 2
        self._top = self._valid_top(self._top)

    def _valid_top(self, top: int) -> int:
        return max(min(top, self.count - self._page), 0)

    def _fill(self) -> None:
        if not self.size:
            return
        columns = self._columns_for(self.window, self.size.width) if self.count else []
        if (columns, self.app.theme) != (self._shown, self._theme):
            self._shown = columns
            self._theme = self.app.theme
            self.clear(columns=True)
            for column in columns:
                self.add_column(_heading(column), width=column.width, key=column.key)
            for row in range(len(self.window)):
                self.add_row(*(self._cell(column, row) for column in columns))
        self._show_cursor_row()

    def _show_cursor_row(self) -> None:
        self.move_cursor(row=self.index - self._top, scroll=False)
        # Otherwise the row that was last clicked, or the first, would look selected too.
        self.hover_coordinate = self.cursor_coordinate

    def _cell(self, column: Column, row: int) -> Text:
        line = column.rows[row]
        spare = column.width - cells.line_width(line)
        if spare < 0:
            line = cells.fit(line, column.width)
        elif column.is_numeric:
            line = [(" " * spare, ""), *line]
        return as_text(self, line)


def _heading(column: Column) -> Text:
    align = cells.right if column.is_numeric else cells.left
    label, *units = (align(line, column.width) for line in column.heading)
    text = Text(label, no_wrap=True, end="")
    for unit in units:
        text.append(f"\n{unit}", "not bold")
    return text
