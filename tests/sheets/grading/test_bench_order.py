"""Particle-size sheets, typed with the keypad alone. The readings are made up."""

import pytest

from soiltui.sheets.catalogue import KINDS
from tests.support.keypad import Keypad
from tests.support.quiet_typing import bench_levels, column_of, printed_levels, type_quietly

# On 4.75 mm to 75 µm and the pan: 380 g, which is what washing left of 500 g.
FINE_STACK = "0 60 70 60 50 40 40 30 25 5"


def fine_sieve(**start):
    return Keypad("sieve", start={"stack": "is-fine", **start})


def test_a_wet_sieve_asks_for_the_washed_mass_before_the_stack():
    keypad = fine_sieve()
    type_quietly(keypad, f"500 380 {FINE_STACK}")
    assert keypad.readings["washed_mass"] == "380"
    assert column_of(keypad, "retained_mass") == FINE_STACK.split()
    assert keypad.result.number("fines") == pytest.approx(25)
    assert "warning" not in printed_levels(keypad).values()


def test_a_dry_sieve_passes_the_washed_mass_with_one_key():
    keypad = fine_sieve()
    type_quietly(keypad, f"380 _ {FINE_STACK}")
    assert "washed_mass" not in keypad.readings
    assert column_of(keypad, "retained_mass") == FINE_STACK.split()


def test_a_loss_with_no_washed_mass_is_a_note_at_the_bench_and_a_warning_in_print():
    keypad = fine_sieve()
    type_quietly(keypad, f"500 _ {FINE_STACK}")
    assert bench_levels(keypad)["mass-balance"] == "info"
    assert printed_levels(keypad)["mass-balance"] == "warning"


def test_a_loss_from_the_washed_mass_is_a_warning_at_the_bench():
    keypad = fine_sieve()
    keypad.type("500", "420", *FINE_STACK.split())
    assert bench_levels(keypad)["mass-balance"] == "warning"


def test_sieves_that_were_not_used_stay_blank():
    keypad = fine_sieve()
    type_quietly(keypad, "500 380  0 130 _ _ 110 _ _ 110 25")
    assert printed_levels(keypad)["sieve-skipped"] == "warning"
    type_quietly(keypad, "5")
    assert printed_levels(keypad)["sieve-skipped"] == "info"


def test_the_empty_top_sieves_of_a_heavy_sample_are_no_slip():
    keypad = Keypad("sieve")
    type_quietly(keypad, "8000 6100  0 0 900 1100 1000 800 600 400 400 300 250 200 140 10")
    assert keypad.result.number("fines") == pytest.approx(100 * 1910 / 8000)


def test_a_total_that_is_far_too_large_is_a_warning_at_the_finest_sieve():
    keypad = fine_sieve()
    keypad.type("50000", "", *FINE_STACK.split()[:-1])
    assert bench_levels(keypad)["unusual"] == "warning"


def test_cumulative_masses_in_a_us_job():
    start = {"stack": "astm-fine", "recorded": "cumulative"}
    keypad = Keypad("sieve", standard="astm", units="us", start=start)
    type_quietly(keypad, "500 380 100  100 160 230 300 360 410 450 475 480")
    assert keypad.readings["tare_mass"] == "100"
    assert keypad.result.number("fines") == pytest.approx(25)


def test_sieves_weighed_with_their_soil():
    keypad = Keypad("sieve", start={"stack": "own", "recorded": "with-sieve"})
    type_quietly(keypad, "200 _  2 400 400  0.425 350 450  0.075 300 380  pan 280 300")
    assert column_of(keypad, "sieve_soil_mass") == ["400", "450", "380", "300"]
    assert keypad.result.number("fines") == pytest.approx(10)


def test_everyday_names_of_a_sieve_analysis():
    assert {"wet", "dry", "sieve", "gradation"} <= set(KINDS["sieve"].keywords.split())


def test_a_us_hydrometer_needs_no_calibration_and_asks_the_temperature_in_every_row():
    keypad = Keypad("hydrometer", standard="astm", units="us")
    type_quietly(keypad, "H1 1  50 2.70 #10 _")
    type_quietly(keypad, "45 71 5  41 72 _  37 _ _  31 73 _  27 73 _  24 74 _  19 79 4  14 71 5")
    assert column_of(keypad, "hydrometer_reading") == [
        "45",
        "41",
        "37",
        "31",
        "27",
        "24",
        "19",
        "14",
    ]
    assert column_of(keypad, "temperature")[:4] == ["71 °F", "72 °F", None, "73 °F"]
    assert "warning" not in printed_levels(keypad).values()


def test_a_density_hydrometer_asks_for_its_calibration():
    keypad = Keypad("hydrometer", start={"corrections": "separate"})
    type_quietly(keypad, "H1 0.5 3  0 120 30 20 160 70 30  50 2.70 2 _  28 27  26 27.5  24 _")
    assert keypad.readings["cylinder_area"] == "30"
    assert keypad.readings["dry_mass"] == "50"
    assert column_of(keypad, "hydrometer_reading")[:4] == ["28", "26", "24", None]
    assert keypad.result.number("particle_diameter")


def test_a_blank_from_another_temperature_is_a_warning_once_its_row_is_left():
    keypad = Keypad("hydrometer", standard="astm")
    type_quietly(keypad, "_ _  50 2.70 2 _  45 22 5  41 26 _")
    keypad.type("37")
    assert bench_levels(keypad)["stale-correction"] == "warning"


def test_pipette_bottles_are_weighed_dry_the_next_day_and_then_the_blank():
    keypad = Keypad("pipette", standard="bs")
    type_quietly(keypad, "10.02  20 2.68 2 _  P1 25 18.412 _  P2 _ 18.655 _  P3 _ 17.981 _")
    for dried in ("18.700", "18.850", "18.100"):
        keypad.reopen()
        type_quietly(keypad, dried)
    type_quietly(keypad, "_ 0.020")
    assert column_of(keypad, "dried_mass") == ["18.700", "18.850", "18.100"]
    assert keypad.readings["dispersant_residue"] == "0.020"


def test_stokes():
    keypad = Keypad("stokes")
    type_quietly(keypad, "0.002 2.65 25 0.1")
    assert keypad.readings["depth"] == "0.1"
    assert keypad.result.number("settling_time")
