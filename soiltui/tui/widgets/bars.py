"""The bars around every page: the header, the banner, and the line for hints and messages."""

from collections.abc import Sequence
from typing import NamedTuple

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.widgets.line_view import LineView

_SHORTEST_CRUMB = 8


class Notice(NamedTuple):
    text: str = ""
    role: str = ""


class HeaderBar(LineView):
    """Where the user is, and the state of things."""

    _crumbs: Sequence[str] = ()
    _state: Sequence[cells.Span] = ()

    def update(self, crumbs: Sequence[str], state: Line) -> None:
        self._crumbs = crumbs
        self._state = state
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        room = width - cells.line_width(self._state) - 1
        *outer, last = _fitted(self._crumbs, room) or [""]
        path = [("".join(f"{name} › " for name in outer), ""), (last, "key")]
        return [[*cells.fit(path, room), (" ", ""), *self._state]]


def _fitted(crumbs: Sequence[str], room: int) -> list[str]:
    """The outer crumbs give way first."""
    names = [cells.harmless(crumb) for crumb in crumbs if crumb]
    for index in range(len(names) - 1):
        excess = cells.width(" › ".join(names)) - room
        if excess > 0:
            kept = max(cells.width(names[index]) - excess, _SHORTEST_CRUMB)
            names[index] = cells.clip(names[index], kept)
    while len(names) > 1 and cells.width(" › ".join(names)) > room:
        del names[0]
    return names


class NoticeBar(LineView):
    """A notice, on as many lines as it needs up to a limit."""

    _notice = Notice()
    _most_lines = 1

    def update(self, notice: Notice, most_lines: int) -> None:
        if (notice, most_lines) == (self._notice, self._most_lines):
            return
        self._notice = notice
        self._most_lines = most_lines
        self._fit(self.screen.size.width - self.styles.gutter.width)

    def draw(self, width: int, height: int) -> list[Line]:
        text, role = self._notice
        lines = cells.wrap(text, width)
        if len(lines) > self._most_lines:
            kept = lines[: self._most_lines - 1]
            lines = [*kept, cells.clip(" ".join(lines[len(kept) :]), width)]
        return [[(line, role)] for line in lines]

    def on_resize(self) -> None:
        self._fit(self.size.width)

    def _fit(self, width: int) -> None:
        if width <= 0:
            return
        lines = self.draw(width, self._most_lines)
        self.show(lines)
        if len(lines) != self.size.height:
            self.styles.height = len(lines)
