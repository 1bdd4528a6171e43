"""An imported test gives one figure in every output. All the data here are made up."""

import csv
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

import soiltui
from soiltui.cli import run
from soiltui.exchange.ags.importer import read_ags
from soiltui.exchange.merge import merge
from soiltui.session.acceptance import set_accepted
from soiltui.session.edits import Edit
from soiltui.session.live import LiveSession
from soiltui.session.loader import read_session
from soiltui.session.model import Test
from soiltui.session.review import set_status
from tests.exchange.ags.support import ags, exported, flags, group, imported, rows_of, shown
from tests.support.workbench import workbench

REFIT = Path(__file__).parents[2] / "data" / "ags" / "refit-in-summary.ags"
# Symmetrical, so the curve peaks at 1.80 Mg/m³ and 12 %.
POINTS = group("CMPT", "_MC _DDEN", "8|1.64", "10|1.76", "12|1.80", "14|1.76", "16|1.64")


class Job:
    """An imported sample, whose first test can be edited."""

    def __init__(self, *groups):
        self.live = LiveSession(imported(ags(*groups)).session)

    @property
    def sample(self):
        return self.live.session.samples[0]

    @property
    def result(self):
        return self.live.results.test(self.sample, self.sample.tests[0])

    @property
    def summary(self):
        return self.live.results.summary(self.sample)

    def edit(self, *path, to):
        self.live.commit([Edit(path, to, sample=self.sample.key, test=self.sample.tests[0].key)])

    def accept(self):
        self.live.commit(set_accepted(self.sample, self.sample.tests[0], True))

    def written(self, name):
        return rows_of(exported(self.live.results)[0], name)[0]

    def comparison(self):
        return [one for one in self.result.findings if one.code == "differs-from-reported"]


