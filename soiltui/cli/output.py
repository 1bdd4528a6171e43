"""Writing to standard output, in whatever it can show."""

import json
import os
import shutil
import sys
from collections.abc import Iterable

import click

from soiltui.render import cells
from soiltui.render.cells import Line

standard_option = click.option(
    "--standard",
    type=click.Choice(["is", "astm", "bs"], case_sensitive=False),
    help="IS 2720 (the default), ASTM/AASHTO or BS/ISO.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
working_option = click.option("--working", is_flag=True, help="Show the working.")


def lacks_unicode() -> bool:
    """Whether the locale is other than UTF-8. Python hides a C locale, so look at the source."""
    named = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "")
    encoding = (sys.stdout.encoding or "").lower().replace("-", "")
    charset = named.partition(".")[2].lower().replace("-", "")
    return encoding != "utf8" or named in ("C", "POSIX") or charset[:4] not in ("", "utf8")


def printable(text: str) -> str:
    return cells.to_ascii(text) if lacks_unicode() else text


def text_width() -> int:
    return max(min(shutil.get_terminal_size().columns, 100), 40)


def print_lines(lines: Iterable[Line]) -> None:
    print(printable(cells.plain(lines)))


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))
