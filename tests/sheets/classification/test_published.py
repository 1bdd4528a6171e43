"""Worked examples, published cases and the known faults of other classifiers."""

import pytest

from tests.support.sheets import (
    WORKED,
    assert_answers,
    calc,
    codes,
    given,
    in_sample,
    reported,
    sheet,
)


def classify(standard="is", **figures):
    return calc("classify", standard, **figures)


def summary_of(sizes, passing, limits=None):
    tests = [sheet("sieve", size=sizes, percent_passing=passing)]
    if limits == "NP":
        tests.append(sheet("plastic-limit", outcome="NP"))
    elif limits:
        tests.append(
            sheet("liquid-limit", blows=25, water_content=limits[0], method="one-point-cup")
        )
        tests.append(sheet("plastic-limit", water_content=limits[1]))
    return in_sample(*tests, standard="astm")[-1]


@pytest.mark.parametrize(
    ("example", "current_index"), [("classification-01", 5.05), ("classification-02", 2.75)]
)
def test_highway_group_index_examples(example, current_index):
    result, expected = classify(**given(example)), WORKED[example]["expect"]
    for ours, theirs in (("hrb_group_index", "group_index"), ("plasticity_index",) * 2):
        answer = expected[theirs]
        assert result.number(ours) == pytest.approx(answer["value"], abs=answer["abs_tol"])
    assert float(reported(result)["hrb_group_index"]) == expected["group_index_rounded"]["value"]
    assert reported(result)["aashto_group"] == expected["hrb_group"]
    assert result.number("aashto_group_index") == pytest.approx(current_index)


def test_sandy_soil_with_plastic_fines_example():
    sieves = {"passing_2_032_mm": "passing_2mm", "passing_0_422_mm": "passing_425um"}
    assert_answers("classification-03", classify(**given("classification-03", **sieves)))


def test_texture_example():
    result = classify(**given("classification-04"))
    assert_answers("classification-04", result)
    assert reported(result)["usda_textural_class"] == "clay"


# University of Maine, CIE 365 course material, example 2.8.
@pytest.mark.parametrize(
    ("passing", "limits", "symbol", "name"),
    [
        ([99, 92, 86, 78, 60], (20, 15), "CL-ML", "sandy silty clay"),
        ([97, 90, 40, 8, 5], "NP", "SP-SM", "poorly graded sand with silt"),
        ([100, 100, 100, 99, 97], (124, 47), "CH", "fat clay"),
    ],
)
def test_three_unified_soils(passing, limits, symbol, name):
    values = reported(summary_of([4.75, 2, 0.425, 0.15, 0.075], passing, limits))
    assert (values["uscs_symbol"], values["uscs_name"]) == (symbol, name)


def test_well_graded_gravel_needs_no_limits():
    # University of Maine, CIE 365 course material, example 2.7.
    sizes = [75, 38, 19, 9.5, 4.75, 2, 0.425, 0.15, 0.075]
    result = summary_of(sizes, [100, 70, 49, 36, 27, 20, 8, 5, 4])
    assert reported(result)["uscs_symbol"] == "GW"
    assert reported(result)["uscs_name"] == "well-graded gravel with sand"
    assert result.number("uniformity_coefficient") == pytest.approx(49.7, abs=0.06)
    assert result.number("curvature_coefficient") == pytest.approx(2.38, abs=0.005)


def test_laboratory_sheet():
    # Jeddah Kings Road Project Documents, p. 316.
    values = reported(summary_of([9.5, 4.75, 2, 0.425, 0.075], [100, 80, 75, 62.5, 20], "NP"))
    assert (values["uscs_symbol"], values["uscs_name"]) == ("SM", "silty sand with gravel")
    assert (values["aashto_group"], values["aashto_group_index"]) == ("A-2-4", "0")


@pytest.mark.parametrize(
    ("passing", "limits", "group", "index", "whole"),
    [
        # Engineers Today, worked AASHTO example.
        ((100, 80, 58), {"liquid_limit": 30, "plasticity_index": 10}, "A-4", 3.45, "3"),
        # Sciemce, highway engineering exercise.
        ((99, 85, 71), {"liquid_limit": 55, "plastic_limit": 21}, "A-7-6", 23.34, "23"),
        # Course Hero, soil mechanics solution 3.15.
        ((89.89, 56.81, 34.13), {"liquid_limit": 23, "plastic_limit": 8}, "A-2-6", 0.95, "1"),
        ((74.28, 31.64, 0), {"plastic_limit": "NP"}, "A-1-b", 0, "0"),
        ((97, 59.4, 1.2), {"plastic_limit": "NP"}, "A-3", 0, "0"),
    ],
)
def test_aashto_cases(passing, limits, group, index, whole):
    sieves = dict(zip(("passing_2mm", "passing_425um", "fines"), passing, strict=True))
    result = classify(**sieves, **limits)
    assert reported(result)["aashto_group"] == group
    assert result.number("aashto_group_index") == pytest.approx(index, abs=0.005)
    assert reported(result)["aashto_group_index"] == whole


