from math import cos, degrees, radians, sin

import pytest

from soiltui.sheets.framework.result import SOLVED
from tests.support.sheets import calc, codes, reported
from tests.support.solving import assert_solves_any_way


def mohr(**given):
    return calc("mohr-coulomb", **given)


def circle_at_failure(chance, cohesion, friction, prefix=""):
    """From the geometry of the tangent, not from Nφ."""
    pore = chance.uniform(-20, 120)
    centre = chance.uniform(150, 600)
    radius = cohesion * cos(friction) + centre * sin(friction)
    state = {
        "pore_pressure": pore,
        "major_principal_stress": pore + centre + radius,
        "minor_principal_stress": pore + centre - radius,
        "deviator_stress": 2 * radius,
        "normal_stress": pore + centre - radius * sin(friction),
        "shear_strength": radius * cos(friction),
    }
    return {prefix + name: value for name, value in state.items()}


def one_test(chance):
    cohesion = chance.uniform(1, 40)
    friction = radians(chance.uniform(10, 42))
    return {
        "cohesion": cohesion,
        "friction_angle": degrees(friction),
        "failure_plane_angle": 45 + degrees(friction) / 2,
    } | circle_at_failure(chance, cohesion, friction)


def two_tests(chance):
    state = one_test(chance)
    friction = radians(state["friction_angle"])
    return state | circle_at_failure(chance, state["cohesion"], friction, "second_")


def general_state(chance):
    """By rotating the principal stresses."""
    major = chance.uniform(200, 500)
    minor = chance.uniform(20, 150)
    tilt = radians(chance.uniform(-85, 85))
    plane = radians(chance.uniform(-85, 85))
    turn = plane - tilt
    return {
        "major_principal_stress": major,
        "minor_principal_stress": minor,
        "principal_plane_angle": degrees(tilt),
        "normal_stress_y": major * cos(tilt) ** 2 + minor * sin(tilt) ** 2,
        "normal_stress_x": major * sin(tilt) ** 2 + minor * cos(tilt) ** 2,
        "shear_stress_xy": (major - minor) * sin(tilt) * cos(tilt),
        "plane_angle": degrees(plane),
        "plane_normal_stress": major * cos(turn) ** 2 + minor * sin(turn) ** 2,
        "plane_shear_stress": (major - minor) * sin(turn) * cos(turn),
    }


def test_one_test_in_any_direction():
    assert_solves_any_way("mohr-coulomb", one_test, fewest=2, most=5, always=["pore_pressure"])


@pytest.mark.sweep
def test_two_tests_in_any_direction():
    always = ["pore_pressure", "second_pore_pressure"]
    assert_solves_any_way("mohr-coulomb", two_tests, fewest=3, most=5, always=always)


@pytest.mark.sweep
def test_a_general_state_in_any_direction():
    always = ["normal_stress_y"]
    assert_solves_any_way("mohr-coulomb", general_state, fewest=2, most=4, always=always)


def test_a_blank_pore_pressure_is_shown_as_assumed_unless_it_is_determined():
    assumed = mohr(c=12, phi=36, cell_pressure=200)
    assert assumed.defaults[("pore_pressure",)].source == "assumed"
    assert assumed.number("pore_pressure") == 0
    found = mohr(c=0, phi=35, cell_pressure=30, deviator=40)
    assert found.defaults[("pore_pressure",)].source == SOLVED
    assert "assumed" not in codes(found, "info")


def test_without_friction_the_cell_pressure_is_neither_needed_nor_invented():
    result = mohr(c=40, phi=0)
    assert result.number("deviator_stress") == pytest.approx(80)
    assert "minor_principal_stress" not in result.values
    assert codes(result) == []


def test_too_few_givens_say_what_else_would_do():
    (asked,) = [one for one in mohr(c=5, phi=30).findings if one.code == "incomplete"]
    assert asked.message.startswith("One more value settles the rest: minor stress, deviator, ")


def test_a_conflict_names_only_the_givens_in_it():
    result = mohr(c=5, phi=30, sigma3=100, sigma1=400, deviator=250)
    assert result.values == {}
    assert result.findings[0].message.startswith(
        "Minor stress 100 kPa, major stress 400 kPa and deviator 250 kPa conflict."
    )


