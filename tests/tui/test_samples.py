"""The list of samples. The readings are made up."""

import pytest

from soiltui.session.model import Sample
from tests.support.sessions import example_test, readings, write
from tests.support.sheets import sheet
from tests.support.workbench import workbench


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.json"


def ids(user):
    return [sample.id for sample in user.page.listed]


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


async def test_the_table_sorts_and_filters(path):
    async with workbench(three_samples(path)) as user:
        await user.type("ssample\n")
        assert ids(user) == ["S2", "S3", "S10"]
        await user.type("sw\n")
        assert ids(user) == ["S3", "S2", "S10"]
        await user.type("s\n/w>15 bh1\n")
        assert ids(user) == ["S10", "S2"]
        await user.type("/flagged\n")
        assert ids(user) == ["S2"]


async def test_a_set_of_tests_goes_to_the_marked_samples(path):
    async with workbench(three_samples(path)) as user:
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
