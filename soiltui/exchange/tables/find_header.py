"""Finding the table in a file: its sheets, its separator, its header and which way it runs."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from soiltui.exchange.tables import cells
from soiltui.exchange.tables.columns import Located
from soiltui.exchange.tables.extract_table import extract_blocks
from soiltui.exchange.tables.grid import SPACES, Grid, chosen_sheets
from soiltui.exchange.tables.options import Options, UnclearError
from soiltui.exchange.tables.shapes import (
    across,
    direction,
    names,
    sections,
    side_by_side,
    stacking,
    text,
)
from soiltui.exchange.tables.shapes.block import Block
from soiltui.exchange.tables.shapes.figures import figures_in
from soiltui.exchange.tables.shapes.numbered_trials import unfold
from soiltui.exchange.tables.targets import model_of
from soiltui.sheets.framework.fields import specs
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.wording import listed

HEAD_ROWS = 200  # within which a header is looked for
_FEW_ROWS = 3  # of readings: fewer are not a table of their own


class _Merit(NamedTuple):
    """How good a reading of the file is. The first of these counts most."""

    fields: int  # how many its header names
    evenness: int  # 0, less one for each row that is longer than the header
    width: int

    def width_first(self) -> list[int]:
        return [self.width, self.evenness, self.fields]


class _HeaderScore(NamedTuple):
    """How like a header a row is. The first of these counts most."""

    heads_rows: bool
    readings: int  # how many columns of readings it names
    fields: int


@dataclass(frozen=True)
class _Candidate:
    """The likeliest table in one sheet, or in a text file as split by one separator."""

    grid: Grid
    row: int | None  # of its header, if it runs down the page
    fields: frozenset[str]  # that its header names
    blocks: list[Block] = field(default_factory=list)  # if it runs across the page, or is a list

    @property
    def header(self) -> list[str]:
        if self.row is None:
            return []
        return self.grid.rows[self.row]

    @property
    def merit(self) -> _Merit:
        if self.blocks:
            return _Merit(fields=len(self.fields), evenness=0, width=len(self.blocks[0].headings))
        rows = self.grid.rows[self.row or 0 :][:HEAD_ROWS]
        width = len(next((row for row in rows if any(row)), ()))
        overlong = sum(any(row[width:]) for row in rows)
        if self.grid.separator == SPACES and self.row is not None:
            width = 0
        return _Merit(fields=len(self.fields), evenness=-overlong, width=width)


def locate(grids: Sequence[Grid], kind: str, options: Options) -> Located:
    """The file's readings as plain columns and labelled figures. Raises EntryError."""
    chosen = chosen_sheets(grids, options)
    without_partner = sections.without_partner(chosen, kind)
    if without_partner and not options.sheet:
        grids = without_partner
    candidates = [_find(grid, kind, options) for grid in without_partner or chosen]
    best = _best_candidate(candidates)
    if best.grid.fault:
        raise EntryError(best.grid.fault)
    sheets = _sheets_alike(best, candidates, kind, options)
    blocks = []
    for sheet in sheets:
        blocks += _blocks_of(sheet, kind, options, is_alone=len(sheets) == 1)
    sheets_read = [sheet.grid.sheet for sheet in sheets]
    others = [other.grid for other in candidates if other.grid.sheet not in sheets_read]
    if cover := _cover_sheet(others, kind, options):
        _add_figures(cover, blocks, kind, options)
        sheets_read.append(cover.sheet)
    table = stacking.stack(blocks, kind)
    if without_partner:
        table.other_kinds.append(sections.PARTNERS[kind])
    if best.grid.remark:
        table.notes.append(best.grid.remark)
    _note_unread_sheets(table, grids, sheets_read)
    return table


def _best_candidate(candidates: Sequence[_Candidate]) -> _Candidate:
    if any(candidate.fields for candidate in candidates):
        return max(candidates, key=lambda candidate: candidate.merit)
    # With no header known, a split at spaces would make a table of any sentence.
    sure = [c for c in candidates if c.grid.separator != SPACES or c.row is None]
    return max(sure, key=lambda candidate: candidate.merit.width_first())


