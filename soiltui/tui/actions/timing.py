"""The timer on a sheet whose readings are taken against the clock."""

from __future__ import annotations

from typing import TYPE_CHECKING

from soiltui.render.cells import Line
from soiltui.session import timer
from soiltui.session.timer import clock_text
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.fields import Cell
from soiltui.tui.commands import command
from soiltui.tui.pages import TestPage
from soiltui.tui.widgets.dialogs import Confirm

if TYPE_CHECKING:
    from soiltui.tui.screens.sheet import SheetScreen

# How long a reading that has fallen due is called for.
_CALLING_SECONDS = 10


class Timing:
    def __init__(self, screen: SheetScreen) -> None:
        self.page, self.bench = screen.page, screen.bench
        on_test = isinstance(self.page, TestPage) and not self.page.test.damage
        self.timer = KINDS[self.page.test.kind].timer if on_test else None

    def fills(self, cell: Cell) -> bool:
        """Whether the running timer will fill this cell."""
        if not self.timer or cell[-1] != self.timer.column:
            return False
        clock = timer.clock(self.page.test)
        return clock is not None and not clock.went_back

    def line(self) -> list[Line]:
        clock = timer.clock(self.page.test) if self.timer else None
        if clock is None:
            return []
        if clock.went_back:
            return [[(" Timer: the computer's clock has gone back. Type each time.", "warning")]]
        self.bench.repaint_in(1 - clock.elapsed % 1)
        line = [(" Timer ", ""), (clock_text(clock.elapsed), "value")]
        if clock.last_due is not None and clock.elapsed - clock.last_due < _CALLING_SECONDS:
            line += [("   ", ""), (f" Read now: {clock_text(clock.last_due)} ", "alarm")]
        if clock.due is not None:
            wait = clock_text(clock.due - int(clock.elapsed))
            line += [(f"   next reading at {clock_text(clock.due)}, in ", ""), (wait, "value")]
        return [line]

    @command("f7", "Timer", "Start or stop the timer", footer="timer", when="timer")
    def start_or_stop(self) -> None:
        def switch() -> None:
            self.bench.commit(timer.start_or_stop(self.page.sample, self.page.test))

        if self.page.test.timer_started:
            self.bench.ask(Confirm("Timer", "Stop the timer?", switch, "stop it"))
        else:
            switch()
