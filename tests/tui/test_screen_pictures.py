"""A picture of each screen and dialog. Look at one before accepting it."""

import shutil

import pytest

from soiltui.session.demo import EXAMPLE
from soiltui.session.model import Sample, Test
from soiltui.session.register import Register
from soiltui.tui.screens.folder import FolderScreen
from soiltui.tui.themes import Look
from tests.support.sessions import write
from tests.support.workbench import workbench

WIDE = (140, 40)


@pytest.fixture
def demo(tmp_path):
    return shutil.copy(EXAMPLE, tmp_path / "ring-road.json")


async def test_the_start_and_what_needs_no_session(tmp_path, snapshots, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Register().add("tin", [{"id": "A1", "mass": "15.10"}, {"id": "A2", "mass": "14.85"}])
    (tmp_path / "limits.csv").write_text(
        "Sample,Blows,Tin,Tare (g),Wet (g),Dry (g)\n"
        "S1,34,A12,15.20,38.41,31.65\nS1,27,A07,15.08,40.02,32.55\n"
        "S1,21,B03,14.97,39.55,31.98\nS1,16,A15,15.11,41.30,32.99\n"
    )
    async with workbench() as user:
        await snapshots.take(user, "start")
        await user.press("r")
        await snapshots.take(user, "register")
        await user.press("escape", "c")
        await snapshots.take(user, "kinds")
        await user.press("escape", "i")
        # Its title is the folder's path, which differs from run to run.
        user.dialog.query_one(".dialog").border_title = "Import: /jobs"
        await snapshots.take(user, "file-picker")
        await user.type("limits.csv\n")
        await user.wait("Liquid limit 43 %")
        await snapshots.take(user, "import")
        await user.resize(*WIDE)
        await snapshots.take(user, "import-wide")
    snapshots.check()


async def test_a_job_from_its_folder_to_a_sheet(demo, snapshots, monkeypatch):
    monkeypatch.setattr(FolderScreen, "crumbs", lambda screen: ["/", "jobs"])
    dated = Test(kind="water-content", date="2026-03-02")
    write(demo.with_name("second.json"), Sample(id="S1", tests=[dated]))
    async with workbench(demo.parent) as user:
        await user.wait("2 sessions")
        await snapshots.take(user, "folder")
        await user.press("enter")
        await snapshots.take(user, "samples")
        await user.type("/compaction\n")
        await snapshots.take(user, "samples-filtered")
        await user.press("escape", "m", "space")
        await snapshots.take(user, "tests-for-many")
        await user.press("escape", "o")
        await user.type("grading\n")
        await snapshots.take(user, "overlay")
        await user.press("escape", "e")
        await snapshots.take(user, "details")
        await user.press("escape", "down", "f9")
        await snapshots.take(user, "summary")
        await user.press("ctrl+g")
        await user.type("liquid\n35\n")
        await snapshots.take(user, "confirm")
        await user.press("n", "escape", "f4")
        await snapshots.take(user, "working")
        await user.press("f1")
        await snapshots.take(user, "help")
        await user.press("escape", "ctrl+p")
        await snapshots.take(user, "palette")
    snapshots.check()


async def test_a_wide_terminal(demo, snapshots):
    async with workbench(demo, size=WIDE) as user:
        await user.wait("BH1-1: ")
        await snapshots.take(user, "samples-wide")
        await user.press("ctrl+g")
        await user.type("compaction\n")
        await snapshots.take(user, "sheet-wide")
        await user.press("[")
        await snapshots.take(user, "setup-wide")
        await user.press("ctrl+g")
        await user.type("sieve\n")
        await snapshots.take(user, "sieve-wide")
        await user.press("f2", "tab", "down", "down", "ctrl+g")
        await user.type("oedometer\n]")
        await snapshots.take(user, "stage-wide")
        await user.press("escape", "f3", "tab")
        await snapshots.take(user, "chart-wide")
        await user.resize(80, 24)
        await snapshots.take(user, "chart")
    snapshots.check()


async def test_a_day_at_the_bench(tmp_path, snapshots):
    path = write(tmp_path / "job.json", Sample(id="S1"), standard="bs")
    async with workbench(path, "S1", "liquid-limit") as user:
        await snapshots.take(user, "sheet-new")
        await user.type("34\nA12\n15.20\n38.41\n31.65\n27\nA07\n15.08\n40.02\n\n")
        await user.type("21\nA07\n14.97\n39.5o\n")
        await snapshots.take(user, "sheet-refusing")
        await user.type("39.55\n")
        await user.press("up", "ctrl+x")
        await snapshots.take(user, "prompt")
        await user.press("escape", "]", "]")
        await snapshots.take(user, "findings")
        await user.press("f5")
        await user.type("A07\n1\n42.55\n")
        await snapshots.take(user, "oven")
        await user.press("escape", "f6")
        await user.type("sieve\n500\n\n0\n12\n")
        await snapshots.take(user, "sieve-long-stack")
    snapshots.check()


async def test_the_other_looks(tmp_path, demo, snapshots):
    async with workbench(demo, "BH1-1", "compaction", look=Look(light=True)) as user:
        await snapshots.take(user, "sheet-light")
    async with workbench(demo, "BH1-1", "compaction", look=Look(ascii_only=True)) as user:
        await snapshots.take(user, "sheet-ascii")
    sample = Sample(id="B-1", tests=[Test(kind="compaction")])
    path = write(tmp_path / "us.json", sample, standard="astm", units="us")
    async with workbench(path, "B-1", "compaction") as user:
        await user.type("\n9.35\n")
        await snapshots.take(user, "setup-us")
    snapshots.check()
