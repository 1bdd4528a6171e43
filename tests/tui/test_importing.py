import subprocess
import sys

import pytest

from soiltui.session.model import Sample, Test
from soiltui.session.register import Register
from tests.support import sessions
from tests.support.workbench import workbench

LOGGER = "displacement,load\n0,0\n1,90\n2,120\n"


@pytest.fixture
def table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda text: (tmp_path / "t.csv").write_text(text, encoding="utf-8")


async def choose_file(user, then="─ Result "):
    await user.type("t.csv\n")
    await user.wait(then)


async def test_from_the_start_screen_to_a_new_session(table, tmp_path):
    table("sample,blows,w\nS1,30,0.41\nS1,20,0.44\n")
    async with workbench() as user:
        await user.press("i")
        await choose_file(user)
        await user.press("i")
        await user.wait("Fractions: 41 %")
        await user.press("enter")
        await user.wait("S1: Liquid limit 42 %")
        await user.press("i")
        await user.wait("Import into")
        await user.type("job\n\n")
        await user.wait("Added 1 sample and 1 test")
        assert sessions.readings(user.session)["rows"][1] == {"blows": "20", "water_content": "44"}
        assert user.workspace.live.path == tmp_path / "job.json"


async def test_a_mapping_is_corrected_remembered_and_undone_in_one_step(table, tmp_path):
    table("sample,size,held\nA,2,0.5\nB,2,0.7\n")
    async with workbench(sessions.write(tmp_path / "job.json")) as user:
        await user.command("import")
        await choose_file(user, "t.csv holds")
        await user.type("sieve\n")
        await user.press("end", "enter")
        await user.type("retained_mass\nukg\ni")
        await user.wait("Added 2 samples")
        assert sessions.readings(user.session, 2)["rows"] == [
            {"size": "2", "retained_mass": "0.7 kg"}
        ]
        await user.press("ctrl+z")
        assert [sample.id for sample in user.session.samples] == ["S1"]
        await user.command("import")
        await choose_file(user)
        assert "retained_mass" in user.text


async def test_the_result_follows_a_change_of_unit_before_anything_is_stored(table, tmp_path):
    table("total_mass (g):,1000\nsize (mm),retained_mass (g)\n2,0.25\n0.075,0.35\n")
    async with workbench(sessions.write(tmp_path / "job.json")) as user:
        await user.command("import")
        await choose_file(user)
        assert "0.075" in user.text
        await user.press("right")
        await user.type("ukg\n")
        await user.wait("Fines 40")
        await user.press("right")
        await user.type("ulb\n")
        await user.wait("Fines 99.9")
        assert [sample.id for sample in user.session.samples] == ["S1"]


async def test_a_kind_that_was_asked_for_is_offered_for_the_next_such_file(table, tmp_path):
    table("tin,tare_mass,wet_mass,dry_mass\nA,10,22,20\n")
    async with workbench(sessions.write(tmp_path / "job.json")) as user:
        await user.command("import")
        await choose_file(user, "t.csv holds")
        await user.type("plastic limit\ni")
        await user.wait("Added 1 sample")
        await user.command("import")
        await choose_file(user)
        assert "Plastic limit 20" in user.text


async def test_readings_go_to_the_specimen_at_the_cursor(table, tmp_path):
    table(LOGGER)
    specimens = [{"normal_stress": "50"}, {"normal_stress": "100"}]
    test = Test(kind="direct-shear", readings={"rows": specimens})
    path = sessions.write(tmp_path / "job.json", Sample(id="S1", tests=[test]))
    async with workbench(path, "S1", "direct-shear") as user:
        user.page.go_to(("rows", 1, "normal_stress"))
        await user.command("import readings")
        await choose_file(user)
        await user.press("i")
        await user.wait("Read 3 rows")
        first, second = sessions.readings(user.session)["rows"]
        assert first == specimens[0]
        assert (second["normal_stress"], second["readings"][2]["load"]) == ("100", "120")
        await user.press("ctrl+z")
        assert sessions.readings(user.session)["rows"] == specimens


@pytest.mark.parametrize(("answer", "blows"), [("1", ["35", "20"]), ("2", ["20"])])
async def test_rows_on_the_sheet_are_replaced_only_if_asked(table, tmp_path, answer, blows):
    table("blows,w\n20,44\n")
    test = Test(kind="liquid-limit", readings={"rows": [{"blows": "35", "water_content": "40"}]})
    path = sessions.write(tmp_path / "job.json", Sample(id="S1", tests=[test]))
    async with workbench(path, "S1", "liquid-limit") as user:
        await user.command("import readings")
        await choose_file(user)
        await user.press("i")
        await user.wait("already has the rows")
        await user.type(f"{answer}\n")
        assert [row["blows"] for row in sessions.readings(user.session)["rows"]] == blows


async def test_tares_need_no_session(table):
    table("tin,tare\nA1,15.20\n")
    async with workbench() as user:
        await user.press("i")
        await choose_file(user)
        await user.press("i")
        await user.wait("Added 1 tin")
    assert Register().find("tin", "a1") == {"id": "A1", "mass": "15.20"}


async def test_a_read_only_session_takes_no_import(table, tmp_path):
    async with workbench(sessions.write(tmp_path / "job.json"), read_only=True) as user:
        await user.command("import")
        assert "nothing can be imported" in user.text


def test_starting_the_workbench_loads_no_reader_or_writer():
    code = "import sys, soiltui.tui.app; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    late = ("exchange", "render.outputs", "render.report", "render.spreadsheets")
    prefixes = tuple(f"soiltui.{name}" for name in late)
    assert [name for name in loaded.stdout.split() if name.startswith(prefixes)] == []
