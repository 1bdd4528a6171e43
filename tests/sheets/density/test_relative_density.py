"""Relative density. Data with no source are made up."""

import pytest
from pytest import approx

from tests.support.sheets import assert_answers, calc, codes, given, in_sample, sheet

VOIDS = {"void_ratio_max": 0.9, "void_ratio_min": 0.4}
DENSITIES = {"dry_density_min": 1.5, "dry_density_max": 2.0}


@pytest.mark.parametrize("number", ["01", "02", "03"])
def test_worked_examples(number):
    name = f"relative-density-{number}"
    result = calc("relative-density", **given(name))
    assert_answers(name, result)
    assert codes(result) == []


def test_limits_as_porosities():
    """CIE365 Soil Mechanics, example 8.1: github.com/luisez1988/CIE365-Soil-mechanics."""
    limits = {"porosity_max": 47.6, "porosity_min": 26}
    result = calc("relative-density", void_ratio=0.5, specific_gravity=2.65, **limits)
    assert result.number("relative_density") == approx(73.3, abs=0.1)
    assert result.number("dry_density_max") * 62.428 == approx(122, abs=0.5)
    assert result.number("dry_density_min") * 62.428 == approx(86.7, abs=0.1)


@pytest.mark.parametrize(
    "ground",
    [
        {"dry_density": 1.6},
        {"dry_unit_weight": 15.696},
        {"bulk_density": 1.76, "water_content": 10},
        {"void_ratio": 0.65, "specific_gravity": 2.64},
    ],
)
def test_each_way_to_give_the_ground(ground):
    result = calc("relative-density", **DENSITIES, **ground)
    assert result.number("relative_density") == approx(25)


def test_g_is_asked_for_only_to_compare_a_density_with_a_void_ratio():
    result = calc("relative-density", **DENSITIES, void_ratio=0.65)
    assert "relative_density" not in result.values
    assert [finding.cell for finding in result.findings] == [("specific_gravity",)]


@pytest.mark.parametrize("size", [{"mould_height": 160}, {"mould_diameter": 154.5097}])
def test_the_same_soil_vibrated_down_in_a_weighed_mould(size):
    trial = {"mould_volume": 3000, "mould_mass": 5000, "loose_dry_mass": 9500, "settlement": 40}
    result = calc("relative-density", **trial, **size, dry_density=1.6)
    assert result.number("dry_density_max") == approx(2)
    assert result.number("relative_density") == approx(25, abs=1e-4)
    assert "dry_density_max" not in calc("relative-density", **trial).values


def test_trials_are_averaged_and_should_agree():
    result = calc("relative-density", mould_volume=1000, loose_dry_mass=[1480, 1520])
    assert result.number("dry_density_min") == approx(1.5)
    assert codes(result) == ["replicates-differ"]


@pytest.mark.parametrize(
    ("scale", "bound", "below", "above"),
    [
        ("50-70", 15, "very loose", "loose"),
        ("50-70", 50, "loose", "medium"),
        ("50-70", 70, "medium", "dense"),
        ("50-70", 85, "dense", "very dense"),
        ("35-65", 15, "very loose", "loose"),
        ("35-65", 35, "loose", "medium"),
        ("35-65", 65, "medium", "dense"),
        ("35-65", 85, "dense", "very dense"),
    ],
)
def test_each_boundary_belongs_to_the_denser_class(scale, bound, below, above):
    for percent, word in ((bound - 0.1, below), (bound, above), (bound + 0.1, above)):
        ratio = round(0.9 - percent / 200, 4)
        result = calc("relative-density", **VOIDS, void_ratio=ratio, scale=scale)
        assert result.values["density_class"].value == word


@pytest.mark.parametrize(("ratio", "percent"), [(0.95, -10), (0.9, 0), (0.4, 100), (0.35, 110)])
def test_a_state_beyond_the_limits_is_kept_and_flagged(ratio, percent):
    result = calc("relative-density", **VOIDS, void_ratio=ratio)
    assert result.number("relative_density") == approx(percent)
    assert codes(result) == ([] if 0 <= percent <= 100 else ["outside-limits"])


@pytest.mark.parametrize(
    "readings",
    [
        {"void_ratio_max": 0.4, "void_ratio_min": 0.9, "void_ratio": 0.6},
        {"dry_density_min": 1.7, "dry_density_max": 1.7, "dry_density": 1.7},
        {"dry_density_min": 1.5, "dry_density_max": 2.3, "porosity": 30, "specific_gravity": 2.2},
    ],
)
def test_impossible_limits(readings):
    result = calc("relative-density", **readings)
    assert "relative_density" not in result.values
    assert codes(result) == ["impossible"]


def test_it_borrows_the_field_density_and_minds_the_fines():
    field = sheet("field-density", hole_volume=1000, wet_mass=1760, water_content=10)
    sieve = sheet("sieve", size=[4.75, 0.425, 0.075], percent_passing=[100, 60, 14])
    for standard, expected in (("is", ["too-many-fines"]), ("astm", [])):
        result = in_sample(field, sieve, sheet("relative-density", **DENSITIES), standard=standard)
        assert result[2].number("relative_density") == approx(25)
        assert codes(result[2]) == expected
