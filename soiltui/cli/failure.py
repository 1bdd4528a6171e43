"""Ending with one plain line, never a traceback."""

import sys

from soiltui.render import cells

FOUND_ERRORS, UNUSABLE = 1, 2


def refusals() -> tuple[type[Exception], ...]:
    """The errors whose message is written for the user."""
    from soiltui.session.errors import SessionError
    from soiltui.sheets.parsing import EntryError

    return EntryError, SessionError


def complain(message: str) -> int:
    from soiltui.cli.output import printable

    print(printable(f"soiltui: {cells.harmless(' '.join(message.split()))}"), file=sys.stderr)
    return UNUSABLE


def log_failure(error: BaseException) -> str:
    """Write an unexpected error's details to a file, and say where."""
    import tempfile
    import time
    import traceback
    from pathlib import Path

    from platformdirs import user_log_path

    from soiltui import __version__

    details = f"soiltui {__version__}, Python {sys.version}\n"
    details += "".join(traceback.format_exception(error))
    said = f"an unexpected error stopped it ({type(error).__name__}). Committed readings are kept."
    for folder in (user_log_path("soiltui"), Path(tempfile.gettempdir())):
        log = folder / time.strftime("soiltui-%Y%m%d-%H%M%S.log")
        try:
            folder.mkdir(parents=True, exist_ok=True)
            with log.open("x", encoding="utf-8", errors="replace") as stream:
                stream.write(details)
        except OSError:
            continue
        return f"{said} Details are in {log}"
    return f"{said} No log could be written: {error}"
