"""Several tests that give one value, and the labels of headlines. The readings are made up."""

import csv
import io

import pytest
from pytest import approx

from soiltui.render import cells
from soiltui.render.list_text import key_results
from soiltui.render.report.summary import summary_page
from soiltui.render.session_text import sample_lines, session_json
from soiltui.render.spreadsheets.summary_csv import write_csv
from soiltui.session import result_cache as results_module
from soiltui.session.model import Project, Sample, Session, Test
from soiltui.session.result_cache import Results
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.reported_value import ReportedValue
from soiltui.sheets.standards.agreement import AGREEMENT
from soiltui.tui.screens.samples.listing import Listing
from soiltui.tui.screens.samples.sample_columns import SampleColumns
from tests.support.sheets import codes, in_sample, sheet


def stated(kind, name, figure, unit="", **keys):
    return Test(
        kind=kind, reported={name: ReportedValue(value=figure, unit=unit)}, client_keys=keys
    )


def cbr(ratio, soaking="soaked", **more):
    return sheet("cbr", entry="given", cbr=ratio, soaking=soaking, **more)


def water(percent, **keys):
    return stated("water-content", "water_content", percent, "%", **keys)


def compaction(peak=1.8, **more):
    densities = [round(peak - drop, 3) for drop in (0.12, 0.03, 0, 0.03, 0.12)]
    points = {"water_content": [8, 10, 12, 14, 16], "dry_density": densities}
    return sheet("compaction", entry="densities", specific_gravity=2.8, **points, **more)


def field_density():
    return sheet(
        "field-density", method="given-volume", hole_volume=1000, wet_mass=1980, water_content=10
    )


def job(*tests, **details):
    sample = Sample(id="S1", tests=list(tests), **details)
    return Results(Session(project=Project(), samples=[sample])), sample


def flags(*tests, **details):
    results, sample = job(*tests, **details)
    return codes(results.summary(sample))


def csv_row(results, sample):
    stream = io.BytesIO()
    write_csv(results, [sample], stream, lambda _: None)
    return next(csv.DictReader(io.StringIO(stream.getvalue().decode("utf-8-sig"))))


def report_rows(results, sample):
    page = summary_page(results, [sample], [results.digest(sample)])
    return [row for block in page.blocks for row in block.rows]


def listing(results):
    """The cells of the workbench's table of samples, and its legend."""
    table = SampleColumns(Listing(results))
    columns = table.build(results.session.samples, 80, marked_keys=())
    return "\n".join([*(cells.plain(column.rows) for column in columns), *table.legend])


def test_a_sheet_borrows_from_the_latest_test_and_names_the_other():
    gravities = [stated("specific-gravity", "specific_gravity", g) for g in ("2.60", "2.75")]
    *_, density, summary = in_sample(*gravities, field_density())
    assert density.number("void_ratio") == approx(2.75 / 1.8 - 1)
    assert summary.number("specific_gravity") == 2.75
    (finding,) = [one for one in density.findings if one.code == "tests-disagree"]
    assert "2.60 then 2.75" in finding.message
    assert "latest" in finding.message


def test_a_borrower_only_notes_tests_that_agree():
    gravities = [stated("specific-gravity", "specific_gravity", g) for g in ("2.68", "2.70")]
    density = in_sample(*gravities, field_density())[2]
    assert "tests-disagree" not in codes(density)
    assert "several-tests" in codes(density, "info")


def test_two_cbrs_are_both_shown_everywhere():
    results, sample = job(cbr(6.6), cbr(4.7))
    words = "the latest of 2 tests; also 6.6 % soaked"
    assert codes(results.summary(sample)) == ["tests-disagree"]
    assert words in cells.plain(sample_lines(results, sample, 120, False, False))
    shown = session_json(results, [sample])["samples"][0]["values"]["cbr"]
    assert (shown["value"], shown["qualifier"]) == (4.7, "soaked")
    assert [(one["value"], one["used"]) for one in shown["repeats"]] == [(6.6, False), (4.7, True)]
    row = csv_row(results, sample)
    assert (row["CBR (%)"], words in row["Notes"]) == ("4.7", True)
    assert ["S1", "CBR", "4.7 % soaked", words] in report_rows(results, sample)
    assert "4.7 a+" in listing(results)
    assert "a: soaked" in listing(results)


def tolerance_of(kind, name):
    return KINDS[kind].agreement.get(name) or AGREEMENT.get(name)


COMPARED = [
    (kind, name) for kind in KINDS for name in KINDS[kind].provides if tolerance_of(kind, name)
]


def test_every_kind_of_test_is_compared():
    tests = {kind.name for kind in KINDS.values() if not kind.calculator}
    # A reported result's names are the user's own, so no tolerance is known for them.
    assert {kind for kind, _ in COMPARED} == tests - {"reported-result"}


@pytest.mark.parametrize(("kind", "name"), COMPARED)
def test_figures_far_apart_are_flagged_and_near_ones_only_shown(kind, name):
    unit = tolerance_of(kind, name).unit
    for later, disagrees in (("10.01", False), ("45", True)):
        results, sample = job(stated(kind, name, "10", unit), stated(kind, name, later, unit))
        summary = results.summary(sample)
        assert ("tests-disagree" in codes(summary)) == disagrees
        for values in (summary.values, results.digest(sample).values):
            assert [one.value.number for one in values[name].repeats] == [10, float(later)]


