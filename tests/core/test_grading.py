from itertools import accumulate
from math import log10

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import interp1d

from soiltui.core.grading import part_finer_than, passing_at, size_at, widest_gap

SIZES = (0.075, 0.15, 0.425, 2, 4.75, 19)
CURVE = [(0.1, 20), (1, 60), (10, 90)]


@given(st.lists(st.floats(0.5, 16), min_size=6, max_size=6), st.floats(0.075, 19))
def test_reading_a_curve_agrees_with_scipy_and_reverses(steps, size):
    percents = list(accumulate(steps))
    curve = list(zip(SIZES, percents, strict=True))
    expected = float(interp1d([log10(at) for at in SIZES], percents)(log10(size)))
    assert passing_at(curve, size) == pytest.approx(expected)
    assert size_at(curve, expected) == pytest.approx(size)


def test_nothing_is_extrapolated():
    assert [passing_at(CURVE, size) for size in (0.099, 10.1)] == [None, None]
    assert [size_at(CURVE, percent) for percent in (19.9, 90.1)] == [None, None]
    assert [size_at(CURVE, percent) for percent in (20, 90)] == [0.1, 10]
    assert (passing_at([], 1), size_at([], 10)) == (None, None)


def test_all_or_none_holds_beyond_the_ends():
    assert [passing_at([(0.1, 0), (1, 100)], size) for size in (0.01, 50)] == [0, 100]


def test_a_level_stretch_gives_its_fine_end():
    assert size_at([(0.1, 10), (1, 30), (5, 30), (10, 100)], 30) == 1


def test_a_curve_that_crosses_twice_has_a_size_only_if_the_crossings_are_close():
    assert 0.075 < size_at([(0.04, 9), (0.06, 10.4), (0.075, 9.8), (0.15, 30)], 10) < 0.08
    assert size_at([(0.002, 20), (0.06, 96), (0.08, 26), (0.15, 99)], 30) is None


def test_the_part_finer_than_a_size_is_rescaled():
    assert part_finer_than([(0.075, 42), (75, 80), (200, 100)], 75) == [(0.075, 52.5), (75, 100)]


@pytest.mark.parametrize(
    ("coarse", "expected"), [((2, 44), (0.5, 2)), ((2, 44.1), None), ((1.9, 41), None)]
)
def test_a_gap_is_wide_and_nearly_empty(coarse, expected):
    assert widest_gap([(0.075, 2), (0.5, 40), coarse, (20, 100)]) == expected
