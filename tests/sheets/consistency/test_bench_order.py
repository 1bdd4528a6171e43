"""Water contents and limits, typed with the keypad alone. The readings are made up."""

import pytest

from tests.support.keypad import Keypad
from tests.support.quiet_typing import bench_levels, column_of, printed_levels, type_quietly

# Each holds 20 g of dry soil, at 40, 42, 44 and 46 % water.
TINS = ("A1 15 43.0 35", "A2 15 43.4 35", "A3 15 43.8 35", "A4 15 44.2 35")
WET_MASSES = ["43.0", "43.4", "43.8", "44.2"]


def type_trials(keypad, readings):
    for reading, tin in zip(readings, TINS, strict=True):
        type_quietly(keypad, f"{reading} {tin}")


@pytest.mark.parametrize("standard", ["is", "astm", "bs"])
@pytest.mark.parametrize("kind", ["liquid-limit", "plastic-limit", "water-content"])
def test_a_new_sheet_opens_on_its_table(kind, standard):
    assert Keypad(kind, standard=standard).cursor.cell[:2] == ("rows", 0)


@pytest.mark.parametrize("standard", ["is", "astm", "bs"])
def test_cup(standard):
    keypad = Keypad("liquid-limit", standard=standard)
    type_trials(keypad, ["35", "30", "26", "19"])
    assert column_of(keypad, "blows") == ["35", "30", "26", "19"]
    assert column_of(keypad, "wet_mass") == WET_MASSES
    assert "warning" not in printed_levels(keypad).values()


def test_dry_masses_wait_for_tomorrow():
    keypad = Keypad("liquid-limit")
    type_quietly(keypad, "35 A1 15 43.0 _  30 A2 15 43.4 _  26 A3 15 43.8 _  19 A4 15 44.2 _")
    for _ in TINS:
        keypad.reopen()
        type_quietly(keypad, "35")
    assert column_of(keypad, "wet_mass") == WET_MASSES
    assert column_of(keypad, "dry_mass") == ["35"] * 4


def test_two_trials_on_one_side_are_notes_at_the_bench_and_warnings_in_print():
    keypad = Keypad("liquid-limit")
    type_quietly(keypad, f"35 {TINS[0]} 30 {TINS[1]}")
    for code in ("too-few-points", "not-bracketed"):
        assert bench_levels(keypad)[code] == "info"
        assert printed_levels(keypad)[code] == "warning"


def test_a_range_of_blows_that_has_no_trial_yet():
    keypad = Keypad("liquid-limit", standard="astm")
    type_quietly(keypad, f"35 {TINS[0]} 31 {TINS[1]} 22 {TINS[3]}")
    assert printed_levels(keypad)["range-not-covered"] == "warning"


def test_one_point_cup():
    keypad = Keypad("liquid-limit", standard="astm", start={"method": "one-point-cup"})
    type_quietly(keypad, "24 A1 15 43.0 35  25 A2 15 43.1 35")
    assert column_of(keypad, "blows") == ["24", "25"]


def test_cone_asks_for_two_drops():
    keypad = Keypad("liquid-limit", standard="bs", start={"method": "cone"})
    type_trials(keypad, ["15.2 15.4", "17.9 18.1", "21.0 _", "23.8 24.0"])
    assert column_of(keypad, "second_penetration") == ["15.4", "18.1", None, "24.0"]
    assert column_of(keypad, "wet_mass") == WET_MASSES


def test_cone_dial_in_divisions_asks_for_its_least_count_once():
    start = {"method": "cone", "cone_entry": "dial", "dial_unit": "divisions"}
    keypad = Keypad("liquid-limit", start=start)
    type_quietly(keypad, "0.1")
    type_trials(keypad, ["10 162", "12 192", "8 218", "11 250"])
    assert keypad.readings["least_count"] == "0.1"
    assert column_of(keypad, "dial_end") == ["162", "192", "218", "250"]
    assert column_of(keypad, "wet_mass") == WET_MASSES


def test_a_second_drop_on_the_dial_is_switched_on():
    keypad = Keypad(
        "liquid-limit",
        start={"method": "cone", "cone_entry": "dial"},
        columns_on=("rows.second_dial_start", "rows.second_dial_end"),
    )
    type_quietly(keypad, f"1.0 16.2 {TINS[0]} 1.1 16.4  1.2 19.2 {TINS[1]} 1.0 19.1")
    assert column_of(keypad, "second_dial_end") == ["16.4", "19.1"]


def test_plastic_limit():
    keypad = Keypad("plastic-limit")
    type_quietly(keypad, "C1 10 22.0 20  C2 10 22.1 20  C3 10 21.9 20")
    assert column_of(keypad, "wet_mass") == ["22.0", "22.1", "21.9"]
    assert keypad.result.number("plastic_limit") == pytest.approx(20)


def test_water_content_in_a_us_job_is_in_grams():
    keypad = Keypad("water-content", standard="astm", units="us")
    type_quietly(keypad, "A1 15 75 65  A2 16 76 66")
    assert column_of(keypad, "dry_mass") == ["65", "66"]


def test_pycnometer_asks_for_g_first():
    keypad = Keypad("water-content", start={"method": "pycnometer"})
    type_quietly(keypad, "2.65  500 900 1708 1500")
    assert keypad.readings["specific_gravity"] == "2.65"
    assert column_of(keypad, "pycnometer_liquid_mass") == ["1500"]


def test_carbide():
    keypad = Keypad("water-content", start={"method": "carbide"})
    type_quietly(keypad, "12.0 12.2")
    assert column_of(keypad, "wet_basis_reading") == ["12.0", "12.2"]


def test_loss_on_ignition():
    keypad = Keypad("loss-on-ignition")
    type_quietly(keypad, "440  K1 24 44 42  K2 23 43 41")
    assert keypad.readings["furnace_temperature"] == "440"
    assert column_of(keypad, "ash_mass") == ["42", "41"]
