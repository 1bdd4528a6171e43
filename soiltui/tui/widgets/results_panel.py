"""A sheet's results: the headlines first, and in large figures where there is room."""

from collections.abc import Mapping, Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widgets import Digits

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.text import wrapped_lines
from soiltui.sheets.framework import units
from soiltui.sheets.framework.qualifiers import in_use
from soiltui.sheets.framework.result import Result, Value
from soiltui.sheets.framework.units import UnitSystem
from soiltui.tui.widgets.line_view import LineView

_MOST_LARGE = 2
_LEAST_HEIGHT_FOR_LARGE = 9
_DIGIT_WIDTH = 3
_LEAST_REMARK = 6


class ResultsPanel(Vertical):
    def __init__(self, *, has_large_figures: bool) -> None:
        super().__init__(classes="panel")
        self.border_title = "Results"
        self._has_large_figures = has_large_figures
        self._values = ValueList()
        self._large: LargeFigures | None = None
        self._result: Result | None = None
        self._headline: Mapping[str, str] = {}

    def compose(self) -> ComposeResult:
        yield self._values

    def update(self, result: Result, headline: Mapping[str, str]) -> None:
        """`headline` has the short label of each of the main values, by name."""
        if result is self._result:
            return
        self._result = result
        self._headline = headline
        is_provisional = any(finding.not_reached for finding in result.findings)
        title = "Results so far" if is_provisional else "Results"
        if title != self.border_title:
            self.border_title = title
        self._values.update(result, headline)
        self._update_large()

    def on_resize(self) -> None:
        self._update_large()

    def _update_large(self) -> None:
        has_room = self._has_large_figures and self.size.height >= _LEAST_HEIGHT_FOR_LARGE
        if self._large is None and has_room:
            self._large = LargeFigures()
            self.mount(self._large, before=0)
        if self._large is None or self._result is None:
            return
        self._large.display = has_room and bool(self._headline)
        self._large.update(self._result, self._headline, self.size.width)


class LargeFigures(Horizontal):
    """To be read from across the bench."""

    def __init__(self) -> None:
        super().__init__()
        self._figures = [Digits() for _ in range(_MOST_LARGE)]
        self._shown: list[tuple[str, str]] = []

    def compose(self) -> ComposeResult:
        yield from self._figures

    def update(self, result: Result, headline: Mapping[str, str], width: int) -> None:
        shown: list[tuple[str, str]] = []
        for name, label in headline.items():
            value = in_use(result.values, name)
            if value is None or value.number is None:
                continue
            text = value.shown(result.units)
            title = f"{label} {units.pretty(value.shown_unit(result.units))}".strip()
            width -= _figure_width(title, text)
            if width >= 0 and len(shown) < _MOST_LARGE:
                shown.append((title, text))
        if shown == self._shown:
            return
        self._shown = shown
        for index, figure in enumerate(self._figures):
            figure.display = index < len(shown)
            if figure.display:
                title, text = shown[index]
                figure.styles.width = _figure_width(title, text)
                figure.border_title = Content(title)
                figure.update(text)


def _figure_width(title: str, text: str) -> int:
    return max(cells.width(title) + 4, _DIGIT_WIDTH * len(text) + 1)


class ValueList(LineView):
    _headlines: Sequence[tuple[Value, str]] = ()  # each with its short label
    _others: Sequence[Value] = ()
    _system: UnitSystem = "si"

    def update(self, result: Result, headline: Mapping[str, str]) -> None:
        leading = [(in_use(result.values, name), label) for name, label in headline.items()]
        self._headlines = [(value, label) for value, label in leading if value]
        shown = {id(value) for value, _ in self._headlines}
        others = [value for value in result.values.values() if id(value) not in shown]
        self._others = sorted(others, key=lambda value: value.minor)
        self._system = result.units
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        values = [*self._headlines, *((value, "") for value in self._others[:height])]
        blocks = [self._lines_of(value, width, short) for value, short in values]
        if sum(map(len, blocks)) > height:
            blocks = [self._brief_lines_of(value, width, short) for value, short in values]
        lines: list[Line] = []
        left_out = len(self._headlines) + len(self._others)
        for block in blocks:
            if lines and len(lines) + len(block) > height:
                break
            lines += block
            left_out -= 1
        if isinstance(self.parent, ResultsPanel):
            set_subtitle(self.parent, f"{left_out} more: F4" if left_out else "")
        return lines or [[("None yet", "muted")]]

    def _lines_of(self, value: Value, width: int, short_label: str = "") -> list[Line]:
        """The label and any remark, with the figure flush right. What does not fit goes below."""
        figure = value.with_unit(self._system)
        role = "answer" if short_label else "value"
        room = width - cells.width(figure) - 1
        labels = [value.label, short_label or value.label]
        for label in labels:
            start = [(label, ""), (_remark(value), "muted")]
            if cells.line_width(start) <= room:
                return [[*cells.fit(start, room + 1), (figure, role)]]
        if fitting := [label for label in labels if cells.width(label) <= room]:
            lines = [[(cells.left(fitting[0], room + 1), ""), (figure, role)]]
        else:
            lines = [[(value.label, "")]]
            lines += [[(cells.right(part, width), role)] for part in cells.wrap(figure, width)]
        if value.remark:
            lines += wrapped_lines(value.remark, width, "muted", indent=" ")
        return lines

    def _brief_lines_of(self, value: Value, width: int, short_label: str) -> list[Line]:
        """The remark is cut short, so that more of the values are in view."""
        whole = self._lines_of(value, width, short_label)
        figure = value.with_unit(self._system)
        label = short_label or value.label
        room = width - cells.width(figure) - 1
        if len(whole) == 1 or cells.width(label) + _LEAST_REMARK > room:
            return whole
        start = cells.fit([(label, ""), (_remark(value), "muted")], room)
        return [[*start, (f" {figure}", "answer" if short_label else "value")]]


def _remark(value: Value) -> str:
    return f" ({value.remark})" if value.remark else ""


def set_subtitle(panel: Vertical | LineView, text: str) -> None:
    """Only if it is new, since setting it repaints the whole panel."""
    if (panel.border_subtitle or "") != text:
        panel.border_subtitle = text
