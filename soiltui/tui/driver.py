"""Raw terminal input, and the only module that touches a private part of Textual.

Textual's parser reads an Esc and the key after it as one, stops at a byte that is not UTF-8, and
does not know the keypad's comma. `TerminalDriver` cuts the input into keys itself, and gives
that parser only whole ones. This module imports nothing else of soiltui.
"""

import codecs
import os
import re
import select
import time
from collections.abc import Iterator

from textual import events
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.message import Message
from textual.worker import WorkerFailed

ESC = "\x1b"

# Seconds of silence after which something unfinished is taken as it stands. Any key that cannot
# continue it ends the wait at once. The first outlasts one TCP retransmission.
_ESCAPE_WAIT = 0.25
_SEQUENCE_WAIT = 1.0
_PASTE_WAIT = 5.0
_POLL = 0.1

_PASTE_START = "\x1b[200~"
_PASTE_END = "\x1b[201~"
_SEQUENCE = re.compile(
    r"""
    \x1b (?: O [A-DFHMP-SXa-dj-y]                         # arrows, F1 to F4 and the keypad
           | \[ \[ [A-E]                                  # F1 to F5 on the Linux console
           | \[ [0-9]+ \$                                 # shifted keys in rxvt
           | \[ (?!\[) [0-?]{0,28} [ -/]? [@-~] )         # any other control sequence
    """,
    re.VERBOSE,
)
_UNFINISHED = re.compile(r"\x1b(?:O|\[\[|\[[0-?]{0,28}[ -/]?)?")
_LINUX_CONSOLE_BACK_TAB = "\x1b\t"
_KEYPAD = {"\x1bOl": ",", "\x1bOX": "="}
# The kitty protocol is not asked for. If a terminal is left in it, no digit may go missing.
_KEYPAD |= {f"\x1b[{57399 + index}u": key for index, key in enumerate("0123456789./*-+\r=,")}


class InputParser:
    """From a terminal's bytes, however they are split, to Textual's messages."""

    def __init__(self, *, linux_console: bool = False) -> None:
        self._linux_console = linux_console
        self._decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
        self._parser = XTermParser()
        self._pending = ""

    @property
    def patience(self) -> float | None:
        """How long a silence should last before `flush`; None if nothing is unfinished."""
        if not self._pending:
            return None
        if self._pending.startswith(_PASTE_START):
            return _PASTE_WAIT
        return _ESCAPE_WAIT if self._pending == ESC else _SEQUENCE_WAIT

    def feed(self, data: bytes) -> list[Message]:
        self._pending += self._decoder.decode(data)
        return list(self._messages(more_may_come=True))

    def flush(self) -> list[Message]:
        return list(self._messages(more_may_come=False))

    def _messages(self, *, more_may_come: bool) -> Iterator[Message]:
        while self._pending:
            if self._pending.startswith(_PASTE_START):
                pasted, end, rest = self._pending.removeprefix(_PASTE_START).partition(_PASTE_END)
                if more_may_come and not end:
                    return
                self._pending = rest
                if pasted:
                    yield events.Paste(pasted.replace("\x00", ""))
            elif more_may_come and self._is_unfinished():
                return
            else:
                yield from self._translate(self._take_key())

    def _is_unfinished(self) -> bool:
        return bool(_UNFINISHED.fullmatch(self._pending)) and not _SEQUENCE.match(self._pending)

    def _take_key(self) -> str:
        if self._linux_console and self._pending.startswith(_LINUX_CONSOLE_BACK_TAB):
            key = _LINUX_CONSOLE_BACK_TAB
        elif sequence := _SEQUENCE.match(self._pending):
            key = sequence[0]
        else:
            key = self._pending[0]
        self._pending = self._pending[len(key) :]
        return key

    def _translate(self, key: str) -> list[Message]:
        if key == ESC:
            return [events.Key("escape", ESC)]
        messages = list(self._parser.feed(_KEYPAD.get(key, key)))
        if not messages:
            self._restart_parser()
        return messages

    def _restart_parser(self) -> None:
        """After a sequence that it does not know, it would wait for more and take the next key."""
        old = self._parser
        self._parser = XTermParser()
        self._parser.mouse_pixels = old.mouse_pixels
        self._parser.terminal_size = old.terminal_size
        self._parser.terminal_pixel_size = old.terminal_pixel_size


class TerminalDriver(LinuxDriver):
    """Pass it as an app's `driver_class`.

    Set TEXTUAL_DISABLE_KITTY_KEY=1 before Textual is imported: that protocol is not read here.
    """

    def run_input_thread(self) -> None:
        parser = InputParser(linux_console=os.environ.get("TERM") == "linux")
        last_heard = time.monotonic()
        while not self.exit_event.is_set():
            wait = _POLL
            if parser.patience is not None:
                wait = min(wait, last_heard + parser.patience - time.monotonic())
            # Even when the wait is over, look first: this thread may only have been kept waiting.
            if select.select([self.fileno], [], [], max(wait, 0))[0]:
                data = self._read()
                if not data:
                    return
                last_heard = time.monotonic()
                self._deliver(parser.feed(data))
            elif wait <= 0:
                self._deliver(parser.flush())

    def _read(self) -> bytes:
        """Empty once the terminal has gone."""
        try:
            return os.read(self.fileno, 4096)
        except OSError:
            return b""

    def _deliver(self, messages: list[Message]) -> None:
        for message in messages:
            self.process_message(message)


class TerminalApp(App[None], inherit_bindings=False):
    """An app on `TerminalDriver` that keeps an unexpected error for its caller to log."""

    def __init__(self) -> None:
        super().__init__(driver_class=TerminalDriver)
        self.failure: BaseException | None = None

    def _handle_exception(self, error: Exception) -> None:
        cause = error.error if isinstance(error, WorkerFailed) else error
        self.failure = self.failure or cause
        super()._handle_exception(error)

    def _print_error_renderables(self) -> None:
        """Textual would print the traceback on the terminal."""
        self._exit_renderables.clear()
