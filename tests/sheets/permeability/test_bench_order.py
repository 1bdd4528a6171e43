"""The permeability sheets, typed with the keypad alone. Made-up readings."""

from tests.support.keypad import Keypad
from tests.support.quiet_typing import column_of, type_quietly


def test_constant_head_asks_for_the_temperature_in_every_run():
    keypad = Keypad("constant-head")
    type_quietly(keypad, "127.3 100 _  50 300 109 24  100 300 223 _  150 180 198 24.5")
    assert column_of(keypad, "collected_volume") == ["109", "223", "198"]
    assert column_of(keypad, "temperature") == ["24", None, "24.5"]


def test_falling_head_in_one_fall():
    keypad = Keypad("falling-head")
    type_quietly(keypad, "127.3 100 10 25  0 1500  600 1282  1200 1099")
    assert keypad.readings["standpipe_diameter"] == "10"
    assert keypad.readings["temperature"] == "25"
    assert column_of(keypad, "head") == ["1500", "1282", "1099"]


def test_falling_head_in_runs():
    keypad = Keypad("falling-head", start={"method": "runs"})
    type_quietly(keypad, "127.3 100 10 25  1500 1200 1099  1500 1210 1100")
    assert column_of(keypad, "time") == ["1200", "1210"]
    assert column_of(keypad, "head") == ["1099", "1100"]


def test_pumping_out_asks_for_the_ground_before_the_pump():
    keypad = Keypad("pumping-out")
    type_quietly(keypad, "18 2.5 920  5 2.41  15 1.58  40 0.90")
    assert keypad.readings["discharge"] == "920"
    assert column_of(keypad, "drawdown") == ["2.41", "1.58", "0.90"]


def test_a_packer_test_passes_over_the_friction_loss():
    keypad = Keypad("pumping-in", start={"method": "packer"})
    type_quietly(keypad, "76 3  6.2 100 3.1  _ 200 4.9  _ 400 8.5  _ 200 5.2  _ 100 3.2")
    assert column_of(keypad, "pressure") == ["100", "200", "400", "200", "100"]
    assert column_of(keypad, "discharge") == ["3.1", "4.9", "8.5", "5.2", "3.2"]


def test_an_open_end_test_is_fed_by_gravity():
    keypad = Keypad("pumping-in")
    type_quietly(keypad, "150  3 2.0  4.5 3.1")
    assert column_of(keypad, "gravity_head") == ["3", "4.5"]
    assert column_of(keypad, "discharge") == ["2.0", "3.1"]


def test_capillarity_goes_on_from_the_last_distance():
    keypad = Keypad("capillarity-permeability")
    type_quietly(keypad, "38 _ 90 26  300 20 90 410  1500 _ 220 965")
    assert column_of(keypad, "final_distance") == ["90", "220"]
    assert column_of(keypad, "time") == ["410", "965"]
