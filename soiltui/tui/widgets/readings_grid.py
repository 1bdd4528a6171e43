"""The fields and table of one pane, with the cursor and the text being typed."""

from collections.abc import Mapping
from dataclasses import dataclass

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.geometry import Region
from textual.message import Message

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.specs import Choice, Link
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.typed_text import TypedText
from soiltui.tui.widgets.grid_painter import GridPainter, Picture
from soiltui.tui.widgets.line_view import LineView

_MOVES = {
    "tab": "next_cell",
    "shift+tab": "previous_cell",
    **{key: key for key in ("enter", "up", "down", "left", "right")},
    **{key: key for key in ("pageup", "pagedown", "home", "end")},
}
_KEYPAD_MOVES = {"/": "next_cell", "*": "previous_cell"}
_TAB_KEYS = "[]"
# Typed alone before Enter, these turn the tabs from the keypad.
_KEYPAD_TURNS = {"+": "next_tab", "-": "previous_tab"}
_CARET_MOVES = {"left": -1, "right": 1, "home": -100_000, "end": 100_000}


class CellCursor(LineView):
    """It lies over the cursor's cell, so that a digit repaints that cell and not its whole line."""

    def place(self, region: Region, line: Line) -> None:
        self.styles.offset = region.offset
        self.styles.width = region.width
        self.show([line])


