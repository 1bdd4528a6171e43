"""The oven list: dry masses typed, or sent by a balance, as the tins come out."""

import pytest

from soiltui.session.loader import read_session
from soiltui.session.model import Sample, Test
from tests.support.sessions import readings, write
from tests.support.sheets import sheet
from tests.support.workbench import workbench


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.json"


def waiting(kind, *tins):
    return sheet(kind, container=list(tins), tare_mass=10, wet_mass=40)


def opened(path, *tins, **options):
    sample = Sample(id="S1", tests=[waiting("water-content", *tins)])
    return workbench(write(path, sample), "S1", "water-content", **options)


def dry_masses(session):
    return [row.get("dry_mass") for _, test in session.tests() for row in test.readings["rows"]]


async def test_tins_come_out_in_any_order_and_what_is_refused_is_replaced(path):
    first = Sample(id="S1", tests=[waiting("water-content", "1", "2", None)])
    second = Sample(id="S2", tests=[waiting("plastic-limit", "3"), waiting("water-content", "2")])
    async with workbench(write(path, first, second), "S1", "water-content") as user:
        await user.press("f5")
        await user.type("3\n3x\n")
        assert "not a unit of mass" in user.text
        await user.type("33\n9\n")
        assert "No tin “9” is in the oven" in user.text
        await user.type("2\n2\n34\n1+  31.50 g\n2 32\n")
        assert "✓ 2: 34 g, w 25.0 %" in user.text
        await user.press("enter", "down", "enter")
        await user.type("31.7\n")
        assert "The oven is empty" in user.text
    assert dry_masses(read_session(path)) == ["31.50", "32", "31.7", "33", "34"]


async def test_a_suspect_mass_stays_until_it_is_undone_or_corrected(path):
    async with opened(path, "A1", "A2", "[b]") as user:
        warning = "is more than wet mass"
        await user.press("f5")
        await user.type("A1 53\n")
        await user.press("ctrl+z")
        assert warning not in user.text
        assert "A1: 53 g" not in user.text
        await user.press("ctrl+y")
        await user.type("A2 35\n")
        await user.press("escape", "f5")
        assert warning in user.text

        await user.press("f8")
        assert user.cell == ("rows", 0, "dry_mass")
        await user.press("ctrl+n", "f5")
        await user.click(warning, times=2)
        assert user.cell == ("rows", 1, "dry_mass")
        await user.type("35.1\n")
        await user.press("f5")
        assert "✓ A1: 35.1 g" in user.text
        assert "to look at" not in user.text

        await user.click("[b]", times=2)
        await user.type("35.2\n")
        assert dry_masses(user.session) == [None, "35.1", "35", "35.2"]


async def test_what_is_half_typed_is_stored_or_stops_the_leaving(path):
    async with opened(path, "A1", "A2", "A3") as user:
        await user.press("f5", "A", "ctrl+q")
        assert "No tin “A” is in the oven. Esc drops it." in user.text
        await user.press("A", "1", "f2")
        assert "Tin A1 has no mass yet" in user.text
        await user.press("3", "ctrl+q")
        assert "That mass is in doubt" in user.text
        await user.press("ctrl+z")
        await user.type("A2\n35")
        await user.press("ctrl+q")
        assert user.app.return_code == 0
    assert dry_masses(read_session(path)) == [None, "35", None]


async def test_a_balances_line_is_stored_only_when_steady_and_for_a_chosen_tin(path):
    async with opened(path, "A1", "A2", "A3", "N") as user:
        await user.press("f5")
        await user.paste("N     35.12 g\r\n")
        assert "Type the tin's id" in user.text
        await user.type("A1\nUS,+35.10 g\nST,+35.12 g\n")
        await user.type("A2")
        await user.paste("       35.10 \r\n")
        assert "unsteady" in user.text
        assert dry_masses(user.session) == ["35.12", None, None, None]
        await user.paste("\r\nST,+35.14 g\r\n")
        await user.type("A3")
        await user.paste("ST,+35.16 g\r\n")
        assert dry_masses(user.session) == ["35.12", "35.14", "35.16", None]


async def test_a_bare_mass_is_read_in_the_unit_of_its_column(path):
    test = Test(
        kind="water-content",
        readings={"rows": [{"container": "T", "tare_mass": "1 kg", "wet_mass": "4 kg"}]},
        column_units={"rows.dry_mass": "kg"},
    )
    async with workbench(write(path, Sample(id="S1", tests=[test])), "S1", test.kind) as user:
        await user.press("f5", "T", "enter")
        assert "+dry, kg" in user.text
        await user.type("3.5\n")
        assert readings(user.session)["rows"][0]["dry_mass"] == "3.5 kg"
        assert "w 20.0 %" in user.text


async def test_a_long_list_goes_to_the_tin_that_is_chosen(path):
    tins = [f"T{number}" for number in range(400)]
    samples = [
        Sample(id=f"S{first}", tests=[waiting("water-content", *tins[first : first + 10])])
        for first in range(0, 400, 10)
    ]
    async with workbench(write(path, *samples), "S0", "water-content") as user:
        await user.press("f5")
        assert "↓ 392 more" in user.text
        await user.type("T390\n")
        assert "│ T390 " in user.text
        assert "↑ 386 more · ↓ 6 more" in user.text
        for _ in range(2):
            await user.wheel_at(20, 5, down=False)
        assert not user.page.query_one("TinTable").show_cursor
        await user.type("35\n")
        assert dry_masses(user.session).index("35") == 390
