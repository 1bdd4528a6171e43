"""What the workbench does and says when its files or the clock are disturbed."""

from datetime import datetime, timedelta

import pytest

from soiltui.session import live as live_module
from soiltui.session.edits import Edit
from soiltui.session.loader import read_session
from soiltui.session.model import Sample, Test
from soiltui.tui import autosave
from tests.support.sessions import killed, readings, start, type_into, wet_masses, write
from tests.support.workbench import workbench


def from_now(minutes):
    return (datetime.now().astimezone() + timedelta(minutes=minutes)).isoformat()


async def test_the_file_is_saved_though_typing_never_pauses(path, monkeypatch):
    assert autosave.OVERDUE_SECONDS <= 5  # leaves half of the 10 s for the save itself
    monkeypatch.setattr(autosave, "IDLE_SECONDS", 3600)
    monkeypatch.setattr(autosave, "OVERDUE_SECONDS", 0.2)
    async with workbench(write(path), "S1", "water-content") as user:
        for mass in ("38.41", "39.52"):
            type_into(user.workspace.live, ("rows", 0, "wet_mass"), mass)
            for count in range(1000):
                type_into(user.workspace.live, ("rows", 0, "container"), f"T{count}")
                user.workspace.notify()
                await user.pilot.pause(0.01)
                if mass in path.read_text():
                    break
            assert mass in path.read_text()


@pytest.mark.parametrize(("keys", "count"), [(["enter"], 3), (["down", "enter"], 0)])
async def test_a_renamed_session_is_offered_its_journal(path, keys, count):
    renamed = killed(path).rename(path.with_name("renamed.json"))
    async with workbench(renamed, "S2") as user:
        assert "has 3 edits that this file lacks" in user.prose
        await user.press(*keys)
        assert user.session.sample_named("S2")
    assert len(wet_masses(read_session(renamed))) == count
    assert path.with_name("job.json.journal").exists() == (count == 0)


async def test_a_rename_stays_in_the_banner_while_typing_goes_on(path, monkeypatch):
    monkeypatch.setattr(autosave, "IDLE_SECONDS", 0.01)
    async with workbench(write(path), "S1", "water-content") as user:
        path.rename(path.with_name("new.json"))
        await user.type("A1\n")
        await user.wait("job.json was renamed new.json")
        await user.type("15\n")
        assert "job.json was renamed new.json" in user.text
        await user.press("ctrl+s")
        assert "renamed" not in user.text


async def test_typing_carries_on_when_the_lock_is_deleted(path):
    async with workbench(write(path), "S1", "water-content") as user:
        path.with_name("job.json.lock").unlink()
        await user.type("A1\n15\n38.41\n")
        assert "job.json.lock was deleted" in user.text
    assert wet_masses(read_session(path)) == ["38.41"]


async def test_a_damaged_file_opened_again_offers_the_recovered_file(path):
    write(path).write_text("{ oops")
    async with workbench(path) as user:
        await user.press("y")
        type_into(user.workspace.live, ("rows", 0, "wet_mass"), "38.41")
    async with workbench(path, "S1", "water-content") as user:
        assert "It was recovered as job.recovered.json" in user.prose
        await user.press("y")
        assert "38.41" in user.text
    assert not path.with_name("job.recovered-2.json").exists()


async def test_a_register_that_is_not_there_is_said(path, monkeypatch):
    monkeypatch.setenv("SOILTUI_REGISTER", str(path.with_name("tins.json")))
    async with workbench(write(path), "S1", "water-content") as user:
        assert "SOILTUI_REGISTER names" in user.text
        await user.type("A1\n")
        assert "SOILTUI_REGISTER names" in user.text
        user.workspace.register.add("tin", [{"id": "A2", "mass": "15.20"}])
        await user.type("15\n40\n35\nA2\n")
        assert "SOILTUI_REGISTER" not in user.text
        assert readings(user.session)["rows"][1]["tare_mass"] == "15.20"


async def test_the_oven_gives_no_time_once_the_clock_has_gone_back(path, monkeypatch):
    monkeypatch.setattr(live_module, "now", lambda: from_now(90))
    with start(path) as live:
        type_into(live, ("rows", 0, "wet_mass"), "38.41")
    async with workbench(path) as user:
        await user.press("f5")
        assert "38.41 g unknown" in user.prose
        assert "clock has gone back" in user.text


@pytest.mark.parametrize(
    ("started", "edited", "went_back"),
    [(60, [], True), (-30, [10], True), (-30, [-5, -20], True), (-30, [-20, -5], False)],
)
async def test_the_timer_gives_no_time_once_the_clock_has_gone_back(
    path, monkeypatch, started, edited, went_back
):
    """Times are in minutes from now."""
    sample = Sample(id="S1", tests=[Test(kind="hydrometer")])
    owner = {"sample": sample.key, "test": sample.tests[0].key}
    with start(path, sample) as live, monkeypatch.context() as clock:
        clock.setattr(live_module, "now", lambda: from_now(started))
        live.commit([Edit(("timer_started",), from_now(started), **owner)])
        for minutes in edited:
            clock.setattr(live_module, "now", lambda at=minutes: from_now(at))
            live.commit([Edit(("remarks",), f"at {minutes}", **owner)])
    async with workbench(path, "S1", "hydrometer") as user:
        await user.click("Readings")
        assert ("clock has gone back" in user.text) == went_back
        if went_back:
            await user.press("right")
        await user.type("25\n")
        row = readings(user.session)["rows"][0]
        assert row["hydrometer_reading"] == "25"
        assert ("time" in row) != went_back
