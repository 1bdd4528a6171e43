from math import pi

import pytest

from tests.support.sheets import calc, codes, reported


@pytest.mark.parametrize(("width", "height", "constant"), ((12, 24, 6333), (12.7, 12.7, 4290)))
def test_the_standard_vanes(width, height, constant):
    result = calc("vane", diameter=width, height=height, torque=100)
    assert 100e3 / result.number("undrained_shear_strength") == pytest.approx(constant, abs=0.5)


def test_a_vane_level_with_the_surface_shears_one_end():
    side, end = pi * 0.02 * 0.04 * 0.01, 2 * pi * 0.01**3 / 3
    result = calc("vane", diameter=20, height=40, torque="0.5 Nm", ends="bottom")
    assert result.number("undrained_shear_strength") == pytest.approx(0.5e-3 / (side + end))


@pytest.mark.parametrize(("factor", "basis"), ((2, "per-degree"), (360, "per-half-turn")))
def test_a_spring_s_twist_gives_strength_and_sensitivity(factor, basis):
    spring = {"spring_factor": factor, "spring_basis": basis}
    result = calc("vane", diameter=12, height=24, twist=[45, 55], remoulded_twist=10, **spring)
    assert result.number("undrained_shear_strength") == pytest.approx(100e3 / 6333, rel=1e-4)
    assert result.number("sensitivity") == pytest.approx(5)


def test_given_strengths_need_no_vane():
    result = calc("vane", "bs", peak_strength=74, remoulded_strength=4)
    assert (reported(result)["sensitivity_class"], codes(result)) == ("quick", [])
    assert codes(calc("vane", peak_strength=4, remoulded_strength=74)) == ["remoulded-stronger"]


def test_no_strength_without_the_spring_and_a_warning_in_stiff_soil():
    assert not calc("vane", diameter=12, height=24, twist=45).values
    assert codes(calc("vane", diameter=12, height=24, torque=400)) == ["too-stiff"]
