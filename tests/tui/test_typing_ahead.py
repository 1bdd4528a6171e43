from textual import events

from soiltui.session.model import Sample, Test
from soiltui.tui import workspace
from tests.support import typing_ahead
from tests.support.sessions import readings, write
from tests.support.sheets import sheet
from tests.support.workbench import workbench


async def test_a_burst_across_screens_gives_the_session_that_waiting_for_each_does(path):
    async with workbench(path, "S1", "water-content") as user:
        for step in typing_ahead.STEPS:
            await user.press(*typing_ahead.key_names([step]))
    typing_ahead.check_saved(path)

    burst = path.with_name("burst.json")
    async with workbench(burst, "S1", "water-content") as user:
        await user.press(*typing_ahead.key_names())
    typing_ahead.check_saved(burst)


async def test_a_reading_typed_behind_f8_waits_for_a_long_search(path, monkeypatch):
    monkeypatch.setattr(workspace, "_AT_ONCE", 0)
    monkeypatch.setattr(workspace, "_SLICE", 0)
    samples = [
        Sample(id=f"S{number}", tests=[sheet("water-content", water_content=[20])])
        for number in range(100)
    ]
    flagged = Sample(id="Last", tests=[sheet("water-content", water_content=[20, 29.5])])
    async with workbench(write(path, *samples, flagged), "S0", "water-content") as user:
        user.app.post_message(events.Key("f8", None))
        await user.until(lambda: user.workspace.job)
        await user.press("escape")
        assert "Cancelled" in user.text
        await user.press("f8", "2", "1", "enter")
        assert readings(user.session) == samples[0].tests[0].readings
        assert readings(user.session, -1)["rows"][1]["water_content"] == "21"


async def test_keys_typed_ahead_wait_for_a_long_job_that_they_follow(tmp_path, monkeypatch):
    # With no time for short work, even this search is a job that runs between keys.
    monkeypatch.setattr(workspace, "_AT_ONCE", 0)
    tests = {"North": "sieve", "South": "compaction"}
    samples = [Sample(id=name, tests=[Test(kind=kind)]) for name, kind in tests.items()]
    async with workbench(write(tmp_path / "job.json", *samples)) as user:
        await user.type("/proctor\n\n\nM4\n")
        assert readings(user.session, sample=1) == {"mould": "M4"}