def test_givens_may_differ_by_their_rounding_and_no_more():
    given = {"c": "12.00", "phi": "36.00", "sigma3": "200.0", "u": 0}
    assert codes(mohr(**given, deviator="617")) == []
    assert codes(mohr(**given, deviator="619")) == ["conflict"]


def test_an_impossible_answer_is_named_and_withheld():
    result = mohr(c=200, sigma3=100, sigma1=300)
    assert result.values == {}
    assert "give friction angle -24.3°, which no soil has" in result.findings[0].message


def test_two_answers_are_both_named_and_neither_is_chosen():
    result = mohr(sigma3=100, sigma1=300, plane_normal_stress=250)
    assert "plane_angle" not in result.values
    assert "either plane angle -30° or plane angle 30°" in result.findings[0].message


def test_the_same_test_twice_gives_no_envelope():
    result = mohr(sigma3=100, sigma1=300, second_sigma3=100, second_sigma1=300)
    assert "friction_angle" not in result.values
    assert any("do not settle cohesion or friction angle" in one.message for one in result.findings)


def test_two_shear_box_tests_give_the_line_through_them():
    result = mohr(sigma=100, tau=70, second_normal_stress=200, second_shear_strength=120)
    assert reported(result)["cohesion"] == "20.0"
    assert reported(result)["friction_angle"] == "26.6"


def test_short_of_failure_there_is_a_factor_of_safety():
    # The circle about 200 kPa touches a 30° envelope at a radius of 100 kPa.
    given = {"c": 0, "phi": 30, "state": "working"}
    assert mohr(**given, sigma3=150, sigma1=250).number("safety_factor") == pytest.approx(2)
    assert codes(mohr(**given, sigma3=50, sigma1=350)) == ["beyond-failure"]


def test_a_refused_figure_is_not_solved_for_instead():
    assert mohr(c=-5, phi=30, sigma3=100, sigma1=350).values == {}


def test_the_circle_touches_the_envelope_on_the_chart():
    (chart,) = mohr(c=0, phi=30, sigma3=100).charts
    circle, envelope = chart.series
    assert [circle.points[0][0], circle.points[-1][0]] == pytest.approx([100, 300])
    assert envelope.points[-1] == pytest.approx((300, 300 / 3**0.5))
    assert (chart.marks[0].x, chart.marks[0].y) == pytest.approx((150, 150 / 3**0.5))


def test_short_of_failure_no_pore_pressure_is_invented():
    given = {"c": 0, "phi": 45, "state": "working"}
    assert codes(mohr(**given, normal_stress=100, shear_strength=50)) == ["conflict"]
    on_plane = mohr(**given, plane_normal_stress=100, plane_shear_stress=-50)
    assert on_plane.number("plane_safety_factor") == pytest.approx(2)


def test_a_pore_pressure_that_may_not_be_meant_is_a_warning():
    suction = mohr(c=0, phi=30, sigma3=100, deviator=250)
    assert suction.number("pore_pressure") == pytest.approx(-25)
    assert codes(suction) == ["solved-at-failure"]
    tests = {"c": 0, "sigma3": 100, "deviator": 200, "second_sigma3": 200, "second_deviator": 410}
    assert codes(mohr(**tests)) == ["solved-at-failure"]
    assert codes(mohr(**tests, pore_pressure=0)) == []


def test_skemptons_a_in_both_directions():
    # With Nφ = 3, Δσ = 2 (σ3 − A Δσ).
    forwards = mohr(c=0, phi=30, sigma3=100, skempton_a=0.6)
    assert forwards.number("deviator_stress") == pytest.approx(200 / 2.2)
    backwards = mohr(c=0, sigma3=200, deviator=150, u=120)
    assert backwards.number("skempton_a") == pytest.approx(0.8)


def test_an_unconfined_strength_is_a_second_circle():
    result = mohr(qu=100, sigma3=50, sigma1=250)
    assert result.number("friction_angle") == pytest.approx(30)
    assert result.number("cohesion") == pytest.approx(50 / 3**0.5)


def test_an_equation_solved_by_trial_is_not_chained_to_its_answer():
    (step,) = [one for one in mohr(c=20, sigma3=100, sigma1=400).working if "trial" in one.title]
    assert step.formula.endswith("so 400 = 100 × Nφ + 2 × 20 × √Nφ")
    assert step.numbers == ""
