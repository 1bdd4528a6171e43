"""What the user can say about a table. Each question gives the options to read it with."""

from collections.abc import Sequence
from dataclasses import replace

from soiltui.exchange.tables import headers
from soiltui.exchange.tables.columns import Column
from soiltui.exchange.tables.grid import read_grids
from soiltui.exchange.tables.options import IGNORE, SAMPLES, TARES, Options, UnclearError
from soiltui.exchange.tables.reader import Source
from soiltui.exchange.tables.remembered import recall
from soiltui.exchange.tables.targets import Target, targets_of, title_of
from soiltui.session.errors import SessionError
from soiltui.session.files import read_bytes
from soiltui.sheets.framework import units
from soiltui.tui.dialogs.file_picker import FilePicker
from soiltui.tui.dialogs.kinds import kind_options
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.dialogs.prompt import Prompt
from soiltui.tui.workspace import Workspace

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_MOST_VALUES = 500


def table_kinds(likely: Sequence[str] = ()) -> list[Option[str]]:
    options = [Option(kind, title_of(kind), group="Fits its columns") for kind in likely]
    options.append(Option(SAMPLES, "Samples", "ids, places and depths", group="Lists"))
    options.append(Option(TARES, "Tares", "tins, for the lab register", group="Lists"))
    for test in kind_options(calculators=False):
        options.append(
            Option(test.value.name, test.label, group=test.group, keywords=test.keywords)
        )
    return options


async def ask_field(
    workspace: Workspace, options: Options, column: Column, columns: Sequence[Column]
) -> Options:
    targets = sorted(targets_of(options.kind).values(), key=lambda target: target.model is None)
    fields = [Option(IGNORE, "not used", keywords="ignore none"), *map(_field_option, targets)]
    current = column.target.name if column.target else IGNORE
    name = await workspace.ask(Picker(f"Read {column.title} as", fields, current=current))
    for other in columns:
        if other.chosen and other.target and other.target.name == name:
            options = options.mapped(other.key, IGNORE)
    return options.mapped(column.key, name)


def _field_option(target: Target) -> Option[str]:
    group = "Readings" if target.model else "Sample and test"
    return Option(target.name, target.name, target.spec.help, group, keywords=target.spec.label)


async def ask_unit(workspace: Workspace, options: Options, column: Column) -> Options:
    target = column.target
    if target is None or not target.spec.unit:
        raise SessionError("That column is not read as something that has a unit.")
    dimension = units.dimension(target.spec.unit)

    def with_unit(unit: str) -> Options:
        if not headers.unit_for(unit, target.spec):
            raise SessionError(f"“{unit}” is not a unit of {dimension}.")
        return options.mapped(column.key, f"{target.name}:{unit}")

    help = "Type % or fraction." if dimension == "percentage" else f"A unit of {dimension}."
    current = column.read_in or column.unit or units.shown(target.spec.unit, options.units)
    prompt = Prompt(f"Unit of {column.title}", with_unit, suggestion=current, help=help)
    return await workspace.ask(prompt)


async def ask_kind(workspace: Workspace, options: Options, source: Source) -> Options:
    kind = await workspace.ask(Picker("It holds", table_kinds(), current=options.kind))
    return recall(source, replace(options, kind=kind, mapping={}, given={}))


async def ask_sample(workspace: Workspace, options: Options) -> Options:
    help = "If the table names its samples, only this one is read. Blank reads them all."
    sample = await workspace.ask(Prompt("Sample", str, suggestion=options.sample, help=help))
    return replace(options, sample=sample)


async def ask_rows(workspace: Workspace, options: Options, column: Column) -> Options:
    others = {key: value for key, value in options.where.items() if key != column.key}
    values = [value for value in dict.fromkeys(column.cells) if value][:_MOST_VALUES]
    filters = [Option(others, "All rows")]
    filters += [Option(others | {column.key: value}, value) for value in values]
    where = await workspace.ask(Picker(f"Rows by {column.title}", filters))
    return replace(options, where=where)


async def ask_worksheet(workspace: Workspace, options: Options, source: Source) -> Options:
    sheets = [Option(grid.sheet, grid.sheet) for grid in source]
    sheet = await workspace.ask(Picker("Sheet", sheets, current=options.sheet))
    return replace(options, sheet=sheet, mapping={}, where={})


async def ask_tares(workspace: Workspace) -> Source:
    path = await workspace.ask(FilePicker("Tares", workspace.folder, TABLE_SUFFIXES))
    return read_grids(read_bytes(path), path.name)


async def ask_which(workspace: Workspace, unclear: UnclearError) -> Options:
    if not unclear.answers:
        raise SessionError(unclear.problem)
    answers = [Option(options, label) for label, options in unclear.answers]
    return await workspace.ask(Picker("Which is it?", answers, help=unclear.problem))
