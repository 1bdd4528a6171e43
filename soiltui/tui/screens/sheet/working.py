"""The text of the Working tab: every value and finding, and each step."""

from collections.abc import Sequence

from soiltui.render.cells import Line
from soiltui.render.text import finding_lines, spaced, value_lines, working_lines, working_title
from soiltui.sheets.framework.result import Finding, Result


def working_page(
    result: Result, findings: Sequence[Finding], width: int, *, ascii_only: bool
) -> list[Line]:
    parts = {
        "Results": value_lines(result.values.values(), result.units, width, ascii_only),
        "Findings": finding_lines(findings, width, ascii_only),
        working_title(result): working_lines(result.working, width, ascii_only=ascii_only),
    }
    titled = [[[(title, "heading")], *lines] for title, lines in parts.items() if lines]
    return spaced(titled) or [[("The working comes with the readings.", "muted")]]
