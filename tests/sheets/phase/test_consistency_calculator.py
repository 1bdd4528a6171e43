import pytest

from tests.support.sheets import assert_answers, calc, codes, given, in_sample, reported, sheet


@pytest.mark.parametrize("example", [*(f"atterberg-0{n}" for n in range(1, 6)), "sensitivity-01"])
def test_worked_examples(example):
    result = calc("consistency", **given(example))
    assert_answers(example, result)
    assert codes(result) == []


def test_published_indices():
    """An examination question solved at sarthaks.com/2537971."""
    found = reported(calc("consistency", ll=60, pl=27, w=32, flow_index=27))
    names = ("plasticity_index", "toughness_index", "liquidity_index")
    assert [found[name] for name in names] == ["33", "1.22", "0.15"]


def test_limits_are_rounded_first_only_if_asked():
    """GEOSYSTEM, Atterberg Limits Documentation of Calculations, 1.4, prints 34."""
    limits = {"ll": "34.66", "pl": "1.42"}
    assert calc("consistency", **limits, round_limits="yes").number("plasticity_index") == 34
    assert calc("consistency", **limits).number("plasticity_index") == 33.24


@pytest.mark.parametrize(
    ("water", "state"),
    [
        (14.9, "solid"),
        (15, "semi-solid"),
        (24.9, "semi-solid"),
        (25, "plastic"),
        (50, "plastic"),
        (50.1, "liquid"),
    ],
)
def test_states(water, state):
    result = calc("consistency", ll=50, pl=25, shrinkage_limit=15, w=water)
    assert reported(result)["consistency_state"] == state


@pytest.mark.parametrize(
    ("index", "word"), [(14.9, "inactive"), (15, "normal"), (25, "normal"), (25.1, "active")]
)
def test_activity_from_the_index_alone(index, word):
    assert reported(calc("consistency", pi=index, clay_fraction=20))["activity_class"] == word


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ({"ll": 50, "pl": 25, "pi": 25}, []),
        ({"ll": 50, "pl": 25, "pi": 26}, []),
        ({"ll": 50, "pl": 25, "pi": 27}, ["conflict"]),
        ({"ll": 50, "pl": 25, "pi": "NP"}, ["conflict"]),
        ({"pl": "NP", "pi": 10}, ["conflict"]),
        ({"ll": 20, "pi": 35}, ["impossible"]),
        ({"ll": 20, "pl": 25}, ["plastic-limit-not-below-liquid-limit"]),
        ({"ll": 40, "pl": 5}, ["above-u-line"]),
        ({"undisturbed_strength": 40, "remoulded_strength": 200}, ["unusual"]),
    ],
)
def test_checks(typed, found):
    result = calc("consistency", **typed, w=30)
    assert codes(result) == found
    assert not (result.count("error") and result.values)


def test_a_non_plastic_soil_has_no_indices():
    result = calc("consistency", ll=24, pl="NP", w=20, clay_fraction=5)
    assert reported(result) == {
        "plasticity_index": "NP",
        "liquid_limit": "24",
        "plastic_limit": "NP",
    }
    assert codes(result, "info") == ["non-plastic"]


def test_blanks_come_from_the_sample():
    tests = sheet("plastic-limit", water_content="24.6"), sheet("consistency", ll=55, w=40)
    result = in_sample(*tests)[1]
    assert result.number("liquidity_index") == 0.5
    assert result.defaults["plastic_limit",].source == "from the plastic limit test"


def test_a_shrinkage_limit_above_the_liquid_limit_is_an_error():
    result = calc("consistency", ll=40, pl=20, shrinkage_limit=45, w=30)
    assert (codes(result), result.values) == (["impossible"], {})
