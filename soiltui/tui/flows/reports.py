"""Writing reports, exports and blank bench sheets."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from soiltui.render import cells, outputs
from soiltui.render.cells import Line
from soiltui.render.outputs import Format
from soiltui.render.report.document import Paper
from soiltui.session.model import Sample, Test
from soiltui.session.result_cache import Results
from soiltui.sheets.framework.fields import specs
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.specs import Choice
from soiltui.sheets.framework.wording import counted
from soiltui.tui.dialogs.kinds import kind_options
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.dialogs.prompt import Prompt
from soiltui.tui.flows import navigation, sessions
from soiltui.tui.flows.attention import Attention
from soiltui.tui.job import Progress
from soiltui.tui.screens.reader import ReaderScreen
from soiltui.tui.workspace import Workspace

# Each writes a file, and gives what the user should know about it.
Write = Callable[[Path, Progress], list[str]]
WriteSamples = Callable[[Results, Sequence[Sample], Path, Progress], list[str]]

_PAPERS: dict[Paper, str] = {"a4": "A4", "letter": "Letter"}
_LONGEST_MESSAGE = 350


@dataclass(frozen=True)
class _Selection:
    keys: frozenset[str]  # of the samples
    stem: str  # for the file's name


async def write_report(workspace: Workspace) -> None:
    selection = await _choose_samples(workspace, "Report on")
    suffix, paper = await _choose_format(workspace, "Report as")
    options = [Option(False, "Without the working"), Option(True, "With the working")]
    working = await workspace.ask(Picker("Report", options))
    target = await _choose_target(workspace, "Report", selection.stem + suffix, outputs.REPORTS)
    write = partial(outputs.write_report, working=working, paper=paper)
    await _write(workspace, target, _of_samples(workspace, selection, write))


async def write_export(workspace: Workspace) -> None:
    selection = await _choose_samples(workspace, "Export")
    options = [Option((end, False), form.title, end) for end, form in outputs.EXPORTS.items()]
    if workspace.session.sources:
        options.insert(1, Option((".ags", True), "AGS4, laboratory groups only", ".ags"))
    suffix, lab_only = await workspace.ask(Picker("Export as", options))
    # Not the stem alone: a session is often named after the file that it came from.
    suggestion = f"{selection.stem}-results{suffix}"
    target = await _choose_target(workspace, "Export", suggestion, outputs.EXPORTS)
    write = partial(outputs.write_export, lab_only=lab_only)
    await _write(workspace, target, _of_samples(workspace, selection, write))


async def write_blank_sheet(workspace: Workspace) -> None:
    shown = _test_in_view(workspace)
    kinds = kind_options(calculators=False)
    current = next((one.value for one in kinds if shown and one.value.name == shown.kind), None)
    kind = await workspace.ask(Picker("Bench sheet", kinds, current=current))
    usual = shown.readings if shown and shown.kind == kind.name else {}
    choices = await _choose_methods(workspace, kind, usual)
    suffix, paper = await _choose_format(workspace, "Bench sheet as")
    suggestion = f"{kind.name}-blank{suffix}"
    target = await _choose_target(workspace, "Bench sheet", suggestion, outputs.REPORTS)
    write = partial(outputs.write_blank, kind, choices, workspace.session.project, paper=paper)
    await _write(workspace, target, write)


def _test_in_view(workspace: Workspace) -> Test | None:
    page = navigation.page_of(workspace)
    if not page.test_key:
        return None
    return workspace.session.sample(page.sample_key).test(page.test_key)


async def _choose_methods(
    workspace: Workspace, kind: Kind, usual: Mapping[str, object]
) -> dict[str, str]:
    """Ask each choice that decides which fields the sheet has."""
    from soiltui.render.report.blank import open_choice

    choices: dict[str, str] = {}
    while True:
        name = open_choice(kind, choices)
        spec = specs(kind.readings).get(name)
        if not isinstance(spec, Choice):
            return choices
        options = [Option(key, label) for key, label in spec.options.items()]
        picker = Picker(spec.label, options, current=usual.get(name), help=spec.help)
        choices[name] = await workspace.ask(picker)


async def _choose_samples(workspace: Workspace, title: str) -> _Selection:
    session = workspace.session
    stem = workspace.live.path.stem if workspace.live.path else "calculation"
    every_key = frozenset(sample.key for sample in session.samples)
    options = []
    if marked := every_key & workspace.marked:
        selection = _Selection(marked, f"{stem}-marked")
        options.append(Option(selection, "The marked samples", counted(len(marked), "sample")))
    whole = _Selection(every_key, stem)
    options.append(Option(whole, "The whole session", counted(len(every_key), "sample")))
    sample_key = navigation.page_of(workspace).sample_key
    if sample_key and len(every_key) > 1:
        sample = session.sample(sample_key)
        tag = re.sub(r"[^\w.-]+", "-", sample.id)[:40].strip("-.") or "sample"
        selection = _Selection(frozenset([sample_key]), f"{stem}-{tag}")
        options.append(Option(selection, "This sample", sample.id))
    if len(options) == 1:
        return whole
    return await workspace.ask(Picker(title, options))


async def _choose_format(workspace: Workspace, title: str) -> tuple[str, Paper]:
    """The file's suffix, and the paper."""
    usual = outputs.usual_paper(workspace.session.project)
    papers = sorted(_PAPERS, key=lambda paper: paper != usual)
    options = []
    for suffix, form in outputs.REPORTS.items():
        if suffix == ".txt":
            options.append(Option((suffix, usual), form.title))
        else:
            options += [Option((suffix, paper), form.title, _PAPERS[paper]) for paper in papers]
    return await workspace.ask(Picker(title, options))


