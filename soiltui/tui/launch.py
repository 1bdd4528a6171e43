"""Running the workbench in a terminal, and leaving that terminal and the session in order."""

import asyncio
import gc
import os
import select
import signal
import sys
import threading

from soiltui.tui.app import Workbench


def run(bench: Workbench) -> None:
    """Returns once the session is closed. Raises whatever unexpectedly stopped the workbench."""
    # A save or a search in another thread must give way to a key at once.
    sys.setswitchinterval(0.0005)
    try:
        asyncio.run(_run(bench))
    finally:
        _close(bench)
    if bench.failure:
        raise bench.failure


async def _run(bench: Workbench) -> None:
    loop = asyncio.get_running_loop()
    loop.add_signal_handler(signal.SIGHUP, _hang_up, bench)
    loop.add_signal_handler(signal.SIGTERM, bench.exit)
    threading.Thread(target=_watch_line, args=(loop, bench), daemon=True).start()
    loop.call_later(0.5, _settle_memory)
    await bench.run_async()


def _settle_memory() -> None:
    """Spare the collector from walking the libraries and the opened session on later keys."""
    gc.freeze()
    gc.enable()


def _watch_line(loop: asyncio.AbstractEventLoop, bench: Workbench) -> None:
    """Notice a closed terminal even where no hang-up signal is sent."""
    watcher = select.poll()
    watcher.register(sys.stdin, select.POLLHUP)
    if any(events & select.POLLHUP for _, events in watcher.poll()) and not loop.is_closed():
        loop.call_soon_threadsafe(_hang_up, bench)


def _hang_up(bench: Workbench) -> None:
    # There is no terminal left to restore, and writing to it could block for ever.
    bench.workspace.live.close()
    os._exit(0)


def _close(bench: Workbench) -> None:
    if message := bench.workspace.live.close():
        bench.workspace.farewells.append(message)
