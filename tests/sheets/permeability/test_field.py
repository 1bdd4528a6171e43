"""Pumping out and pumping in."""

from math import asinh, log, pi, sqrt

import pytest

from tests.support.sheets import calc, codes, reported

CONFINED = {"aquifer": "confined", "aquifer_thickness": 20, "discharge": "0.1 m3/s"}
HOLE = {"diameter": 76, "section_length": 3, "gravity_head": 0}


def test_published_unconfined():
    # "Worked Examples", Example 2 (ondoc.logand.com/d/3778): 2.82e-4 m/s.
    wells = {"discharge": 1850, "radius": [16, 34]}
    ground = {"aquifer_thickness": 14.5, "water_table_depth": 2.2}
    for levels in (ground | {"drawdown": [2.45, 1.2]}, {"head": [9.85, 11.1]}):
        result = calc("pumping-out", **wells, **levels)
        assert result.number("permeability") == pytest.approx(2.82e-4, abs=1e-6)
        assert codes(result) == []


def test_published_confined():
    # Holooly, solution Q. 6.4: 1.43e-3 m/s, and 6.05 m at the well.
    for levels in ({"drawdown": [4, 3]}, {"head": [46, 47], "initial_head": 50}):
        result = calc("pumping-out", **CONFINED, radius=[10, 60], well_diameter=0.5, **levels)
        assert result.number("permeability") == pytest.approx(1.43e-3, abs=1e-5)
        assert result.number("well_drawdown") == pytest.approx(6.05, abs=0.02)
        assert result.number("transmissivity") == pytest.approx(1.43e-3 * 20 * 86400, rel=0.01)
        # The drawdown falls by 1 m for each sixfold distance.
        assert result.number("radius_of_influence") == pytest.approx(60 * 6**3)


def test_many_wells_in_any_order_recover_a_dupuit_cone():
    radii = [40, 5, 100, 15]
    heads = [sqrt(15**2 - 0.01 * log(200 / r) / (pi * 2e-4)) for r in radii]
    result = calc("pumping-out", discharge="10 L/s", thickness=15, radius=radii, head=heads)
    assert result.number("permeability") == pytest.approx(2e-4)
    assert result.number("radius_of_influence") == pytest.approx(200)
    assert codes(result) == []


@pytest.mark.parametrize(
    "levels",
    [
        {"drawdown": [1, 2]},
        {"drawdown": [0.1, 0.1]},
        {"drawdown": [12, 2]},
        {"head": [8, 11]},
        {"drawdown": [2, 1], "water_table_depth": 10},
        {"drawdown": [2, 1], "water_table_depth": -1},
    ],
)
def test_impossible_levels_give_no_permeability(levels):
    result = calc("pumping-out", discharge=600, thickness=10, radius=[10, 30], **levels)
    assert (codes(result), result.values) == (["impossible"], {})


@pytest.mark.parametrize(
    ("readings", "code"),
    [
        ({"radius": [10, 20, 40], "drawdown": [4, 3, 2.7]}, "replicates-differ"),
        ({"radius": [10, 20, 40], "drawdown": [4, 2, 2.2]}, "out-of-order"),
        ({"radius": [10, 20], "head": [19, 21]}, "not-confined"),
        ({"radius": [10, 20], "drawdown": [4, 3], "well_diameter": 300}, "impossible"),
        (
            {"aquifer": "unconfined", "radius": [10, 20], "head": [5, 9], "well_diameter": 0.3},
            "well-dry",
        ),
    ],
)
def test_doubtful_wells_are_flagged(readings, code):
    assert codes(calc("pumping-out", **CONFINED | readings)) == [code]


def test_open_end_by_gravity_and_under_pressure():
    for head in ({"gravity_head": 4}, {"gravity_head": 2.5, "pressure": 19.62, "head_loss": 0.5}):
        result = calc("pumping-in", diameter=100, volume=66, time=10, **head)
        assert result.number("permeability") == pytest.approx(1e-4)
        assert "lugeon_value" not in result.values


@pytest.mark.parametrize(("length", "shape"), [(3, log(60)), (0.5, log(10)), (0.3, asinh(3))])
def test_packer(length, shape):
    result = calc("pumping-in", diameter=100, section_length=length, gravity_head=10, discharge=6)
    assert result.number("permeability") == pytest.approx(1e-4 * shape / (2 * pi * length * 10))


def test_a_lugeon_is_a_litre_a_minute_a_metre_at_ten_bar():
    result = calc("pumping-in", **HOLE, pressure="10 bar", discharge=3)
    assert result.number("lugeon_value") == pytest.approx(1)


@pytest.mark.parametrize(
    ("lugeons", "pattern", "value", "flags"),
    [
        ([10, 10, 9, 10, 11], "laminar", 10, []),
        ([12, 9, 6, 9, 12], "turbulent", 6, []),
        ([2, 2, 8, 2, 2], "dilation", 2, ["ground-disturbed"]),
        ([3, 4, 6, 8, 9], "wash-out", 9, ["ground-disturbed"]),
        ([9, 8, 6, 4, 3], "void filling", 3, []),
        ([5, 9, 5, 1, 5], None, 5, ["replicates-differ"]),
    ],
)
def test_five_stages_are_read_by_their_pattern(lugeons, pattern, value, flags):
    pressures = [200, 500, 1000, 500, 200]
    flows = [take * 3 * pressure / 1000 for take, pressure in zip(lugeons, pressures, strict=True)]
    result = calc("pumping-in", **HOLE, pressure=pressures, discharge=flows)
    assert reported(result).get("flow_pattern") == pattern
    assert result.number("lugeon_value") == pytest.approx(value)
    assert codes(result) == flags


def test_tight_rock_has_no_lugeons_and_no_invented_permeability():
    assert reported(calc("pumping-in", **HOLE, pressure=500, discharge=0)) == {
        "lugeon_value": "0.0"
    }


@pytest.mark.parametrize("stage", [{"head_loss": 6}, {"pressure": -50}])
def test_a_stage_with_no_usable_head_is_an_error(stage):
    result = calc("pumping-in", **HOLE | {"gravity_head": 5}, discharge=3, **stage)
    assert (codes(result), result.values) == (["impossible"], {})
