"""Widgets that show lines of (text, role) spans, as `soiltui.render` makes them."""

from collections.abc import Callable

from rich.segment import Segment
from rich.style import Style
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.reactive import var
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widget import Widget

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.widgets.roles import role_style

_WIDEST_TEXT = 110


class _RoleStyled(Widget):
    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._role_styles: dict[str, Style] = {}

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._role_styles.clear()

    def _strip(self, line: Line, width: int) -> Strip:
        segments: list[Segment] = []
        # `fit` also spells out anything that a terminal would act on.
        for text, role in cells.fit(line, width):
            style = self._role_style(role)
            if segments and _can_join(segments[-1], text, style):
                segments[-1] = Segment(segments[-1].text + text, segments[-1].style)
            else:
                segments.append(Segment(text, style))
        return Strip(segments, width)

    def _role_style(self, role: str) -> Style:
        if role not in self._role_styles:
            style = self.visual_style + role_style(self.app, role)
            self._role_styles[role] = style.rich_style
        return self._role_styles[role]


def _can_join(before: Segment, text: str, style: Style) -> bool:
    """Each change of style costs bytes on the link, and a space has no colour of its own."""
    if before.style == style:
        return True
    if before.style is None or text.strip():
        return False
    return not any(one.reverse or one.underline or one.strike for one in (before.style, style))


class LineView(_RoleStyled):
    """Repaints only the lines that have changed. A subclass gives `draw`, and calls `redraw`."""

    # It never scrolls, so a new size need not cost Textual's second layout, a frame later.
    virtual_size = var(Size(0, 0))

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._lines: list[Line] = []
        self._drawn_size = Size(0, 0)

    def draw(self, width: int, height: int) -> list[Line]:
        return self._lines

    def show(self, lines: list[Line]) -> None:
        before = self._lines
        self._lines = lines
        width, height = self.size
        rows = range(min(max(len(before), len(lines)), height))
        changed = [row for row in rows if before[row : row + 1] != lines[row : row + 1]]
        if changed:
            self.refresh(*(Region(0, row, width, 1) for row in changed))

    def redraw(self) -> None:
        self._drawn_size = self.size
        if self._drawn_size:
            self.show(self.draw(*self._drawn_size))
        else:
            self.refresh()

    def render_lines(self, crop: Region) -> list[Strip]:
        # Waiting for the Resize event would paint the old lines first.
        if self.size != self._drawn_size:
            self._drawn_size = self.size
            self._lines = self.draw(*self._drawn_size)
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        line = self._lines[y] if y < len(self._lines) else []
        return self._strip(line, self._drawn_size.width)


class ScrollingText(_RoleStyled, ScrollView, can_focus=True):
    """Text that is wrapped afresh for each width."""

    BINDINGS = [Binding("space", "page_down", show=False)]

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._text: Callable[[int], list[Line]] = lambda width: []
        self._lines: list[Line] = []

    def show(self, text: Callable[[int], list[Line]]) -> None:
        """`text` takes the width."""
        self._text = text
        self._wrap()

    def on_resize(self) -> None:
        self._wrap()

    def render_line(self, y: int) -> Strip:
        index = y + self.scroll_offset.y
        line = self._lines[index] if index < len(self._lines) else []
        return self._strip(line, self.size.width)

    def _wrap(self) -> None:
        if not self.size:
            return
        # Room is left for the scroll bar.
        self._lines = self._text(min(self.size.width - 2, _WIDEST_TEXT))
        self.virtual_size = Size(1, len(self._lines))
        self.refresh()
