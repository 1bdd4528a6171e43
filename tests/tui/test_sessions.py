import errno
import os

import pytest

from soiltui.session.live import LiveSession
from soiltui.session.loader import read_session
from soiltui.session.model import Sample, Test
from tests.support.sessions import crash, example_test, readings, start, type_into, write
from tests.support.sheets import sheet
from tests.support.workbench import workbench


def three_samples(path):
    samples = [
        Sample(
            id=name, location="BH1", depth=depth, tests=[sheet("water-content", water_content=w)]
        )
        for name, depth, w in (("S10", "3.0", [30]), ("S2", "1.0", [20, 29.5]), ("S3", "2.0", [10]))
    ]
    return write(path, *samples)


async def test_from_nothing_to_a_first_result_and_back_by_the_recent_list(path):
    async with workbench() as user:
        await user.type("\njob\n\n\n\n\n\nwater\nA1\n15\n40\n35\n")
        assert "35 25.0" in user.prose
    async with workbench() as user:
        assert "job.json" in user.text
        await user.press("1")
        assert "w 25 %" in user.text


async def test_a_new_job_is_asked_its_standard_and_units_once(path):
    async with workbench(path) as user:
        assert "Standard and units" in user.text
        await user.type("us\n")
    async with workbench(path) as user:
        assert user.dialog is None
        assert (user.session.project.standard, user.session.project.units) == ("astm", "us")
    async with workbench(path.with_name("told.json"), standard="bs") as user:
        assert user.dialog is None
        assert user.session.project.standard == "bs"


async def test_leaving_figures_on_a_scratch_sheet_asks_first():
    async with workbench(test="layered-flow") as user:
        await user.type("2\n1e-4\n")
        await user.press("escape")
        assert "These figures are on a scratch sheet" in user.text
        await user.press("escape")
        assert readings(user.session)["rows"]
        await user.press("escape", "2", "enter")
        assert "New session" in user.text
        await user.type("cwater content\n")
        await user.press("escape")
        assert "New session" in user.text
        await user.type("cwater content\nA1\n")
        await user.press("ctrl+k", "ctrl+q", "ctrl+q", "escape")
        assert (user.dialog, user.app.return_code) == (None, None)
        await user.press("f1", "ctrl+q", "2", "enter")
        assert user.app.return_code == 0


async def test_a_calculator_needs_no_session_and_can_be_kept(path):
    async with workbench() as user:
        await user.type("cwater content\n\n15\n40\n35\n")
        assert "scratch" in user.text
        assert not list(path.parent.iterdir())
        await user.press("escape")
        assert "These figures are on a scratch sheet" in user.text
        await user.type("\njob\n")
        await user.press("f2")
        assert "w 25 %" in user.text
    assert readings(read_session(path))["rows"][0]["dry_mass"] == "35"


async def test_the_next_finding_is_reached_on_its_cell(path):
    async with workbench(three_samples(path)) as user:
        await user.press("f8")
        assert "S2 BH1 1.0 m › Water content" in user.text
        assert user.cell == ("rows", 1, "water_content")


async def test_recovery_is_announced(path):
    live = start(path)
    type_into(live, ("rows", 0, "wet_mass"), "38.41")
    crash(live)
    async with workbench(path, "S1", "water-content") as user:
        assert "Recovered 1 edit" in user.text
        assert "38.41" in user.text


async def test_a_full_disk_stays_on_screen_until_the_work_is_saved_elsewhere(path, own_home):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    async with workbench(path, "S1", "water-content") as user:
        with pytest.MonkeyPatch.context() as disk:
            disk.setattr(os, "fsync", full)
            await user.type("A1\n15\n")
            await user.press("f2")
            assert "NOT SAVED" in user.text
            assert "no space left on device" in user.text
            await user.press("ctrl+q")
            assert "Leave anyway" in user.text
        await user.press("enter", "enter")
        assert "NOT SAVED" not in user.text
    assert readings(read_session(own_home / "job.copy.json"))["rows"][0]["tare_mass"] == "15"


async def test_a_damaged_file_offers_its_good_copy(path):
    write(path).write_text("{ oops")
    async with workbench(path) as user:
        assert "line 1, column 3" in user.text
        await user.press("y")
        assert user.workspace.live.path.name == "job.recovered.json"
    assert path.read_text() == "{ oops"


async def test_a_damaged_test_opens_and_says_why(path):
    write(path, Sample(id="S1", tests=[Test(kind="water-content"), example_test("plastic-limit")]))
    path.write_text(path.read_text().replace('"kind": "water-content"', '"kind": "dowsing"'))
    async with workbench(path) as user:
        await user.press("enter", "enter", "5", "enter", "f1", "escape")
        assert "called “dowsing”" in user.text
        await user.press("f4")
        assert "no kind of test called “dowsing”" in user.prose
        await user.press("ctrl+f")
        assert "Plastic limit 22 %" in user.prose


async def test_a_second_person_follows_live_and_can_take_over(path):
    first = start(path)
    async with workbench(path, "S1", "water-content") as user:
        assert "open for writing by technician" in user.text
        await user.press("enter", "5")
        assert "open read-only" in user.text
        type_into(first, ("rows", 0, "wet_mass"), "38.41")
        await user.wait("38.41")
        await user.press("ctrl+w", "y", "5", "enter")
        assert readings(user.session)["rows"][0]["container"] == "5"
    first.close()


async def test_read_only_changes_nothing_on_disk(path, own_home):
    live = start(path)
    type_into(live, ("rows", 0, "wet_mass"), "38.41")
    crash(live)

    def disk():
        files = [*path.parent.rglob("*"), *own_home.rglob("*"), path.parent]
        return {file: file.stat().st_mtime_ns for file in files}

    before = disk()
    async with workbench(path, "S1", "water-content", read_only=True) as user:
        await user.press(
            "5", "enter", "delete", "ctrl+s", "ctrl+w", "ctrl+z", "ctrl+k", "3", "enter"
        )
        assert "38.41" in user.text
    assert disk() == before


async def test_a_workbench_that_is_only_looked_at_notices_a_take_over(path):
    async with workbench(write(path), "S1", "water-content") as user:
        with LiveSession.open(path, take_over=True) as other:
            type_into(other, ("rows", 0, "wet_mass"), "40.77")
            await user.press("right")
            assert "taken over" in user.text
            await user.wait("40.77")


async def test_another_calculator_asks_before_it_drops_this_ones_figures():
    async with workbench() as user:
        await user.type("c\n0.6\n")
        await user.press("f6", "enter")
        assert "These figures are on a scratch sheet" in user.text
