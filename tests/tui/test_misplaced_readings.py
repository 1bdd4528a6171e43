import asyncio

import pytest

from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.specs import Spec
from tests.support.sessions import readings
from tests.support.workbench import workbench

NAMES = {"\r": "enter", "\n": "ctrl+j", " ": "space"}


async def send(user, text):
    """All at once after a silence, as a balance does."""
    await asyncio.sleep(0.08)
    await user.press(*(NAMES.get(character, character) for character in text))


async def test_readings_are_refused_by_name_where_none_is_taken(tmp_path):
    async with workbench(tmp_path / "job.json", "S1", "water-content") as user:
        await user.type("A1\n15.20\n")
        session = user.session
        for key in ("f4", "f1", "escape", "escape", "escape"):
            await user.press(key)
            page = user.page
            if page.takes_readings():
                continue
            for key_typed in ("3", "8", ".", "4", "enter"):
                await user.press(key_typed)
            assert "“38.4” was not stored" in user.text
            await send(user, "\r\nNet Wt. 38.41 g\r\n")
            assert "“Net Wt. 38.41 g” was not stored" in user.text
            await user.paste("Net Wt. 31.65 g\r\n")
            assert "“Net Wt. 31.65 g” was not stored" in user.text
            assert user.page is page
            assert user.dialog is None
        assert user.session is session


async def test_each_weighing_lands_in_its_own_cell(tmp_path):
    async with workbench(tmp_path / "job.json", "S1", "water-content") as user:
        await send(user, "15.20 g\r\n")
        assert "not an id" in user.text
        await user.type("A1\n")
        await send(user, "\r\n   15.20 g\r\n")
        await user.type("1")
        await send(user, "38.41 g\r\n")
        assert "“38.41 g” was not stored" in user.text
        await send(user, "1ST,+00038.41  g\r\n")
        await user.type("38.41\n")
        row = {"container": "A1", "tare_mass": "15.20", "wet_mass": "38.41"}
        assert readings(user.session) == {"rows": [row]}


async def test_a_read_only_sheet_keeps_its_refusal_and_cursor(tmp_path):
    async with workbench(tmp_path / "job.json", "S1", "water-content") as user:
        await user.type("A1\n")
    async with workbench(tmp_path / "job.json", "S1", "water-content", read_only=True) as user:
        cell = user.cell
        await user.type("38.41\n")
        assert "“38.41” was not stored. This session is open read-only." in user.text
        assert user.cell == cell


@pytest.mark.parametrize("line", ["15.20 g", "15.20g", "US,+00015.20  g", "+    15.20    ", "15 g"])
def test_a_weighing_is_no_id_but_a_stored_one_loads(line):
    spec = Spec(label="Mould", register="mould")
    with pytest.raises(EntryError, match="not an id"):
        spec.store(line)
    assert spec.load(line) == line


@pytest.mark.parametrize("name", ["15", "7G", "N 5", "A-12", "T-12", "B 1.2", "7 G", "1.2"])
def test_ids_that_resemble_a_weighing_are_kept(name):
    assert Spec(label="Tin", role="tin").store(name) == name


async def test_a_delayed_enter_that_arrives_with_a_balances_line_is_the_typists(tmp_path):
    async with workbench(tmp_path / "job.json", "S1", "water-content") as user:
        await user.type("A1\n15.20")
        await send(user, "\r   38.41 g\r\n")
        row = {"container": "A1", "tare_mass": "15.20", "wet_mass": "38.41"}
        assert readings(user.session) == {"rows": [row]}
