from dataclasses import replace

import pytest
from pytest import approx

from tests.support.sheets import WORKED, assert_answers, calc, codes, given

# v = 1.65 × 9.81 × 0.01² / 18 m/s.
WATER = {"specific_gravity": 2.65, "viscosity": 1}
VELOCITY = 8.9925e-5


@pytest.mark.parametrize("example", ("sedimentation-01", "sedimentation-03"))
def test_the_worked_examples(example):
    def grain(end, other):
        names = {f"particle_diameter_{end}": "diameter", f"particle_diameter_{other}": None}
        return calc("stokes", **given(example, **names))

    coarsest, finest = grain("coarsest", "finest"), grain("finest", "coarsest")
    answers = {
        name: {"coarsest": coarsest, "finest": finest}[end].values[stem]
        for name in WORKED[example]["expect"]
        for stem, end in [name.rsplit("_", 1)]
    }
    assert_answers(example, replace(finest, values=answers))
    assert (codes(coarsest), codes(finest)) == (["outside-stokes-range"], [])


@pytest.mark.parametrize(
    "names",
    [
        ("particle_diameter", "depth"),
        ("particle_diameter", "settling_time"),
        ("settling_velocity", "depth"),
        ("depth", "settling_time"),
        ("particle_diameter", "settling_velocity", "depth", "settling_time"),
    ],
)
def test_whatever_is_missing_is_found(names):
    truth = {"particle_diameter": 0.01, "settling_velocity": VELOCITY, "settling_time": 1000}
    truth["depth"] = 1000 * VELOCITY
    result = calc("stokes", **WATER, **{name: truth[name] for name in names})
    assert {name: result.number(name) for name in truth} == approx(truth)
    assert codes(result) == []


def test_values_that_disagree_give_no_answer():
    result = calc("stokes", **WATER, diameter=0.01, depth=0.1, time=500)
    assert (codes(result), result.values) == (["conflict"], {})


@pytest.mark.parametrize(
    ("diameter", "outside"), [(0.00019, True), (0.0002, False), (0.075, False), (0.076, True)]
)
def test_the_range_of_the_law(diameter, outside):
    assert codes(calc("stokes", diameter=diameter)) == ["outside-stokes-range"] * outside
