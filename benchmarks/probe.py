"""Timing a program from outside: on a pseudo-terminal, or as a whole process."""

import os
import select
import subprocess
import time
from pathlib import Path
from statistics import median

from tests.support.terminal import KEYS, Terminal

_QUIET = 0.06


class Probe(Terminal):
    """Reads raw bytes and draws no screen, so that it takes no time from the program."""

    def __init__(self, *command):
        self.started = time.perf_counter()
        super().__init__(*command)

    def ready(self, text, quiet=0.3):
        """Seconds from launch until `text` has been written."""
        seen = b""
        while text.encode() not in seen:
            if not select.select([self.descriptor], [], [], 60)[0]:
                raise TimeoutError(seen.decode(errors="replace"))
            seen += os.read(self.descriptor, 1 << 16)
        seconds = time.perf_counter() - self.started
        self.drain(quiet)
        return seconds

    def drain(self, quiet):
        """The time of the last byte before a silence, and how many came."""
        last, size = None, 0
        while select.select([self.descriptor], [], [], quiet)[0]:
            size += len(os.read(self.descriptor, 1 << 16))
            last = time.perf_counter()
        return last, size

    def key(self, key, quiet=_QUIET):
        """Milliseconds to the last byte of the repaint, and its size."""
        sent = time.perf_counter()
        os.write(self.descriptor, KEYS.get(key, key).encode())
        if not select.select([self.descriptor], [], [], 30)[0]:
            raise TimeoutError(f"{key!r} changed nothing on screen")
        last, size = self.drain(quiet)
        return (last - sent) * 1000, size

    def cpu_seconds(self):
        tasks = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
        return sum(int(task.read_text().split()[0]) for task in tasks) / 1e9

    def peak_megabytes(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def medians(pairs):
    return tuple(median(column) for column in zip(*pairs, strict=True))


def whole_process(*command):
    """Seconds, and peak memory in MB."""
    started = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode > 1:
        raise RuntimeError(f"{command} failed")
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def row(what, measured, target="", met=None):
    verdict = "" if met is None else "met" if met else "MISSED"
    print(f"| {what} | {measured} | {target} | {verdict} |", flush=True)


def table(title):
    print(f"\n{title}\n\n| What | Measured | Target | |\n|---|---|---|---|", flush=True)
