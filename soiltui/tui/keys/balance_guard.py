"""Takes each key from the gate, and sees that a balance's line is stored whole or refused."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any, Protocol

from textual import events
from textual.app import App

from soiltui.sheets.framework import balances
from soiltui.sheets.framework.fields import Cell
from soiltui.tui.entry.pasting import balance_line
from soiltui.tui.job import Job
from soiltui.tui.keys.gate import Gate
from soiltui.tui.keys.held_keys import HeldKeys, Keystroke, is_bare_mass
from soiltui.tui.keys.line_endings import NUL, Ending, LineEndings
from soiltui.tui.keys.receiver import ReadingReceiver, receiver_of


class Host(Protocol):
    """What the guard needs of the workspace."""

    job: Job | None

    def before_key(self) -> None: ...
    def cancel_job(self) -> bool: ...
    def refuse(self, reason: str) -> None: ...
    def run(self, flow: Callable[[], Coroutine[Any, Any, object]]) -> None: ...


class BalanceGuard:
    def __init__(self, app: App[None], gate: Gate, host: Host) -> None:
        self._app = app
        self._gate = gate
        self._host = host
        self._line_endings = LineEndings()
        self._held = HeldKeys()
        self._unstored = ""  # typed where nothing took it
        self._unstored_before = ""  # the same, before the key that is being delivered
        self._before_blank_line: Cell = ()  # where the cursor was, if this burst began with Enter
        self._enter_owed = False  # a pasted weighing is stored, and the cursor is still on it
        self.idle = asyncio.Event()  # set while every key that has come has had its effect

    @property
    def _receiver(self) -> ReadingReceiver:
        return receiver_of(self._app.screen)

    def put(self, event: events.Event) -> None:
        key = event.key if isinstance(event, events.Key) else ""
        # Some balances pad their lines with it. As a key it would wipe the line's refusal.
        if key == NUL:
            return
        # The job may be one that keys wait for.
        if key == "escape" and self._gate.is_empty and self._host.cancel_job():
            return
        self.idle.clear()
        self._gate.put(event)

    async def run(self) -> None:
        await self._gate.settle()
        while self._app.return_code is None:
            if self._gate.is_empty and not self._held.keys:
                self.idle.set()
            event = await self._gate.next_event(self._held.patience if self._held.keys else None)
            if isinstance(event, events.Key):
                await self._take_key(event)
                continue
            await self._release_keys()
            if isinstance(event, events.Paste):
                await self._take_paste(event)
            elif event:
                if isinstance(event, events.MouseDown):
                    self._host.before_key()
                await self._gate.deliver(event)

    def note_unused(self, event: events.Key) -> None:
        """No widget had a use for this key. If it is part of a number, Enter will say so."""
        if event.key == "backspace":
            self._unstored = self._unstored_before[:-1]
            return
        character = event.character if event.is_printable else None
        if character and (self._unstored_before or character.isdigit()):
            self._unstored = self._unstored_before + character

    async def _take_key(self, event: events.Key) -> None:
        character = event.character if event.character and event.is_printable else ""
        stroke = Keystroke(event.key, character, event.time)
        if not self._held.is_continued_by(stroke):
            await self._release_keys()
            if not self._should_hold(stroke):
                await self._route(stroke)
                return
        self._held.keys.append(stroke)
        if not (stroke.is_ending and self._held.text.strip()):
            return
        if self._held.is_from_balance(takes_text=self._receiver.takes_text()):
            self._refuse_held_line()
        else:
            await self._release_keys()

    def _should_hold(self, stroke: Keystroke) -> bool:
        if self._receiver.takes_readings() or self._line_endings.is_mid_burst(stroke.time):
            return False
        return stroke.may_begin_line

    async def _release_keys(self) -> None:
        """Act on the keys held back, as a person's."""
        for stroke in self._held.take():
            if self._app.return_code is None:
                await self._route(stroke)

    def _refuse_held_line(self) -> None:
        line = self._held.text
        self._unstored = ""
        # The blank lines and totals that follow are then known as part of the same print.
        ending = Ending.ENTER
        for stroke in self._held.take():
            if stroke.is_ending:
                ending = self._line_endings.ending(stroke.key, stroke.time)
            else:
                self._line_endings.key(stroke.key, stroke.character, stroke.time)
        if ending is not Ending.DISCARD_LINE:
            self._refuse(line, self._receiver.why_not_stored())

    def _refuse(self, reading: str, reason: str) -> None:
        self._host.refuse(f"“{' '.join(reading.split())}” was not stored. {reason}")

    async def _route(self, stroke: Keystroke) -> None:
        if job := self._host.job:
            await job.keep_back(stroke.time)
            await self._gate.settle()
        follows_silence = self._line_endings.is_silent_before(stroke.time)
        if follows_silence:
            self._before_blank_line = ()
        if stroke.is_ending:
            await self._end_line(stroke, follows_silence=follows_silence)
            return
        self._line_endings.key(stroke.key, stroke.character, stroke.time)
        if stroke.character:
            await self._leave_pasted_weighing()
        self._enter_owed = False
        await self._press(stroke.key, stroke.character)

    async def _end_line(self, stroke: Keystroke, *, follows_silence: bool) -> None:
        weighing = self._line_endings.weighing_sent(stroke.time)
        ending = self._line_endings.ending(stroke.key, stroke.time)
        if ending is Ending.IGNORE:
            return
        receiver = self._receiver
        if follows_silence and receiver.takes_readings() and not self._enter_owed:
            self._before_blank_line = receiver.cursor_cell()
        self._enter_owed = False
        if ending is Ending.DISCARD_LINE:
            self._unstored = ""
            receiver.drop_typing()
        elif weighing and receiver.takes_readings():
            await self._enter_weighing(weighing)
        else:
            await self._press("enter")

    async def _enter_weighing(self, line: str) -> None:
        """Store a balance's line, unless it has run on from what was being typed."""
        receiver = self._receiver
        cell = self._before_blank_line
        self._before_blank_line = ()
        if cell and self._line_endings.burst_began_with_line_feed:
            # A typist sends no LF. Waiting for one before moving would slow every Enter.
            receiver.return_to(cell)
        typed = receiver.typed_reading()
        is_one_line = not typed[:1].isdigit() and balances.is_weighing(typed)
        if typed and typed != line and not is_one_line:
            receiver.drop_typing()
            earlier = typed.replace(line, "", 1).strip()
            self._refuse(line, f"It ran on from “{earlier}”. Both are dropped: enter it again.")
        else:
            await self._press("enter")

    async def _take_paste(self, event: events.Paste) -> None:
        await self._leave_pasted_weighing()
        self._line_endings.pasted()
        self._unstored = ""
        self._host.before_key()
        receiver = self._receiver
        line = balance_line(event.text) or event.text.strip()
        is_whole_line = event.text.rstrip(" ").endswith(("\r", "\n"))
        takes_readings = receiver.takes_readings()
        if not takes_readings and self._is_pasted_reading(line, is_whole_line=is_whole_line):
            # An Enter after the paste was meant to store it, and is refused too.
            self._unstored = line
            self._refuse(line, receiver.why_not_stored())
            return
        if takes_readings and balances.is_weighing(line) and receiver.typed_reading():
            receiver.drop_typing()
        await self._gate.deliver(event)
        if takes_readings and is_whole_line and balance_line(event.text):
            self._host.run(receiver.store_typing)
            await self._gate.settle()
            self._enter_owed = self._receiver is receiver and not receiver.is_refusing()

    def _is_pasted_reading(self, line: str, *, is_whole_line: bool) -> bool:
        if self._receiver.takes_text():
            return is_whole_line and balances.is_weighing(line)
        return balances.is_weighing(line) or is_bare_mass(line)

    async def _leave_pasted_weighing(self) -> None:
        """The next reading goes in the next cell, whether or not Enter was pressed between."""
        if self._enter_owed:
            self._enter_owed = False
            await self._press("enter")

    async def _press(self, key: str, character: str = "") -> None:
        self._host.before_key()
        self._unstored_before = self._unstored
        self._unstored = ""
        if self._unstored_before and key == "enter":
            self._refuse(self._unstored_before, self._receiver.why_not_stored())
        elif not (key == "escape" and self._host.cancel_job()):
            await self._gate.deliver(events.Key(key, character or None))
