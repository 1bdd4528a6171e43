"""As much of one sheet's findings and results as there is room for."""

from itertools import zip_longest

from textual.content import Content

from soiltui.render import cells
from soiltui.render.cells import LEVEL_MARKS, Line
from soiltui.render.list_text import marked
from soiltui.sheets.framework import units
from soiltui.sheets.framework.result import Result, Value
from soiltui.tui.widgets.line_view import LineView

_GUTTER = 4
_MORE: Line = [("… The sheet has more.", "muted")]


class OutcomePanel(LineView):
    def __init__(self) -> None:
        super().__init__(id="sample-outcome", classes="panel")
        self._result: Result | None = None

    def update(self, title: str, result: Result | None) -> None:
        self._result = result
        self.border_title = Content(cells.harmless(title))
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        """Errors and warnings come first, since they qualify every figure."""
        if self._result is None:
            return []
        lines = [*_finding_lines(self._result, width), *_value_lines(self._result, width)]
        if len(lines) > height:
            lines[height - 1 :] = [_MORE]
        return lines or [[("No results yet.", "muted")]]


def _finding_lines(result: Result, width: int) -> list[Line]:
    lines: list[Line] = []
    for finding in result.findings:
        if finding.level != "info":
            first, *rest = cells.wrap(finding.message, width - 2)
            lines.append([(f"{LEVEL_MARKS[finding.level]} ", finding.level), (first, "")])
            lines += [[(f"  {part}", "")] for part in rest]
    return lines


def _value_lines(result: Result, width: int) -> list[Line]:
    """Two to a line, so that the first values are the last to be cut off."""
    half = (width - _GUTTER) // 2
    entries = [_entry(value, result, half) for value in result.values.values()]
    lines: list[Line] = []
    for left, right in zip_longest(entries[::2], entries[1::2]):
        for one, other in zip_longest(left, right or []):
            lines.append([*cells.fit(one or [], half + _GUTTER), *(other or [])])
    return lines


def _entry(value: Value, result: Result, width: int) -> list[Line]:
    amount = units.attach(marked(value, result.units), value.shown_unit(result.units))
    amount = f"{amount} {value.qualifier}".rstrip()
    spare = width - cells.width(value.label) - cells.width(amount)
    if spare >= 2:
        return [[(value.label + " " * spare, ""), (amount, "derived")]]
    label: list[Line] = [[(part, "")] for part in cells.wrap(value.label, width)]
    return label + [[(cells.right(part, width), "derived")] for part in cells.wrap(amount, width)]
