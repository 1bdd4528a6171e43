"""The list of samples. The readings are made up."""

import asyncio
import json
import threading

import pytest

from soiltui.session.model import Sample, Session
from soiltui.session.result_cache import Results
from soiltui.tui import workspace
from soiltui.tui.entry import background
from soiltui.tui.screens.page import OpenSession
from tests.support.sessions import example_test, readings, write
from tests.support.sheets import sheet
from tests.support.workbench import workbench


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.json"


def ids(user):
    return [sample.id for sample in user.page.listed]


def headings(user):
    return user.lines[2].split("│")[1].split()


def moist(name, depth, *water_contents):
    test = sheet("water-content", water_content=list(water_contents))
    return Sample(id=name, location="BH1", depth=depth, tests=[test])


def three_samples(path):
    """S2's two determinations disagree, which flags it."""
    return write(
        path, moist("S10", "3.0", 30), moist("S2", "1.0", 20, 29.5), moist("S3", "2.0", 10)
    )


async def test_samples_are_edited_duplicated_and_deleted(path):
    async with workbench(three_samples(path)) as user:
        await user.press("e", "up", "up", "up")
        await user.type("S2\n")
        assert "already a sample" in user.text
        await user.press("escape")
        await user.type("S1\nBH9\n2,5\n")
        await user.press("escape")
        await user.type("d2\n\n")
        copy = user.session.samples[-1]
        assert (copy.id, copy.location, copy.depth) == ("S4", "BH9", "2.5")
        assert readings(user.session, 3) == readings(user.session, 0)
        await user.press("tab", "d", "delete", "y", "escape", "home", "delete", "y")
        assert ids(user) == ["S2", "S3", "S4"]
        assert len(user.session.samples[-1].tests) == 1
        await user.press("ctrl+z")
        assert ids(user)[0] == "S1"


async def test_samples_are_sorted_found_and_marked(path):
    async with workbench(three_samples(path)) as user:
        await user.type("ssample\n")
        assert ids(user) == ["S2", "S3", "S10"]
        await user.type("sw\n")
        assert ids(user) == ["S3", "S2", "S10"]
        await user.type("s\n/w>15 bh1\n")
        assert ids(user) == ["S10", "S2"]
        await user.type("/flagged\n")
        assert ids(user) == ["S2"]
        await user.type("/peat\nd")
        assert "Nothing matches" in user.text
        assert "No sample is listed" in user.text
        await user.press("escape", "home")
        await user.type("  mliquid plastic water \n")
        assert [len(sample.tests) for sample in user.session.samples] == [3, 3, 1]


async def test_samples_are_charted_together(path):
    samples = [moist("North", "1.0", 30), moist("South", "2.0", 20)]
    for sample in samples:
        sample.tests.append(example_test("sieve"))
    async with workbench(write(path, *samples)) as user:
        await user.type("ograding\n")
        await user.wait("● North  ■ South")
        await user.press("escape")
        await user.type("ocompaction\n")
        assert "None of these samples has a compaction chart" in user.text
        await user.type("z\n")
        assert "Water content against depth" in user.text
        assert user.text.count("●") == 4  # the two points, the legend, and “saved”


async def test_columns_and_preview_follow_the_filter_and_the_mouse(path):
    clay = Sample(id="Clay", tests=[example_test("liquid-limit"), example_test("plastic-limit")])
    name = "Borrow pit 2, north face [b]"
    fill = Sample(id=name, tests=[example_test("water-content"), example_test("compaction")])
    async with workbench(write(path, clay, fill), size=(140, 40)) as user:
        assert name in user.lines[5]
        await user.type("/compaction\n")
        assert headings(user) == ["Sample", "MDD", "OMC", "w", "Flags", "Status"]
        await user.wait("Dry density, Mg/m³")
        await user.type("/PI>5\n")
        assert headings(user)[:2] == ["Sample", "PI"]
        await user.press("escape")
        await user.click("Sample ")
        assert ids(user) == [name, "Clay"]
        await user.click("Sample ↑")
        assert ids(user) == ["Clay", name]
        await user.click("Borrow pit")
        assert user.page.sample.id == name
        await user.click("Compaction  ", times=2)
        assert user.page.is_sheet
        assert user.page.test_key == fill.tests[1].key
        await user.press("f2")
        assert user.page.test_key == fill.tests[1].key


