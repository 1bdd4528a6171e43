import subprocess
import sys
import threading

import pytest
import xlsxwriter

from soiltui.session.model import Sample, Test
from soiltui.session.register import Register
from soiltui.tui.flows import importing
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


async def start_import(user, then="─ Result ", action="import_file"):
    await user.app.run_action(action)
    await user.wait("Type a name, or a path")
    await choose_file(user, then)


async def test_from_the_start_screen_to_the_register_and_a_new_session(table, tmp_path):
    table("tin,tare\nA1,15.20\n")
    async with workbench() as user:
        await user.press("i")
        await choose_file(user)
        await user.press("i")
        await user.wait("Added 1 tin")
        assert Register().find("tin", "a1") == {"id": "A1", "mass": "15.20"}

        table("sample,depth,blows,w\nS1,10,30,0.41\nS1,10,20,0.44\n")
        await user.press("escape", "i")
        await choose_file(user)
        assert "m assumed" in user.text
        await user.press("i")
        await user.wait("Fractions: 41 %")
        await user.press("enter")
        await user.wait("S1: Liquid limit 42 %")
        await user.press("i")
        await user.wait("Import into")
        await user.type("job\nUS\n")
        # The depth was shown in metres, so it is not stored in feet unseen.
        await user.wait("ft assumed")
        assert not user.session.samples
        await user.press("i")
        await user.wait("Added 1 sample and 1 test")
        assert sessions.readings(user.session)["rows"][1] == {"blows": "20", "water_content": "44"}
        assert user.session.samples[0].depth == "10 ft"
        assert user.session.project.standard == "astm"
        assert user.workspace.live.path == tmp_path / "job.json"


async def test_a_mapping_is_corrected_remembered_and_undone_in_one_step(table, tmp_path):
    table("sample,size,held\nA,2,0.5\nB,2,0.7\n")
    async with workbench(sessions.write(tmp_path / "job.json")) as user:
        await start_import(user, "t.csv holds")
        await user.type("sieve\n")
        await user.click("held", times=2)
        await user.type("retained_mass\nukg\ni")
        await user.wait("Added 2 samples")
        rows = sessions.readings(user.session, 2)["rows"]
        assert rows == [{"size": "2", "retained_mass": "0.7 kg"}]
        await user.press("ctrl+z")
        assert [sample.id for sample in user.session.samples] == ["S1"]
        await start_import(user)
        assert "retained_mass" in user.text


async def test_the_result_follows_a_change_and_a_chosen_kind_is_remembered(table, tmp_path):
    table("total_mass (g):,1000\nsize (mm),retained_mass (g)\n2,0.25\n0.075,0.35\n")
    async with workbench(sessions.write(tmp_path / "job.json")) as user:
        await start_import(user)
        assert "0.075" in user.text
        assert "total_mass g 1000" in user.prose
        await user.press("right")
        await user.type("ukg\n")
        assert "Fines 40" in user.text
        await user.press("end")
        await user.type("ulb\nw")
        assert "Fines 99.9" in user.text
        assert "no other worksheet" in user.text
        assert [sample.id for sample in user.session.samples] == ["S1"]

        table("tin,tare_mass,wet_mass,dry_mass\nA,10,22,20\n")
        await user.press("escape")
        await start_import(user, "t.csv holds")
        await user.type("plastic limit\ni")
        await user.wait("Added 1 sample")
        await start_import(user)
        assert "Plastic limit 20" in user.text


async def test_readings_go_to_the_specimen_at_the_cursor_and_replace_only_if_asked(table, tmp_path):
    table(LOGGER)
    specimens = [{"normal_stress": "50"}, {"normal_stress": "100"}]
    test = Test(kind="direct-shear", readings={"rows": specimens})
    path = sessions.write(tmp_path / "job.json", Sample(id="S1", tests=[test]))

    def loads():
        first, second = sessions.readings(user.session)["rows"]
        assert first == specimens[0]
        assert second["normal_stress"] == "100"
        return [reading["load"] for reading in second.get("readings", [])]

    async with workbench(path, "S1", "direct-shear") as user:
        user.page.go_to(("rows", 1, "normal_stress"))
        await start_import(user, action="import_readings")
        await user.press("i")
        await user.wait("Read 3 rows")
        assert loads() == ["0", "90", "120"]

        table("displacement,load\n3,125\n4,122\n")
        for answer, expected in [("1", ["0", "90", "120", "125", "122"]), ("2", ["125", "122"])]:
            await start_import(user, action="import_readings")
            await user.press("i")
            await user.wait("already has the readings")
            await user.type(f"{answer}\n")
            assert loads() == expected
            await user.press("ctrl+z")
        assert loads() == ["0", "90", "120"]


async def test_a_file_read_while_the_user_types_waits_to_be_asked_for(table, tmp_path, monkeypatch):
    has_typed = threading.Event()
    read_bytes = importing.read_bytes
    monkeypatch.setattr(importing, "read_bytes", lambda p: has_typed.wait(30) and read_bytes(p))
    table("sample,blows,w\nS2,30,41\nS2,20,44\n")
    path = sessions.write(tmp_path / "job.json", Sample(id="S1", tests=[Test(kind="liquid-limit")]))
    async with workbench(path, "S1", "liquid-limit") as user:
        await start_import(user, "Reading t.csv")
        await user.type("2")
        has_typed.set()
        await user.wait("t.csv has been read")
        await user.type("7\n")
        assert sessions.readings(user.session)["rows"][0]["blows"] == "27"
        await user.command("import")
        await user.press("enter")
        assert "S2: Liquid limit" in user.text
        assert "has been read" not in user.text


async def test_a_workbook_with_two_versions_asks_for_the_sheet_before_the_kind(table, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        for name, water_content in [("Raw", 40), ("Copy", 50)]:
            sheet = book.add_worksheet(name)
            sheet.write_column("A1", ["Blows", 25, 20])
            sheet.write_column("B1", ["Water content (%)", water_content, water_content + 1])
    async with workbench() as user:
        await user.type("it.xlsx\n")
        await user.wait("on the sheets Raw and Copy")
        await user.type("Copy\n")
        assert "Liquid limit 50 %" in user.text
        await user.type("wRaw\n")
        assert "Liquid limit 40 %" in user.text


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
