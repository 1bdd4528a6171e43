"""What is read from a finished curve."""

import csv
from collections import defaultdict

import pytest
from pytest import approx

from tests.support.sheets import calc, codes, reported

# University of Maine, CIE 365, example 2.7.
GRAVEL = {75: 100, 38: 70, 19: 49, 9.5: 36, 4.75: 27, 2: 20, 0.425: 8, 0.15: 5, 0.075: 4}


def curve(points, standard="is", **given):
    return calc("sieve", standard, size=[*points], percent_passing=[*points.values()], **given)


def shape(d10, d30, d60, standard):
    return curve({d10 / 1.5: 0, d10: 10, d30: 30, d60: 60, d60 * 1.5: 100}, standard)


def test_published_sizes_and_coefficients():
    result = curve(GRAVEL, "astm")
    for name, printed, tolerance in (
        *(("d10", 0.55, 0.0005), ("d30", 5.98, 0.005), ("d50", 19.6, 0.05), ("d60", 27.3, 0.05)),
        *(("uniformity_coefficient", 49.7, 0.06), ("curvature_coefficient", 2.38, 0.005)),
    ):
        assert result.number(name) == approx(printed, abs=tolerance), name
    assert result.values["grading"].value == "well graded"


def test_the_order_of_the_rows_does_not_matter():
    shuffled = dict(sorted(GRAVEL.items(), key=lambda point: str(point[0])))
    assert reported(curve(shuffled)) == reported(curve(GRAVEL))


@pytest.mark.parametrize(
    ("standard", "expected"),
    [("is", [5, 45, 38, 12]), ("astm", [10, 40, 38, 12]), ("bs", [20, 40, 30, 10])],
)
def test_the_fractions_have_the_standards_limits(standard, expected):
    points = {200: 100, 80: 95, 75: 90, 63: 80, 4.75: 50, 2: 40, 0.075: 12, 0.063: 10}
    result = curve(points, standard)
    names = ("cobble_fraction", "gravel_fraction", "sand_fraction", "fines")
    assert [result.number(name) for name in names] == expected


def test_what_the_curve_does_not_reach_is_left_out_and_said():
    result = curve({2: 55, 0.425: 40, 0.075: 20})
    assert set(result.values) == {"fines", "d30", "d50"}
    said = " ".join(finding.message for finding in result.findings)
    assert all(words in said for words in ("No D10", "No D60", "No gravel or sand"))


@pytest.mark.parametrize(
    ("standard", "sizes", "word"),
    [
        # 0.6 / 0.1 is 5.999… in binary.
        ("astm", (0.1, 0.3, 0.6), "well"),
        ("astm", (0.1, 0.3, 0.599), "poorly"),
        ("is", (0.1, 0.3, 0.6), "poorly"),
        ("is", (0.1, 0.3, 0.601), "well"),
        ("astm", (5, 11, 20), "well"),
        ("astm", (5, 11, 19.9), "poorly"),
        ("is", (5, 11, 20), "poorly"),
        ("is", (5, 11, 20.1), "well"),
        ("is", (0.1, 0.3, 0.9), "well"),
        ("is", (0.1, 0.299, 0.9), "poorly"),
        ("is", (0.1, 0.6, 1.2), "well"),
        ("is", (0.1, 0.601, 1.2), "poorly"),
        ("bs", (0.1, 0.2, 0.299), "uniformly"),
        ("bs", (0.1, 0.2, 0.3), "poorly"),
        ("bs", (0.1, 0.2, 0.599), "poorly"),
        ("bs", (0.1, 0.2, 0.6), "medium"),
        ("bs", (0.1, 0.4, 1.5), "medium"),
        ("bs", (0.1, 0.4, 1.51), "well"),
        ("bs", (0.1, 0.3, 1.8), "poorly"),
        ("bs", (0.1, 0.299, 1.8), "gap"),
    ],
)
def test_the_word_for_the_grading_on_each_side_of_each_boundary(standard, sizes, word):
    assert shape(*sizes, standard).values["grading"].value == f"{word} graded"