async def test_an_empty_session_says_what_to_press_and_the_next_starts_afresh(path):
    other = three_samples(path.with_name("other.json"))
    path.write_text(json.dumps(Session().to_json()))
    async with workbench(path) as user:
        assert "Press Enter to add the first sample" in user.text
        await user.type("s")
        assert "There are no samples yet" in user.text
        await user.type("\n\na\nssample\ns\n/s2\n ")
        assert ids(user) == ["S2"]
        assert "/ Find" in user.lines[-1]
        await user.type("12.5\n")
        assert "“12.5” was not stored" in user.text
        user.app.post_message(OpenSession(other))
        await user.wait("S10")
        assert ids(user) == ["S10", "S2", "S3"]
        assert (user.page.sample.id, user.workspace.marked) == ("S10", set())


async def test_a_long_list_works_out_only_what_is_seen_and_sorts_between_keys(path, monkeypatch):
    samples = [moist(f"S{n}", "1.0", 90 - n) for n in range(1, 61)]
    path.write_text(json.dumps(Session(samples=samples).to_json()))
    worked_out = set()
    digest = Results.digest

    def spy(results, sample):
        worked_out.add(sample.id)
        return digest(results, sample)

    monkeypatch.setattr(Results, "digest", spy)
    async with workbench(path) as user:
        await user.press("end")
        assert "Samples 54–60 of 60" in user.text
        async with asyncio.timeout(30):
            while any(worker.node is user.page for worker in user.app.workers):
                await asyncio.sleep(0.02)
        # The page before is ready too; the work has ended, and never reached the middle.
        assert worked_out >= {f"S{n}" for n in range(47, 61)}
        assert worked_out.isdisjoint(f"S{n}" for n in range(15, 47))
        await user.wheel("S58", down=False)
        assert user.page.sample.id == "S57"

        # The sort stalls after its first sample, as a long one would.
        may_go_on = asyncio.Event()
        next_slice = workspace.Workspace._next_slice

        async def stalled(self, steps):
            await may_go_on.wait()
            return await next_slice(self, steps)

        monkeypatch.setattr(workspace, "_AT_ONCE", 0)
        monkeypatch.setattr(workspace.Workspace, "_next_slice", stalled)
        await user.type("sw\n")
        await user.press("up", "delete")
        assert user.page.sample.id == "S56"
        assert "not ready yet" in user.workspace.message.text
        may_go_on.set()
        await user.wait("w ↑")
        assert ids(user) == [sample.id for sample in reversed(samples)]


async def test_keys_do_not_wait_for_a_long_table_to_be_worked_out(path, monkeypatch):
    may_go_on = threading.Event()
    work_out = background.work_out

    def stalled(*arguments):
        may_go_on.wait(30)
        return work_out(*arguments)

    monkeypatch.setattr(background, "_MOST_ROWS_AT_ONCE", 1)
    monkeypatch.setattr(background, "work_out", stalled)
    async with workbench(three_samples(path), size=(140, 40)) as user:
        await user.press("down")
        assert "working…" in user.lines[user.find("S2 ")[1]]
        assert "Working out the results…" in user.text
        may_go_on.set()
        await user.wait("S2: Water content")
        assert "!1" in user.lines[user.find("S2 ")[1]]
        assert "orking" not in user.text


async def test_a_result_that_no_sample_has_is_named(path):
    async with workbench(three_samples(path)) as user:
        await user.type("/mv>0.5\n")
        assert "No sample has a result called “mv”" in user.text
        await user.press("escape")
        await user.type("/w>90\n")
        assert ids(user) == []
        assert "No sample has a result called" not in user.text


async def test_deleting_checked_work_says_so(path):
    checked = sheet("water-content", water_content=[20]).model_copy(update={"status": "checked"})
    async with workbench(write(path, Sample(id="S1", tests=[checked]))) as user:
        await user.press("delete")
        assert "1 checked test" in user.text


@pytest.mark.parametrize("key", ["a", "t", "d", "delete", "f6", "ctrl+k"])
async def test_a_read_only_list_refuses_before_it_asks(path, key):
    async with workbench(three_samples(path), read_only=True) as user:
        await user.press(key)
        assert user.dialog is None
        assert "This session is open read-only." in user.text


async def test_a_samples_history_holds_its_tests_changes(path):
    async with workbench(write(path), "S1", "water-content") as user:
        await user.type("15.2\n")
        await user.press("f2", "escape", "ctrl+p")
        await user.type("all changes\n")
        assert "History of S1" in user.text
        assert "Water content, row 1, container" in user.text