def _note_unread_sheets(table: Located, grids: Sequence[Grid], sheets_read: list[str]) -> None:
    unread = [grid.sheet for grid in grids if grid.sheet not in sheets_read and grid.has_text]
    if unread:
        noun = "sheets" if len(sheets_read) > 1 else "sheet"
        table.notes.append(
            f"Read from the {noun} {listed(sheets_read)}; not read: {listed(unread)}."
        )


def _blocks_of(candidate: _Candidate, kind: str, options: Options, is_alone: bool) -> list[Block]:
    blocks = candidate.blocks or extract_blocks(candidate.grid, candidate.row, kind, options)
    if len(blocks) > 1:
        stacking.name_by_titles(blocks)
        stacking.share_preamble(blocks, kind)
    blocks = [unfold(block, kind) for block in blocks]
    parts = [part for block in blocks for part in side_by_side.split(block, kind, options)]
    for part in parts:
        if not is_alone:
            part.name = f"{candidate.grid.sheet} {part.name}".strip()
        elif len(parts) == 1:
            part.name = candidate.grid.sheet
    return parts


def _sheets_alike(
    best: _Candidate, candidates: Sequence[_Candidate], kind: str, options: Options
) -> list[_Candidate]:
    """The sheets that have the same table. Raises UnclearError if one has another as good."""
    if not best.grid.sheet:
        return [best]
    filled = [sheet for sheet in candidates if sheet is best or _has_readings(sheet)]
    alike = [sheet for sheet in filled if sheet is best or _has_same_table(sheet, best, kind)]
    if not best.fields:
        return alike
    rivals = [sheet for sheet in filled if len(sheet.fields) == len(best.fields)]
    _check_no_rival_sheet(alike, rivals, options)
    return alike


def _check_no_rival_sheet(
    alike: Sequence[_Candidate], rivals: Sequence[_Candidate], options: Options
) -> None:
    """Ask which to read, if the sheets that name most fields differ, or are versions of one."""
    are_versions = len(alike) > 1 and any(_is_version(sheet.grid.sheet) for sheet in alike)
    if not are_versions and all(rival in alike for rival in rivals):
        return
    sheets = [rival.grid.sheet for rival in rivals]
    raise UnclearError(
        f"{rivals[0].grid.source} has such a table on the sheets {listed(sheets)}.",
        f"Choose one, as with --sheet {shlex.quote(sheets[0])}.",
        [(sheet, replace(options, sheet=sheet)) for sheet in sheets],
    )


def _has_same_table(sheet: _Candidate, best: _Candidate, kind: str) -> bool:
    if not best.fields:
        return bool(best.header) and sheet.header == best.header
    if sheet.fields == best.fields:
        return True
    # Another specimen's or sample's sheet may lack a column.
    is_named = names.name_in(sheet.grid.sheet) or names.stress_in(sheet.grid.sheet, kind)
    return bool(is_named) and len(sheet.fields) > 1 and sheet.fields < best.fields


def _has_readings(candidate: _Candidate) -> bool:
    """An unused copy of the form has none."""
    below = candidate.grid.rows[(candidate.row or 0) + 1 :][:HEAD_ROWS]
    return bool(candidate.blocks) or any(map(text.has_number, below))


def _is_version(sheet: str) -> bool:
    """Whether the name says that the sheet is another's readings over again."""
    words = r"raw|corrected|copy|old|new|backup|example|template|summary|calc\w*|plot|chart|graph"
    return bool(re.search(rf"(?i)\b(?:{words})\b", sheet))


