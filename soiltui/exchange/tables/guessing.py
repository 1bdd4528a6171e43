"""Telling what a table holds from its headers."""

import re
from dataclasses import replace

from soiltui.exchange.tables.columns import Located
from soiltui.exchange.tables.grid import chosen_sheets
from soiltui.exchange.tables.mapping import has_values, mapped_table
from soiltui.exchange.tables.options import SAMPLES, TARES, Options, UnclearError
from soiltui.exchange.tables.reader import Source
from soiltui.exchange.tables.rows import kind_named, some
from soiltui.exchange.tables.targets import title_of
from soiltui.sheets.catalogue import KINDS, find_kind
from soiltui.sheets.parsing import EntryError

_ROWS_LOOKED_AT = 260


def named_kind(name: str) -> str:
    """What `--test` names. Raises EntryError."""
    return name.lower() if name.lower() in (SAMPLES, TARES) else find_kind(name).name


def guess_kind(source: Source, options: Options) -> str:
    """The kind that reads more of the columns than any other. Raises UnclearError if none does."""
    name = source[0].source
    heads = [replace(grid, rows=grid.rows[:_ROWS_LOOKED_AT]) for grid in source]
    chosen_sheets(heads, options)
    tables: dict[str, Located] = {}
    faults = []
    for kind in (TARES, SAMPLES, *(kind.name for kind in KINDS.values() if not kind.calculator)):
        try:
            tables[kind] = mapped_table(heads, replace(options, kind=kind))
        except EntryError as error:
            faults.append(error)
    read = {kind: _readings(table) for kind, table in tables.items()}
    most = max(map(len, read.values()), default=0)
    if most < 2 and faults and not options.mapping:
        raise faults[-1]
    if len(read.get(TARES, ())) == most == 2:
        return TARES
    if not most and SAMPLES in tables and _is_sample_list(tables[SAMPLES]):
        return SAMPLES
    level = [
        kind
        for kind, columns in read.items()
        if len(columns) >= max(most - 1, 1) and not any(columns < other for other in read.values())
    ]
    if len(level) == 1 and most > 1:
        return level[0]
    for hints in (_named_in_column(tables, level), _named_in_title(name)):
        if len(agreed := hints & set(level)) == 1 and most > 1:
            return agreed.pop()
    could = f"It could be {some(level).replace(' and ', ' or ')}." if level else ""
    raise UnclearError(
        f"The headers of {name} do not show what it holds. {could}".strip(),
        "Give --test with a kind of test, samples or tares.",
        [(title_of(kind), replace(options, kind=kind)) for kind in level],
    )


def _readings(table: Located) -> set[tuple[str, int]]:
    """The columns that are read as readings, with their sheet."""
    return {
        (table.grid.sheet, column.number)
        for column in table.columns
        if column.number
        and column.target
        and (column.target.is_reading or column.target.name == "clock_time")
    }


def _is_sample_list(table: Located) -> bool:
    filled = [column for column in table.columns if column.number and has_values(column)]
    known = [column for column in filled if column.target]
    return bool(table.column("sample") or table.column("location")) and 2 * len(known) > len(filled)


def _named_in_column(tables: dict[str, Located], kinds: list[str]) -> set[str]:
    columns = filter(None, (tables[kind].column("test_kind") for kind in kinds))
    return {kind_named(cell) for column in columns for cell in set(column.cells)}


def _named_in_title(name: str) -> set[str]:
    words = re.findall(r"[^\W\d_]+", name)
    return {kind_named("".join(words[n : n + size])) for n in range(len(words)) for size in (1, 2)}
