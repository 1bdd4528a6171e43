"""Looking after the open session: saving it, following its writer, ringing its timers."""

import asyncio
from collections.abc import Callable

from textual.timer import Timer

from soiltui.session import timer
from soiltui.session.errors import SessionError
from soiltui.session.model import Sample, Test
from soiltui.session.per_sample import PerSample
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.workspace import Workspace

IDLE_SECONDS = 2.0
# Under steady typing a save starts this long after the oldest edit that the file lacks. With the
# time that a save takes, that keeps the file within 10 s of the screen.
OVERDUE_SECONDS = 4.0
RETRY_SECONDS = 10.0
FOLLOW_SECONDS = 0.5
_BUSY_SECONDS = 0.1  # until it looks again whether the last save has ended
_PAUSE_SECONDS = 0.008  # between the pieces of a save in the background


class Autosave:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._timers: dict[str, Timer] = {}
        self._is_saving = False
        self._seen: object = None
        self._writer: str | None = None
        self._register_notice = workspace.register.missing_notice()  # said once, at the start

    def tend(self) -> None:
        """Arrange whatever the session now needs. It is called after every key and command."""
        workspace = self._workspace
        live = workspace.live
        live.notice_take_over()
        workspace.collect_alerts()
        if notice := f"{live.notice} {self._register_notice}".strip():
            live.notice = ""
            self._register_notice = ""
            workspace.say(notice, "warning")
        if live.read_only and "follow" not in self._timers:
            self._writer = live.writer()
            self._start("follow", FOLLOW_SECONDS, self._follow)
        if (banner := self._banner()) != workspace.banner:
            workspace.banner = banner
            workspace.notify()
        if self._seen is live.session:
            return
        self._seen = live.session
        if live.needs_saving:
            self._start("save", IDLE_SECONDS, self._start_saving)
            if "overdue" not in self._timers:
                self._start("overdue", OVERDUE_SECONDS, self._start_saving)
        self._set_alarm()

    def _banner(self) -> Notice:
        workspace = self._workspace
        live = workspace.live
        if live.trouble:
            return Notice(
                f"{live.trouble} Your work is still here: ^S saves it elsewhere.", "error"
            )
        if live.read_only and self._writer:
            return Notice(f"Following {self._writer}", "warning")
        if not workspace.alerts:
            return Notice()
        if workspace.is_scratch or workspace.never_writes:
            return Notice(workspace.alerts[0], "warning")
        return Notice(f"{workspace.alerts[0]} ^S hides this.", "warning")

    def _start(self, name: str, seconds: float, then: Callable[[], None]) -> None:
        def fire() -> None:
            self._timers.pop(name, None)
            then()
            self.tend()

        self._stop(name)
        self._timers[name] = self._workspace.app.set_timer(seconds, fire)

    def _stop(self, name: str) -> None:
        if running := self._timers.pop(name, None):
            running.stop()

    def _start_saving(self) -> None:
        if self._is_saving:
            self._start("overdue", _BUSY_SECONDS, self._start_saving)
            return
        self._stop("save")
        self._stop("overdue")
        self._is_saving = True
        self._workspace.app.run_worker(self._save(), group="autosave")

    async def _save(self) -> None:
        live = self._workspace.live
        is_saved = await asyncio.to_thread(live.save, _PAUSE_SECONDS)
        self._is_saving = False
        if not is_saved and live.trouble:
            self._start("save", RETRY_SECONDS, self._start_saving)
        self._workspace.notify()

    def _follow(self) -> None:
        live = self._workspace.live
        try:
            if live.read_only and live.follow():
                self._workspace.notify()
        except SessionError as error:
            self._workspace.say(str(error), "error")

    def _set_alarm(self) -> None:
        """Ring for the next reading of any test in the session, whichever screen is open."""
        due = []
        for sample, tests in _timed_tests(self._workspace.session):
            for test in tests:
                clock = timer.clock(test)
                if clock and clock.due is not None:
                    due.append((clock.due - clock.elapsed, sample.full_name(test)))
        if not due:
            self._stop("alarm")
            return
        seconds, name = min(due)

        def ring() -> None:
            self._workspace.app.bell()
            self._workspace.say(f"A reading is due: {name}.", "warning")
            self._set_alarm()

        self._start("alarm", seconds + 0.01, ring)


@PerSample
def _timed_tests(sample: Sample) -> list[Test]:
    return [test for test in sample.tests if test.timer_started]