def compaction(peak="1.85|14"):
    return Job(group("CMPG", "_PDEN _MAXD _MCOP", f"2.70|{peak}"), POINTS)


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs a command line beside job.json, which holds the refitted triaxial test."""
    monkeypatch.chdir(tmp_path)

    def command(*words):
        status = run(words)
        printed = capsys.readouterr()
        return status, printed.out + printed.err

    command("import", str(REFIT), "job.json")
    return command


def envelopes_in_every_output(command):
    names = ("effective_cohesion", "effective_friction_angle")
    for name in ("out.ags", "out.csv", "out.xlsx"):
        command("export", "job.json", name)
    [sample] = soiltui.open_session("job.json").samples
    found = {
        "sheet": [sample.tests[0].number(name) for name in names],
        "summary": [sample.summary.number(name) for name in names],
        "list": [sample.values[name].value for name in names],
    }
    printed = json.loads(command("show", "job.json", "--json")[1])
    values = printed["samples"][0]["tests"][0]["values"]
    found["show"] = [values[name]["value"] for name in names]
    [row] = rows_of(Path("out.ags").read_bytes(), "TREG")
    found["ags"] = [row["TREG_COH"], row["TREG_PHI"]]
    [row] = csv.DictReader(Path("out.csv").read_text(encoding="utf-8-sig").splitlines())
    found["csv"] = [row["Effective cohesion (kPa)"], row["Effective friction angle (°)"]]
    headings, *rows = load_workbook("out.xlsx")["Results"].values
    by_name = {row[headings.index("Name")]: row[headings.index("Value")] for row in rows}
    found["workbook"] = [by_name[name] for name in names]
    command("report", "job.json", "out.txt")
    lines = [line.split() for line in Path("out.txt").read_text(encoding="utf-8").splitlines()]
    starts = (["Cohesion", "c'"], ["Friction", "φ'"])
    found["report"] = [next(w[2].rstrip("°") for w in lines if w[:2] == s) for s in starts]
    return {output: [round(float(one)) for one in pair] for output, pair in found.items()}


def assert_everywhere(command, envelope):
    found = envelopes_in_every_output(command)
    assert found == dict.fromkeys(found, envelope)


def test_every_output_has_the_laboratorys_envelope_until_ours_is_accepted(command):
    assert_everywhere(command, [5, 32])
    status, said = command("accept", "job.json", "--test", "triaxial", "--reason", "refitted")
    assert status == 0
    assert "Cohesion c' 5 kPa to 175 kPa" in said
    # Three circles of radius 175 kPa have a level envelope.
    assert_everywhere(command, [175, 0])
    command("accept", "job.json", "--all", "--take-back")
    assert_everywhere(command, [5, 32])
    [(_, test)] = read_session(Path("job.json")).tests()
    assert [record["note"] for record in test.history] == [
        "computed figures accepted: refitted",
        "back to the reported figures",
    ]


def test_json_keeps_the_other_figure_beside_the_one_that_leads(command):
    def cohesion():
        printed = json.loads(command("show", "job.json", "--json")[1])
        return printed["samples"][0]["tests"][0]["values"]["effective_cohesion"]

    assert (cohesion()["origin"], cohesion()["computed"]["reported"]) == ("reported", "175")
    command("accept", "job.json", "--all")
    assert (cohesion()["origin"], cohesion()["laboratory"]["reported"]) == ("computed", "5")


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ((), 2, "or give --all"),
        (("--sample", "X"), 2, "no sample “X”"),
        (("--test", "triaxial:2"), 2, "has no test"),
        (("--test", "triaxial:x"), 2, "KIND:NUMBER"),
        (("--all", "--take-back"), 0, "is unchanged"),
        (("--all", "--dry-run"), 0, "Nothing was written"),
    ],
)
def test_accept_changes_nothing_unless_it_is_told_what(command, words, status, said):
    before = Path("job.json").read_bytes()
    answer = command("accept", "job.json", *words)
    assert answer[0] == status
    assert said in answer[1]
    assert Path("job.json").read_bytes() == before


def test_accepting_clears_a_check_but_only_when_told_to(command):
    with LiveSession.open("job.json") as live:
        live.commit(set_status(*next(live.session.tests()), "checked"))
    status, said = command("accept", "job.json", "--all")
    assert status == 2
    assert "--clear-checks" in said
    assert command("accept", "job.json", "--all", "--clear-checks")[0] == 0
    [(_, test)] = read_session(Path("job.json")).tests()
    assert (test.accepted, test.status) == (True, "complete")


async def test_the_workbench_accepts_undoes_and_takes_back(tmp_path):
    path = tmp_path / "job.json"
    run(["import", str(REFIT), str(path)])

    async with workbench(path, "BH1 2.00 U4", "triaxial", size=(140, 40)) as user:
        await user.wait("reported c' 5, φ' 32°")
        await user.command("accept the computed")
        assert "computed c' 175" in user.text
        await user.press("ctrl+z")
        assert not user.session.samples[0].tests[0].accepted
        await user.command("accept the computed")
        await user.command("go back to the reported")
        assert "reported c' 5, φ' 32°" in user.text


def test_what_is_worked_out_from_a_peak_follows_the_one_that_leads():
    job = compaction()
    job.edit("readings", "required_compaction", to="95")
    assert job.result.number("required_dry_density") == pytest.approx(0.95 * 1.85)
    assert job.result.number("void_ratio_at_optimum") == pytest.approx(2.70 / 1.85 - 1)
    assert [mark.label for mark in job.result.charts[0].marks_at_rest] == ["reported 1.85 at 14 %"]
    assert "computed 1.80 at 12 %" in [series.label for series in job.result.charts[0].series]
    job.accept()
    assert job.result.number("required_dry_density") == pytest.approx(0.95 * 1.80)
    assert [mark.label for mark in job.result.charts[0].marks] == ["computed 1.80 at 12 %"]
    assert not flags(job.result)


def test_another_sheet_borrows_the_figure_that_leads():
    job = compaction()
    row = {"cutter_mass": "1000", "cutter_soil_mass": "2870", "water_content": "10"}
    field = Test(kind="field-density", readings={"volume": "1000", "rows": [row]}).to_json()
    job.live.commit([Edit(("tests", 1), field, "insert", sample=job.sample.key)])

    def relative_compaction():
        return job.live.results.test(job.sample, job.sample.tests[1]).number("relative_compaction")

    assert relative_compaction() == pytest.approx(100 * 1.70 / 1.85)
    job.accept()
    assert relative_compaction() == pytest.approx(100 * 1.70 / 1.80)


def test_edited_readings_do_not_take_the_lead_and_the_sheet_says_so():
    job = compaction("1.80|12")
    assert not job.comparison()
    job.edit("readings", "rows", 2, "dry_density", to="1.83")
    [finding] = job.comparison()
    assert finding.level == "warning"
    assert finding.message.startswith("The readings were edited after the import.")
    assert shown(job.summary)["max_dry_density"] == job.written("CMPG")["CMPG_MAXD"] == "1.80"
    job.edit("readings", "rows", 2, "dry_density", to="1.81")
    assert [finding.level for finding in job.comparison()] == ["info"]


def test_an_edit_that_was_undone_is_no_edit():
    job = compaction()
    job.edit("readings", "rows", 2, "dry_density", to="1.81")
    job.live.undo()
    assert "edited" not in job.comparison()[0].message


@pytest.mark.parametrize("accepted", [False, True])
def test_an_override_beats_both_and_keeps_both(accepted):
    job = compaction()
    if accepted:
        job.accept()
    job.edit("overrides", "max_dry_density", to={"value": "1.83", "unit": "Mg/m3"})
    value = job.summary.values["max_dry_density"]
    assert value.reported == job.written("CMPG")["CMPG_MAXD"] == "1.83"
    assert (value.laboratory.reported, value.computed.reported) == ("1.85", "1.80")


def test_a_manual_peak_beats_the_laboratorys_as_a_pair():
    job = compaction()
    job.edit("readings", "manual_max_dry_density", to="1.81")
    assert job.result.number("max_dry_density") == 1.81
    assert job.result.number("optimum_water_content") == pytest.approx(12)


def test_half_an_envelope_is_not_completed_with_ours():
    points = group("SHBT", "_NORM _PEAK", "50|35", "100|60", "200|110")
    job = Job(group("SHBG", "_PHI", "30"), points)
    assert job.summary.number("friction_angle") == 30
    assert "cohesion" not in job.summary.values
    assert not job.written("SHBG").get("SHBG_PCOH")
    assert job.result.number("computed_cohesion") == pytest.approx(10)
    job.accept()
    assert job.summary.number("cohesion") == pytest.approx(10)


def test_the_class_follows_the_fractions_that_lead():
    # BS 5930 parts coarse soil from fine at 35 % fines.
    curve = group("GRAT", "_SIZE _PERP", "0.063|37", "0.425|70", "2|100")
    job = Job(group("GRAG", "_VCRE _GRAV _SAND _FINE", "0|0|67.5|32.5"), curve)
    limits = read_ags(ags(group("LLPL", "_LL _PL", "42|20")), "more.ags")
    job.live.commit(merge(job.live.session, limits).edits)
    assert (shown(job.summary)["fines"], shown(job.summary)["bs_symbol"]) == ("32.5", "SCI")
    assert job.written("GRAG")["GRAG_FINE"] == "32.5"
    job.accept()
    assert (shown(job.summary)["fines"], shown(job.summary)["bs_symbol"]) == ("37", "CIS")
    assert float(job.written("GRAG")["GRAG_FINE"]) == 37


def test_fractions_that_make_no_whole_lead_but_decide_no_class():
    curve = group("GRAT", "_SIZE _PERP", "0.063|37", "0.425|70", "2|100")
    job = Job(group("GRAG", "_FINE", "30"), curve)
    assert job.summary.number("fines") == 30
    assert "sand_fraction" not in job.live.results.digest(job.sample).values
    assert "class-from-curve" in [finding.code for finding in job.summary.findings]


def test_the_cbr_follows_the_ends_that_lead():
    job = Job(group("CBRG", "", ""), group("CBRT", "_TOP _BASE", "10|10"))
    job.edit("readings", "rows", 0, "cbr", to="4")
    assert job.summary.number("cbr") == 10
    job.accept()
    assert job.summary.number("cbr") == 4


def test_replacing_a_test_lets_the_laboratorys_new_figures_lead():
    job = compaction()
    job.accept()
    revised = read_ags(ags(group("CMPG", "_PDEN _MAXD _MCOP", "2.70|1.81|12"), POINTS), "site.ags")
    job.live.commit(merge(job.live.session, revised, replace=True).edits)
    assert job.result.number("max_dry_density") == 1.81
