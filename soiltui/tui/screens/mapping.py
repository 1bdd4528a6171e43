"""What each column of a table is read as, for the user to correct before it is imported."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from soiltui.exchange.tables import headers
from soiltui.exchange.tables.columns import Column, Located
from soiltui.exchange.tables.grid import read_grids
from soiltui.exchange.tables.mapping import mapped_table
from soiltui.exchange.tables.options import IGNORE, SAMPLES, TARES, Options, UnclearError
from soiltui.exchange.tables.reader import Progress, Read, Source, read_table
from soiltui.exchange.tables.remembered import recall
from soiltui.exchange.tables.showing import shown
from soiltui.exchange.tables.targets import Target, targets_of, title_of
from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.session.errors import SessionError
from soiltui.session.files import read_bytes
from soiltui.sheets import units
from soiltui.sheets.parsing import EntryError
from soiltui.sheets.wording import counted
from soiltui.tui.actions.navigation import kind_options
from soiltui.tui.commands import command
from soiltui.tui.screens.base import Place
from soiltui.tui.widgets.dialogs import Option, Picker, Prompt, prose
from soiltui.tui.widgets.file_picker import FilePicker
from soiltui.tui.widgets.list_cursor import ListCursor
from soiltui.tui.widgets.rules import padded, selected

if TYPE_CHECKING:
    from soiltui.tui.app import Workbench

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
# In a thread, makes what was read into something to do on the screen. May raise EntryError.
Finish = Callable[[Read, Options], Callable[[], None]]
_TRIED_AT_ONCE = 3000  # rows; a longer table is only read when it is imported
_WIDEST = 120


def table_kinds(likely: list[str]) -> list[Option[str]]:
    return [
        *(Option(kind, title_of(kind), group="Fits its columns") for kind in likely),
        Option(SAMPLES, "Samples", "ids, places and depths", "Lists"),
        Option(TARES, "Tares", "tins, for the lab register", "Lists"),
        *(
            Option(o.value.name, o.label, group=o.group, keywords=o.keywords)
            for o in kind_options(calculators=False)
        ),
    ]


class MappingScreen(Place):
    key_help = (("↑ ↓", "Choose a column"),)

    def __init__(
        self, bench: Workbench, source: Source, asked: Options, finish: Finish, *, any_kind: bool
    ) -> None:
        super().__init__(bench)
        self.shows_session = bench.place.shows_session
        self.any_kind = any_kind
        self._source, self._finish = source, finish
        self._tares: Source | None = None
        self._cursor = ListCursor()
        self._columns: list[Column] = []
        self._state = "", ""
        self._try(asked)

    @property
    def has_columns(self) -> bool:
        return bool(self._columns)

    @property
    def has_tins(self) -> bool:
        return self._asked.kind != TARES and "tin_set" in targets_of(self._asked.kind)

    @property
    def has_sheets(self) -> bool:
        return sum(bool(grid.sheet) for grid in self._source) > 1

    def crumbs(self) -> list[str]:
        return ["Import", self._source[0].source]

    def about(self) -> list[tuple[str, str]]:
        text = (
            "Each line is a column of the file, with its first value and the field that it will "
            "fill. Check the fields and units, and correct any that are wrong; a correction is "
            "remembered for files with the same headers. Nothing changes until you import."
        )
        return [("Import", text)]

    def hint(self) -> tuple[str, str]:
        if not self._columns:
            return "", ""
        column = self._columns[self._cursor.index]
        if column.why_unused or not column.target:
            return f"Not used: {column.why_unused or 'Enter chooses its field'}", "muted"
        return column.target.spec.help, "muted"

    def paint(self, width: int, height: int) -> list[Line]:
        asked, width = self._asked, min(width, _WIDEST)
        settings = [
            ("Read as", title_of(asked.kind)),
            ("Sheet", asked.sheet),
            ("Sample", asked.sample),
            *((f"Only {name}", value) for name, value in asked.where.items()),
            ("Tares", self._tares[0].source if self._tares else ""),
        ]
        top: Line = []
        for label, value in settings:
            top += [(f" {label} ", "muted"), (f"{value}  ", "value")] if value else []
        head = [
            [*top, *self._other_keys(width - sum(cells.width(text) for text, _ in top))],
            *prose(self._state[0], width, self._state[1])[:3],
            [],
        ]
        rooms = (width * 32 // 100, width * 18 // 100, width * 30 // 100)
        titles = ("Column", "First value", "Field")
        head.append([(f" {''.join(map(cells.left, titles, rooms))}Unit", "heading")])
        lines = []
        window = self._cursor.window(len(self._columns), height - len(head))
        for index in window:
            one = shown(self._columns[index], asked)
            line: Line = [
                (f" {cells.left(one.header, rooms[0] - 2)}  ", ""),
                (f"{cells.left(one.example, rooms[1] - 2)}  ", "muted"),
                (
                    cells.left(one.field or "not used", rooms[2]),
                    "derived" if one.field else "muted",
                ),
                (one.unit, ""),
                (" assumed" * ("assumed" in one.remark), "muted"),
            ]
            lines.append(selected(line, width) if index == self._cursor.index else line)
        if len(window) < len(self._columns):
            head[-2] = [
                (
                    cells.right(f"{self._cursor.index + 1} of {len(self._columns)}", width - 1),
                    "muted",
                )
            ]
        return padded([*head, *lines], height)

    def _other_keys(self, room: int) -> Line:
        """Those that a narrow footer has no room for."""
        keys = {"k kind": self.any_kind, "s sample": True, "t tares": self.has_tins}
        keys |= {"o only rows": self.has_columns, "w worksheet": self.has_sheets}
        text = "  ".join(key for key, offered in keys.items() if offered)
        return [(cells.right(text, room - 1), "muted")] if len(text) < room else []

    def press(self, key: str, character: str) -> bool:
        return self._cursor.press(key, len(self._columns))

    @command("i", "Import", "Bring the table in, as it is shown", footer="import")
    def bring_in(self) -> None:
        asked = self._asked

        def work(progress: Progress) -> Callable[[], None]:
            try:
                return self._finish(self._read(asked, progress), asked)
            except UnclearError as error:
                return partial(self._settle, error)

        def done(act: Callable[[], None]) -> None:
            if self in self.bench.places:
                act()

        self.bench.jobs.in_thread("Reading the table", work, done)

    @command(
        "enter space", "Field", "Choose the column's field", footer="field", when="has_columns"
    )
    def choose_field(self) -> None:
        column = self._columns[self._cursor.index]
        options = [Option(IGNORE, "not used", keywords="ignore none")]
        options += sorted(
            map(_option, targets_of(self._asked.kind).values()), key=lambda o: o.group != "Readings"
        )

        def chosen(name: str) -> None:
            asked = self._asked
            for other in self._columns:
                if other.chosen and other.target and other.target.name == name:
                    asked = asked.mapped(other.key, IGNORE)
            self._try(asked.mapped(column.key, name))
            self._cursor.press("down", len(self._columns))

        current = column.target.name if column.target else IGNORE
        self.bench.ask(Picker(f"Read {column.title} as", options, chosen, current=current))

    @command("u", "Unit", "Say what unit the column is in", footer="unit", when="has_columns")
    def choose_unit(self) -> None:
        column = self._columns[self._cursor.index]
        target = column.target
        if not (target and target.spec.unit):
            raise SessionError("That column is not read as something that has a unit.")
        dimension = units.dimension(target.spec.unit)

        def typed(unit: str) -> None:
            if not headers.unit_for(unit, target.spec):
                raise SessionError(f"“{unit}” is not a unit of {dimension}.")
            self._try(self._asked.mapped(column.key, f"{target.name}:{unit}"))

        help = "Type % or fraction." if dimension == "percentage" else f"A unit of {dimension}."
        now = column.unit or units.shown(target.spec.unit, self._asked.units)
        self.bench.ask(Prompt(f"Unit of {column.title}", typed, now, help))

    @command("k", "Kind", "Say what the table holds", footer="kind", when="any_kind")
    def choose_kind(self) -> None:
        def chosen(kind: str) -> None:
            self._try(recall(self._source, replace(self._asked, kind=kind, mapping={}, given={})))

        self.bench.ask(Picker("It holds", table_kinds([]), chosen, current=self._asked.kind))

    @command("s", "Sample", "Read one sample, or name it", footer="sample")
    def name_sample(self) -> None:
        def named(sample: str) -> None:
            self._try(replace(self._asked, sample=sample))

        help = "If the table names its samples, only this one is read. Blank reads them all."
        self.bench.ask(Prompt("Sample", named, self._asked.sample, help))

    @command("o", "Only rows", "Read the rows with one value in this column", when="has_columns")
    def choose_rows(self) -> None:
        column = self._columns[self._cursor.index]
        others = {key: value for key, value in self._asked.where.items() if key != column.key}
        options = [Option(others, "All rows")]
        options += [Option(others | {column.key: v}, v) for v in dict.fromkeys(column.cells) if v]

        def chosen(where: dict[str, str]) -> None:
            self._try(replace(self._asked, where=where))

        self.bench.ask(Picker(f"Rows by {column.title}", options[:500], chosen))

    @command("t", "Tares", "Look the tins up in a file", footer="tares", when="has_tins")
    def choose_tares(self) -> None:
        def chosen(path: Path) -> None:
            self._tares = read_grids(read_bytes(path), path.name)
            self._try(self._asked)

        self.bench.ask(FilePicker("Tares", self.bench.file_actions.folder, TABLE_SUFFIXES, chosen))

    @command("w", "Worksheet", "Read another of the workbook's sheets", when="has_sheets")
    def choose_sheet(self) -> None:
        def chosen(sheet: str) -> None:
            self._try(replace(self._asked, sheet=sheet, mapping={}, where={}))

        options = [Option(grid.sheet, grid.sheet) for grid in self._source]
        self.bench.ask(Picker("Sheet", options, chosen, current=self._asked.sheet))

    def _read(self, asked: Options, progress: Progress) -> Read:
        return read_table(self._source, asked, tares=self._tares, lenient=True, progress=progress)

    def _settle(self, unclear: UnclearError) -> None:
        if not unclear.answers:
            raise SessionError(unclear.problem)

        def answered(asked: Options) -> None:
            self._try(asked)
            self.bring_in()

        options = [Option(asked, label) for label, asked in unclear.answers]
        self.bench.ask(Picker("Which is it?", options, answered, help=unclear.problem))

    def _try(self, asked: Options) -> None:
        """Read the table in this way, and show what would come of it."""
        self._asked, self._columns = asked, []
        try:
            table: Located = mapped_table(self._source, asked)
            self._columns = table.columns
            self._state = f"{counted(len(table.rows), 'row')}.", ""
            if len(table.rows) <= _TRIED_AT_ONCE:
                read = self._read(asked, lambda _: None)
                self._columns, self._state = read.table.columns, _outlook(read, asked)
        except UnclearError as error:
            ending = "Import will ask." if error.answers else "Enter chooses a column's field."
            self._state = f"! {error.problem} {ending}", "warning"
        except (EntryError, SessionError) as error:
            self._state = f"✗ {error}", "error"
        self._cursor.window(len(self._columns), 1000)


def _option(target: Target) -> Option[str]:
    group = "Readings" if target.model else "Sample and test"
    return Option(target.name, target.name, target.spec.help, group, keywords=target.spec.label)


def _outlook(read: Read, asked: Options) -> tuple[str, str]:
    tests = [test for test in read.tests if test.readings or asked.kind == SAMPLES]
    samples = counted(len({test.group.sample for test in tests}), "sample")
    gives = {TARES: "", SAMPLES: f": {samples}"}.get(
        asked.kind, f": readings for {counted(len(tests), 'test')} of {samples}"
    )
    serious = next((f" ! {one.reason}" for one in read.omissions() if one.serious), "")
    return f"{counted(read.rows, 'row')}{gives}.{serious}", "warning" if serious else ""
