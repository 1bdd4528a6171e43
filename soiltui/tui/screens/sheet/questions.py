"""The commands of a sheet that ask something: overrides, whose figures lead, units, the timer."""

from functools import partial

from soiltui.session import acceptance, timer
from soiltui.session.edits import Edit
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.reported_value import ReportedValue
from soiltui.sheets.framework.result import Value
from soiltui.sheets.framework.sections import column_name
from soiltui.sheets.framework.specs import Number, Spec
from soiltui.sheets.reported.shared.values import REPORTED_RESULT
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.dialogs.prompt import Confirm, Prompt, reason
from soiltui.tui.entry.documents import Document
from soiltui.tui.workspace import Workspace


async def override(workspace: Workspace, document: Document) -> None:
    result = document.outline().layout.result
    if result.kind == REPORTED_RESULT:
        raise EntryError("Nothing here is worked out: type over the value itself.")
    if not result.values:
        raise EntryError("There is no result to override yet.")
    options = [
        Option(name, value.label, value.with_unit(result.units))
        for name, value in result.values.items()
    ]
    name = await workspace.ask(Picker("Override which result?", options))
    value = result.values[name]
    help = f"It is now {value.with_unit(result.units)}. Leave this blank to remove an override."
    read = partial(_read_override, workspace, value)
    typed = await workspace.ask(Prompt(value.label, read, help=help))
    stated = None
    if typed:
        note = await workspace.ask(Prompt("Why?", reason))
        override = ReportedValue(value=typed, unit=value.unit, label=value.label, note=note)
        stated = override.model_dump(exclude_defaults=True)
    if stated or name in document.test.overrides:
        await workspace.commit([_test_edit(document, ("overrides", name), stated)])


def _read_override(workspace: Workspace, value: Value, typed: str) -> str:
    if not typed or value.number is None:
        return typed
    project = workspace.session.project
    spec = Number(label=value.label, unit=value.unit, words=("NP",))
    return spec.store(typed, project.units, project.decimal_mark)


async def set_accepted(workspace: Workspace, document: Document, *, accepted: bool) -> None:
    before = document.outline().layout.result
    await workspace.commit(acceptance.set_accepted(document.sample, document.test, accepted))
    changes = acceptance.changed_figures(before, document.outline().layout.result)
    leading = "computed" if accepted else "reported"
    workspace.say(f"The {leading} figures lead: {'; '.join(changes) or 'no figure changes'}.")


async def start_or_stop_timer(workspace: Workspace, document: Document, cell: Cell) -> None:
    test = document.test
    if test.timer_started and not timer.would_restart(test, cell):
        await workspace.confirm("Timer", "Stop the timer?", "stop it")
    await workspace.commit(timer.start_or_stop(document.sample, document.test, cell))


async def exclusion_reason(workspace: Workspace, row_name: str) -> str:
    return await workspace.ask(Prompt(f"Why is {row_name.lower()} excluded?", reason))


async def settle_unit(
    workspace: Workspace, document: Document, cell: Cell, spec: Spec, *, typed: str, offered: str
) -> None:
    """Ask which unit a bare number is in, where the reading above it was typed in another."""
    usual = spec.shown_unit(workspace.session.project.units)
    question = (
        f"Is {typed} in {units.pretty(offered)}, like the reading before it? "
        "The answer holds for this column from now on, and ^U changes it."
    )
    dialog = Confirm(
        f"Unit of {spec.label}",
        question,
        verb=units.attach(typed, offered),
        otherwise=units.attach(typed, usual),
    )
    workspace.app.bell()
    unit = offered if await workspace.ask(dialog) else usual
    await workspace.commit([_test_edit(document, ("column_units", column_name(cell)), unit)])


async def choose_unit(
    workspace: Workspace, document: Document, cell: Cell, spec: Spec, *, offered: str
) -> None:
    def read(typed: str) -> str:
        unit = units.recognise(typed, spec.unit)
        if typed and not unit:
            raise EntryError(f"“{typed}” is not a unit of {units.dimension(spec.unit)}.")
        return units.as_meant_in(unit or "", workspace.session.project.units)

    now = offered or spec.shown_unit(workspace.session.project.units)
    help = "What a bare number is read in, and what readings are shown in. Blank is the usual unit."
    unit = await workspace.ask(Prompt(f"Unit of {spec.label}", read, suggestion=now, help=help))
    edit = _test_edit(document, ("column_units", column_name(cell)), unit or None)
    await workspace.commit([edit])


def _test_edit(document: Document, path: Cell, new: object) -> Edit:
    return Edit(path, new, sample=document.sample_key, test=document.test_key)
