"""Drawing a table's headings and rows. A column's width does not follow what is typed in it."""

from collections.abc import Mapping, Sequence

from textual.geometry import Region

from soiltui.render import cells
from soiltui.render.cells import LEVEL_MARKS, Line, Span
from soiltui.render.layout import Column, Shown, aligned
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.specs import Choice, Derived
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.panes import TableView

SOURCE_ROLES = {
    "typed": "",
    "default": "muted",
    "solved": "derived",
    "derived": "derived",
    "blank": "frame",
}
_GAP = 2  # between columns; its first cell holds a finding's mark
_DIVIDER = "│ "
_ENTERED_WIDTH = 7
_DERIVED_WIDTH = 6
_WIDEST_TEXT = 24


def cell_text(shown: Shown) -> str:
    """Brackets set what the sheet supplied apart from what was typed."""
    return f"({shown.text})" if shown.source in ("default", "solved") else shown.text


def natural_width(view: TableView, *, with_minor: bool = False) -> int:
    """What the table takes with its main derived columns in view."""
    columns = [column for column in view.columns if with_minor or not _is_minor(column)]
    widths = sum(_usual_width(column) + _GAP for column in columns)
    return _gutter(view) + widths + len(_DIVIDER)


class TablePainter:
    def __init__(
        self, cursor: Cursor, view: TableView, flags: Mapping[Cell, str], derived_skipped: int
    ) -> None:
        self._cursor = cursor
        self._view = view
        self._flags = flags
        self.derived_skipped = derived_skipped  # scrolled off to the left, to show later ones
        self._texts: dict[Cell, Span] = {}
        self._widths: dict[str, int] = {}
        self._shown: Sequence[Column] = ()
        self._hides_left = False
        self._hides_right = False

    def prepare(self, rows: Sequence[int], width: int) -> None:
        """Work out these rows' texts, and which columns fit."""
        for column in self._view.columns:
            self._prepare_column(column, rows)
        room = width - _gutter(self._view) + 1
        entered = [one for one in self._view.columns if not isinstance(one.spec, Derived)]
        derived = [one for one in self._view.columns if isinstance(one.spec, Derived)]
        shown = self._entered_in_view(entered, derived, room)
        self._hides_left = shown[:1] != entered[:1]
        if shown[-1:] == entered[-1:]:
            shown += self._derived_in_view(derived, room - self._span(shown) - len(_DIVIDER))
        self._hides_right = any(column not in shown for column in (entered[-1], *derived))
        self._shown = shown

    def headings(self) -> Line:
        line: Line = [(cells.right("#", _gutter(self._view) - 2), "muted")]
        line.append(("‹ ", "key") if self._hides_left else ("  ", ""))
        for column in self._shown:
            line += self._divider_before(column)
            is_asked = column.name in self._view.asked
            role = "heading" if is_asked else "muted"
            line += [(self._padded(column, column.heading), role), (" " * _GAP, "")]
        line[-1] = ("›", "key") if self._hides_right else (" ", "")
        return line

    def row(
        self, row: int, regions: dict[Cell, Region], texts: dict[Cell, str], x: int, y: int
    ) -> Line:
        """The row's line, which starts at (x, y). It notes each cell's region and text."""
        path = (*self._view.path, row)
        reason = self._cursor.outline.stored((*path, "excluded"))
        number = f"×{row + 1}" if reason else str(row + 1)
        role = "key" if self._cursor.cell[:-1] == path else "muted"
        line = [(cells.right(number, _gutter(self._view) - 2), role), self._flag(path)]
        for column in self._shown:
            line += self._divider_before(column)
            cell = (*path, column.name)
            text, role = self._texts[cell]
            if reason and text:
                role = "excluded"
            text = self._padded(column, text)
            if not isinstance(column.spec, Derived):
                regions[cell] = Region(x + cells.line_width(line), y, cells.width(text), 1)
                texts[cell] = text
            line += [(text, role), self._flag(cell)]
        if reason:
            line.append((str(reason), "muted"))
        return line

    def can_fold(self, width: int, height: int) -> bool:
        """Whether it is too long for its place, and fits there in two halves side by side."""
        rows = self._view.count + 1
        return height - 1 < rows <= 2 * (height - 1) and 2 * self._half_width() <= width + 1

    def add_folded(
        self,
        lines: list[Line],
        regions: dict[Cell, Region],
        texts: dict[Cell, str],
        width: int,
        height: int,
    ) -> None:
        count = self._view.count + 1
        half = (width - 1) // 2
        self.prepare(range(count), half)
        headings = cells.fit(self.headings(), half)
        lines.append([*headings, ("│", "frame"), *headings])
        for row in range(height - 1):
            line = [*cells.fit(self.row(row, regions, texts, 0, row + 1), half), ("│", "frame")]
            if row + height - 1 < count:
                line += self.row(row + height - 1, regions, texts, half + 1, row + 1)
            lines.append(line)

    def _half_width(self) -> int:
        entered = [one for one in self._view.columns if not isinstance(one.spec, Derived)]
        return _gutter(self._view) + sum(_usual_width(column) + _GAP for column in entered)

    def _prepare_column(self, column: Column, rows: Sequence[int]) -> None:
        row_cells = [(*self._view.path, row, column.name) for row in rows]
        shown = [self._cursor.outline.shown(cell, column.spec) for cell in row_cells]
        texts = [cells.harmless(cell_text(one)) for one in shown]
        longest = max(map(cells.width, texts), default=0)
        # A number is never cut short, even if its column has to widen.
        width = max(_usual_width(column), longest if column.numeric else min(longest, _WIDEST_TEXT))
        in_line = aligned(texts) if column.numeric else texts
        if all(len(text) <= width for text in in_line):
            texts = in_line
        self._widths[column.name] = width
        for cell, text, one in zip(row_cells, texts, shown, strict=True):
            self._texts[cell] = (text, SOURCE_ROLES[one.source])

    def _entered_in_view(
        self, entered: list[Column], derived: list[Column], room: int
    ) -> list[Column]:
        """As many as fit, with the cursor's among them."""
        names = [column.name for column in entered]
        in_table = self._cursor.cell[:-2] == self._view.path
        at = names.index(str(self._cursor.cell[-1])) if in_table else 0
        if self.derived_skipped and derived:
            # Room is made for the derived column that was scrolled to.
            room -= max(self._widths[column.name] for column in derived) + _GAP + len(_DIVIDER)
        first = 0
        while first < at and self._span(entered[first : at + 1]) > room:
            first += 1
        end = len(entered)
        while end > at + 1 and self._span(entered[first:end]) > room:
            end -= 1
        return entered[first:end]

    def _derived_in_view(self, derived: list[Column], room: int) -> list[Column]:
        """The minor ones give way first, unless the user has scrolled to see the others."""
        if self._span(derived) <= room:
            self.derived_skipped = 0
            return derived
        self.derived_skipped = min(self.derived_skipped, len(derived))
        if self.derived_skipped:
            wanted = derived[self.derived_skipped - 1 :]
        else:
            wanted = sorted(derived, key=_is_minor)
        kept: list[Column] = []
        for column in wanted:
            if self._span([*kept, column]) > room:
                break
            kept.append(column)
        return [column for column in derived if column in kept]

    def _span(self, columns: Sequence[Column]) -> int:
        return sum(self._widths[column.name] + _GAP for column in columns)

    def _padded(self, column: Column, text: str) -> str:
        pad = cells.right if column.numeric else cells.left
        return pad(text, self._widths[column.name])

    def _divider_before(self, column: Column) -> Line:
        first = next((one for one in self._shown if isinstance(one.spec, Derived)), None)
        return [(_DIVIDER, "frame")] if column is first else []

    def _flag(self, cell: Cell) -> Span:
        level = self._flags.get(cell)
        return (f"{LEVEL_MARKS[level]} ", level) if level else ("  ", "")


def _gutter(view: TableView) -> int:
    """The row's number, with room for × before it and a finding's mark after."""
    return max(len(str(view.count + 1)), 2) + 2


def _usual_width(column: Column) -> int:
    spec = column.spec
    usual = spec.width or (_DERIVED_WIDTH if isinstance(spec, Derived) else _ENTERED_WIDTH)
    if isinstance(spec, Choice):
        usual = min(max(map(cells.width, spec.options.values())), _WIDEST_TEXT)
    return max(usual, cells.width(column.heading))


def _is_minor(column: Column) -> bool:
    return isinstance(column.spec, Derived) and column.spec.minor
