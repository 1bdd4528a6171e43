"""Parting a test's rows into its specimens or stages."""

from collections.abc import Sequence
from itertools import pairwise

from soiltui.exchange.tables import cells
from soiltui.exchange.tables.columns import Column

DRIFT = 0.05  # a smaller change in a specimen's pressure is a logger's drift


def parts_of(
    rows: Sequence[int], named: Column | None, outer: Sequence[Column], advancing: Column
) -> list[list[int]]:
    """By the column that names them, or else by where one of the `outer` columns changes.

    `advancing` is the time or travel that the readings are taken against.
    """
    if named:
        parts: dict[str, list[int]] = {}
        for row in rows:
            parts.setdefault(named.cells[row], []).append(row)
        return list(parts.values())
    starts = {0}
    for column in outer:
        starts |= _changes([column.cells[r] for r in rows], [advancing.cells[r] for r in rows])
    return [list(rows[a:b]) for a, b in pairwise([*sorted(starts), len(rows)])]


def _changes(texts: Sequence[str], advancing: Sequence[str]) -> set[int]:
    """Where a column that describes the specimen starts another, as distinct from drifting."""
    written = [(at, text) for at, text in enumerate(texts) if not cells.is_missing(text)]
    changes = [(at, old, new) for (_, old), (at, new) in pairwise(written) if old != new]
    is_stepped = len(changes) <= len(texts) / 4
    starts = set()
    for at, old, new in changes:
        before, after = cells.rough_number(old), cells.rough_number(new)
        if before is None or after is None:
            starts.add(at)
            continue
        was, now = (cells.rough_number(text) or 0.0 for text in advancing[at - 1 : at + 1])
        is_step = abs(after - before) > DRIFT * max(abs(before), abs(after))
        if (is_step and (is_stepped or now <= was)) or (was > 0 and 0 <= now < was / 4):
            starts.add(at)
    return starts
