"""`soiltui report`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from soiltui.cli import issuing, output
from soiltui.cli.progress import progress_bar

if TYPE_CHECKING:
    from soiltui.render.report.document import Paper


@click.command("report")
@issuing.session_argument
@click.argument("target", metavar="OUT.pdf|.html|.txt", type=click.Path(path_type=Path))
@issuing.sample_option
@output.working_option
@issuing.paper_option
def command(
    path: Path, target: Path, sample: str | None, working: bool, paper: Paper | None
) -> int:
    """Write a report: a summary, then a page for each test. Unchecked work is marked as draft."""
    from soiltui.render import outputs

    outputs.check_target(target, outputs.REPORTS, path)
    results = issuing.read_results(path)
    samples = results.session.chosen_samples(sample)
    with progress_bar("Report") as progress:
        notes = outputs.write_report(
            results, samples, target, progress, working=working, paper=paper
        )
    issuing.announce(target, notes)
    return issuing.findings_status(results, samples)
