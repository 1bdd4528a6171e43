"""The constructions on curves with faults, and the fitted curve that referees them."""

import random
from math import log10

import pytest

from benchmarks import time_curves
from soiltui.core.curve_fit import fit_curve
from tests.support.sheets import calc, codes

# Made-up stages: one with a lag at the start, and one with bedding and early creep.
LAGGING = {
    "time": [0, 0.25, 1, 2.25, 4, 6.25, 9, 12.25, 16, 25, 36, 64],
    "dial": [
        "5.00",
        "4.92",
        "4.77",
        "4.61",
        "4.50",
        "4.42",
        "4.38",
        "4.35",
        "4.34",
        "4.32",
        "4.32",
        "4.32",
    ],
}
CREEPING = {
    "time": [0, 0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 1440],
    "dial": [
        "0",
        "0.29",
        "0.34",
        "0.405",
        "0.47",
        "0.55",
        "0.62",
        "0.67",
        "0.705",
        "0.73",
        "0.74",
        "0.755",
        "0.80",
    ],
}
DOUBLING = time_curves.SCHEDULES["doubling"]


def reduced(columns, stage=None, **more):
    readings = [{"time": t, "dial": d} for t, d in zip(*columns.values(), strict=True)]
    rows = [{"stress": 100, "readings": readings} | (stage or {})]
    return calc("oedometer", height=20, initial_void_ratio=1, rows=rows, **more)


def made(time_scale, creep=0.0, onset=1.1, lag=0.0, times=DOUBLING):
    """1 mm of primary compression. With d = 9.75 mm, cv is 50 m²/yr over the time scale."""
    factors = [max(time - lag, 0) / time_scale for time in times]
    dials = [time_curves.degree(f) + creep * log10(max(f / onset, 1)) for f in factors]
    return {"time": times, "dial": [f"{dial:.3f}" for dial in dials]}


@pytest.mark.parametrize("shape", [{}, {"creep": 0.2, "onset": 0.2}, {"lag": 0.2}])
def test_the_fit_recovers_the_time_scale(shape):
    columns = made(12, **shape)
    points = [(time, float(dial)) for time, dial in zip(*columns.values(), strict=True) if time]
    fit = fit_curve(points, 0.001)
    assert fit.time_scale == pytest.approx(12, rel=0.02)
    assert fit.likeliest.lag == shape.get("lag", 0)
    assert fit.likeliest.creep == pytest.approx(shape.get("creep", 0), abs=0.01)


def test_root_time_survives_a_lag():
    result = reduced(LAGGING)
    assert result.number("root_time_cv") == pytest.approx(7.6, abs=0.2)
    assert codes(result) == []


def test_bedding_is_not_taken_for_the_straight_part():
    result = reduced(CREEPING)
    assert 10 <= result.number("consolidation_coefficient") <= 12
    assert result.number("root_time_cv") < 13
    assert codes(result) == ["cv-uncertain"]
    assert result.values["consolidation_coefficient"].note == "log time; in doubt"
    assert result.values["permeability"].note == "in doubt"


def test_a_construction_that_the_user_placed_is_quoted_but_refereed():
    result = reduced(made(30), {"straight_start": 8, "straight_end": 30})
    assert result.number("consolidation_coefficient") == result.number("root_time_cv")
    (warning,) = [finding for finding in result.findings if finding.level == "warning"]
    assert warning.code == "methods-differ"
    assert "is usually nearer" in warning.message


def test_the_warning_says_which_construction_to_trust():
    result = reduced(made(30), {"straight_start": 8, "straight_end": 30}, cv_method="log-time")
    assert result.number("consolidation_coefficient") == pytest.approx(50 / 30, rel=0.03)
    assert any("Trust log time" in finding.message for finding in result.findings)


def test_the_fit_can_be_quoted_and_the_method_then_says_so():
    result = reduced(made(30), cv_method="curve-fit", standard="bs")
    assert result.number("consolidation_coefficient") == pytest.approx(50 / 30, rel=0.01)
    assert result.method == "BS 1377-5:1990, but cv by curve fit"
    assert reduced(made(30), standard="bs").method == "BS 1377-5:1990"


def test_the_fit_stands_in_where_too_few_readings_are_early_enough_to_draw_on():
    result = reduced(made(2, times=time_curves.SCHEDULES["squares"]))
    value = result.values["consolidation_coefficient"]
    assert (value.value, value.note) == (pytest.approx(25, rel=0.03), "curve fit")


def test_a_typed_t90_and_t50_that_cannot_both_be_right_are_flagged():
    given = {"height": 20, "stress": [0, 100], "void_ratio": [1, 0.9], "t50": ["", 5]}
    assert codes(calc("oedometer", t90=["", 21], **given)) == []
    assert codes(calc("oedometer", t90=["", 210], **given)) == ["methods-differ"]


@pytest.mark.sweep
@pytest.mark.parametrize("creep_model", time_curves.CREEP_MODELS)
def test_on_curves_with_faults_most_cv_are_good_and_bad_misses_are_flagged(creep_model):
    found = list(time_curves.outcomes(3, 60, creep_model))
    good = [one for one in found if one.error <= 0.1]
    assert len(good) >= 0.7 * len(found)
    assert sum(one.flagged for one in good) <= 0.15 * len(good)
    misses = [one for one in found if 0.25 < one.error < float("inf")]
    # Creep that dies away can end so soon that nothing tells it from the primary compression.
    allowed = 1 if creep_model in ("dashpot", "hyperbolic") else 0
    assert sum(not one.flagged for one in misses) <= allowed


def test_scattered_readings_never_give_a_cv_in_silence():
    chance = random.Random(1)
    for _ in range(40):
        dials = [f"{chance.uniform(0, 1):.3f}" for _ in DOUBLING]
        found = codes(reduced({"time": DOUBLING, "dial": dials}))
        assert found
        assert "not-computable" not in found
