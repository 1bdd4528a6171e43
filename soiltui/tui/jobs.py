"""Long work, with its progress shown and the keys still answering."""

from __future__ import annotations

import asyncio
import threading
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, TypeVar

from soiltui.session.errors import SessionError

if TYPE_CHECKING:
    from soiltui.tui.app import Workbench

T = TypeVar("T")
Progress = Callable[[float], None]
_AT_ONCE, _SLICE = 0.1, 0.01  # seconds


class CancelledError(SessionError):
    """Raised inside a job, from its progress call, once Esc has been pressed."""


class Jobs:
    """One job at a time. Esc cancels it."""

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self.title = ""
        self.share = 0.0
        self._cancelled = False

    def cancel(self) -> None:
        self._cancelled = True

    def in_slices(self, title: str, steps: Iterator[float], then: Callable[[], None]) -> None:
        """Run `steps`, which yields the share done, between keys. Short work is immediate."""

        def advance(seconds: float) -> None:
            self.title = ""
            deadline = time.perf_counter() + seconds
            for self.share in steps:
                if self._cancelled:
                    return
                if time.perf_counter() > deadline:
                    self.title = title
                    self._bench.soon(0.001, lambda: advance(_SLICE))
                    return
            then()

        self._start()
        advance(_AT_ONCE)

    def with_all_results(self, then: Callable[[], None]) -> None:
        results = self._bench.live.results
        samples = results.session.samples
        steps = (n / len(samples) for n, sample in enumerate(samples) if results.digest(sample))
        self.in_slices("Working out results", steps, then)

    def in_thread(
        self, title: str, work: Callable[[Progress], T], then: Callable[[T], None]
    ) -> None:
        """Run `work` apart from the screen. It must use no Results but ones that it makes."""
        loop = asyncio.get_running_loop()

        def progress(share: float) -> None:
            if self._cancelled:
                raise CancelledError("Cancelled; nothing was changed.")
            self.share = share

        def run() -> None:
            try:
                outcome: tuple[T] | Exception = (work(progress),)
            except Exception as error:
                outcome = error
            if not loop.is_closed():
                loop.call_soon_threadsafe(self._bench.soon, 0, lambda: finish(outcome))

        def finish(outcome: tuple[T] | Exception) -> None:
            self.title = ""
            if isinstance(outcome, Exception):
                raise outcome
            then(outcome[0])

        self._start()
        self.title = title
        threading.Thread(target=run, daemon=True).start()

    def _start(self) -> None:
        if self.title:
            raise SessionError(f"Still busy: {self.title.lower()}. Esc cancels that.")
        self._cancelled, self.share = False, 0.0