def test_hrb_cases():
    # Exam questions with solutions from BYJU'S and CuriousTab.
    assert classify(fines=50, liquid_limit=40, plastic_limit=20).number("hrb_group_index") == 6.5
    capped = classify(fines=60, liquid_limit=65, plastic_limit=40)
    assert (capped.number("hrb_group_index"), reported(capped)["hrb_group_index"]) == (13.5, "14")


@pytest.mark.parametrize(
    ("limits", "a_line"),
    [
        ({"liquid_limit": 40, "plasticity_index": 28}, "14.6"),
        ({"liquid_limit": 48, "plastic_limit": 26}, "20.44"),
    ],
)
def test_indian_fine_soils(limits, a_line):
    # GATE 2012 and 2016, Civil Engineering.
    assert reported(classify(**limits))["fines_symbol"] == "CI"
    result = classify(fines=90, **limits)
    assert reported(result)["is_symbol"] == "CI"
    assert any(step.formula.endswith(f"A-line is at PI {a_line}") for step in result.working)


def test_usda_texture_leaves_out_the_gravel():
    # "Classification of Soil", a textbook page in the San Joaquin County public records.
    values = reported(classify(gravel=20, sand=10, silt=30, clay=40))
    shares = [values[f"usda_{part}"] for part in ("sand", "silt", "clay", "textural_class")]
    assert shares == ["12.5", "37.5", "50.0", "clay"]


def test_untested_is_not_non_plastic():
    untested = classify("astm", sand=70, fines=30)
    assert not {"uscs_symbol", "is_symbol", "plasticity_index"} & set(untested.values)
    assert codes(untested) == []
    assert untested.findings[0].message == (
        "USCS: SM, SC-SM or SC. The liquid and plastic limits (or NP) would decide, "
        "in AASHTO and IS 1498 too."
    )
    for state, index in (({"plastic_limit": "NP"}, "NP"), ({"plasticity_index": 0}, "0")):
        values = reported(classify("astm", sand=70, fines=30, **state))
        assert (values["uscs_symbol"], values["plasticity_index"]) == ("SM", index)
    zero = classify("astm", sand=70, fines=30, liquid_limit=30, plastic_limit=0)
    assert codes(zero) == ["impossible"]
    assert "uscs_symbol" not in zero.values


def test_cobbles_are_left_out_of_the_basis():
    result = classify("astm", cobbles=20, gravel=8, fines=42, liquid_limit=35, plasticity_index=20)
    assert result.number("fines") == 52.5
    assert reported(result)["uscs_symbol"] == "CL"
    assert reported(result)["uscs_name"] == "sandy lean clay with cobbles"


def test_cobbles_rebase_the_curve_and_its_d_values():
    # Of the 80 % under 75 mm, 10, 30 and 60 % are 8, 24 and 48 % of the whole.
    sizes, passing = [150, 75, 4.75, 1.2, 0.5, 0.15, 0.075], [100, 80, 70, 48, 24, 8, 2]
    result = summary_of(sizes, passing)
    assert [result.number(name) for name in ("d10", "d30", "d60")] == [0.15, 0.5, 1.2]
    assert (result.number("uniformity_coefficient"), result.number("fines")) == (8, 2.5)
    assert reported(result)["uscs_name"] == "well-graded sand with cobbles"
    clay = summary_of([75, 4.75, 0.075], [80, 72, 42], (35, 15))
    assert (clay.number("fines"), reported(clay)["uscs_symbol"]) == (52.5, "CL")
    assert reported(clay)["is_symbol"] == "CL-CI"


def test_binary_noise_does_not_cross_a_boundary():
    result = classify("astm", gravel=0, fines=2, d10=0.1, d30=0.3, d60=0.6)
    assert (reported(result)["uscs_symbol"], reported(result)["is_symbol"]) == ("SW", "SP")


def test_on_the_a_line_and_below_the_hatched_zone():
    on_it = classify("astm", fines=80, liquid_limit=40, plasticity_index=14.6)
    assert reported(on_it)["uscs_symbol"] == "CL"
    below = classify("astm", fines=80, liquid_limit=29, plasticity_index=5)
    assert reported(below)["uscs_symbol"] == "ML"


def test_the_number_40_sieve_counts():
    result = classify(
        passing_2mm=100, passing_425um=90, fines=20, liquid_limit=20, plasticity_index=3
    )
    assert (reported(result)["aashto_group"], result.number("aashto_group_index")) == ("A-2-4", 0)
