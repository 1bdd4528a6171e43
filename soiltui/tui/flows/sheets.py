"""Adding a test, and going from one sheet or finding to another."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from soiltui.render.cells import LEVEL_MARKS
from soiltui.render.list_text import key_results
from soiltui.session import structure
from soiltui.session.bench_view import bench_result
from soiltui.session.live import LiveSession
from soiltui.session.model import Sample
from soiltui.session.result_cache import Results
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.result import Finding
from soiltui.tui.dialogs.kinds import kind_options
from soiltui.tui.dialogs.options import Option
from soiltui.tui.flows import sessions
from soiltui.tui.flows.navigation import open_sheet, page_of
from soiltui.tui.screens.sheet.screen import SheetScreen
from soiltui.tui.workspace import Workspace


class FindingPlace(NamedTuple):
    """Positions: of a sample in the session, a sheet in the sample, and a finding in that."""

    sample: int
    sheet: int
    finding: int


async def add_test(workspace: Workspace) -> None:
    from soiltui.tui.dialogs.picker import Picker

    sample_key = page_of(workspace).sample_key
    title = f"Add a test to {workspace.session.sample(sample_key).id}"
    kind = await workspace.ask(Picker(title, kind_options()))
    test = structure.new_test(workspace.session, kind)
    await workspace.commit(structure.add_tests(workspace.session.sample(sample_key), [test]))
    await open_sheet(workspace, sample_key, test.key)


async def choose_calculator(workspace: Workspace) -> None:
    from soiltui.tui.dialogs.picker import Picker

    every = kind_options()
    calculators = [
        replace(option, note=option.value.keywords, group="Calculators", is_lesser=False)
        for option in every
        if option.value.calculator
    ]
    options = [*calculators, *(option for option in every if not option.value.calculator)]
    picker = Picker("Calculator or scratch sheet", options, current=KINDS["phase"])
    await open_scratch(workspace, await workspace.ask(picker))


async def open_scratch(workspace: Workspace, kind: Kind) -> None:
    await sessions.make_safe_to_leave(workspace)
    blank = workspace.scratch().session
    test = structure.new_test(blank, kind)
    sample = Sample(id="Problem", tests=[test])
    sessions.work_on(workspace, LiveSession(blank.model_copy(update={"samples": [sample]})))
    await open_sheet(workspace, sample.key, test.key)
    if not kind.calculator:
        workspace.say("A scratch sheet is not saved until you press ^S.")


async def go_to_sheet(workspace: Workspace) -> None:
    from soiltui.tui.dialogs.picker import Picker

    page = page_of(workspace)
    sample = workspace.session.sample(page.sample_key)
    options = []
    for test in sample.tests:
        result = workspace.live.results.test(sample, test)
        options.append(Option(test.key, sample.test_name(test), key_results(result)))
    options.append(Option("", "Summary"))
    test_key = await workspace.ask(Picker(sample.id, options, current=page.test_key))
    await open_sheet(workspace, sample.key, test_key)


async def next_sheet(workspace: Workspace) -> None:
    page = page_of(workspace)
    samples = workspace.session.samples
    position = workspace.session.position(page.sample_key)
    keys = _sheet_keys(samples[position])
    following = keys[keys.index(page.test_key) + 1 :]
    if not following:
        position = (position + 1) % len(samples)
        following = _sheet_keys(samples[position])
    await open_sheet(workspace, samples[position].key, following[0])


async def next_finding(workspace: Workspace) -> None:
    results = workspace.live.results
    found: list[tuple[FindingPlace, Finding]] = []
    search = _search(results, _place_now(workspace), found)
    await workspace.in_slices("Looking", search, keys_wait=True)
    if not found:
        workspace.say("The session has no errors or warnings.")
        return
    place, finding = found[0]
    workspace.last_finding = place
    sample = results.session.samples[place.sample]
    await open_sheet(workspace, sample.key, _sheet_keys(sample)[place.sheet], finding.cell)
    workspace.say(f"{LEVEL_MARKS[finding.level]} {finding.message}", finding.level)


def _search(
    results: Results, start: FindingPlace, found: list[tuple[FindingPlace, Finding]]
) -> Iterator[float]:
    """Go once round the session from `start`, and put the first finding in `found`."""
    count = len(results.session.samples)
    if not count:
        return
    for step in range(count + 1):
        for place, finding in _findings_of(results, (start.sample + step) % count):
            if step or place > start:
                found.append((place, finding))
                return
        yield step / count


def _findings_of(results: Results, position: int) -> Iterator[tuple[FindingPlace, Finding]]:
    sample = results.session.samples[position]
    digest = results.digest(sample)
    if not (digest.errors or digest.bench_warnings):
        return
    sheets = [bench_result(test, results.test(sample, test)) for test in sample.tests]
    for sheet, result in enumerate([*sheets, results.summary(sample)]):
        for index, finding in enumerate(result.findings):
            if finding.level != "info":
                yield FindingPlace(position, sheet, index), finding


def _place_now(workspace: Workspace) -> FindingPlace:
    """Just before the first finding of the sheet in view, unless F8 led to it."""
    page = page_of(workspace)
    if not page.sample_key:
        return FindingPlace(0, 0, -1)
    position = workspace.session.position(page.sample_key)
    if not isinstance(page, SheetScreen):
        return FindingPlace(position, 0, -1)
    sheet = _sheet_keys(workspace.session.samples[position]).index(page.test_key)
    if workspace.last_finding[:2] == (position, sheet):
        return FindingPlace(*workspace.last_finding)
    return FindingPlace(position, sheet, -1)


def _sheet_keys(sample: Sample) -> list[str]:
    """The summary, which has no key, comes last."""
    return [*(test.key for test in sample.tests), ""]
