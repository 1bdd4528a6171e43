"""Ticks, labels and handles, read back from the drawn text as a person would read them."""

import math
import random
import re
from decimal import Decimal
from itertools import pairwise

import pytest

from soiltui.render import cells
from soiltui.render.plot import prepare
from soiltui.render.terminal_chart import draw_chart, panel_title
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.chart import Axis, Chart, Mark, Series
from soiltui.sheets.framework.context import Context
from soiltui.sheets.framework.evaluation import evaluate

PANELS = [(30, 8), (32, 10), (46, 9), (60, 16), (78, 19), (110, 34)]
every_panel = pytest.mark.parametrize("size", PANELS, ids=str)
NUMBER = re.compile(r"-?\d[\d.]*(?:e-?\d+)?")


class Drawn:
    def __init__(self, chart, size, **options):
        self.lines = draw_chart(chart, *size, in_panel=True, **options)
        self.text = cells.plain(self.lines)
        self.rows = self.text.split("\n")
        self.axis_row = next(n for n, row in enumerate(self.rows) if "└" in row)
        self.first_column = self.rows[self.axis_row].index("└") + 1
        self.columns = size[0] - self.first_column

    def y_ticks(self):
        return {n: Decimal(row.split("┤")[0]) for n, row in enumerate(self.rows) if "┤" in row}

    def x_ticks(self):
        """With no ┬, a tick is at the middle of its label; one at an end may be moved inwards."""
        axis = self.rows[self.axis_row]
        if "┬" in axis:
            columns = [n for n, character in enumerate(axis) if character == "┬"]
            labels = self.rows[self.axis_row + 1].split()
            return dict(zip(columns, map(Decimal, labels), strict=True))
        ticks = {}
        for label in NUMBER.finditer(axis):
            if self.first_column < label.start() and label.end() < len(axis):
                ticks[label.start() + len(label[0]) // 2] = Decimal(label[0])
        return ticks

    def places(self, symbol):
        return [
            (row, column)
            for row, text in enumerate(self.rows[: self.axis_row])
            for column, character in enumerate(text)
            if character == symbol
        ]

    def in_role(self, role):
        return " ".join(text for line in self.lines for text, its in line if its == role)


def example_charts(name):
    kind = KINDS[name]
    return evaluate(kind, kind.example, Context("is", "si")).charts


def steps(values):
    return {after - before for before, after in pairwise(values)}


def random_axis(chance, *, log):
    """An axis that keeps a random range in view."""
    if log:
        low = 10 ** chance.uniform(-7, 2)
        high = low * 10 ** chance.uniform(3.1, 6)
    else:
        size = 10 ** chance.uniform(-2, 4)
        low = size * chance.choice([0, chance.uniform(-1, 1), chance.uniform(0, 8)])
        high = low + size
    return Axis("", log=log, reverse=chance.random() < 0.3, include=(low, high))


def with_points(x, y, points):
    return Chart("t", x, y, [Series(points, "points")])


@every_panel
@pytest.mark.parametrize("log", [False, True], ids=["linear", "log"])
def test_ticks_are_round_and_evenly_spaced(size, log):
    chance = random.Random(f"{size} {log}")
    for _ in range(40):
        drawn = Drawn(
            with_points(random_axis(chance, log=log), random_axis(chance, log=log), []), size
        )
        assert len(drawn.y_ticks()) >= 2, drawn.text
        assert len(NUMBER.findall("\n".join(drawn.rows[drawn.axis_row :]))) >= 2, drawn.text
        for ticks in (drawn.x_ticks(), drawn.y_ticks()):
            values = [value.log10() if log else value for value in ticks.values()]
            assert len(steps(ticks)) <= 1, drawn.text
            assert len(steps(values)) <= 1, drawn.text
            for step in steps(values):
                assert all(value % step == 0 for value in values), drawn.text
                if not log:
                    assert step.normalize().as_tuple().digits in [(1,), (2,), (2, 5), (5,)]


@every_panel
@pytest.mark.parametrize("log", [False, True], ids=["linear", "log"])
def test_a_point_at_a_ticks_value_is_in_its_cell(size, log):
    chance = random.Random(f"{size} {log}")
    checked = 0
    for _ in range(25):
        x = random_axis(chance, log=log)
        y = random_axis(chance, log=log)
        empty = Drawn(with_points(x, y, []), size)
        expected = {}
        for row, up in empty.y_ticks().items():
            for column, across in empty.x_ticks().items():
                # A point beyond the range would change the axes.
                if x.include[0] <= across <= x.include[1] and y.include[0] <= up <= y.include[1]:
                    expected[row, column] = (float(across), float(up))
        drawn = Drawn(with_points(x, y, list(expected.values())), size)
        assert drawn.places("●") == list(expected), drawn.text
        checked += len(expected)
    assert checked > 25


@every_panel
def test_the_data_are_all_in_view_and_fill_most_of_the_area(size):
    chance = random.Random(str(size))
    shares = []
    for _ in range(40):
        x = random_axis(chance, log=False)
        y = random_axis(chance, log=False)
        drawn = Drawn(with_points(x, y, list(zip(x.include, y.include, strict=True))), size)
        (top, one), (bottom, other) = drawn.places("●")
        shares.append((bottom - top + 1) / drawn.axis_row)
        shares.append((abs(one - other) + 1) / drawn.columns)
    assert min(shares) > 0.6
    assert sum(shares) / len(shares) > 0.85


@every_panel
def test_circles_are_round(size):
    """A cell is twice as tall as it is wide, so a diameter is twice as many columns as rows."""
    chance = random.Random(str(size))
    for _ in range(25):
        radius = 10 ** chance.uniform(0, 3)
        centre = radius * chance.uniform(1, 2.5)
        points = [(centre - radius, 0), (centre, radius), (centre + radius, 0)]
        axis = Axis("", include=(0,))
        drawn = Drawn(Chart("t", axis, axis, [Series(points, "points")], equal_scale=True), size)
        (top, _), (bottom, left), (_, right) = drawn.places("●")
        assert abs((right - left) / 4 - (bottom - top)) <= 0.75, drawn.text
        across = drawn.x_ticks()
        up = drawn.y_ticks()
        (rows,), (rise,) = steps(up), steps(up.values())
        for columns, run in zip(steps(across), steps(across.values()), strict=True):
            assert math.isclose(2 * run / columns, -rise / rows), drawn.text


@every_panel
@pytest.mark.parametrize("ascii_only", [False, True], ids=["unicode", "ascii"])
def test_a_label_is_whole_and_apart_or_absent_and_hides_no_point(size, ascii_only):
    chance = random.Random(f"{size} {ascii_only}")
    axis = Axis("Title", limits=(0, 1))
    written = 0
    for _ in range(15):
        spots = [(chance.random(), chance.random()) for _ in range(18)]
        # Full stops and colons are also what lines are drawn with in ASCII.
        labels = [f"{letter}.:{letter * chance.randint(1, 6)}" for letter in "ABCDEFGH"]
        series = [Series(spots[:8], "points"), Series(spots[8:10], "guide", labels[0])]
        marks = [
            Mark(*spot, label, answer=chance.random() < 0.5, caption=chance.random() < 0.2)
            for spot, label in zip(spots[10:], labels[1:], strict=False)
        ]
        answers = [Mark(mark.x, mark.y, "") for mark in marks if mark.answer]
        bare = Drawn(Chart("t", axis, axis, series[:1], answers), size, ascii_only=ascii_only)
        drawn = Drawn(Chart("t", axis, axis, series, marks), size, ascii_only=ascii_only)
        assert drawn.places("●") == bare.places("●"), drawn.text
        assert drawn.places("◆") == bare.places("◆"), drawn.text
        assert (drawn.x_ticks(), drawn.y_ticks()) == (bare.x_ticks(), bare.y_ticks())
        assert "Title" in drawn.rows[-1]
        for label in labels:
            if label[0] in drawn.text:
                assert drawn.text.count(label[0]) == label.count(label[0]), drawn.text
                assert re.search(f"(?<![A-H●◆]){re.escape(label)}(?![A-H●◆])", drawn.text)
                written += 1
    assert written > 15 * 4


@pytest.mark.parametrize("name", KINDS)
def test_an_example_fills_a_small_panel_and_keeps_its_axes(name):
    for chart in example_charts(name):
        lines = draw_chart(chart, 30, 8, in_panel=True)
        assert [cells.line_width(line) <= 30 for line in lines] == [True] * 8
        if not chart.bare:
            drawn = Drawn(chart, (30, 8))
            assert len(drawn.y_ticks()) >= 2, drawn.text
            assert len(NUMBER.findall(drawn.rows[drawn.axis_row])) >= 2, drawn.text
            assert chart.x.label in drawn.rows[-1]


@pytest.mark.parametrize("name", KINDS)
def test_each_handle_is_marked_while_it_is_moved_and_only_then(name):
    for chart in example_charts(name):
        if chart.handles:
            assert Drawn(chart, (78, 19)).in_role("cursor") == ""
        for handle in chart.handles:
            assert Drawn(chart, (78, 19), moving=handle).in_role("cursor").count("◆") == 1


def test_the_names_of_handles_show_only_while_one_is_moved():
    chart = example_charts("oedometer")[0]
    names = {"bend", "from", "to"}
    assert names.isdisjoint(Drawn(chart, (110, 34)).text.split())
    assert names.isdisjoint(mark.label for mark in prepare(chart, "si", 2, (5, 5)).marks)
    start = next(handle for handle in chart.handles if handle.cell == ("virgin_start",))
    drawn = Drawn(chart, (110, 34), moving=start)
    assert sorted(drawn.in_role("cursor").split()) == ["from", "◆"]
    assert {"bend", "to"} <= set(drawn.in_role("muted").split())


def test_a_panel_has_the_y_title_and_the_chart_has_no_frame_of_its_own():
    chart = example_charts("compaction")[0]
    assert panel_title(chart, "si") == "Dry density, Mg/m³"
    assert panel_title(chart, "us") == "Dry density, pcf"
    assert not re.search("Dry density|[┌┐┘]", Drawn(chart, (46, 9)).text)


def test_a_guide_is_named_on_its_line_and_not_again_in_the_legend():
    axis = Axis("", limits=(0, 10))
    drawn = Drawn(Chart("t", axis, axis, [Series([(0, 5), (10, 5)], "guide", "limit")]), (46, 13))
    (row,) = [number for number, text in enumerate(drawn.rows) if "limit" in text]
    assert row == 5


def test_a_first_reading_at_zero_gets_no_negative_ticks():
    drawn = Drawn(with_points(Axis("x"), Axis("y"), [(0, 0)]), (46, 9))
    assert drawn.places("●") == [(drawn.axis_row - 1, drawn.first_column)]


def test_blanks_make_no_spans_unless_the_role_would_show_on_them():
    axis = Axis("", limits=(0, 10))
    series = [Series([(1, 5), (4, 5), (9, 5)], "points"), Series([(5, 1)], "excluded")]
    drawn = Drawn(Chart("t", axis, axis, series), (46, 9))
    (row, _), *_ = drawn.places("●")
    assert [role for _, role in drawn.lines[row]] == ["muted", "points"]
    assert drawn.in_role("excluded") == "×"
