"""Readings land in the cell that they are meant for, and warnings stay until dealt with."""

from soiltui.render.cells import plain
from soiltui.render.text import sheet_lines
from soiltui.session.model import Sample, Test
from soiltui.session.register import Register
from soiltui.tui.entry.column_units import other_unit
from tests.support.keypad import Keypad
from tests.support.sessions import readings, write
from tests.support.workbench import workbench


def warnings(user):
    return [finding.message for finding in user.page.findings() if finding.level == "warning"]


async def go_to_field(user, name):
    await user.press("ctrl+l")
    await user.type(name + "\n")


async def test_a_refused_value_is_replaced_by_typing_and_corrected_by_backspace(path):
    async with workbench(path, "S1", "water-content") as user:
        await user.type("A1\n15.2o\n")
        await user.press("down", "f4", "ctrl+q")
        assert user.cell == ("rows", 0, "tare_mass")
        assert "15.2o" in user.text
        assert "“o” is not a unit of mass" in user.text
        await user.type("1")
        assert "not a unit" not in user.text
        await user.type("5.3\n40..\n")
        await user.press("backspace", "5", "enter")
        await user.type("x35\n")
        await user.press("home", "delete", "enter")
        row = {"container": "A1", "tare_mass": "15.3", "wet_mass": "40.5", "dry_mass": "35"}
        assert readings(user.session) == {"rows": [row]}


async def test_a_duplicate_tin_is_flagged_until_it_is_renamed_or_the_first_comes_out(path):
    twice = "Tin A1 is already in the oven: S1 › Water content, row 1."
    async with workbench(path, "S1", "water-content") as user:
        await user.type("A1\n15\n40\n\nA1\n16\n41\n")
        await user.press("f4", "escape")
        assert "! Tin A1 is already in the oven" in user.text
        await user.press("left", "left", "left", "A", "2", "enter")
        assert "already in the oven" not in user.text
        await user.press("ctrl+z")
        assert twice in warnings(user)
        await user.press("up", "right", "right", "right", "3", "5", "enter")
        assert "already in the oven" not in user.text


async def test_enter_passes_over_a_registered_tins_mass_and_asks_for_anothers(path):
    Register().add("tin", [{"id": "A1", "mass": "15.10"}, {"id": "A2", "mass": "14.00"}])
    async with workbench(path, "S1", "water-content") as user:
        await user.type("A1\n40\n35\nA2\n41\n36\nB7\n16\n42\n37\n")
        rows = [list(row.values()) for row in readings(user.session)["rows"]]
        assert rows == [
            ["A1", "15.10", "40", "35"],
            ["A2", "14.00", "41", "36"],
            ["B7", "16", "42", "37"],
        ]


async def test_a_column_switched_on_in_setup_is_asked_in_every_row_and_the_next_test(path):
    async with workbench(path, "S1", "direct-shear") as user:
        await user.type("60\n50\n0.5\n60\n")
        assert user.cell == ("rows", 0, "readings", 1, "displacement")
        await go_to_field(user, "rise column")
        await user.type("yes\n")
        user.page.go_to(("rows", 0, "readings", 1, "displacement"))
        await user.type("1\n70\n0.02\n1.5\n75\n0.03\n")
        rows = readings(user.session)["rows"][0]["readings"]
        assert [row.get("vertical_displacement") for row in rows] == [None, "0.02", "0.03"]
        await user.press("f6")
        await user.type("direct shear\n")
        await user.type("100\n0.5\n80\n0.01\n")
        first = readings(user.session, 0, 1)["rows"][0]["readings"][0]
        assert first == {"displacement": "0.5", "load": "80", "vertical_displacement": "0.01"}


async def test_a_unit_typed_into_a_column_is_offered_for_the_next_bare_number(path):
    async with workbench(path, "S1", "compaction") as user:
        await user.type("\n9.35lb\n\n13.41lb\n")
        assert "Typed in lb. ^U in that column keeps it." in user.text
        await user.type("\n\n\n\n13.52\n")
        assert "Y: 13.52 lb" in user.text
        assert "N: 13.52 g" in user.text
        await user.type("1\n")
        assert "“1” was not stored" in user.text
        await user.press("escape")
        assert len(readings(user.session)["rows"]) == 1
        await user.type("\ny")
        await user.type("\n\n\n\n13.60\n")
        assert user.dialog is None
        assert "+soil lb" in user.text
        await user.press("left", "down", "ctrl+u")
        await user.type("litres\n")
        assert "“litres” is not a unit of mass" in user.text
        await user.type("kg\n6.2\n")
        masses = [row["mould_soil_mass"] for row in readings(user.session)["rows"]]
        assert masses == ["13.41 lb", "13.52 lb", "13.60 lb", "6.2 kg"]


def test_the_unit_of_the_empty_mould_is_offered_for_the_first_full_one():
    keypad = Keypad("compaction")
    keypad.type("", "9.35lb", "")
    cursor = keypad.cursor
    assert cursor.cell == ("rows", 0, "mould_soil_mass")
    assert other_unit(cursor.outline, cursor.cell, cursor.spec) == "lb"
    keypad.type("13.52lb", "A1")
    assert other_unit(cursor.outline, cursor.cell, cursor.spec) == ""


