"""A DataTable that holds only the rows in view, so that thousands cost no more than a few."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.coordinate import Coordinate
from textual.message import Message
from textual.widgets import DataTable

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.widgets.roles import as_text

Item = TypeVar("Item")

MOVE_KEYS = ("up", "down", "pageup", "pagedown", "home", "end")
GAP = 2  # between columns
_NARROWEST_SHARE = 6
_WHEEL_ROWS = 3


@dataclass(frozen=True)
class Column:
    key: str
    heading: Sequence[str]  # its lines
    rows: Sequence[Line] = ()
    is_numeric: bool = False
    fixed_width: int | None = None
    share: int = 0  # of the room that the other columns leave
    keeps_end: bool = False  # a long path is cut at its start

    @cached_property
    def width(self) -> int:
        if self.fixed_width is not None:
            return self.fixed_width
        return max([*map(cells.width, self.heading), *map(cells.line_width, self.rows)])


def total_width(columns: Sequence[Column]) -> int:
    return sum(column.width + GAP for column in columns)


def filled(columns: Sequence[Column], rows: Sequence[dict[str, Line]]) -> list[Column]:
    """Each row has its cells by their columns' keys, and may leave some out."""
    return [replace(one, rows=[row.get(one.key, []) for row in rows]) for one in columns]


