from math import log10

import pytest

from tests.support.sheets import calc, codes, in_sample, reported, sheet


def limits(liquid, plastic, *others, standard="is", flow=27):
    blows = (16, 20, 28, 34)
    water = [liquid - flow * log10(n / 25) for n in blows]
    cup = sheet("liquid-limit", blows=list(blows), water_content=water)
    threads = sheet("plastic-limit", water_content=[plastic] * 3)
    return in_sample(cup, threads, *others, standard=standard)[1]


def test_published_indices():
    # An examination question on sarthaks.com: PI 33, toughness 1.22, liquidity 0.15.
    found = reported(limits(60, 27, sheet("water-content", water_content=32)))
    names = ("plasticity_index", "toughness_index", "liquidity_index", "consistency_index")
    assert [found[name] for name in names] == ["33", "1.22", "0.15", "0.85"]
    assert (found["consistency_state"], found["consistency_class"]) == ("plastic", "stiff")


def test_each_limit_is_rounded_before_subtracting():
    # GEOSYSTEM, Atterberg Limits Documentation of Calculations, 1.4.
    assert limits(34.66, 1.42).number("plasticity_index") == 34


@pytest.mark.parametrize(("standard", "index"), [("is", "0"), ("astm", "NP"), ("bs", "NP")])
def test_a_plastic_limit_at_the_liquid_limit(standard, index):
    result = limits(25, 25, standard=standard)
    assert reported(result)["plasticity_index"] == index
    assert "plastic-limit-not-below-liquid-limit" in codes(result)


@pytest.mark.parametrize(
    ("water", "state"), [(61, "liquid"), (60, "plastic"), (27, "plastic"), (26, "semi-solid")]
)
def test_state_on_and_beside_each_limit(water, state):
    result = limits(60, 27, sheet("water-content", water_content=water))
    assert reported(result)["consistency_state"] == state


def test_non_plastic_is_not_untested():
    assert reported(calc("plastic-limit", plastic_limit="NP"))["plastic_limit"] == "NP"
    assert calc("plastic-limit").values == {}


@pytest.mark.parametrize(
    ("standard", "water", "flags"),
    [
        ("bs", [20.1, 20.6], []),
        ("bs", [20.1, 20.7], ["replicates-differ"]),
        ("astm", [20, 21.4], []),
        ("astm", [20, 21.5], ["replicates-differ"]),
        ("is", [20, 21], ["too-few-points"]),
    ],
)
def test_portions_are_checked(standard, water, flags):
    assert codes(calc("plastic-limit", standard, water_content=water)) == flags
