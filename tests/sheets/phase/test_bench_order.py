"""The shrinkage and swell sheets, typed with the keypad alone. Made-up readings."""

import pytest

from tests.support import tables
from tests.support.keypad import Keypad
from tests.support.quiet_typing import column_of, type_quietly


def test_shrinkage_limit_by_mercury_opens_on_its_table():
    keypad = Keypad("shrinkage-limit")
    type_quietly(
        keypad,
        """1 31.42 71.18 57.64 320.3 194.6
        2 30.87 70.21 56.79 317.6 193.8
        3 32.05 72.30 58.61 323.7 196.2""",
    )
    assert column_of(keypad, "displaced_mercury_mass") == ["194.6", "193.8", "196.2"]


def test_shrinkage_pats_wait_in_the_oven():
    keypad = Keypad("shrinkage-limit")
    type_quietly(keypad, "1 31.42 71.18 _ 320.3 _  2 30.87 70.21 _ 317.6 _")
    keypad.reopen()
    assert keypad.cursor.cell == ("rows", 0, "dry_mass")


def test_shrinkage_limit_by_wax_asks_for_the_wax_first():
    keypad = Keypad("shrinkage-limit", standard="astm", units="us", start={"method": "wax"})
    type_quietly(keypad, "0.90  1 31.42 71.18 57.64 23.6 28.02 11.70")
    assert "wax_density" in keypad.readings
    assert column_of(keypad, "waxed_submerged_mass") == ["11.70"]


def test_free_swell_opens_on_its_table():
    keypad = Keypad("free-swell")
    type_quietly(keypad, "15.5 10.5  16.0 11.0")
    assert column_of(keypad, "water_volume") == ["15.5", "16.0"]
    assert column_of(keypad, "kerosene_volume") == ["10.5", "11.0"]


def test_linear_shrinkage_asks_for_the_moulds_length_once():
    keypad = Keypad("linear-shrinkage", standard="bs")
    type_quietly(keypad, "140  1 126  2 124.6")
    assert column_of(keypad, "dry_length") == ["126", "124.6"]
    assert keypad.result.number("linear_shrinkage") == pytest.approx(10.5)


def test_moulds_of_several_lengths_get_a_column():
    keypad = Keypad("linear-shrinkage", columns_on=["rows.initial_length"])
    type_quietly(keypad, "1 140 126  2 125 112")
    assert column_of(keypad, "initial_length") == ["140", "125"]


def test_a_table_headed_wet_and_dry_gives_the_bars_lengths():
    table = "Mould,Wet,Dry\nL1,140,126\nL2,140,124.6\n"
    assert tables.column(table, "linear-shrinkage", "dry_length") == ["126", "124.6"]
