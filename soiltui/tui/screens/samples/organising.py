"""Adding, copying and deleting samples and tests."""

import re
from collections.abc import Sequence
from functools import partial

from soiltui.session import structure
from soiltui.session.model import Sample, Session, Test
from soiltui.sheets.framework.wording import counted
from soiltui.tui.dialogs.kinds import kind_options
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import MultiPicker, Picker
from soiltui.tui.dialogs.prompt import Prompt
from soiltui.tui.workspace import Workspace


async def add_sample(workspace: Workspace) -> Sample:
    sample = Sample(id=await _ask_id(workspace, "New sample's id"))
    await workspace.commit([structure.add_sample(workspace.session, sample)])
    workspace.say(f"Added {sample.id}. Enter adds its first test; e describes it.")
    return sample


async def add_test_set(workspace: Workspace, samples: Sequence[Sample]) -> None:
    count = counted(len(samples), "sample")
    kinds = await workspace.ask(MultiPicker(f"Tests for {count}", kind_options(calculators=False)))
    edits = structure.add_test_set(workspace.session, samples, kinds)
    await workspace.commit(edits)
    done = f"Added {counted(len(edits), 'test')} to {count}"
    if had := len(samples) * len(kinds) - len(edits):
        done += f"; {had} {'was' if had == 1 else 'were'} there already"
    workspace.say(f"{done}.")


async def duplicate_test(workspace: Workspace, sample: Sample, test: Test) -> Test:
    copy = structure.copy_test(test)
    await workspace.commit(structure.add_tests(sample, [copy]))
    return copy


async def duplicate_sample(workspace: Workspace, sample: Sample) -> Sample:
    options = [Option(False, "With blank tests"), Option(True, "With its readings")]
    with_readings = await workspace.ask(Picker(f"Duplicate {sample.id}", options))
    sample_id = await _ask_id(workspace, "The copy's id", after=sample)
    copy = structure.copy_sample(workspace.session, sample, sample_id, with_readings)
    await workspace.commit([structure.add_sample(workspace.session, copy)])
    return copy


async def delete(workspace: Workspace, sample: Sample, test: Test | None) -> None:
    """The test, or with none the whole sample."""
    name = f"sample {sample.id} and its {counted(len(sample.tests), 'test')}"
    if test:
        name = f"{sample.test_name(test).lower()} from {sample.id}"
    question = f"Delete {name}?"
    doomed = [test] if test else sample.tests
    if checked := sum(one.status == "checked" for one in doomed):
        question += f" This removes {counted(checked, 'checked test')}."
    await workspace.confirm("Delete", question, "delete")
    if test:
        await workspace.commit([structure.remove_test(workspace.session.sample(sample.key), test)])
    else:
        await workspace.commit([structure.remove_sample(workspace.session, sample)])
        workspace.marked.discard(sample.key)
    workspace.say(f"Deleted {name}. ^Z undoes it.")


async def _ask_id(workspace: Workspace, title: str, after: Sample | None = None) -> str:
    session = workspace.session
    check = partial(structure.check_sample_id, session)
    return await workspace.ask(Prompt(title, check, suggestion=_next_id(session, after)))


def _next_id(session: Session, after: Sample | None) -> str:
    """The last id with its number stepped on until it is free."""
    if not session.samples:
        return "S1"
    last = (after or session.samples[-1]).id
    stem = f"{last}-"
    digits = "1"
    if found := re.fullmatch(r"(.*?)([0-9]{1,9})", last):
        stem, digits = found.groups()
    taken = {sample.id for sample in session.samples}
    number = int(digits) + 1
    while (name := f"{stem}{number:0{len(digits)}}") in taken:
        number += 1
    return name
