"""Long work, whose progress is shown and which Esc cancels."""

import asyncio
import time
from collections.abc import Callable, Iterator
from contextlib import suppress

from soiltui.session.errors import SessionError

Progress = Callable[[float], None]

# Seconds that keys typed ahead wait for a job, after which they act on what is there.
_LONGEST_WAIT = 5.0


class JobCancelledError(SessionError):
    """Raised inside a job, from its progress call, once Esc has been pressed."""


class Job:
    def __init__(self, title: str) -> None:
        self.title = title
        self.share = 0.0
        self.is_cancelled = False
        self._started = time.monotonic()
        self._ended = asyncio.Event()

    def progress(self, share: float) -> None:
        if self.is_cancelled:
            raise JobCancelledError("Cancelled; nothing was changed.")
        self.share = share

    def end(self) -> None:
        self._ended.set()

    async def keep_back(self, key_time: float) -> None:
        """A key that came before the job began was meant for what the job leads to."""
        if key_time > self._started:
            return
        with suppress(TimeoutError):
            async with asyncio.timeout(self._started + _LONGEST_WAIT - time.monotonic()):
                await self._ended.wait()


def advance(steps: Iterator[float], seconds: float) -> float | None:
    """The share done after so long; None once there are no more steps."""
    deadline = time.perf_counter() + seconds
    for share in steps:
        if time.perf_counter() > deadline:
            return share
    return None