def test_a_missing_range_of_sizes_is_gap_graded():
    result = curve({20: 100, 10: 70, 4.75: 42, 2: 41, 0.6: 40, 0.3: 25, 0.075: 2})
    assert result.values["grading"].value == "gap graded"
    assert "between 600 µm and 4.75 mm" in result.findings[0].message


def test_the_word_is_for_the_soil_without_its_cobbles():
    # Half is cobbles. The rest has D10, D30 and D60 of 5, 7 and 10 mm, so Cu is 2.
    result = curve({200: 100, 75: 50, 10: 30, 7: 15, 5: 5, 0.075: 0}, "astm")
    assert result.number("uniformity_coefficient") > 4
    assert result.values["grading"].value == "poorly graded"


def test_a_curve_with_sedimentation_in_it_gives_silt_and_clay_but_no_word():
    result = curve({2: 100, 0.075: 80, 0.02: 50, 0.002: 12, 0.001: 8})
    assert (result.number("silt_fraction"), result.number("clay_fraction")) == (68, 12)
    assert "grading" not in result.values


def test_a_curve_that_falls_back_is_flagged_and_not_smoothed():
    result = curve({4.75: 100, 0.15: 99, 0.082: 26, 0.063: 96, 0.002: 20})
    assert codes(result) == ["not-monotonic"]
    assert (0.082, 26) in result.curves["grading"]
    assert not {"d30", "d60"} & set(result.values)


def test_a_point_over_100_percent_is_flagged_and_the_rest_is_used():
    result = curve({10: 101, 4.75: 98, 0.075: 5})
    assert (codes(result), result.number("sand_fraction")) == (["impossible"], 93)


def test_repeats_are_flagged_only_if_they_differ():
    assert codes(calc("sieve", size=[2, 2, 0], percent_passing=[50, 50, 0])) == []
    result = calc("sieve", size=[2, 2], percent_passing=[50, 55])
    assert (codes(result), result.curves["grading"]) == (["repeated-size"], [(2, 50)])


def test_fines_read_across_a_wide_interval_are_flagged():
    assert codes(curve({2: 100, 0.053: 40})) == ["wide-interpolation"]


@pytest.mark.parametrize(
    ("least", "most", "verdict"),
    [(27, 40, "within"), (20, 27, "within"), (27.1, 40, "too coarse"), ("", 26.9, "too fine")],
)
def test_the_envelope_is_checked_and_drawn(least, most, verdict):
    limits = {"limit_size": "#4;#200", "lower_limit": [least, 0], "upper_limit": [most, 5]}
    result = curve(GRAVEL, **limits)
    assert result.derived["envelope", 0, "verdict"] == verdict
    met = verdict == "within"
    assert result.values["specification_result"].value == ("pass" if met else "fail")
    assert codes(result) == ([] if met else ["outside-specification"])
    guides = [series.points for series in result.charts[0].series if series.style == "guide"]
    assert guides[-1] == [(0.075, 5), (4.75, most)]


@pytest.mark.parametrize(
    "limit",
    [
        {"limit_size": 0.002, "upper_limit": 3},
        {"limit_size": 2, "lower_limit": 30, "upper_limit": 10},
        {"limit_size": 2, "lower_limit": 150},
    ],
)
def test_a_limit_that_cannot_be_checked_is_never_a_pass(limit):
    result = curve(GRAVEL, envelope=[{"limit_size": 4.75, "upper_limit": 50}, limit])
    assert "specification_result" not in result.values
    assert result.findings


def test_a_real_curve_with_a_slip_in_it_is_the_only_one_flagged(real_data):
    path = next((real_data / "ags").rglob("ags4_hindley_mill*"))
    curves, headings, group = defaultdict(dict), [], ""
    for line in filter(None, csv.reader(path.read_text("latin-1").splitlines())):
        if line[0] == "GROUP":
            group = line[1]
        elif line[0] == "HEADING":
            headings = line
        elif line[0] == "DATA" and group == "GRAT":
            row = dict(zip(headings, line, strict=True))
            curves[row["LOCA_ID"], row["SAMP_TOP"]][row["GRAT_SIZE"]] = row["GRAT_PERP"]
    flagged = [key for key, points in curves.items() if codes(curve(points, "bs"))]
    assert len(curves) > 1
    assert flagged == [("WS03", "2.00")]