class ReadingsGrid(LineView, can_focus=True):
    # With priority, a key is spared the trip through every container to the app and back.
    BINDINGS = [
        Binding(key, f"move('{name}')", show=False, priority=True) for key, name in _MOVES.items()
    ]

    @dataclass
    class MoveWanted(Message):
        """The screen stores what was typed, and then calls `move`."""

        name: str

    @dataclass
    class CellClicked(Message):
        cell: Cell
        opens: bool

    @dataclass
    class ListWanted(Message):
        typed: str

    class CorrectionWanted(Message):
        """Backspace was pressed on a stored value."""

    class TypingChanged(Message):
        """A refused text has been corrected, replaced or dropped."""

    def __init__(self, cursor: Cursor, *, is_sheet: bool) -> None:
        """On a sheet, some characters are keys. Elsewhere they may begin a text."""
        super().__init__()
        self.cursor = cursor
        self.typed: TypedText | None = None
        self.is_read_only = False
        self._is_sheet = is_sheet
        self._flags: Mapping[Cell, str] = {}
        self._painter = GridPainter()
        self._painted_pane: tuple[Cursor, PaneKey] | None = None
        self._picture = Picture()
        self._drawn: object = None
        self._cell_cursor = CellCursor()

    def compose(self) -> ComposeResult:
        yield self._cell_cursor

    def update(self, flags: Mapping[Cell, str]) -> None:
        """Show the cursor's pane. `flags` has the level of each cell that has a finding."""
        cursor = self.cursor
        wanted = (cursor.outline, cursor.key, cursor.cell, flags, self._painter.derived_skipped)
        if wanted != self._drawn:
            self._drawn = wanted
            self._flags = flags
            self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        if self._painted_pane != (self.cursor, self.cursor.key):
            self._painted_pane = (self.cursor, self.cursor.key)
            self._painter = GridPainter()
        self._picture = self._painter.paint(self.cursor, self._flags, width, height)
        self._place_cursor()
        lines = self._picture.lines
        if self._picture.more_above:
            lines[0] = _with_arrow(lines[0], "↑", width)
        if self._picture.more_below:
            lines[-1] = _with_arrow(lines[-1], "↓", width)
        return lines

    def set_typed(self, typed: TypedText | None) -> None:
        self.typed = typed
        self._place_cursor()

    def move(self, name: str) -> bool:
        """False if there is nowhere to go."""
        cursor = self.cursor
        page = max(self.size.height - 2, 1)
        lines = {"up": -1, "down": 1, "pageup": -page, "pagedown": page}
        if name in ("left", "right"):
            return self._move_sideways(1 if name == "right" else -1)
        self._painter.derived_skipped = 0
        if name == "enter":
            return cursor.enter()
        if name in lines:
            return cursor.vertical(lines[name])
        if name in ("home", "end"):
            cursor.to_end(1 if name == "end" else -1)
        else:
            cursor.step(1 if name == "next_cell" else -1)
        return True

    def action_move(self, name: str) -> None:
        typed = self.typed
        if typed and name in _CARET_MOVES and (typed.is_correction or typed.refusal):
            typed.move_caret(_CARET_MOVES[name])
            self._edited()
            return
        if typed and name == "enter" and self._is_sheet and typed.text in _KEYPAD_TURNS:
            name = _KEYPAD_TURNS[typed.text]
            self.set_typed(None)
        self.post_message(self.MoveWanted(name))

    def on_key(self, event: events.Key) -> None:
        if self.cursor.spec is None:
            return
        if event.is_printable and event.character:
            was_used = self._take_character(event.character)
        else:
            was_used = self._take_editing_key(event.key)
        if was_used:
            event.stop()
            event.prevent_default()

    def on_click(self, event: events.Click) -> None:
        point = event.screen_offset - self.content_region.offset
        regions = self._picture.regions.items()
        on_line = [(cell, region) for cell, region in regions if region.y == point.y]
        if on_line:
            cell, _ = min(on_line, key=lambda one: _distance(point.x, one[1]))
            self.post_message(self.CellClicked(cell, opens=event.chain > 1))

    def on_mouse_scroll_down(self) -> None:
        if self.cursor.line < self.cursor.pane.line_count - 1:
            self.post_message(self.MoveWanted("down"))

    def on_mouse_scroll_up(self) -> None:
        if self.cursor.line > 0:
            self.post_message(self.MoveWanted("up"))

    def _take_character(self, character: str) -> bool:
        if self.typed:
            was_refused = bool(self.typed.refusal)
            self.typed.insert(character)
            self._edited(tell=was_refused)
            return True
        if self._is_sheet and character in _KEYPAD_MOVES:
            self.post_message(self.MoveWanted(_KEYPAD_MOVES[character]))
            return True
        may_turn = self._is_sheet and character in _KEYPAD_TURNS
        if (self._is_sheet and character in _TAB_KEYS) or (self.is_read_only and not may_turn):
            return False
        if isinstance(self.cursor.spec, Choice | Link) and not may_turn:
            self.post_message(self.ListWanted(character.strip()))
        else:
            self.set_typed(TypedText(character))
        return True

    def _take_editing_key(self, key: str) -> bool:
        typed = self.typed
        if typed is None:
            if key == "backspace" and not self.is_read_only:
                self.post_message(self.CorrectionWanted())
                return True
            return False
        was_refused = bool(typed.refusal)
        if key == "backspace":
            typed.backspace()
        elif key == "delete":
            typed.delete()
        elif key == "ctrl+u":
            typed.clear()
        elif key == "ctrl+e":
            typed.move_caret(0)
            typed.is_correction = True
        elif key in ("escape", "ctrl+c", "ctrl+z"):
            self.typed = None
        else:
            return False
        self._edited(tell=was_refused)
        return True

    def _edited(self, *, tell: bool = True) -> None:
        self._place_cursor()
        if tell:
            self.post_message(self.TypingChanged())

    def _move_sideways(self, direction: int) -> bool:
        """Past a row's last reading, the derived columns that did not fit come into view."""
        painter = self._painter
        if direction < 0 and painter.derived_skipped:
            painter.derived_skipped -= 1
        elif not self.cursor.sideways(direction) and direction > 0:
            painter.derived_skipped += 1
        return True

    def _place_cursor(self) -> None:
        region = self._picture.regions.get(self.cursor.cell)
        self._cell_cursor.display = region is not None
        if region is None:
            return
        if self.typed is None:
            self._cell_cursor.place(region, [(self._picture.texts[self.cursor.cell], "cursor")])
            return
        wanted = max(region.width, cells.width(self.typed.text) + 1)
        width = max(min(wanted, self.size.width - region.x), 2)
        self._cell_cursor.place(region._replace(width=width), self.typed.line(width))


def _with_arrow(line: Line, arrow: str, width: int) -> Line:
    """At the right edge, or else at the left, so that it hides nothing."""
    if cells.width("".join(text for text, _ in line).rstrip()) < width:
        return [*cells.fit(line, width - 1), (arrow, "key")]
    text, role = line[0]
    if not text.startswith(" "):
        return line
    return [(arrow, "key"), (text[1:], role), *line[1:]]


def _distance(x: int, region: Region) -> int:
    return max(region.x - x, x - region.right + 1, 0)
