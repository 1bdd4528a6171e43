"""The oedometer's timer, which belongs to one stage."""

from datetime import UTC, datetime, timedelta

import pytest

from soiltui.session import timer
from soiltui.session.live import LiveSession
from soiltui.session.model import Sample, Test
from tests.support import sessions


class Bench:
    """Three stages with their own times, in a file."""

    def __init__(self, path):
        stages = [
            {"stress": "25", "readings": [{"time": "0", "dial": "9"}, {"time": "1", "dial": "8"}]},
            {"stress": "50", "readings": [{"time": "0"}, {"time": "2"}, {"time": "4"}]},
            {"stress": "100", "readings": [{"time": "0"}, {"time": "3"}]},
        ]
        test = Test(kind="oedometer", readings={"rows": stages})
        self.live = sessions.start(path, Sample(id="S1", tests=[test]))
        self.now = datetime.now(UTC)

    @property
    def test(self):
        return self.live.session.samples[0].tests[0]

    @property
    def clock(self):
        return timer.clock(self.test)

    def press(self, cell):
        self.live.commit(timer.start_or_stop(self.live.session.samples[0], self.test, cell))

    def wait(self, seconds):
        self.now += timedelta(seconds=seconds)

    def insert(self, stage):
        sessions.edit(self.live, lambda editor: editor.insert_row(("rows", stage)))

    def delete(self, stage):
        sessions.edit(self.live, lambda editor: editor.remove_row(("rows", stage)))

    def read(self, stage, row):
        """Type a dial reading. Gives the notes that it brings."""
        cell = ("rows", stage, "readings", row, "dial")
        notes = []

        def change(editor):
            editor.type(cell, "7.5")
            timer.fill_elapsed(editor, self.test, cell, None)
            notes.extend(editor.notes)

        sessions.edit(self.live, change)
        return notes

    def row(self, stage, row):
        return self.test.readings["rows"][stage]["readings"][row]


@pytest.fixture
def bench(tmp_path, monkeypatch):
    bench = Bench(tmp_path / "job.json")
    monkeypatch.setattr(timer, "_now", lambda: bench.now)
    yield bench
    bench.live.close()


def on(stage):
    return ("rows", stage, "stress")


def test_it_calls_its_own_stages_unread_times(bench):
    bench.press(on(1))
    bench.wait(60)
    assert (bench.clock.label, bench.clock.due) == ("Stage 2", 120)
    bench.wait(65)
    assert (bench.clock.last_due, bench.clock.due) == (120, 240)
    assert bench.read(1, 1) == []
    assert bench.clock.last_due == 0


def test_a_late_reading_is_noted_only_in_its_stage(bench):
    bench.press(on(1))
    bench.wait(600)
    assert bench.read(2, 1) == []
    (note,) = bench.read(1, 1)
    assert "0:10:00" in note
    assert bench.row(1, 1)["time"] == "2"


def test_it_fills_a_blank_time_only_in_its_stage(bench):
    bench.press(on(1))
    bench.wait(600)
    assert timer.fills(bench.test, ("rows", 1, "readings", 3, "time"))
    assert not timer.fills(bench.test, ("rows", 2, "readings", 2, "time"))
    bench.read(1, 3)
    assert bench.row(1, 3) == {"dial": "7.5", "time": "600 s"}
    assert bench.read(2, 2) == ["The timer is for another stage, so type this reading's time."]
    assert bench.row(2, 2) == {"dial": "7.5"}


def test_on_another_stage_it_starts_afresh_and_undo_takes_that_back(bench):
    assert not timer.would_restart(bench.test, on(2))
    bench.press(on(1))
    bench.wait(600)
    assert not timer.would_restart(bench.test, on(1))
    assert not timer.would_restart(bench.test, ("height",))
    assert timer.would_restart(bench.test, on(2))
    bench.press(on(2))
    assert (bench.clock.label, round(bench.clock.elapsed)) == ("Stage 3", 0)
    bench.live.undo()
    assert (bench.clock.label, round(bench.clock.elapsed)) == ("Stage 2", 600)
    bench.press(("height",))
    assert bench.clock is None
    assert "timer_stage" not in bench.test.to_json()


def test_from_setup_it_takes_the_first_stage_not_under_way(bench):
    bench.read(1, 0)
    bench.press(("height",))
    assert bench.clock.label == "Stage 2"


def test_it_keeps_to_its_stage_through_inserts_deletes_and_a_reconnect(bench, tmp_path):
    bench.press(on(1))
    bench.insert(1)
    bench.insert(3)
    assert (bench.clock.label, bench.clock.due) == ("Stage 3", 120)
    sessions.crash(bench.live)
    bench.live = LiveSession.open(tmp_path / "job.json")
    assert (bench.clock.label, bench.clock.due) == ("Stage 3", 120)
    bench.delete(0)
    bench.delete(0)
    assert (bench.clock.label, bench.clock.due) == ("Stage 1", 120)
    bench.live.undo()
    assert (bench.clock.label, bench.clock.due) == ("Stage 2", 120)


def test_an_undone_stop_finds_the_stage_where_it_has_moved(bench):
    bench.press(on(1))
    bench.insert(0)
    bench.press(on(2))
    bench.live.undo()
    assert (bench.clock.label, bench.clock.due) == ("Stage 3", 120)


def test_it_does_not_pass_to_the_stage_after_a_deleted_one(bench):
    bench.press(on(1))
    bench.delete(1)
    assert (bench.clock.label, bench.clock.due) == ("", None)
    assert timer.would_restart(bench.test, on(1))
    bench.delete(1)
    bench.live.undo()
    assert bench.clock.label == ""
    bench.live.undo()
    assert (bench.clock.label, bench.clock.due) == ("Stage 2", 120)


def test_it_may_start_before_its_stage_is_typed(bench):
    bench.press(on(3))
    sessions.type_into(bench.live, on(3), "2000")
    assert bench.clock.label == "Stage 4"
    bench.live.undo()
    sessions.type_into(bench.live, on(3), "200")
    assert bench.clock.label == "Stage 4"


def test_a_sheet_without_stages_has_one_timer_for_every_row():
    sample = Sample(id="S1", tests=[Test(kind="hydrometer")])
    cell = ("rows", 2, "time")
    (edit,) = timer.start_or_stop(sample, sample.tests[0], cell)
    running = Test(kind="hydrometer", timer_started=edit.new)
    assert timer.clock(running).label == ""
    assert timer.fills(running, cell)
    assert not timer.would_restart(running, cell)
