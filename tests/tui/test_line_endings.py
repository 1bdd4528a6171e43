from itertools import product

import pytest
from textual import events

from soiltui.tui.keys.line_endings import CR, LF, Ending, LineEndings
from tests.support.sessions import readings
from tests.support.workbench import workbench


def enters(*steps):
    """How many Enters come of some text, each piece given with its seconds per character."""
    endings = LineEndings()
    time = 100.0
    found = []
    for text, pace in steps:
        for character in text:
            time += pace
            if character in "\r\n":
                found.append(endings.ending(CR if character == "\r" else LF, time))
            else:
                endings.key(character, character, time)
    return found.count(Ending.ENTER)


@pytest.mark.parametrize("pace", [0, 0.001, 0.033])
@pytest.mark.parametrize(
    "ending", ["\r", "\n", "\r\n", "\n\r", "\r\r", "\n\n", "\r\n" * 4, "\n\r" * 3, "\r\n   \r\n"]
)
def test_a_balances_line_is_one_enter_and_a_later_one_is_the_users(ending, pace):
    line = f"   31.65 g{ending}", pace
    assert enters(line) == 1
    assert enters(line, line) == 2
    assert enters(line, ("\r", 0.4)) == 2


@pytest.mark.parametrize("ending", ["\r\n", "\n\r", "\r\n\r\n", "\n\r\n\r"])
def test_a_bare_number_is_known_for_a_balances_by_its_ending(ending):
    assert enters((f"31.65{ending}", 0.001)) == 1


def test_a_typist_keeps_every_enter():
    assert enters(("31.65\r\r\r", 0)) == 3
    assert enters(("1.2 kg\r\r", 0.12)) == 2
    assert enters(("\n\nA1\n\n15\n", 0)) == 5
    assert enters(("15\r\n", 0.1), ("\r\n", 0.1)) == 2
    assert enters(("31.65 g\r\nA2\r\r", 0)) == 3


def test_a_line_feed_before_the_line_is_no_enter():
    assert enters(("A1\r", 0.2), ("\n", 3), ("  31.65 g\r", 0.001)) == 2


async def test_each_pasted_line_fills_one_cell_with_or_without_an_enter_after_it(path):
    endings = ["\r", "\n\r", "\r\n\r\n", "\r\n  \r\nTotal  9.00 g\r\n"]
    rows = []
    async with workbench(path, "S1", "water-content") as user:
        for ending, keys in product(endings, [(), ("enter",)]):
            tin = f"A{len(rows)}"
            await user.type(tin + "\n")
            for line in ("  15.20 g N", "       38.00 ", "Net Wt. 38.41 g", "GS 31.65g"):
                user.app.post_message(events.Paste(line + ending))
                user.send(*keys)
            await user.settle()
            masses = {"tare_mass": "15.20", "wet_mass": "38.41", "dry_mass": "31.65"}
            rows.append({"container": tin, **masses})
            assert readings(user.session) == {"rows": rows}


async def test_the_oven_list_refuses_an_unsteady_line_typed_or_pasted(tmp_path):
    async with workbench(tmp_path / "job.json", "S1", "water-content") as user:
        await user.type("A1\n15\n40\n")
        await user.press("f5")
        await user.type("A1\n       35.10 \n")
        assert "unsteady" in user.text
        await user.paste("+    35.11    \r\n")
        await user.press("enter")
        assert "dry_mass" not in readings(user.session)["rows"][0]
        await user.type("+    35.12 g  \n")
        assert readings(user.session)["rows"][0]["dry_mass"] == "35.12"