async def test_a_us_job_weighs_moulds_in_pounds_and_tins_in_grams_in_its_own_words(path):
    write(path, Sample(id="S1", tests=[Test(kind="compaction")]), standard="astm", units="us")
    async with workbench(path, "S1", "compaction") as user:
        assert "Effort Standard" in user.prose
        assert "Light" not in user.text
        assert "Small" not in user.text
        await go_to_field(user, "effort")
        await user.press("space")
        assert "Modified" in user.text
        await user.press("escape", "down", "space")
        assert "3 C" in user.prose
        await user.press("escape")
        await user.type("\n\n9.35\n\n13.52\nA1\n20\n130\n120\n")
        assert readings(user.session)["empty_mould_mass"] == "9.35 lb"
        # 4.17 lb in 0.0333 ft³, at a water content of 10 %.
        assert "10.0 113.8 125.2" in user.prose


async def test_tabs_turn_with_brackets_and_from_the_keypad(path):
    async with workbench(path, "S1", "liquid-limit") as user:
        for keys, title in [
            ("34\n]", "Report"),
            ("+\n", "Findings"),
            ("+", "Working"),
            ("[-", "Report"),
            ("-\n", "Trials"),
            ("[", "Setup"),
            ("+\n", "Trials"),
        ]:
            await user.type(keys)
            assert f"╭─ {title} ─" in user.text, keys
        assert readings(user.session) == {"rows": [{"blows": "34"}]}


async def test_nothing_but_the_cell_changes_while_one_types(path):
    for kind, keys in [("liquid-limit", "34\nA1\n15\n40\n35\n27\nA2\n15\n"), ("cbr", "\n")]:
        async with workbench(path, "S1", kind) as user:
            await user.type(keys)
            await user.type("4")
            before = user.lines
            x, y = user.find("4▌")
            for character in "0.25":
                await user.type(character)
                after = user.lines
                assert after[:y] + after[y + 1 :] == before[:y] + before[y + 1 :]
                assert after[y][:x] == before[y][:x]
                assert after[y][x + 9 :] == before[y][x + 9 :]
            assert user.find("40.25▌") == (x, y)


async def test_a_key_that_cannot_act_says_why():
    async with workbench() as user:
        for key, reason in [
            ("f2", "Open a session first."),
            ("f3", "Open a test to see its chart."),
            ("f7", "Open a test that is read against the clock"),
            ("f12", "F12 has no use here."),
            ("ctrl+z", "Go to a session or a sheet first."),
            ("ctrl+c", "^Q quits."),
        ]:
            await user.press(key)
            assert reason in user.text
        await user.type("cwater content\n")
        for key, reason in [
            ("f7", "This sheet has no timer"),
            ("f5", "This is a scratch sheet."),
            ("f3", "These readings give no chart."),
            ("ctrl+u", "This cell has no unit to choose."),
            ("ctrl+d", "Move to a row that has been filled in."),
            ("ctrl+z", "nothing to undo"),
            ("ctrl+w", "There is no one to take over from."),
        ]:
            await user.press(key)
            assert reason in user.text


def test_a_sheet_whose_apparatus_is_set_up_opens_on_its_table():
    keypad = Keypad("compaction")
    keypad.type("M1", "4250", "")
    keypad.reopen()
    assert keypad.cursor.cell == ("rows", 0, "mould_soil_mass")


def test_a_sheet_reopens_on_its_next_stage_before_what_follows_the_test():
    keypad = Keypad("oedometer")
    keypad.type("", "20", "60", "71.2", "175.6", "")
    keypad.type("50", "0", "10.00", "1", "9.90", "", "100", "9.90", "9.75")
    keypad.reopen()
    assert keypad.cursor.cell == ("rows", 2, "stress")


def test_sand_is_calibrated_on_the_way_unless_its_figures_are_typed():
    keypad = Keypad("field-density", start={"method": "sand-replacement"})
    keypad.type("", "")
    assert keypad.cursor.cell == ("calibration_initial_mass",)
    keypad = Keypad("field-density", start={"method": "sand-replacement"})
    keypad.type("1.41", "440")
    assert keypad.cursor.cell == ("rows", 0, "cylinder_initial_mass")


def test_an_enter_too_many_stays_on_the_next_specimens_first_field():
    keypad = Keypad("direct-shear")
    keypad.type("60", "50", "0.5", "60", "", "", "")
    assert keypad.cursor.cell == ("rows", 1, "normal_stress")


async def test_starting_the_timer_on_a_blank_time_moves_to_the_reading(path):
    async with workbench(path, "S1", "oedometer") as user:
        await user.type("\n20\n60\n71.2\n175.6\n\n50\n")
        await user.press("f7")
        assert "type only the readings" in user.text
        assert user.cell == ("rows", 0, "readings", 0, "dial")


def test_a_us_sheet_is_printed_in_the_pounds_and_words_that_it_was_typed_in():
    keypad = Keypad("compaction", standard="astm", units="us", start={"effort": "heavy"})
    keypad.type("", "9.35", "", "13.62", "A1", "20", "120", "110")
    printed = plain(sheet_lines(keypad.cursor.outline.layout, 100, charts=False))
    assert "9.35 lb" in printed
    assert "+soil lb" in printed
    assert "13.62" in printed
    assert "Modified" in printed
