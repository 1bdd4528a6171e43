"""Tables inside tables, constructions, links, overlays and the timer."""

from datetime import datetime, timedelta

import pytest

from soiltui.session.model import Sample, Test
from tests.support.sessions import readings, write
from tests.support.sheets import sheet
from tests.support.workbench import workbench


def opened(path, *tests, others=()):
    return workbench(write(path, Sample(id="S1", tests=list(tests)), *others), "S1", tests[0].kind)


async def test_stages_and_their_readings_are_typed_from_the_keypad(path):
    async with opened(path, Test(kind="oedometer")) as user:
        await user.type("+\n50\n0\n10.00\n1\n9.90\n\n100\n9.90\n")
        assert "─ Stage 2: 100 kPa ─" in user.text
        assert "All 1✓ 2… +" in user.prose
        await user.press("escape")
        assert user.cell == ("rows", 1, "stress")
        await user.click("1✓")
        assert "─ Stage 1: 50 kPa" in user.text
        await user.type("]")
        assert user.cell == ("rows", 1, "readings", 1, "dial")
    first, second = readings(user.session)["rows"]
    assert first["readings"] == [{"time": "0", "dial": "10.00"}, {"time": "1", "dial": "9.90"}]
    assert second == {"stress": "100", "readings": [{"time": "0", "dial": "9.90"}, {"time": "1"}]}


async def test_the_oedometers_timer_times_one_stage_and_starts_afresh_on_the_next(path):
    async with opened(path, Test(kind="oedometer")) as user:
        await user.type("+\n50\n")
        assert "F7 starts the timer" in user.text
        await user.press("f7", "right")
        assert "Stage 1 0:00:" in user.text
        await user.type("9.90\n\n100\n")
        (reading,) = readings(user.session)["rows"][0]["readings"]
        assert reading["dial"] == "9.90"
        assert float(reading["time"].removesuffix(" s")) < 60
        await user.press("f7")
        assert "Stage 2 0:00:" in user.text
        await user.press("f7", "y")
        assert "F7 starts the timer" in user.text


async def test_the_next_specimen_follows_the_readings_of_the_last(path):
    async with opened(path, Test(kind="direct-shear")) as user:
        await user.type("60\n50\n0.5\n60\n\n")
        assert user.cell == ("rows", 1, "normal_stress")
        await user.type("100\n")
    async with workbench(path, "S1", "direct-shear") as user:
        assert user.cell == ("rows", 1, "readings", 0, "load")
        assert readings(user.session)["rows"][1]["readings"] == [{"displacement": "0.5"}]


async def test_a_field_density_is_linked_to_another_samples_compaction(path):
    field = sheet(
        "field-density", volume=1000, cutter_mass=1000, cutter_soil_mass=2870, water_content=10
    )
    curve = sheet("compaction", water_content=[8, 10, 12], dry_density=[1.9, 2.0, 1.9])
    async with opened(path, field, others=[Sample(id="S2", tests=[curve])]) as user:
        await user.press("ctrl+l")
        await user.type("compaction test\n1\n")
        assert "S2 compaction" in user.text
        assert "85.0 %" in user.text


def started(seconds_ago, **readings):
    moment = datetime.now().astimezone() - timedelta(seconds=seconds_ago)
    return sheet("hydrometer", **readings).model_copy(update={"timer_started": moment.isoformat()})


async def test_the_timer_survives_reopening_and_fills_the_elapsed_time(path):
    async with opened(path, started(3 * 3600)) as user:
        await user.click("Readings")
        assert "Timer 3:00:" in user.text
        await user.type("25\n")
    row = readings(user.session)["rows"][0]
    assert float(row["time"].removesuffix(" s")) == pytest.approx(3 * 3600, abs=120)


async def test_the_bell_rings_when_a_reading_is_due_and_a_late_one_is_noted(path, monkeypatch):
    rung = []
    async with opened(path, sheet("hydrometer", time=["1 s", "60"])) as user:
        monkeypatch.setattr(user.app, "bell", lambda: rung.append(True))
        await user.press("f7", "f2")
        await user.wait("A reading is due: S1 hydrometer")
        assert rung
        await user.press("enter")
        await user.click("Readings")
        await user.press("down")
        assert "Read now: 0:00:01" in user.text or "next 1:00:00" in user.text
        await user.type("20\n")
        assert "this row is for 1:00:00" in user.prose


async def test_the_next_sieve_test_keeps_an_own_stack_and_starts_above_it(path):
    stack = sheet("sieve", stack="own", size=["#4", "#200"], retained_mass=[1, 2], total_mass=10)
    async with opened(path, stack) as user:
        await user.press("f6")
        await user.type("sieve\n")
        assert "total_mass" not in readings(user.session, 0, 1)
        await user.type("200\n")
    assert [row.get("size") for row in readings(user.session, 0, 1)["rows"]] == ["4.75", "0.075"]
    assert readings(user.session, 0, 1)["total_mass"] == "200"
