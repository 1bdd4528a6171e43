"""Drawing the visible part of a pane, and noting where each cell is."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from textual.geometry import Region

from soiltui.render import cells
from soiltui.render.cells import LEVEL_MARKS, Line
from soiltui.render.layout import Shown
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.specs import Choice, Link, Number
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.panes import Field, Pane
from soiltui.tui.widgets.table_painter import SOURCE_ROLES, TablePainter, cell_text

_WIDEST_LABEL = 24
_NUMBER_WIDTH = 9
_TEXT_WIDTH = 12
_HELP_FROM_COLUMN = 52  # a wide form has each field's help beside it
_LEAST_WIDTH_FOR_HELP = 100


@dataclass
class Picture:
    lines: list[Line] = field(default_factory=list)
    regions: dict[Cell, Region] = field(default_factory=dict)
    texts: dict[Cell, str] = field(default_factory=dict)  # each as wide as its region
    more_above: bool = False
    more_below: bool = False


class GridPainter:
    """It keeps only how far it has scrolled."""

    def __init__(self) -> None:
        self.top = 0  # the first of the pane's lines that is in view
        self.derived_skipped = 0

    def paint(self, cursor: Cursor, flags: Mapping[Cell, str], width: int, height: int) -> Picture:
        pane = cursor.pane
        picture = Picture()
        if pane.table is None:
            self._scroll(cursor.line, pane.line_count, height)
            shown = range(self.top, min(self.top + height, pane.line_count))
            for line in shown:
                _add_field(picture, cursor, pane.field_at(line), flags, width)
        else:
            table = TablePainter(cursor, pane.table, flags, self.derived_skipped)
            if _is_lone_long_table(cursor) and table.can_fold(width, height):
                self.top = 0
                table.add_folded(picture.lines, picture.regions, picture.texts, width, height)
                return picture
            shown = self._paint_with_table(picture, cursor, table, flags, width, height)
            self.derived_skipped = table.derived_skipped
        picture.more_above = shown.start > 0
        picture.more_below = shown.stop < pane.line_count
        return picture

    def _paint_with_table(
        self,
        picture: Picture,
        cursor: Cursor,
        table: TablePainter,
        flags: Mapping[Cell, str],
        width: int,
        height: int,
    ) -> range:
        """The headings take a line, and stay in view above whichever rows are."""
        pane = cursor.pane
        self._scroll(cursor.line, pane.line_count, height - 1)
        shown = range(self.top, min(self.top + height - 1, pane.line_count))
        rows = [row for line in shown if (row := pane.row_at(line)) is not None]
        table.prepare(rows, width)
        for line in shown:
            row = pane.row_at(line)
            if row is None:
                _add_field(picture, cursor, pane.field_at(line), flags, width)
                continue
            if row == rows[0]:
                picture.lines.append(table.headings())
            y = len(picture.lines)
            picture.lines.append(table.row(row, picture.regions, picture.texts, 0, y))
        return shown

    def _scroll(self, line: int, count: int, height: int) -> None:
        """Keep the cursor in view, and a line on each side of it if there is room."""
        margin = 1 if height > 4 else 0
        top = max(min(self.top, line - margin), line + margin - height + 1)
        self.top = max(min(top, count - height), 0)


def _is_lone_long_table(cursor: Cursor) -> bool:
    outline = cursor.outline
    section = cursor.key.section
    has_others = cursor.pane.fields or outline.row_tabs(section)
    return outline.sections[section].long and not has_others


def _add_field(
    picture: Picture, cursor: Cursor, one: Field, flags: Mapping[Cell, str], width: int
) -> None:
    spec = one.column.spec
    shown = cursor.outline.shown(one.cell, spec)
    label_width = _label_width(cursor.pane)
    x = label_width + 3
    text = _field_text(one, shown, width - x - 1 - cells.width(one.column.unit))
    picture.regions[one.cell] = Region(x, len(picture.lines), cells.width(text), 1)
    picture.texts[one.cell] = text if shown.text else text.replace("·", " ")
    level = flags.get(one.cell)
    label_role = "" if one.is_asked else "muted"
    line = [
        (f" {cells.left(spec.label, label_width)}  ", label_role),
        (text, SOURCE_ROLES[shown.source]),
        (LEVEL_MARKS[level], level) if level else (" ", ""),
        (" ".join(filter(None, (one.column.unit, shown.note))), "muted"),
    ]
    if width >= _LEAST_WIDTH_FOR_HELP and cells.line_width(line) < _HELP_FROM_COLUMN:
        line = [*cells.fit(line, _HELP_FROM_COLUMN), (spec.help, "muted")]
    picture.lines.append(line)


def _label_width(pane: Pane) -> int:
    widest = max(cells.width(one.column.spec.label) for one in pane.fields)
    return min(widest, _WIDEST_LABEL)


def _field_text(one: Field, shown: Shown, room: int) -> str:
    """The value in its box, or dots where a value can be typed."""
    spec = one.column.spec
    text = cells.harmless(cell_text(shown))
    if isinstance(spec, Choice | Link):
        return cells.clip(text or "·····", room - 2) + " ▸"
    if isinstance(spec, Number):
        return cells.right(text or "·····", min(max(_NUMBER_WIDTH, cells.width(text)), room))
    usual = max(spec.width, _TEXT_WIDTH if spec.width == 0 else _NUMBER_WIDTH)
    return cells.left(text or "·····", min(max(usual, cells.width(text)), room))
