"""The clock of a sheet whose readings are taken against it."""

from textual.timer import Timer

from soiltui.render.cells import Line
from soiltui.session import timer
from soiltui.session.model import Test
from soiltui.session.timer import clock_text
from soiltui.tui.widgets.line_view import LineView

# How long a reading that has fallen due is called for.
_CALLING_SECONDS = 10


class TimerBar(LineView):
    _test: Test | None = None
    _next_tick: Timer | None = None

    def update(self, test: Test | None) -> None:
        """None hides it."""
        self._test = test
        self.display = test is not None
        self._tick()

    def draw(self, width: int, height: int) -> list[Line]:
        clock = timer.clock(self._test) if self._test else None
        if clock is None:
            return [[(" F7", "key"), (" starts the timer", "muted")]]
        if clock.went_back:
            return [[(" The clock has gone back. Type each time.", "warning")]]
        line = [(f" {clock.label or 'Timer'} ", ""), (clock_text(clock.elapsed), "answer")]
        if clock.last_due is not None and clock.elapsed - clock.last_due < _CALLING_SECONDS:
            line += [("  ", ""), (f" Read now: {clock_text(clock.last_due)} ", "alarm")]
        elif clock.due is not None:
            wait = clock_text(clock.due - int(clock.elapsed))
            line += [(f"  next {clock_text(clock.due)}, in ", "muted"), (wait, "value")]
        return [line]

    def _tick(self) -> None:
        """Redraw, and again on the clock's next second. A stopped clock needs no timer."""
        if self._next_tick:
            self._next_tick.stop()
            self._next_tick = None
        self.redraw()
        clock = timer.clock(self._test) if self._test else None
        if clock and not clock.went_back:
            self._next_tick = self.set_timer(1.01 - clock.elapsed % 1, self._tick)
