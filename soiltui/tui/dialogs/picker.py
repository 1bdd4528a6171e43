"""A list that narrows as you type. A short one is numbered, for the keypad."""

from collections.abc import Sequence
from typing import Generic, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option as ListOption

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.dialogs.dialog import Dialog, TextInput, plain
from soiltui.tui.dialogs.options import Option, matching
from soiltui.tui.widgets.roles import as_content

T = TypeVar("T")
A = TypeVar("A")

_MOST_NUMBERED = 9
_WIDEST_LABEL = 40
_MOST_LISTED = 300
_TEXT_WIDTH = 68
_LINES_OF_OPTION_HELP = 2
# The border, the box, a refusal, and the header and footer behind.
_LINES_AROUND_LIST = 6


class FilteredList(OptionList, can_focus=False):
    """The focus stays in the box above it."""

    def on_click(self, event: events.Click) -> None:
        """The first click has chosen, and may have put another option under the pointer."""
        if event.chain > 1:
            event.prevent_default()


class ListDialog(Dialog[A], Generic[T, A]):
    """A subclass says what choosing an option does."""

    BINDINGS = [
        Binding("up", "move('cursor_up')", priority=True),
        Binding("down", "move('cursor_down')", priority=True),
        Binding("pageup", "move('page_up')", priority=True),
        Binding("pagedown", "move('page_down')", priority=True),
        Binding("home", "move('first')", priority=True),
        Binding("end", "move('last')", priority=True),
    ]

    keys_hint = "↑↓ move · Enter chooses · Esc cancels"

    def __init__(
        self,
        title: str,
        options: Sequence[Option[T]],
        *,
        current: object = None,
        help: str = "",
        typed: str = "",
    ) -> None:
        super().__init__(title, help)
        self.options = options
        self._current = current
        placeholder = "Type a number or a name" if self.is_numbered else "Type to find"
        self.box = TextInput(typed, placeholder=placeholder)
        self._list = FilteredList(compact=True)
        self._about = Static(classes="about")
        self._listed: list[Option[T] | None] = []  # None for a group's heading

    @property
    def is_numbered(self) -> bool:
        return len(self.options) <= _MOST_NUMBERED

    @property
    def highlighted(self) -> Option[T] | None:
        index = self._list.highlighted
        return None if index is None else self._listed[index]

    def compose_body(self) -> ComposeResult:
        yield self.box
        yield self._list
        if any(option.help for option in self.options):
            yield self._about

    def on_mount(self) -> None:
        # It keeps this height as it narrows, so that nothing moves.
        groups = {option.group for option in self.options if option.group}
        self.set_list_height(len(self.options) + len(groups))
        self.box.cursor_position = len(self.box.value)
        self.fill(self._current)

    def set_list_height(self, lines: int) -> None:
        """As many of these as the terminal has room for, beside the dialog's other parts."""
        room = self.app.size.height - _LINES_AROUND_LIST
        if self._help:
            room -= len(cells.wrap(self._help, _TEXT_WIDTH)) + 1
        if any(option.help for option in self.options):
            room -= _LINES_OF_OPTION_HELP
        self._list.styles.height = max(min(lines, room), 1)

    def takes_text(self) -> bool:
        return True

    def choose(self, option: Option[T]) -> None:
        raise NotImplementedError

    def matches(self) -> Sequence[Option[T]]:
        typed = self.box.value.strip()
        numbers = [str(number) for number in range(1, len(self.options) + 1)]
        if self.is_numbered and typed in numbers:
            return [self.options[int(typed) - 1]]
        return matching(self.options, typed)

    def mark(self, option: Option[T]) -> str:
        """What stands before an option's label."""
        return f"{self.options.index(option) + 1} " if self.is_numbered else ""

    def fill(self, current: object = None) -> None:
        """List what matches, with the cursor on `current` if nothing has been typed."""
        is_narrowed = bool(self.box.value.strip())
        self._listed = []
        rows = []
        group = ""
        label_width = max((cells.width(option.label) for option in self.options), default=0)
        matches = self.matches()
        for option in matches[:_MOST_LISTED]:
            if option.group != group and not is_narrowed:
                group = option.group
                self._listed.append(None)
                rows.append(self._row([(group, "heading")], disabled=True))
            self._listed.append(option)
            rows.append(self._row(self._line(option, min(label_width, _WIDEST_LABEL))))
        if not matches or len(matches) > _MOST_LISTED:
            note = "Type to find the others." if matches else "Nothing matches."
            self._listed.append(None)
            rows.append(self._row([(note, "muted")], disabled=True))
        self._list.set_options(rows)
        listed = [(index, option) for index, option in enumerate(self._listed) if option]
        wanted = [index for index, option in listed if option.value == current and not is_narrowed]
        if listed:
            self._list.highlighted = wanted[0] if wanted else listed[0][0]
            self.call_after_refresh(self._list.scroll_to_highlight)

    async def action_move(self, action: str) -> None:
        await self._list.run_action(action)

    def on_input_changed(self, event: Input.Changed) -> None:
        self.fill(self._current)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if option := self.highlighted:
            self.choose(option)
            return
        self.refuse(f"“{event.value}” is not in this list. Choose one, or press Esc.")
        self.box.select_all()

    def on_option_list_option_highlighted(self) -> None:
        option = self.highlighted
        self._about.update(plain(option.help if option else ""))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if option := self._listed[event.option_index]:
            self.clicked(option)

    def clicked(self, option: Option[T]) -> None:
        self.choose(option)

    def _line(self, option: Option[T], label_width: int) -> Line:
        label = cells.left(option.label, label_width) if option.note else option.label
        return [(f" {self.mark(option)}", "value"), (label, ""), (f"  {option.note}", "faint")]

    def _row(self, line: Line, *, disabled: bool = False) -> ListOption:
        return ListOption(as_content(self.app, line), disabled=disabled)


class Picker(ListDialog[T, T]):
    def choose(self, option: Option[T]) -> None:
        self.answer(option.value)


class MultiPicker(ListDialog[T, list[T]]):
    """With nothing ticked, Enter takes the option under the cursor."""

    BINDINGS = [Binding("space", "tick", priority=True)]

    keys_hint = "Space ticks · Enter accepts · Esc cancels"

    def __init__(self, title: str, options: Sequence[Option[T]], *, help: str = "") -> None:
        super().__init__(title, options, help=help)
        self._ticked: list[T] = []
        # An Input that has the focus keeps every printable key from the bindings.
        self.box = _InputWithoutSpace(placeholder="Type to find")

    def mark(self, option: Option[T]) -> str:
        return "[x] " if option.value in self._ticked else "[ ] "

    def choose(self, option: Option[T]) -> None:
        self.answer(self._ticked or [option.value])

    def clicked(self, option: Option[T]) -> None:
        self.action_tick()

    def action_tick(self) -> None:
        option = self.highlighted
        if option is None:
            return
        if option.value in self._ticked:
            self._ticked.remove(option.value)
        else:
            self._ticked.append(option.value)
        with self.box.prevent(Input.Changed):
            self.box.clear()
        self.fill(option.value)


class _InputWithoutSpace(TextInput):
    def check_consume_key(self, key: str, character: str | None) -> bool:
        return key != "space" and super().check_consume_key(key, character)
