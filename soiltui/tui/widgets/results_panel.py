"""A sheet's results: the headlines first, and in large figures where there is room."""

from collections.abc import Mapping, Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widgets import Digits

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.sheets.framework import units
from soiltui.sheets.framework.qualifiers import in_use
from soiltui.sheets.framework.result import Result, Value
from soiltui.sheets.framework.units import UnitSystem
from soiltui.tui.widgets.line_view import LineView

_MOST_LARGE = 2
_LEAST_HEIGHT_FOR_LARGE = 9
_DIGIT_WIDTH = 3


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
        shown = []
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
    _values: Sequence[Value] = ()
    _short_labels: Mapping[int, str] = {}  # by position, for the headlines
    _system: UnitSystem = "si"

    def update(self, result: Result, headline: Mapping[str, str]) -> None:
        leading = {name: in_use(result.values, name) for name in headline}
        first = [value for value in leading.values() if value]
        others = [one for one in result.values.values() if all(one is not lead for lead in first)]
        self._values = [*first, *sorted(others, key=lambda value: value.minor)]
        self._short_labels = dict(enumerate(headline[name] for name in leading if leading[name]))
        self._system = result.units
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        lines: list[Line] = []
        left_out = 0
        for index, value in enumerate(self._values):
            own = self._value_lines(value, self._short_labels.get(index), width)
            if lines and len(lines) + len(own) > height:
                left_out = len(self._values) - index
                break
            lines += own
        if isinstance(self.parent, ResultsPanel):
            set_subtitle(self.parent, f"{left_out} more: F4" if left_out else "")
        return lines or [[("None yet", "muted")]]

    def _value_lines(self, value: Value, short_label: str | None, width: int) -> list[Line]:
        """The label, the figure flush right, and below them any remark."""
        figure = value.with_unit(self._system)
        role = "value" if short_label is None else "answer"
        room = width - cells.width(figure) - 1
        label = value.label
        if short_label and cells.width(label) > room:
            label = short_label
        if cells.width(label) <= room:
            lines = [[(cells.left(label, room + 1), ""), (figure, role)]]
        else:
            parts = cells.wrap(figure, width)
            lines = [[(label, "")], *([(cells.right(part, width), role)] for part in parts)]
        if value.remark:
            lines += [[(f" {part}", "muted")] for part in cells.wrap(value.remark, width - 1)]
        return lines


def set_subtitle(panel: Vertical | LineView, text: str) -> None:
    """Only if it is new, since setting it repaints the whole panel."""
    if (panel.border_subtitle or "") != text:
        panel.border_subtitle = text