class WindowedTable(DataTable[Text], Generic[Item], inherit_bindings=False):
    # With priority, a key is spared the trip through every container to the app and back.
    BINDINGS = [
        *(Binding(key, f"move('{key}')", show=False, priority=True) for key in MOVE_KEYS),
        Binding("ctrl+home", "move('home')", show=False),
        Binding("ctrl+end", "move('end')", show=False),
    ]

    @dataclass
    class Clicked(Message):
        """The screen moves the cursor, since something may be half typed."""

        table: "WindowedTable[Any]"
        index: int
        opens: bool

    def __init__(
        self,
        columns_for: Callable[[Sequence[Item], int], list[Column]],
        on_move: Callable[[], None],
        *,
        header_height: int = 1,
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        """`columns_for` is given the items in view, and the width.

        `on_move` is called when the cursor or the view moves. A message would come a frame later.
        """
        super().__init__(cursor_type="row", header_height=header_height, id=id, classes=classes)
        self.show_header = header_height > 0
        self.items: Sequence[Item] = ()
        self.index = 0  # of the cursor, among all items
        self._top = 0
        self._columns_for = columns_for
        self._on_move = on_move
        self._shown: list[Column] = []
        self._frame: object = None

    @property
    def selected(self) -> Item | None:
        return self.items[self.index] if self.items else None

    @property
    def window(self) -> range:
        return range(self._top, min(self._top + self._page, len(self.items)))

    @property
    def in_view(self) -> Sequence[Item]:
        return self.items[self._top : self._top + self._page]

    @property
    def out_of_view(self) -> str:
        """For a border."""
        hidden = {"↑": self._top, "↓": len(self.items) - self.window.stop}
        return " · ".join(f"{arrow} {count:,} more" for arrow, count in hidden.items() if count)

    def show(self, items: Sequence[Item], index: int | None = None) -> None:
        """Without an index, the cursor stays with its item, or else where that was."""
        if index is None:
            index = items.index(self.selected) if self.selected in items else self.index
        self.items = items
        self._place(index)
        self._fill()

    def move_to(self, index: int, *, scroll: int = 0) -> None:
        window = self.window
        self._top = self._valid_top(self._top + scroll)
        self._place(index)
        if self.window == window:
            self._show_cursor_row()
        else:
            self._fill()
        self._on_move()

    def action_move(self, key: str) -> None:
        """By one of MOVE_KEYS."""
        steps = {
            "up": -1,
            "down": 1,
            "pageup": -self._page,
            "pagedown": self._page,
            "home": -len(self.items),
            "end": len(self.items),
        }
        scroll = 0 if key in ("up", "down") else steps[key]
        self.move_to(self.index + steps[key], scroll=scroll)

    def watch_cursor_coordinate(self, old: Coordinate, new: Coordinate) -> None:
        """The stock watcher also scrolls and posts a message, which nothing here needs."""
        if old != new:
            self.refresh_row(old.row)
            self.refresh_row(new.row)

    def on_resize(self) -> None:
        self.show(self.items, self.index)
        self._on_move()

    def on_click(self, event: events.Click) -> None:
        row = event.style.meta.get("row", -1)
        if row >= 0:
            event.prevent_default()
            self.post_message(self.Clicked(self, self._top + row, opens=event.chain == 2))

    def on_mouse_scroll_down(self) -> None:
        self._scroll(_WHEEL_ROWS)

    def on_mouse_scroll_up(self) -> None:
        self._scroll(-_WHEEL_ROWS)

    @property
    def _page(self) -> int:
        """Keys typed ahead can come before the table has a size."""
        return max((self.size.height or self.app.size.height) - self.header_height, 1)

    def _scroll(self, rows: int) -> None:
        """The cursor stays in view, since commands act on its row."""
        top = self._valid_top(self._top + rows)
        self.move_to(min(max(self.index, top), top + self._page - 1), scroll=rows)

    def _place(self, index: int) -> None:
        self.index = max(min(index, len(self.items) - 1), 0)
        if self.index not in self.window:
            # By half a page, so that most steps repaint two rows and not all of them.
            self._top = self.index - self._page // 2
        self._top = self._valid_top(self._top)

    def _valid_top(self, top: int) -> int:
        return max(min(top, len(self.items) - self._page), 0)

    def _fill(self) -> None:
        width = self.size.width
        if not width:
            return
        columns = _sharing(self._columns_for(self.in_view, width), width) if self.items else []
        frame = [(one.key, one.heading, one.width, len(one.rows)) for one in columns]
        if (frame, self.app.theme) == self._frame:
            self._rewrite_cells(columns)
        else:
            self._frame = (frame, self.app.theme)
            self._rebuild(columns)
        self._shown = columns
        self._show_cursor_row()
        # Setting it repaints the whole table.
        if self.out_of_view != (self.border_subtitle or ""):
            self.border_subtitle = self.out_of_view or None

    def _rewrite_cells(self, columns: Sequence[Column]) -> None:
        for x, (before, column) in enumerate(zip(self._shown, columns, strict=True)):
            for y, line in enumerate(column.rows):
                if line != before.rows[y]:
                    self.update_cell_at(Coordinate(y, x), self._cell(column, line))

    def _rebuild(self, columns: Sequence[Column]) -> None:
        self.clear(columns=True)
        for column in columns:
            self.add_column(_heading(column), width=column.width, key=column.key)
        for row in range(len(self.window)):
            self.add_row(*(self._cell(column, column.rows[row]) for column in columns))

    def _show_cursor_row(self) -> None:
        self.move_cursor(row=self.index - self._top, scroll=False)

    def _cell(self, column: Column, line: Line) -> Text:
        spare = column.width - cells.line_width(line)
        if spare < 0 and column.keeps_end:
            text, role = line[0]
            line = [(_end_of(text, column.width), role)]
        elif spare < 0:
            line = cells.fit(line, column.width)
        elif column.is_numeric:
            line = [(" " * spare, ""), *line]
        return as_text(self, line)


def _sharing(columns: Sequence[Column], width: int) -> list[Column]:
    """With a width for each column that has a share."""
    room = width - sum(GAP if one.share else one.width + GAP for one in columns)
    shares = sum(one.share for one in columns)
    sized = []
    for column in columns:
        if column.share:
            own = max(room * column.share // shares, _NARROWEST_SHARE)
            sized.append(replace(column, fixed_width=own))
        else:
            sized.append(column)
    return sized


def _heading(column: Column) -> Text:
    align = cells.right if column.is_numeric else cells.left
    label, *units = (align(line, column.width) for line in column.heading)
    text = Text(label, no_wrap=True, end="")
    for unit in units:
        text.append(f"\n{unit}", "not bold")
    return text


def _end_of(text: str, room: int) -> str:
    end = cells.harmless(text)[-room:]
    while cells.width(end) >= room:
        end = end[1:]
    return f"…{end}"
