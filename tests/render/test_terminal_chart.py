import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from soiltui.render import cells
from soiltui.render.plot import prepare
from soiltui.render.terminal_chart import draw_chart
from soiltui.sheets.framework.chart import Axis, Chart, Mark, Series

numbers = st.floats() | st.floats(-100, 100) | st.sampled_from([0.0, 1.0, 1e-300, 1e29, 5e-324])
axes = st.builds(
    Axis,
    label=st.text(max_size=30),
    unit=st.sampled_from(["", "mm", "Mg/m3", "°C"]),
    log=st.booleans(),
    reverse=st.booleans(),
    include=st.lists(numbers, max_size=2).map(tuple),
    limits=st.none() | st.tuples(numbers, numbers),
    ticks=st.lists(numbers, max_size=4).map(tuple),
)
series = st.builds(
    Series,
    st.lists(st.tuples(numbers, numbers), max_size=6),
    st.sampled_from(["points", "excluded", "curve", "guide", "construction"]),
    st.text(max_size=12),
    st.integers(0, 9),
)
charts = st.builds(
    Chart,
    title=st.just("Chart"),
    x=axes,
    y=axes,
    series=st.lists(series, max_size=4),
    marks=st.lists(
        st.builds(Mark, numbers, numbers, st.text(max_size=60), st.booleans()), max_size=2
    ),
    equal_scale=st.booleans(),
    bare=st.booleans(),
)


@pytest.mark.sweep
@settings(max_examples=400)
@given(
    charts,
    st.integers(0, 150),
    st.integers(0, 45),
    st.sampled_from(["si", "us"]),
    st.booleans(),
    st.booleans(),
)
def test_no_input_crashes_or_overflows_the_chart(chart, width, height, system, plain, in_panel):
    lines = draw_chart(chart, width, height, system, plain, full_legend=plain, in_panel=in_panel)
    assert len(lines) <= height
    assert all(cells.line_width(line) <= width for line in lines)


def test_a_point_sits_on_its_ticks():
    axis = Axis("", include=(0, 40))
    lines = cells.plain(draw_chart(Chart("t", axis, axis, [Series([(10, 30)], "points")]), 60, 17))
    rows = lines.split("\n")
    row = next(row for row in rows if "●" in row)
    assert row.lstrip().startswith("30┤")
    assert rows[-3][row.index("●")] == "┬"
    assert rows[-2][row.index("●") - 1 : row.index("●") + 1] == "10"


def test_a_line_passes_through_its_points():
    points = [(1.0, 5.0), (10.0, 3.0), (100.0, 1.0)]
    x = Axis("x", log=True)
    y = Axis("y")
    dots = cells.plain(draw_chart(Chart("t", x, y, [Series(points, "points")]), 60, 16)).split("\n")
    line = cells.plain(draw_chart(Chart("t", x, y, [Series(points[::2], "curve")]), 60, 16)).split(
        "\n"
    )
    under = [line[r][c] for r, row in enumerate(dots) for c, dot in enumerate(row) if dot == "●"]
    assert [bool(re.match("[\u2801-\u28ff]", symbol)) for symbol in under] == [True] * 3


@given(st.floats(-1e4, 1e4), st.floats(1e-2, 1e4), st.integers(2, 12))
def test_ticks_are_round(low, span, most):
    chart = Chart("t", Axis("x"), Axis("y"), [Series([(low, 0), (low + span, 1)], "points")])
    ticks = [float(label) for _, label in prepare(chart, "si", 1, (most, 5)).x.ticks]
    assert f"{ticks[1] - ticks[0]:.3e}"[:5] in ("1.000", "2.000", "5.000")


def test_equal_scale_makes_a_square_square():
    square = Series([(0, 0), (100, 0), (100, 100), (0, 100)], "points")
    chart = Chart("t", Axis("x"), Axis("y"), [square], equal_scale=True)
    width, height = prepare(chart, "si", 3.0, (5, 5)).series[0].points[2]
    assert width * 3.0 == pytest.approx(height)


def test_a_guide_is_clipped_and_does_not_stretch_the_axes():
    lines = [Series([(0, 0), (1, 1)], "points"), Series([(-1e9, -1e9), (1e9, 1e9)], "guide")]
    plot = prepare(Chart("t", Axis("x"), Axis("y"), lines), "si", 1, (3, 3))
    assert plot.x.ticks[-1][1] == "1.0"
    assert [p for point in plot.series[1].points for p in point] == pytest.approx(
        [0, 0, 1, 1], abs=1e-5
    )
