"""What the screens share: the open session, and the ways to change it, ask and tell."""

import asyncio
import time
from collections.abc import Callable, Coroutine, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial, wraps
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar

from textual.app import App
from textual.signal import Signal

from soiltui.session.edits import Edit
from soiltui.session.errors import InUseError, SessionError
from soiltui.session.live import CheckedError, LiveSession
from soiltui.session.model import Project, Session
from soiltui.session.register import Register
from soiltui.session.reminders import Reminders
from soiltui.session.weighing_log import WeighingLog
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.standards import Standard
from soiltui.tui.dialogs.dialog import Dialog
from soiltui.tui.job import Job, Progress, advance
from soiltui.tui.keys.gate import Gate
from soiltui.tui.widgets.bars import Notice

T = TypeVar("T")
P = ParamSpec("P")

# In seconds: work this short is simply done; longer work runs in slices, and pauses after a key.
_AT_ONCE = 0.05
_SLICE = 0.004
_PAUSE_AFTER_KEY = 0.04


class Dismissed(Exception):
    """The user left a dialog unanswered, which ends the command that asked."""


@dataclass(frozen=True)
class WaitingImport:
    """A file that was read while the user had gone on to other work."""

    file_name: str
    alert: str
    resume: Callable[[], Coroutine[Any, Any, None]]


