"""Telling a reading that was refused from one that was never typed."""

from soiltui.sheets.draft import Draft
from soiltui.sheets.fields import Cell


def refused(out: Draft, *cells: Cell) -> bool:
    """Whether one of these cells has an error. No default may then stand in for it."""
    return any(finding.level == "error" and finding.cell in cells for finding in out.findings)
