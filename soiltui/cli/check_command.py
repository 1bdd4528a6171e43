"""`soiltui check`."""

from pathlib import Path

import click

from soiltui.cli import output
from soiltui.cli.failure import FOUND_ERRORS, complain
from soiltui.sheets.wording import counted


@click.command("check")
@click.argument(
    "paths", metavar="SESSION...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@click.option("--all", "everything", is_flag=True, help="Also list what is still to be entered.")
def command(paths: tuple[Path, ...], everything: bool) -> int:
    """Print the errors and warnings of sessions. A folder stands for the sessions in it."""
    import gc

    from soiltui.session.codec import NotASessionError
    from soiltui.session.errors import SessionError
    from soiltui.session.folder import json_files

    gc.enable()
    status = 0
    for named in paths:
        for path in json_files(named) if named.is_dir() else (named,):
            try:
                status = max(status, _check(path, everything))
            except SessionError as error:
                if path == named or not isinstance(error, NotASessionError):
                    status = complain(str(error))
    return status


def _check(path: Path, everything: bool) -> int:
    from soiltui.session.reading import read_session
    from soiltui.session.results import Results

    results = Results(read_session(path))
    counts = {"error": 0, "warning": 0, "info": 0}
    for sample in results.session.samples:
        sheets = [(sample.test_name(test), results.test(sample, test)) for test in sample.tests]
        for name, result in (*sheets, ("Summary", results.summary(sample))):
            for finding in result.findings:
                counts[finding.level] += 1
                if everything or finding.level != "info":
                    text = f"{path}: {sample.id}: {name}: {finding.level}: {finding.message}"
                    output.print_lines([[(f"{text} [{finding.code}]", "")]])
    totals = (counted(counts[level], level) for level in ("error", "warning"))
    output.print_lines([[(f"{path}: {', '.join(totals)}", "")]])
    return FOUND_ERRORS if counts["error"] else 0