async def _choose_target(
    workspace: Workspace, title: str, suggestion: str, formats: Mapping[str, Format]
) -> Path:
    def checked_path(name: str) -> Path:
        if name and not name.lower().endswith(tuple(formats)):
            name += Path(suggestion).suffix
        path = sessions.typed_path(workspace, name)
        outputs.check_target(path, formats, workspace.live.path)
        return path

    help = f"It goes in {workspace.folder}, unless you type a path."
    prompt = Prompt(f"Name the {title.lower()}", checked_path, suggestion=suggestion, help=help)
    target = await workspace.ask(prompt)
    if target.exists():
        await workspace.confirm(title, f"{target} already exists. Replace it?", "replace it")
    return target


def _of_samples(workspace: Workspace, selection: _Selection, write: WriteSamples) -> Write:
    """Writes the samples as they stand now, with results that no other thread uses."""
    session = workspace.session
    samples = [sample for sample in session.samples if sample.key in selection.keys]

    def write_samples(target: Path, progress: Progress) -> list[str]:
        results = Results(session)
        notes = write(results, samples, target, progress)
        errors = sum(results.digest(sample).errors for sample in samples)
        if errors:
            return [*notes, f"The results have {counted(errors, 'error')}."]
        return notes

    return write_samples


async def _write(workspace: Workspace, target: Path, write: Write) -> None:
    attention = Attention(workspace)
    title = f"Writing {cells.clip(target.name, 26)}"
    notes = await workspace.in_thread(title, partial(write, target))
    paragraphs = [f"Wrote {target}.", *notes]
    # On a sheet, the next reading may come from the balance at any moment.
    is_at_work = attention.has_moved_on or navigation.page_of(workspace).takes_readings()
    if is_at_work or len(" ".join(notes)) <= _LONGEST_MESSAGE:
        workspace.say(" ".join(paragraphs), "warning" if notes else "")
        return
    page = ReaderScreen(workspace, [target.name], partial(_wrapped, paragraphs))
    await workspace.app.push_screen(page)


def _wrapped(paragraphs: Sequence[str], width: int) -> list[Line]:
    lines: list[Line] = []
    for paragraph in paragraphs:
        lines += [[(text, "")] for text in cells.wrap(paragraph, width)]
        lines.append([])
    return lines