class Workspace:
    def __init__(
        self,
        app: App[None],
        gate: Gate,
        *,
        standard: Standard,
        ascii_only: bool,
        never_writes: bool,
    ) -> None:
        self.app = app
        self.standard = standard  # for a session that has none of its own
        self.ascii_only = ascii_only
        self.never_writes = never_writes
        self.live = self.scratch()
        self.register = Register()
        self.reminders = Reminders()
        self.weighing_log = WeighingLog()
        self.marked: set[str] = set()  # the keys of the samples that are marked in the list
        self.listed_folder: Path | None = None  # where closing the session leads back to
        self.message = Notice()  # shown until the next key
        self.banner = Notice()
        self.alerts: list[str] = []  # each stays in the banner until it is dismissed
        self.farewells: list[str] = []  # printed once the terminal is restored
        self.job: Job | None = None
        self.waiting_import: WaitingImport | None = None
        self.last_finding = (-1, -1, -1)  # where F8 last led
        # Published after each command, since it may have changed any of the above.
        self.changed: Signal[None] = Signal(app, "changed")
        self.last_key_time = 0.0
        self._gate = gate

    @property
    def session(self) -> Session:
        return self.live.session

    @property
    def is_scratch(self) -> bool:
        return self.live.path is None

    @property
    def folder(self) -> Path:
        """Where a new file goes. The working folder may have been deleted."""
        if self.live.path:
            return self.live.path.parent
        try:
            return Path.cwd()
        except FileNotFoundError:
            return Path.home()

    def scratch(self) -> LiveSession:
        return LiveSession(Session(project=Project(standard=self.standard)))

    def close_session(self) -> None:
        if message := self.live.close():
            self.farewells.append(message)
            self.say(message, "warning")
        self.live = self.scratch()
        self.marked = set()
        self.weighing_log = WeighingLog()

    def check_may_write(self) -> None:
        if self.never_writes:
            raise InUseError("The workbench was started read-only.")

    def collect_alerts(self) -> None:
        for alert in self.live.take_alerts():
            if alert not in self.alerts:
                self.alerts.insert(0, alert)

    def notify(self) -> None:
        self.changed.publish(None)

    def say(self, text: str, role: str = "") -> None:
        """Show a message until the next key."""
        self.message = Notice(text, role)
        self.notify()

    def refuse(self, reason: str) -> None:
        screen = self.app.screen
        if isinstance(screen, Dialog):
            screen.refuse(reason)
        else:
            self.say(f"✗ {reason}", "error")
            self.app.bell()

    def before_key(self) -> None:
        self.live.notice_take_over()
        if self.live.notice:
            self.notify()
        self.last_key_time = time.perf_counter()
        if isinstance(self.app.screen, Dialog):
            self.app.screen.show_refusal("")
        if self.message.text:
            self.say("")

    def run(self, flow: Callable[[], Coroutine[Any, Any, object]]) -> None:
        """Run a command in a worker, where it can ask questions. A refusal becomes a message.

        Keys wait until it has ended, or has stopped to ask.
        """
        self._gate.hold()
        self.app.run_worker(self._attempt(flow), group="commands")

    async def ask(self, dialog: Dialog[T]) -> T:
        """Raises Dismissed if it is cancelled."""
        with self._gate.released():
            answer = await self.app.push_screen_wait(dialog)
        if answer is None:
            raise Dismissed
        return answer.value

    async def confirm(self, title: str, question: str, verb: str) -> None:
        """Raises Dismissed unless the user agrees."""
        from soiltui.tui.dialogs.prompt import Confirm

        if not await self.ask(Confirm(title, question, verb)):
            raise Dismissed

    async def commit(self, edits: Sequence[Edit]) -> None:
        await self.guarded(partial(self.live.commit, edits))

    async def guarded(self, change: Callable[..., T]) -> T:
        """Make a change, asking first if it would clear a check. It takes `clear`."""
        try:
            return change(clear=False)
        except CheckedError as error:
            self.app.bell()
            question = f"{error} Go ahead, and clear the check?"
        await self.confirm("Checked work", question, "change it")
        return change(clear=True)

    async def in_thread(self, title: str, work: Callable[[Progress], T]) -> T:
        """Run `work` apart from the screen. It must use no Results but ones that it makes."""
        job = self._start_job(title)
        try:
            with self._gate.released():
                return await asyncio.to_thread(work, job.progress)
        finally:
            # If the workbench is closing, this stops the thread too.
            job.is_cancelled = True
            self._end_job()

    async def in_slices(
        self, title: str, steps: Iterator[float], *, keys_wait: bool = False
    ) -> None:
        """Run `steps`, which yields the share done, between keys. Short work is immediate.

        Keys typed ahead of it wait for its end. With `keys_wait`, so do those typed meanwhile.
        """
        if advance(steps, _AT_ONCE) is None:
            return
        job = self._start_job(title)
        try:
            with nullcontext() if keys_wait else self._gate.released():
                while (share := await self._next_slice(steps)) is not None:
                    job.progress(share)
        finally:
            self._end_job()

    def cancel_job(self) -> bool:
        """False if there is none."""
        if self.job:
            self.job.is_cancelled = True
        return self.job is not None

    async def _attempt(self, flow: Callable[[], Coroutine[Any, Any, object]]) -> None:
        try:
            await flow()
        except Dismissed:
            pass
        except (SessionError, EntryError) as error:
            self.refuse(str(error))
        finally:
            self.notify()
            self._gate.release()

    async def _next_slice(self, steps: Iterator[float]) -> float | None:
        await asyncio.sleep(0.001)
        while (since := time.perf_counter() - self.last_key_time) < _PAUSE_AFTER_KEY:
            await asyncio.sleep(_PAUSE_AFTER_KEY - since)
        return advance(steps, _SLICE)

    def _start_job(self, title: str) -> Job:
        if self.job:
            raise SessionError(f"Still busy: {self.job.title.lower()}. Esc cancels that.")
        self.job = Job(title)
        self.notify()
        return self.job

    def _end_job(self) -> None:
        if self.job:
            self.job.end()
        self.job = None
        self.notify()


class HasWorkspace(Protocol):
    workspace: Workspace


Owner = TypeVar("Owner", bound=HasWorkspace)


def flow(
    method: Callable[Concatenate[Owner, P], Coroutine[Any, Any, object]],
) -> Callable[Concatenate[Owner, P], None]:
    """Make an action or a message handler run through `Workspace.run`."""

    @wraps(method)
    def start(self: Owner, /, *arguments: P.args, **named: P.kwargs) -> None:
        self.workspace.run(partial(method, self, *arguments, **named))

    return start
