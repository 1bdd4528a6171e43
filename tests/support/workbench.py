"""The workbench under Textual's pilot."""

import asyncio
from contextlib import asynccontextmanager

from textual import events
from textual.keys import _character_to_key

from soiltui.render import cells
from soiltui.tui.app import Workbench
from soiltui.tui.dialogs.dialog import Dialog
from soiltui.tui.flows.beginning import prepare
from soiltui.tui.request import Request
from soiltui.tui.screens.page import current_page

_LONGEST_WAIT = 30  # seconds


class User:
    def __init__(self, pilot):
        self.pilot = pilot
        self.app = pilot.app
        self.workspace = pilot.app.workspace

    @property
    def lines(self):
        """What Textual would put on the terminal, with what is behind a dialog."""
        screen = self.app.screen
        update = screen._compositor.render_update(True, self.app._background_screens)
        return ["".join(strip.text for strip in line) for line in update.strips]

    @property
    def text(self):
        return "\n".join(self.lines)

    @property
    def prose(self):
        """The screen's words without borders and line breaks, to find a message that wraps."""
        return " ".join(self.text.replace("│", " ").split())

    @property
    def page(self):
        return current_page(self.app)

    @property
    def dialog(self):
        return self.app.screen if isinstance(self.app.screen, Dialog) else None

    @property
    def cell(self):
        return self.page.cursor.cell

    @property
    def session(self):
        return self.workspace.session

    async def press(self, *keys):
        self.send(*keys)
        await self.settle()

    def send(self, *keys):
        """Keys by name, all at once as they come after a stalled link."""
        for key in keys:
            if len(key) == 1:
                self.app.post_message(events.Key(_character_to_key(key), key))
            else:
                self.app.post_message(events.Key(key, " " if key == "space" else None))

    async def type(self, text):
        """A line break is Enter."""
        await self.press(*({"\n": "enter", " ": "space"}.get(one, one) for one in text))

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def command(self, name):
        await self.press("ctrl+p")
        await self.type(name + "\n")

    def find(self, text):
        """The column and line of the first place where this text is."""
        for y, line in enumerate(self.lines):
            if text in line:
                return cells.width(line[: line.index(text)]), y
        raise AssertionError(f"“{text}” is not on the screen:\n{self.text}")

    async def click(self, text, times=1):
        await self.click_at(*self.find(text), times=times)

    async def click_at(self, x, y, times=1):
        for _ in range(times):
            for sort in (events.MouseDown, events.MouseUp):
                self._post_mouse(sort, x, y, button=1)
        await self.settle()

    async def wheel(self, text, *, down=True):
        await self.wheel_at(*self.find(text), down=down)

    async def wheel_at(self, x, y, *, down=True):
        sort = events.MouseScrollDown if down else events.MouseScrollUp
        self._post_mouse(sort, x, y, button=0)
        await self.settle()

    async def resize(self, width, height):
        await self.pilot.resize_terminal(width, height)
        await self.settle()

    async def settle(self):
        """Wait until every key has had its effect, and the screen shows it."""
        async with asyncio.timeout(_LONGEST_WAIT):
            await self.until(self._is_idle)
            # A widget that is laid out for the first time draws on the pass after.
            for _ in range(2):
                if self.app.return_code is None:
                    await self._paint()
        if self.app.failure:
            raise self.app.failure

    async def wait(self, text):
        """For what comes from a worker or a timer."""
        try:
            async with asyncio.timeout(_LONGEST_WAIT):
                while text not in self.prose and text not in self.text:
                    await self.pilot.pause(0.02)
        except TimeoutError:
            raise AssertionError(f"“{text}” never came:\n{self.text}") from None

    async def until(self, condition):
        async with asyncio.timeout(_LONGEST_WAIT):
            while not condition():
                await asyncio.sleep(0.002)

    async def _paint(self):
        """As the pilot's pause does, but without sending a message to every idle widget."""
        await self.app.gate.settle()
        if self.app.return_code is None:
            self.app.screen._on_timer_update()
            await self.app.gate.settle()

    def _is_idle(self):
        has_ended = self.app.return_code is not None
        return has_ended or (not self.app.message_queue_size and self.app.guard.idle.is_set())

    def _post_mouse(self, sort, x, y, button):
        self.app.post_message(sort(None, x, y, 0, 0, button, False, False, False, x, y))


@asynccontextmanager
async def workbench(
    path=None, sample=None, test=None, *, size=(80, 24), read_only=False, look=None, standard=None
):
    request = Request(path, sample, test, standard, read_only)
    request.check()
    app = Workbench(prepare(request), look=look, never_writes=read_only)
    try:
        async with app.run_test(size=size) as pilot:
            user = User(pilot)
            await user.settle()
            yield user
    finally:
        app.workspace.live.close()
