"""The dry masses that have been typed at the oven. Those in doubt stay at the top."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual import events
from textual.content import Content
from textual.message import Message
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from soiltui.render.cells import LEVEL_MARKS
from soiltui.session.weighing_log import Weighed
from soiltui.sheets.framework import units
from soiltui.sheets.framework.units import UnitSystem
from soiltui.tui.widgets.roles import as_content


class WeighedList(OptionList, can_focus=False):
    @dataclass
    class Opened(Message):
        weighed: Weighed

    def __init__(self) -> None:
        super().__init__(classes="panel")
        self.border_title = "Weighed"
        self._listed: list[Weighed] = []

    def update(self, weighed: Sequence[Weighed], system: UnitSystem) -> None:
        """`weighed` has the latest first."""
        suspects = [one for one in weighed if one.doubts]
        self._listed = [*suspects, *(one for one in weighed if not one.doubts)]
        options = [Option(self._prompt(one, system)) for one in self._listed]
        nothing = as_content(self.app, [("Each dry mass is listed here.", "muted")])
        self.set_options(options or [Option(nothing, disabled=True)])
        self.set_class(bool(suspects), "-warning")
        self.border_subtitle = f"{len(suspects)} to look at: F8" if suspects else ""

    def on_click(self, event: events.Click) -> None:
        index = event.style.meta.get("option")
        if event.chain > 1 and index is not None and self._listed:
            self.post_message(self.Opened(self._listed[index]))

    def _prompt(self, weighed: Weighed, system: UnitSystem) -> Content:
        mark = ("✓ ", "answer")
        if weighed.doubts:
            level = weighed.doubts[0].level
            mark = (f"{LEVEL_MARKS[level]} ", level)
        line = [mark, (summary(weighed, system), ""), (f" → {weighed.tin.place}", "muted")]
        prompt = as_content(self.app, line)
        if not weighed.doubts:
            return prompt
        worst = weighed.doubts[0]
        return prompt + "\n" + as_content(self.app, [(worst.message, worst.level)])


def summary(weighed: Weighed, system: UnitSystem) -> str:
    tin = weighed.tin
    mass = units.attach(tin.mass(tin.dry, system), tin.unit(tin.dry, system))
    text = f"{tin.id or '(no id)'}: {mass}"
    if weighed.water_content is None:
        return text
    return f"{text}, w {weighed.water_content:.1f} %"