def _cover_sheet(others: Sequence[Grid], kind: str, options: Options) -> Grid | None:
    """The one other sheet, if any, that is only a list of figures about the test."""
    covers = []
    for grid in others:
        if len(grid.rows) > across.MOST_ROWS or any(map(text.is_data_row, grid.rows)):
            continue
        labels = [f.label for row in grid.rows for f in figures_in(row, 0, kind, options)]
        if not _is_version(grid.sheet) and text.sheet_fields(labels, kind, options):
            covers.append(grid)
    return covers[0] if len(covers) == 1 else None


def _add_figures(cover: Grid, blocks: Sequence[Block], kind: str, options: Options) -> None:
    figures = [f for at, row in enumerate(cover.rows) for f in figures_in(row, at, kind, options)]
    for block in blocks:
        labels = {figure.label for figure in block.figures}
        block.figures = [*block.figures, *(f for f in figures if f.label not in labels)]


def _find(grid: Grid, kind: str, options: Options) -> _Candidate:
    """The table down the page, unless one across it or a list of observations names more."""
    upright = _find_header(grid, kind, options)
    if len(grid.rows) > across.MOST_ROWS or grid.fault:
        return upright
    # Trials that are lettered A, B and C would pass for symbols.
    header = [cell for cell in upright.header if len(cell) > 1]
    to_beat = len(_telling_fields(header, kind, options))
    for shape in (across.across, across.observations):
        blocks = shape(grid, kind, options)
        if not blocks or not _beats_upright(blocks, to_beat, kind, options):
            continue
        if direction.could_run_down(blocks[0], upright.header, kind, options):
            if direction.is_said_to_run_down(upright.header, options):
                return upright
            blocks[0].question = direction.question(blocks[0], upright.header, kind, options)
        return _Candidate(grid, None, _fields_named(blocks[0].names, kind, options), blocks)
    return upright


def _beats_upright(blocks: Sequence[Block], to_beat: int, kind: str, options: Options) -> bool:
    """`to_beat` is how many telling fields the table has if it runs down the page."""
    labels = blocks[0].names
    known = len(_telling_fields(labels, kind, options))
    is_partial = sum(len(block.unread) for block in blocks) >= _FEW_ROWS
    if is_partial and (to_beat or not known):
        return False
    if known > max(to_beat, 1):
        return True
    is_form = 2 * sum(map(text.is_phrase, labels)) > len(labels) > 2
    is_evident = is_form or any(heading.group for heading in blocks[0].headings)
    return is_evident and to_beat < 2 and known >= to_beat


def _telling_fields(labels: Sequence[str], kind: str, options: Options) -> frozenset[str]:
    """The fields that show which way a table runs. Any file may name its sample and date."""
    if specs(model_of(kind)):
        return frozenset(text.sheet_fields(labels, kind, options))
    return _fields_named([label for label in labels if label], kind, options)


def _fields_named(labels: Sequence[str], kind: str, options: Options) -> frozenset[str]:
    return frozenset(text.field_named(label, kind, options) for label in labels) - {""}


def _find_header(grid: Grid, kind: str, options: Options) -> _Candidate:
    """The row that names most fields; failing that, the last line of text before the numbers."""
    filled = [index for index, row in enumerate(grid.rows[: 5 * HEAD_ROWS]) if any(row)][:HEAD_ROWS]
    best, score = _row_naming_most(grid, filled, kind, options)
    if score.readings > 1:
        return best
    above_numbers = _above_numbers(grid, filled)
    if best.row is not None and (above_numbers in (None, best.row) or _is_table(grid, best.row)):
        return best
    if above_numbers is not None:
        labels = _header_cells(grid, above_numbers, kind)
        return _Candidate(grid, above_numbers, _fields_named(labels, kind, options))
    if filled and not any(text.has_number(grid.rows[row]) for row in filled):
        return replace(best, row=filled[0])
    return best


