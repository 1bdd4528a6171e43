"""The lines above and below a table's preview: how it is read, and what comes of it."""

from collections.abc import Iterable

from soiltui.exchange.tables.mapping_preview import NO_RESULT, Preview
from soiltui.exchange.tables.targets import title_of
from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.tui.screens.mapping.table_import import TableImport

# With more results than this, the warnings go above them, where they are seen.
_FEW_RESULTS = 2


def settings_line(table: TableImport) -> Line:
    options = table.options
    settings = [
        ("Read as", title_of(options.kind)),
        ("Sheet", options.sheet),
        ("Sample", options.sample),
        *((f"Only {name}", value) for name, value in options.where.items()),
        ("Tares", table.tares[0].source if table.tares else ""),
    ]
    line: Line = []
    for label, value in settings:
        if value:
            line += [(f"{label} ", "muted"), (f"{value}  ", "value")]
    return line


def outcome_lines(preview: Preview, width: int) -> list[Line]:
    """What stands in the way of the import comes first."""
    obstacles: list[Line] = []
    if preview.error:
        obstacles += _wrapped([f"✗ {preview.error}"], width, "error")
    if preview.question:
        advice = "i asks which." if preview.question.answers else "Enter changes a column."
        obstacles += _wrapped([f"! {preview.question.problem} {advice}"], width, "warning")
    results: list[Line] = []
    for result in preview.results:
        results += _wrapped([result], width, "warning" if NO_RESULT in result else "answer")
    warnings = _wrapped((f"! {warning}" for warning in preview.warnings), width, "warning")
    notes = _wrapped(preview.notes, width, "")
    if len(preview.results) > _FEW_RESULTS:
        return [*obstacles, *warnings, *results, *notes]
    return [*obstacles, *results, *warnings, *notes]


def _wrapped(paragraphs: Iterable[str], width: int, role: str) -> list[Line]:
    return [[(text, role)] for paragraph in paragraphs for text in cells.wrap(paragraph, width)]
