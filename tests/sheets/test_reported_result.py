"""The reported result: its sheet, and everywhere that it is shown. All figures are made up."""

import csv
import io

import pytest

import soiltui
from soiltui.render import outputs
from soiltui.render.list_text import key_results
from soiltui.render.sample_query import SampleQuery
from soiltui.render.spreadsheets.summary_csv import write_csv
from soiltui.session.model import Project, Sample, Session, Test
from soiltui.session.result_cache import Results
from tests.support.keypad import Keypad
from tests.support.sessions import example_test
from tests.support.sheets import codes


def reported(*rows):
    fields = ("name", "value", "unit", "method", "measured_by")
    stored = [dict(zip(fields, row, strict=False)) for row in rows]
    return Test(kind="reported-result", readings={"rows": stored})


def results_of(*tests, units="si"):
    samples = [Sample(id="S1", tests=list(tests)), Sample(id="S2")]
    return Results(Session(project=Project(units=units), samples=samples))


def values_of(*tests):
    results = results_of(*tests)
    return results.digest(results.session.samples[0]).values


def csv_record(results):
    stream = io.BytesIO()
    write_csv(results, results.session.samples, stream, lambda _: None)
    return next(csv.DictReader(io.StringIO(stream.getvalue().decode("utf-8-sig"))))


def report_text(results, path):
    outputs.write_report(results, results.session.samples, path, lambda _: None)
    return path.read_text()


@pytest.mark.parametrize(
    ("typed", "unit", "value", "display"),
    [
        ("7.80", "", 7.8, "7.80"),
        ("7,8", "", 7.8, "7.8"),
        ("89", "kPa", 89, "89 kPa"),
        ("0.00002", "ohm.m2|x", 2e-5, "0.00002 ohm.m2|x"),
        ("<0.01", "%", "<0.01", "<0.01 %"),
        ("Not detected", "%", "Not detected", "Not detected"),
        ("nan", "", "nan", "nan"),
        ("1e999", "", "1e999", "1e999"),
    ],
)
def test_a_value_is_kept_as_written_under_any_units(typed, unit, value, display):
    result = soiltui.reduce("reported-result", units="us", name="X", value=typed, unit=unit)
    found = result.to_json()["values"]["reported_result_x"]
    assert (found["value"], found["display"], found["origin"]) == (value, display, "reported")


def test_a_comma_that_could_mean_two_things_is_asked_about():
    with pytest.raises(soiltui.EntryError, match=r"could be 1\.600 or 1600"):
        soiltui.reduce("reported-result", name="Sulphate", value="1,600")


def test_a_name_alone_is_awaited_and_an_impossible_ph_is_flagged():
    waiting = soiltui.reduce("reported-result", name="MCV")
    assert (codes(waiting), key_results(waiting)) == ([], "Enter the value of MCV.")
    assert codes(soiltui.reduce("reported-result", name="pH", value="78")) == ["unusual"]


def test_a_users_name_displaces_nothing_and_changes_no_class():
    tests = [example_test(kind) for kind in ("sieve", "liquid-limit", "plastic-limit")]
    before = values_of(*tests)
    after = values_of(*tests, reported(("Liquid limit", "99"), ("is_symbol", "Pt"), ("fines", "1")))
    assert all(after[name].to_json() == value.to_json() for name, value in before.items())
    assert after["reported_result_liquid_limit"].value == 99


def test_namesakes_are_all_kept():
    values = values_of(reported(("pH", "7"), ("PH", "8")), reported(("pH", "9"), ("pH 2", "10")))
    assert [value.value for value in values.values()] == [7, 8, 9, 10]


@pytest.mark.parametrize(
    ("typed", "found"), [("sulphate", 1), ("ph<6", 1), ("pH>6", 0), ("total_sulphate>0.1", 1)]
)
def test_the_sample_list_filters_on_them(typed, found):
    results = results_of(reported(("pH", "5.5"), ("Total sulphate", "0.2", "%")))
    query = SampleQuery(typed, results.session.project)
    assert sum(query.matches(one, results.digest(one)) for one in results.session.samples) == found


def test_the_csv_gains_columns_and_runs_nothing():
    water = example_test("water-content")
    rows = [("Water content", "5.0", "%"), ("=1+1", "@x"), ("Cl", "<0.01", "%"), ("Cl", "2", "%")]
    before = csv_record(results_of(water))
    after = csv_record(results_of(water, reported(*rows)))
    assert {heading: after[heading] for heading in before} == before
    assert {heading: after[heading] for heading in after.keys() - before.keys()} == {
        "Water content, reported (%)": "5.0",
        "'=1+1, reported": "'@x",
        "Cl, reported (%)": "<0.01",
        "Cl, reported 2 (%)": "2",
    }


def test_the_workbook_does_not_convert_them(tmp_path):
    from python_calamine import CalamineWorkbook

    results = results_of(reported(("Swelling pressure", "89", "kPa")), units="us")
    outputs.write_export(results, results.session.samples, tmp_path / "a.xlsx", lambda _: None)
    book = CalamineWorkbook.from_path(str(tmp_path / "a.xlsx"))
    row = book.get_sheet_by_name("Results").to_python()[1]
    assert row[2:6] == ["Swelling pressure", 89, "kPa", 89]


def test_reports_give_them_as_text(tmp_path):
    results = results_of(reported(("<b>Cl</b>", "<0.01", "%", "Titration", "Outside lab")))
    text = report_text(results, tmp_path / "a.txt")
    assert "<b>Cl</b> <0.01 %" in text
    assert "Titration" in text
    assert "Outside lab" in text
    html = report_text(results, tmp_path / "a.html")
    assert "&lt;b&gt;Cl" in html
    assert "<b>Cl" not in html


def test_a_suite_is_counted_in_summaries_and_listed_whole_elsewhere(tmp_path):
    suite = reported(*((f"Metal {number}", "1", "mg/kg") for number in range(200)))
    results = results_of(suite, reported(("pH", "7.1")))
    sample = results.session.samples[0]
    assert len(results.digest(sample).values) == 201
    assert list(results.summary(sample).values) == ["reported_result_ph"]
    record = csv_record(results)
    assert [heading for heading in record if "reported" in heading] == ["pH, reported"]
    assert "200 more" in record["Notes"]
    text = report_text(results, tmp_path / "a.txt")
    assert "pH 7.1; 200 more" in text
    assert text.count("Metal ") == 200


def test_the_keypad_stops_at_every_column_of_every_row():
    keypad = Keypad("reported-result")
    keypad.type("pH", "7.8", "", "BS 1377-3", "", "Chloride", "<0.01", "%", "", "")
    assert keypad.readings["rows"] == [
        {"name": "pH", "value": "7.8", "method": "BS 1377-3"},
        {"name": "Chloride", "value": "<0.01", "unit": "%"},
    ]