def _row_naming_most(
    grid: Grid, rows: Sequence[int], kind: str, options: Options
) -> tuple[_Candidate, _HeaderScore]:
    best = _Candidate(grid, None, frozenset())
    best_score = _HeaderScore(heads_rows=False, readings=0, fields=0)
    for row in rows:
        labels = _header_cells(grid, row, kind)
        fields = _fields_named(labels, kind, options)
        readings = _count_readings(labels, kind, options)
        # Labels with a single row under them may be the figures for a table further down.
        heads_rows = readings > 0 and _has_rows(grid, row)
        score = _HeaderScore(heads_rows=heads_rows, readings=readings, fields=len(fields))
        # One name with a value beside it is a label, and not a header.
        is_label = len(fields) == 1 and text.first_filled(grid.rows[row]).endswith(":")
        if score > best_score and not is_label:
            best = _Candidate(grid, row, fields)
            best_score = score
    return best, best_score


def _count_readings(labels: Sequence[str], kind: str, options: Options) -> int:
    """How many columns of the main table the labels name, with those that the user mapped."""
    targets = {text.target_named(label, kind) for label in labels}
    readings = sum(target.is_reading for target in targets if target)
    return readings + sum(text.is_mapped(label, options) for label in labels)


def _header_cells(grid: Grid, index: int, kind: str) -> list[str]:
    """The row's cells that could be headers. One with a number beside it is a figure's label."""
    row = grid.rows[index]
    if _heads_series(grid, index, kind):
        return [text.first_filled(row)]
    if text.is_unsplit(row) or 2 * sum(map(cells.is_bare_number, row)) > sum(map(bool, row)):
        return []
    filled = [cell for cell in row if cell]
    if len(filled) == 1 and max(map(len, grid.rows[index : index + 3])) > 1:
        below = grid.row_below(index)
        if sum(map(bool, below)) != 1 or not text.has_number(below):
            return []
    return [
        cell
        for cell, after in zip(row, [*row[1:], ""], strict=False)
        if text.is_label(cell) and not text.is_value(after) and not re.search(r"= *\d|:$", cell)
    ]


def _heads_series(grid: Grid, index: int, kind: str) -> bool:
    """As in "Time (min), 50 kPa, 100 kPa", where the times are below and not beside."""
    row = grid.rows[index]
    label = text.first_filled(row)
    if not text.is_label(label) or not text.is_data_row(row) or index + 1 == len(grid.rows):
        return False
    if len(label) < 4 or not cells.is_bare_number(grid.cell(index + 1, row.index(label))):
        return False
    target = text.target_named(label, kind)
    return target is not None and target.is_reading


def _has_rows(grid: Grid, header: int) -> bool:
    """Whether two rows of numbers follow one another under it, before any other header."""
    below = grid.rows[header + 1 : header + 7]
    first = next((at for at, row in enumerate(below) if text.has_number(row)), len(below))
    if any(not any(row) for row in below[1:first]):
        return False
    return first + 1 < len(below) and text.has_number(below[first + 1])


def _is_table(grid: Grid, header: int) -> bool:
    """Whether there are numbers under the row, with no empty row between."""
    for row in grid.rows[header + 1 : header + 5]:
        if not any(row):
            return False
        if text.is_data_row(row):
            return True
    return False


def _start_of_numbers(rows: Sequence[list[str]]) -> int | None:
    """The first row of readings; failing that, the first with any number."""
    for is_start in (text.is_reading_row, text.has_number):
        for at, row in enumerate(rows):
            if is_start(row):
                return at
    return None


def _above_numbers(grid: Grid, filled: Sequence[int]) -> int | None:
    """The last line of text before the first readings, if it is about as wide as they are."""
    rows = [grid.rows[index] for index in filled]
    start = _start_of_numbers(rows)
    if start is None:
        return None
    width = sum(map(bool, rows[start]))
    for at in reversed(range(start)):
        if all(text.is_unit_cell(cell) or cells.is_missing(cell) for cell in rows[at]):
            continue
        if text.has_number(rows[at][:2]) and at:
            continue
        is_wide = sum(map(bool, rows[at])) >= min(width, 2)
        return filled[at] if is_wide and not text.has_number(rows[at][:2]) else None
    return None
