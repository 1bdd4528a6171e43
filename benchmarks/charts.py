"""The time to draw each kind's example charts in a panel, and to import plotext."""

import time
from pathlib import Path
from statistics import median

from soiltui.render.terminal_canvas import load_plotting
from soiltui.render.terminal_chart import draw_chart
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.chart import Chart
from soiltui.sheets.framework.context import Context
from soiltui.sheets.framework.evaluation import evaluate

SIZES = ((46, 9), (110, 34))
ROUNDS = 15


def main(folder: Path) -> None:
    charts: list[Chart] = []
    for kind in KINDS.values():
        charts += evaluate(kind, kind.example, Context("is", "si")).charts
    start = time.process_time()
    load_plotting()
    print(f"Importing plotext: {time.process_time() - start:.2f} s; {len(charts)} charts\n")
    print("| Panel | Median chart | Slowest chart | Spans in the median chart |")
    print("|---|---|---|---|")
    for width, height in SIZES:
        # Taking the charts in turn keeps each one's lines out of the cache.
        rounds = [[_milliseconds(chart, width, height) for chart in charts] for _ in range(ROUNDS)]
        best = [min(times) for times in zip(*rounds, strict=True)]
        spans = median(_span_count(chart, width, height) for chart in charts)
        print(f"| {width}×{height} | {median(best):.1f} ms | {max(best):.1f} ms | {spans:.0f} |")


def _milliseconds(chart: Chart, width: int, height: int) -> float:
    start = time.process_time()
    draw_chart(chart, width, height, in_panel=True)
    return (time.process_time() - start) * 1000


def _span_count(chart: Chart, width: int, height: int) -> int:
    return sum(len(line) for line in draw_chart(chart, width, height, in_panel=True))
