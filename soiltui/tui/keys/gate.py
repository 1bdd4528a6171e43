"""Keeps keys in order when they are typed ahead of the screen.

Textual hands each key to the widget that has the focus at that moment. In a burst after a stalled
link, the key before may not yet have opened the screen that this one is meant for.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, suppress

from textual import events
from textual.app import App
from textual.message_pump import MessagePump
from textual.worker import WorkerError


class Gate:
    def __init__(self, app: App[None], forward: Callable[[events.Event], Awaitable[None]]) -> None:
        """`forward` is Textual's own handling of an event."""
        self._app = app
        self._forward = forward
        self._waiting: asyncio.Queue[events.Event] = asyncio.Queue()
        self._holds = 0
        self._open = asyncio.Event()
        self._open.set()
        self._spent_click: events.MouseUp | None = None  # the last one that changed the screen

    def put(self, event: events.Event) -> None:
        self._waiting.put_nowait(event)

    @property
    def is_empty(self) -> bool:
        return self._waiting.empty()

    async def next_event(self, patience: float | None = None) -> events.Event | None:
        """None if nothing comes for `patience` seconds."""
        with suppress(TimeoutError):
            async with asyncio.timeout(patience):
                return await self._waiting.get()
        # The app may only have been too busy to pass it on.
        await _drain(self._app)
        return None if self.is_empty else self._waiting.get_nowait()

    async def deliver(self, event: events.Event) -> None:
        """Hand an event on, and wait until all that it set off has happened."""
        if self._repeats_spent_click(event):
            return
        if isinstance(event, events.Key) and not event.is_printable:
            await self._wait_for_search()
        screen = self._app.screen
        await self._forward(event)
        await self.settle()
        if isinstance(event, events.MouseUp) and not screen.is_active:
            self._spent_click = event

    async def settle(self) -> None:
        """Wait until the screen and the focus hold still, with no message left to handle."""
        app = self._app
        while app.return_code is None:
            await self._open.wait()
            screen = app.screen
            focused = screen.focused
            for node in (focused or screen).ancestors_with_self:
                await _drain(node)
            busy = [node for node in screen.walk_children() if node.message_queue_size]
            for node in busy:
                await _drain(node)
            has_moved = app.screen is not screen or screen.focused is not focused
            if self._open.is_set() and not (busy or has_moved):
                return

    def hold(self) -> None:
        """Keep the next key back until `release`, while a command is at work."""
        self._holds += 1
        self._open.clear()

    def release(self) -> None:
        self._holds -= 1
        if not self._holds:
            self._open.set()

    @contextmanager
    def released(self) -> Iterator[None]:
        """Let keys through while a command waits, for an answer or for a long job."""
        self.release()
        try:
            yield
        finally:
            self.hold()

    def _repeats_spent_click(self, event: events.Event) -> bool:
        """A double click's second half must not act on the screen that its first half opened."""
        spent = self._spent_click
        if spent is None or not isinstance(event, events.MouseDown | events.MouseUp):
            return False
        is_soon = event.time - spent.time <= self._app.CLICK_CHAIN_TIME_THRESHOLD
        return is_soon and event.screen_offset == spent.screen_offset

    async def _wait_for_search(self) -> None:
        """The command palette fills its list in a worker, and Enter must not come before that."""
        screen = self._app.screen
        searches = [worker for worker in self._app.workers if worker.node is screen]
        if screen.is_modal and searches:
            for search in searches:
                with suppress(WorkerError):
                    await search.wait()
            await self.settle()


async def _drain(node: MessagePump) -> None:
    """Wait until a node has handled the messages that it has now, or has been removed."""
    drained = asyncio.get_running_loop().create_future()

    # Textual inspects each callback's signature, which for a builtin takes ten times as long.
    def finish() -> None:
        drained.set_result(None)

    if not node.call_later(finish):
        return
    # The app has no task of its own, and takes this worker with it when it ends.
    endings = [drained] if isinstance(node, App) else [drained, node.task]
    await asyncio.wait(endings, return_when=asyncio.FIRST_COMPLETED)