@pytest.mark.parametrize("kind", [name for name in KINDS if KINDS[name].provides])
def test_a_headline_that_describes_the_sample_is_in_its_summary(kind):
    result, summary = in_sample(Test(kind=kind, readings=KINDS[kind].example))
    headlines = KINDS[kind].headline.keys() & KINDS[kind].provides & result.values.keys()
    assert headlines <= summary.values.keys()


def test_two_kinds_of_test_are_compared_in_one_unit():
    vane = stated("vane", "undrained_shear_strength", "40", "kPa")
    assert flags(vane, stated("triaxial", "undrained_shear_strength", "0.042", "MPa")) == []
    results, sample = job(vane, stated("triaxial", "undrained_shear_strength", "80", "kPa"))
    (finding,) = [one for one in results.summary(sample).findings if one.level == "warning"]
    assert "40 kPa by laboratory vane then 80 kPa by triaxial" in finding.message
    beside = results.digest(sample).values["undrained_shear_strength"].beside
    assert beside == "by triaxial, the latest of 2 tests; also 40 kPa by laboratory vane"


def test_tests_that_differ_by_design_are_labelled_and_not_flagged():
    assert flags(cbr(12, "unsoaked"), cbr(4.7)) == []
    assert flags(cbr(12, water_content=10), cbr(4.7, water_content=16)) == []
    results, sample = job(compaction(1.7), compaction(1.9, effort="heavy"))
    assert codes(results.summary(sample)) == []
    density = results.digest(sample).values["max_dry_density"]
    assert density.remark == "heavy; the latest of 2 tests; also 1.70 Mg/m³ light"


def test_water_contents_down_a_tube_are_not_flagged_lightly():
    assert flags(water("16"), water("20"), type="B") == ["tests-disagree"]
    assert flags(water("16"), water("20"), type="U") == []
    assert flags(water("16"), water("33"), type="U") == ["tests-disagree"]
    assert flags(water("16", SPEC_DPTH="2.0"), water("33", SPEC_DPTH="2.4"), type="U") == []
    assert flags(water("16", SPEC_DPTH="2.0"), water("33", SPEC_DPTH="2.00")) == ["tests-disagree"]


def test_remoulded_strength_does_not_displace_the_intact():
    name = "undrained_shear_strength"
    remoulded = stated("triaxial", name, "20", "kPa", TRIG_COND="Remoulded")
    results, sample = job(stated("triaxial", name, "80", "kPa"), remoulded)
    strength = results.digest(sample).values[name]
    assert (strength.number, codes(results.summary(sample))) == (80, [])
    assert "also 20 kPa remoulded" in strength.note


def test_the_list_has_the_fines_that_the_class_rests_on():
    curve = sheet("sieve", size=[4.75, 0.425, 0.075], percent_passing=[100, 60, 12.04])
    limits = [
        stated("liquid-limit", "liquid_limit", "40"),
        stated("plastic-limit", "plastic_limit", "20"),
    ]
    results, sample = job(curve, stated("sieve", "fines", "10", "%"), *limits)
    values = results.digest(sample).values
    assert (values["is_symbol"].value, values["fines"].reported) == ("SC", "12.04")


def test_the_headline_is_the_corrected_density_that_field_density_uses():
    corrected = 1 / (0.8 / 1.8 + 0.2 / 2.65)
    test = compaction(oversize_fraction=20, oversize_specific_gravity=2.65)
    results, sample = job(test, field_density())
    values = results.digest(sample).values
    assert values["relative_compaction"].number == approx(100 * 1.8 / corrected)
    assert values["max_dry_density"].number == approx(1.8)
    assert values["max_dry_density"].qualifier == "light, uncorrected"
    line = key_results(results.test(sample, test))
    assert line.startswith("light, corrected: MDD 1.92 Mg/m³")
    assert "uncorrected 1.80 Mg/m³" in line
    assert "1.92 a" in listing(results)
    assert "a: light, corrected" in listing(results)
    beside = ["S1", "MDD", "1.92 Mg/m³ light, corrected", "uncorrected 1.80 Mg/m³"]
    assert beside in report_rows(results, sample)
    row = csv_row(results, sample)
    assert row["Max dry density (Mg/m³)"] == "1.80"
    assert row["Corrected max dry density (Mg/m³)"] == "1.92"


def test_an_earlier_correction_does_not_outlive_its_test():
    earlier = compaction(oversize_fraction=20, oversize_specific_gravity=2.65)
    results, sample = job(earlier, compaction(1.82))
    assert "corrected_max_dry_density" not in results.digest(sample).values


@pytest.mark.parametrize(
    ("kind", "label"),
    [("cbr", "soaked: "), ("direct-shear", "peak: "), ("falling-head", "at 27 °C: ")],
)
def test_headlines_are_labelled(kind, label):
    result = in_sample(Test(kind=kind, readings=KINDS[kind].example))[0]
    assert key_results(result).startswith(label)


def test_limits_that_borrow_from_each_other_are_not_worked_out_in_every_order(monkeypatch):
    calls = []
    evaluate = results_module.evaluate
    monkeypatch.setattr(
        results_module,
        "evaluate",
        lambda *args, **named: calls.append(1) or evaluate(*args, **named),
    )
    liquid = [
        sheet("liquid-limit", method="one-point-cup", blows=25, water_content=44) for _ in range(4)
    ]
    plastic = [sheet("plastic-limit", water_content=20) for _ in range(4)]
    assert {result.number("plasticity_index") for result in in_sample(*liquid, *plastic)} == {24}
    assert len(calls) <= 8 * 8 + 1
