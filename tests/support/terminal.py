"""A program on a real pseudo-terminal, with the screen that its user would see."""

import fcntl
import os
import re
import select
import signal
import string
import struct
import subprocess
import sys
import termios
import time

import pyte

SOILTUI = (sys.executable, "-m", "soiltui")
KEYS = {"enter": "\r", "escape": "\x1b", "down": "\x1b[B", "up": "\x1b[A", "tab": "\t"}
KEYS |= {"space": " ", "f1": "\x1bOP", "f2": "\x1bOQ", "f3": "\x1bOR", "f4": "\x1bOS"}
KEYS |= {"f5": "\x1b[15~", "f6": "\x1b[17~", "right": "\x1b[C"}
KEYS |= {f"ctrl+{letter}": chr(number) for number, letter in enumerate(string.ascii_lowercase, 1)}
# Queries that pyte would print as text.
_QUERIES = re.compile(rb"\x1b\[(?:[<>=?][\d;]*u|\?\d+\$p)")
_TAKE_TERMINAL = 'exec "$@" <>"$0" >&0 2>&0'


class Terminal:
    def __init__(self, *command, size=(80, 24), **environment):
        self.screen = pyte.Screen(*size)
        self.output = b""
        self._stream = pyte.ByteStream(self.screen)
        self.descriptor, self.line = os.openpty()
        self._set_size(*size)
        # A session leader that opens a terminal makes it its controlling one.
        self.process = subprocess.Popen(
            ["sh", "-c", _TAKE_TERMINAL, os.ttyname(self.line), *map(str, command)],
            env=os.environ | {"TERM": "xterm-256color"} | environment,
            start_new_session=True,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        os.close(self.line)
        if self.descriptor is not None:
            os.close(self.descriptor)

    @property
    def text(self):
        return "\n".join(self.screen.display)

    def send(self, *keys):
        for key in keys:
            os.write(self.descriptor, KEYS.get(key, key).encode())

    def read(self, seconds=0.02):
        """Take whatever has been written, waiting this long for it to begin."""
        data = b""
        while select.select([self.descriptor], [], [], 0 if data else seconds)[0]:
            data += os.read(self.descriptor, 1 << 16)
        self.output += data
        self._stream.feed(_QUERIES.sub(b"", data))
        return data

    def until(self, condition, what="the condition"):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline, f"{what} never came:\n{self.text}"
            self.read()

    def wait(self, *texts):
        self.until(lambda: all(text in self.text for text in texts), texts)

    def wait_for_silence(self, seconds=0.3):
        deadline = time.monotonic() + 30
        while self.read(seconds):
            assert time.monotonic() < deadline, f"The output never stopped:\n{self.text}"

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        self._set_size(columns, rows)

    def exit_status(self):
        self.until(lambda: self.process.poll() is not None, "the exit")
        self.read(0)
        return self.process.returncode

    def quit(self):
        self.send("ctrl+q")
        return self.exit_status()

    def hang_up(self):
        os.close(self.descriptor)
        self.descriptor = None
        return self.process.wait(30)

    def kill(self):
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGKILL)
            self.process.wait()

    def _set_size(self, columns, rows):
        fcntl.ioctl(self.descriptor, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))


def sheet_command(path, kind="water-content", sample="S1"):
    return (*SOILTUI, path, "--sample", sample, "--test", kind)
