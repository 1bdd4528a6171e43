"""Charts of several samples together."""

from collections.abc import Iterator, Sequence

from soiltui.render.key_columns import session_columns
from soiltui.render.terminal_canvas import MARKERS
from soiltui.session import sample_charts
from soiltui.session.errors import SessionError
from soiltui.session.model import Sample
from soiltui.sheets.framework.chart import Chart
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.screens.chart import ChartScreen
from soiltui.tui.workspace import Workspace

_MOST_CURVES = len(MARKERS)


async def overlay(workspace: Workspace, samples: Sequence[Sample]) -> None:
    options = [Option(topic, title) for topic, title in sample_charts.TOPICS.items()]
    topic = await workspace.ask(Picker("Overlay", options))
    results = workspace.live.results
    found: list[tuple[str, Chart]] = []

    def gather() -> Iterator[float]:
        for index, sample in enumerate(samples):
            for number, chart in enumerate(sample_charts.topic_charts(results, sample, topic), 1):
                name = sample.id if number == 1 else f"{sample.id} ({number})"
                found.append((name, chart))
            yield index / len(samples)

    await workspace.in_slices("Charting", gather(), keys_wait=True)
    if not found:
        raise SessionError(f"None of these samples has a {topic} chart.")
    most = len(found) if topic == "plasticity" else _MOST_CURVES
    await workspace.app.push_screen(ChartScreen(workspace, [sample_charts.overlay(found[:most])]))
    if len(found) > most:
        workspace.say(f"The first {most} of {len(found)} curves. Mark the ones you want.")


async def plot_against_depth(workspace: Workspace, samples: Sequence[Sample]) -> None:
    results = workspace.live.results
    samples = [sample for sample in samples if sample.depth]
    labels: dict[str, str] = {}

    def gather() -> Iterator[float]:
        for index, sample in enumerate(samples):
            for name, value in results.digest(sample).values.items():
                if value.number is not None:
                    labels[name] = value.label
            yield index / len(samples)

    await workspace.in_slices("Working out results", gather(), keys_wait=True)
    if not labels:
        raise SessionError("None of these samples has both a depth and a result.")
    usual = [name for name in session_columns(results.session) if name in labels]
    options = [Option(name, labels[name]) for name in dict.fromkeys([*usual, *labels])]
    name = await workspace.ask(Picker("Plot against depth", options))
    if chart := sample_charts.against_depth(results, samples, name):
        await workspace.app.push_screen(ChartScreen(workspace, [chart]))
