from soiltui.session.loader import read_session
from soiltui.session.model import Sample, Test
from soiltui.session.register import Register
from soiltui.sheets.catalogue import KINDS
from soiltui.tui.themes import Look
from tests.support.sessions import example_test, readings, write
from tests.support.workbench import workbench

TRIALS = "34\nA12\n15.20\n38.41\n31.65\n27\nA07\n15.08\n40.02\n32.55\n"


def with_example(path, kind="liquid-limit"):
    return workbench(write(path, Sample(id="S1", tests=[example_test(kind)])), "S1", kind)


async def test_a_sheet_is_filled_from_the_keypad_and_results_follow(path):
    async with workbench(path, "S1", "liquid-limit") as user:
        assert user.cell == ("rows", 0, "blows")
        await user.pilot.press("3", "4", "enter")
        await user.type(TRIALS[3:] + "21\n\n14.97\n39.55\n")
        assert user.cell == ("rows", 2, "dry_mass")
        assert "Liquid limit 43 %" in user.prose
        assert "in oven" in user.text
        assert "◆" in user.text
        assert readings(read_session(path))["rows"][2] == {
            "blows": "21",
            "tare_mass": "14.97",
            "wet_mass": "39.55",
        }


async def test_commas_units_a_balance_and_a_name_that_stays_text(path):
    sample = Sample(id="[red]\x1b[2J मिट्टी", tests=[Test(kind="water-content")])
    async with workbench(write(path, sample, units="us"), sample.id, "water-content") as user:
        assert "[red]^[[2J मिट्टी" in user.text
        await user.type("\n31,60\n1.2kg\n+  1031.65 g")
        await user.press("enter", "ctrl+j")
        assert user.cell == ("rows", 1, "container")
        assert "31.60     1200  1031.65" in user.text
        await user.press("[", "down", "down", "2", "3", "0", "enter", "[")
        assert "230 °F" in user.text
        assert readings(user.session)["oven_temperature"] == "230 °F"


async def test_a_stray_space_or_enter_wipes_nothing_and_escape_cancels_then_goes_back(path):
    async with with_example(path) as user:
        await user.press("up", "space", "enter", "enter", "9", "escape")
        assert readings(user.session) == KINDS["liquid-limit"].example
        await user.press("escape")
        assert "Job › Samples" in user.text


async def test_rows_are_inserted_deleted_and_excluded_and_all_undone(path):
    async with with_example(path) as user:
        await user.press("up", "ctrl+d", "up", "ctrl+n")
        assert [row.get("blows") for row in readings(user.session)["rows"]] == [
            "34",
            "27",
            None,
            "21",
        ]
        await user.press("down", "ctrl+x", "enter")
        assert "Give a reason" in user.text
        await user.type("groove slid\n")
        assert "×4" in user.text
        assert "groove slid" in user.text
        assert user.text.count("×") == 2
        await user.press("ctrl+z", "ctrl+z", "ctrl+z")
        assert readings(user.session) == KINDS["liquid-limit"].example
        await user.press("ctrl+y")
        assert len(readings(user.session)["rows"]) == 3


async def test_a_block_is_pasted_whole_or_not_at_all_and_a_choice_changes_the_columns(path):
    block = (
        "Blows\tTin\tTare\tWet\tDry\r\n34\tA12\t15,20\t38.41\t31.65\r\n27\t\t15.08\t40.02\t{}\r\n"
    )
    async with workbench(path, "S1", "liquid-limit") as user:
        await user.paste(block.format("oops"))
        assert "Nothing was pasted: line 3, +dry" in user.text
        assert readings(user.session) == {}
        await user.paste(block.format("32.55"))
        assert "Liquid limit 43 %" in user.prose
        await user.press("ctrl+z")
        assert readings(user.session) == {}
        await user.type("-\n3\n")
        assert readings(user.session) == {"method": "cone"}
        assert "Drop mm" in user.text


async def test_a_value_for_the_whole_test_is_asked_once(path):
    async with workbench(path, "S1", "compaction") as user:
        await user.type("\n4215\n\n6052\n\n21.40\n112.65\n104.59\n")
        assert user.cell == ("rows", 1, "mould_soil_mass")
        # (6052 − 4215) g in 1000 cm³, in every row.
        assert "1.837" in user.text
        await user.type("6215\n")
        assert "2.000" in user.text


async def test_a_calculator_is_filled_from_the_keypad_or_by_name_or_from_its_example():
    async with workbench(test="layered-flow") as user:
        await user.type("2\n1e-4\n3\n1e-6\n\n4\n")
        assert (len(readings(user.session)["rows"]), readings(user.session)["head_loss"]) == (
            2,
            "4",
        )
        await user.press("f6", "enter", "2", "enter")
        await user.command("example")
        assert "Void ratio" in user.text
        await user.press("ctrl+l")
        await user.type("borrow void\n")
        assert user.cell == ("borrow_void_ratio",)


async def test_chart_working_help_history_and_an_override(path):
    async with with_example(path) as user:
        await user.press("f3")
        assert "Flow curve" in user.text
        await user.press("escape", "f4")
        assert "100 × (38.41 − 31.65) / (31.65 − 15.20) = 41.094 %" in user.text
        await user.press("escape", "f1")
        assert "Blows that close the groove" in user.text
        await user.press("end")
        assert "^Q" in user.text
        await user.press("escape", "up", "1", "7", "enter", "left", "ctrl+r")
        assert "technician  16   17" in user.text
        await user.press("escape", "ctrl+z")
        await user.command("override")
        await user.type("\n45\nrepeat gave 45\n")
        assert "45 %" in user.text
        assert "override; computed 43 %" in user.text


async def test_the_working_page_spells_symbols_out_in_ascii(path):
    path = write(path, Sample(id="S1", tests=[example_test("vane")]))
    async with workbench(path, "S1", "vane", look=Look(ascii_only=True)) as user:
        await user.press("f4")
        assert "K = pi (D^2 H / 2 + D^3 / 6)" in user.text


async def test_a_checked_test_asks_and_the_keypad_cannot_answer(path):
    async with with_example(path) as user:
        await user.press("ctrl+k", "3", "enter")
        assert "✓ checked" in user.text
        await user.press("up", "1", "7", "enter", "1", "enter")
        assert "clear the check?" in user.text
        assert readings(user.session)["rows"][3]["blows"] == "16"
        await user.press("y")
        assert readings(user.session)["rows"][3]["blows"] == "17"
        assert "✓ checked" not in user.text


async def test_a_registered_tin_fills_its_tare_and_warns_when_it_is_in_the_oven(path):
    Register().add("tin", [{"id": "A1", "mass": "15.10"}, {"id": "A2", "mass": "14.00"}])
    async with workbench(path, "S1", "water-content") as user:
        await user.type("a1\n40\n\nA1\n")
        assert "Tin A1 is already in the oven: S1 › Water content, row 1" in user.prose
        await user.press("left", "left", "A", "2", "enter")
        assert [row["tare_mass"] for row in readings(user.session)["rows"]] == ["15.10", "14.00"]
        await user.press("left", "left", "Z", "enter")
        assert readings(user.session)["rows"][1] == {"container": "Z"}


async def test_the_register_is_edited_in_the_same_grid():
    async with workbench() as user:
        await user.type("rA1\n15.10\nA2\n14.00\n")
        await user.press("ctrl+z")
    assert Register().items() == {"tin": [{"id": "A1", "mass": "15.10"}, {"id": "A2"}]}
