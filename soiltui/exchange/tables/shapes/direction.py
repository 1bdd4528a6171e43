"""A table that could run either way: its lines start with L1 and L2, as symbols or as ids."""

import re
import shlex
from collections.abc import Sequence

from soiltui.exchange.tables.options import AUTO, Options, UnclearError, cited
from soiltui.exchange.tables.shapes import names, text
from soiltui.exchange.tables.shapes.block import Block
from soiltui.sheets.framework.wording import listed

_ID = re.compile(r"[A-Za-z]{1,2}[ -]?\d+|[A-Za-z]")


def could_run_down(turned: Block, header: Sequence[str], kind: str, options: Options) -> bool:
    """Whether only labels that may be ids speak for turning it, under words that may be headers.

    `header` is the row that heads the table if it runs down the page.
    """
    labels = _labels(turned, header, kind)
    if not labels or any(text.is_mapped(label, options) for label in labels):
        return False
    heads = _heads(turned, header)
    return len(heads) > 1 and _are_a_series(labels) and any(map(_may_be_header, heads))


def is_said_to_run_down(header: Sequence[str], options: Options) -> bool:
    return any(text.is_mapped(cell, options) for cell in header if cell)


def question(turned: Block, header: Sequence[str], kind: str, options: Options) -> UnclearError:
    """Each answer maps a label or a header, which shows which of the two the table has."""
    first = text.first_filled(header)
    labels = _labels(turned, header, kind)
    fields = [text.field_named(label, kind, options) for label in labels]
    across = options
    for label, field in zip(labels, fields, strict=True):
        across = across.mapped(label, field)
    first_field = text.field_named(first, kind, options) or AUTO
    flags = [_flag(label, field) for label, field in zip(labels, fields, strict=True)]
    lines = listed([cited(label) for label in labels])
    columns = listed([cited(head) for head in _heads(turned, header)])
    return UnclearError(
        f"{turned.grid.source}: {lines} could be the names of rows, or stand for {listed(fields)}.",
        f"If {columns} are the readings, give {_flag(first, first_field)}. "
        f"If each is a trial, give {' '.join(flags)}.",
        answers=[
            (f"They name rows; the readings are {columns}", options.mapped(first, first_field)),
            ("They are readings, and each column is a trial", across),
        ],
    )


def _labels(turned: Block, header: Sequence[str], kind: str) -> list[str]:
    """Those that name a field of the sheet, without the corner that both directions share."""
    labels = [label for label in turned.names if label not in header]
    return [label for label in labels if text.sheet_fields([label], kind, Options())]


def _heads(turned: Block, header: Sequence[str]) -> list[str]:
    """What stands over the columns that turning makes into trials."""
    return [cell for column, cell in enumerate(header) if cell and column in turned.rows]


def _are_a_series(labels: Sequence[str]) -> bool:
    """As ids are: L1 and L2, or A and B."""
    if len(labels) < 2 or not all(map(_ID.fullmatch, labels)):
        return False
    prefixes = {re.sub(r"\d+$", "", label).casefold() for label in labels}
    return len(prefixes) == 1 or all(map(str.isalpha, labels))


def _may_be_header(cell: str) -> bool:
    """Whether it is a word, and not the name of a trial, a specimen or a sample."""
    is_name = names.is_trial(cell) or names.name_in(cell) or text.SUMMARY.fullmatch(cell)
    return bool(re.search(r"[^\W\d_]{3}", cell)) and not is_name


def _flag(label: str, field: str) -> str:
    return f"--map {shlex.quote(f'{label}={field}')}"
