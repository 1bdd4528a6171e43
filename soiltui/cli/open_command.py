"""`soiltui [SESSION.json | FOLDER]`: the workbench."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from soiltui.cli import options
from soiltui.cli.failure import UNUSABLE, complain
from soiltui.cli.output import lacks_unicode

if TYPE_CHECKING:
    from soiltui.sheets.standards import Standard


@click.command("open")
@click.argument("path", type=click.Path(path_type=Path), required=False)
@click.option("--sample", metavar="ID", help="Go to this sample, adding it if need be.")
@click.option("--test", metavar="KIND", help="Open this sheet, adding it if need be.")
@options.standard_option
@click.option("--read-only", is_flag=True, help="Follow the session live, and never write to it.")
@options.ascii_option
@options.light_option
def command(
    path: Path | None,
    sample: str | None = None,
    test: str | None = None,
    standard: Standard | None = None,
    read_only: bool = False,
    ascii_only: bool = False,
    light: bool = False,
) -> int:
    """Open the workbench on a session or a folder. This is the default command.

    A session that does not exist is created. --test with no session opens a scratch sheet.
    """
    from soiltui.tui.request import Request

    request = Request(path=path, sample=sample, test=test, standard=standard, read_only=read_only)
    request.check()
    if not (sys.stdin.isatty() and sys.stderr.isatty()):
        return complain("the workbench needs a terminal; over SSH, use `ssh -t`.")
    from soiltui.tui.app import Workbench
    from soiltui.tui.flows.beginning import prepare
    from soiltui.tui.launch import run
    from soiltui.tui.themes import Look

    look = Look(ascii_only=ascii_only or lacks_unicode(), light=light)
    bench = Workbench(
        prepare(request), look=look, standard=standard or "is", never_writes=read_only
    )
    workspace = bench.workspace
    try:
        run(bench)
    finally:
        workspace.collect_alerts()
        for alert in workspace.alerts:
            complain(alert)
        for message in workspace.farewells:
            complain(message)
    return UNUSABLE if workspace.farewells else 0
