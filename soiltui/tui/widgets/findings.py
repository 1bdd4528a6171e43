"""A sheet's findings: in brief beside the readings, and in full on a tab of their own."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual.binding import Binding
from textual.message import Message
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from soiltui.render.cells import LEVEL_MARKS, Line
from soiltui.render.text import finding_lines
from soiltui.sheets.framework.result import Finding
from soiltui.tui.widgets.line_view import LineView
from soiltui.tui.widgets.results_panel import set_subtitle
from soiltui.tui.widgets.roles import as_content

_MOST_LISTED = 300


class ToDoPanel(LineView):
    def __init__(self) -> None:
        super().__init__(classes="panel")
        self.border_title = "To do"
        self._findings: Sequence[Finding] = ()

    def update(self, findings: Sequence[Finding]) -> None:
        if findings == self._findings:
            return
        self._findings = findings
        levels = {finding.level for finding in findings}
        self.set_class("error" in levels, "-error")
        self.set_class("warning" in levels, "-warning")
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        lines = finding_lines(self._findings[: height + 1], width)
        set_subtitle(self, "more: F4" if len(lines) > height else "")
        return lines[:height] or [[("Nothing to look at", "muted")]]


class FindingsList(OptionList):
    BINDINGS = [Binding("space", "select", show=False)]

    @dataclass
    class Chosen(Message):
        finding: Finding

    def __init__(self) -> None:
        super().__init__(classes="panel")
        self.border_title = "Findings"
        self._findings: Sequence[Finding] | None = None

    def update(self, findings: Sequence[Finding]) -> None:
        if findings == self._findings:
            return
        self._findings = findings
        options = []
        for finding in findings[:_MOST_LISTED]:
            line = [(f"{LEVEL_MARKS[finding.level]} ", finding.level), (finding.message, "")]
            options.append(Option(as_content(self.app, line)))
        if len(findings) > _MOST_LISTED:
            options.append(Option("The rest are on the Working tab.", disabled=True))
        self.set_options(options or [Option("Nothing to look at.", disabled=True)])
        self.highlighted = 0 if findings else None

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        if self._findings:
            self.post_message(self.Chosen(self._findings[event.option_index]))
