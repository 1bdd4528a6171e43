"""The widget that shows a screen's lines, and repaints only those that changed."""

from os.path import commonprefix

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.theme import Look


class Canvas(Widget):
    ALLOW_SELECT = False

    def __init__(self, look: Look) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self._ascii_only = look.ascii_only
        self._role_styles = {role: Style.parse(style) for role, style in look.styles().items()}
        self._columns = 0

    def show(self, lines: list[Line], width: int) -> None:
        before, self.lines = self.lines, lines
        if len(before) != len(lines) or width != self._columns:
            self._columns = width
            self.refresh()
            return
        regions = [
            self._changed(old, new, row)
            for row, (old, new) in enumerate(zip(before, lines, strict=True))
            if old != new
        ]
        if regions:
            self.refresh(*regions)

    def render_lines(self, crop: Region) -> list[Strip]:
        return [self._strip(row).crop_extend(crop.x, crop.right, None) for row in crop.line_range]

    def _changed(self, old: Line, new: Line, row: int) -> Region:
        """The line up to its last difference: Textual always paints from the left edge."""
        old, new = cells.fit(old, self._columns), cells.fit(new, self._columns)
        same = 0
        for (was, old_role), (now, new_role) in zip(reversed(old), reversed(new), strict=False):
            if old_role != new_role:
                break
            same += cells.width(commonprefix([was[::-1], now[::-1]]))  # noqa: RUF071
            if was != now:
                break
        return Region(0, row, max(self._columns - same, 1), 1)

    def _strip(self, row: int) -> Strip:
        segments: list[Segment] = []
        # `fit` is where every piece of text is made harmless to the terminal.
        for text, role in cells.fit(
            self.lines[row] if row < len(self.lines) else [], self._columns
        ):
            text = cells.to_ascii(text) if self._ascii_only else text
            style = self._role_styles.get(role) or Style.null()
            if segments and segments[-1].style == style:
                text = segments.pop().text + text
            segments.append(Segment(text, style))
        return Strip(segments, self._columns)
