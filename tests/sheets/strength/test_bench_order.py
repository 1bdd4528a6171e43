"""The strength sheets typed at the keypad. The readings are made up."""

import pytest

from tests.support import sessions
from tests.support.bench_order import column_of, type_calmly
from tests.support.keypad import Keypad
from tests.support.sheets import calc, codes


def test_unconfined_specimens_share_their_displacements():
    keypad = Keypad("unconfined-compression", start={"load_entry": "ring"})
    type_calmly(keypad, "1.25 38 76 0 0 1 55 2 88 3 106 4 113 5 104 . 38.1 . 0 50 85 104 110 100")
    assert keypad.readings["ring_factor"] == "1.25"
    assert keypad.readings["rows"][1]["diameter"] == "38.1"
    assert column_of(keypad, 1, "displacement") == ["0", "1", "2", "3", "4", "5"]
    assert column_of(keypad, 1, "ring_reading") == ["0", "50", "85", "104", "110", "100"]


@pytest.mark.parametrize(
    ("kind", "dial_unit", "first", "second", "column"),
    [
        ("unconfined-compression", "divisions", "0.01 38 76", "38 76", "divisions"),
        ("unconfined-compression", "strain", "38 76", "38 76", "axial_strain"),
        ("direct-shear", "divisions", "60 0.01 50", "100", "divisions"),
        ("triaxial", "length", "38 76 100", "200", "displacement"),
        ("triaxial", "divisions", "38 76 0.01 100", "200", "divisions"),
        ("triaxial", "strain", "38 76 100", "200", "axial_strain"),
    ],
)
def test_each_way_of_typing_the_dial_is_copied(kind, dial_unit, first, second, column):
    keypad = Keypad(kind, start={"dial_unit": dial_unit})
    type_calmly(keypad, f"{first} 0 0 2 40 . {second} 0")
    assert keypad.readings["rows"][1]["readings"] == [{column: "0", "load": "0"}, {column: "2"}]


@pytest.mark.parametrize(
    ("first", "second", "third"),
    [
        ("0 1 2 3", "0 1.0", "0 1.0 2 3"),
        ("0 1 2 3", "0 0.5 1.5", "0 0.5 1.5 2 3"),
        ("0 1", "0 1 2", "0 1 2"),
        ("20 19 18 17", "20 19", "20 19 18 17"),
        ("10 11 12", "0 1", "0 1"),
        ("0 1 2", "", "0 1 2"),
        ("0 1 2", "0 ?", "0 ?"),
    ],
)
def test_a_specimen_that_ended_early_does_not_shorten_the_next(first, second, third):
    specimens = []
    for travels in (first, second):
        readings = [{"displacement": travel, "load": "5"} for travel in travels.split()]
        specimens.append({"normal_stress": "50", "readings": readings})
    keypad = Keypad("direct-shear", start={"length": "60"})
    sessions.edit(keypad.live, lambda editor: editor.set(("rows",), specimens))
    keypad.store(("rows", 2, "normal_stress"), "200")
    assert column_of(keypad, 2, "displacement") == third.split()


def test_the_shear_box_passes_over_rise():
    keypad = Keypad("direct-shear")
    type_calmly(keypad, "60 50 0 0 1 113 2 146 3 135 . 100 0 230 300 280 . 200 0 400 570 540")
    assert column_of(keypad, 2, "load") == ["0", "400", "570", "540"]
    assert column_of(keypad, 0, "vertical_displacement") == [None] * 4


def test_rise_is_asked_in_every_row_once_it_is_switched_on():
    keypad = Keypad("direct-shear", columns_on=["rows.readings.vertical_displacement"])
    type_calmly(keypad, "60 50 0 0 0 1 113 0.01 . 100 0 0 196 -0.02")
    assert column_of(keypad, 1, "vertical_displacement") == ["0", "-0.02"]


def test_two_specimens_are_still_too_few_away_from_the_bench():
    result = calc("direct-shear", normal_stress=[50, 100], peak_shear_stress=[36, 75])
    assert sorted(codes(result)) == ["negative-cohesion", "too-few-points"]


def test_a_consolidated_triaxial_is_measured_once():
    keypad = Keypad("triaxial", start={"test_type": "cu"})
    type_calmly(keypad, "38 76 400 300 2.1 0 0 300 2 116 342 6 141 349 10 135 349 .")
    type_calmly(keypad, "500 . 3.6 0 300 204 387 249 404 240 405")
    assert keypad.readings["rows"][0]["height"] == "76"
    assert keypad.readings["rows"][1]["consolidation_volume_change"] == "3.6"
    assert column_of(keypad, 1, "pore_pressure") == ["300", "387", "404", "405"]
    assert "effective_friction_angle" in keypad.result.values


@pytest.mark.parametrize(
    ("kind", "entry", "keys", "last_row"),
    [
        ("unconfined-compression", "failure-stress", "110 115", {"unconfined_strength": "115"}),
        (
            "unconfined-compression",
            "failure-load",
            "38 76 140 6 . . 145 5",
            {"failure_load": "145", "failure_displacement": "5"},
        ),
        (
            "direct-shear",
            "failure-stress",
            "50 36 100 75 200 140",
            {"normal_stress": "200", "peak_shear_stress": "140"},
        ),
        (
            "direct-shear",
            "failure-load",
            "60 50 146 2 100 273 2.5",
            {"normal_stress": "100", "peak_load": "273", "peak_displacement": "2.5"},
        ),
        (
            "triaxial",
            "failure-stress",
            "100 120 200 124",
            {"cell_pressure": "200", "deviator_stress": "124"},
        ),
        (
            "triaxial",
            "failure-load",
            "38 76 100 140 6 200 145 7",
            {"cell_pressure": "200", "failure_load": "145", "failure_displacement": "7"},
        ),
        ("vane", "twist", "12 24 2.18 68 21 72 23", {"twist": "72", "remoulded_twist": "23"}),
        ("vane", "strength", "24 . 26", {"undrained_shear_strength": "26"}),
    ],
)
def test_figures_at_failure_are_one_flat_table(kind, entry, keys, last_row):
    keypad = Keypad(kind, start={"entry": entry})
    type_calmly(keypad, keys)
    assert keypad.cursor.outline.row_tabs(1) == 0
    assert keypad.readings["rows"][-1] == last_row


def test_the_cbr_runs_from_moulding_through_soaking_to_penetration():
    keypad = Keypad("cbr", start={"soaking": "soaked"})
    type_calmly(keypad, "M1 7140 2250 11760 14.6  5 127.3 2.00 4 3.12")
    assert keypad.readings["filled_mass"] == "11760"
    assert keypad.readings["soaking_time"] == "4"
    assert keypad.readings["final_swell_reading"] == "3.12"
    assert keypad.cursor.cell == ("rows", 0, "readings", 0, "load")


def test_a_bs_cbr_goes_on_from_the_top_to_the_base():
    keypad = Keypad("cbr", standard="bs")
    loads = [f"{0.2 * step**0.6:.3f}" for step in range(1, len(column_of(keypad, 0, "load")) + 1)]
    type_calmly(keypad, f". . . . . .  {' '.join(loads)} . 17.8 0.21")
    assert column_of(keypad, 0, "load") == loads
    assert keypad.readings["rows"][0]["final_water_content"] == "17.8"
    assert column_of(keypad, 1, "load")[0] == "0.21"


def test_a_us_cbr_is_weighed_in_pounds():
    keypad = Keypad("cbr", standard="astm", units="us")
    type_calmly(keypad, "M1 15.74 0.075 25.40 14.6 10")
    assert keypad.readings["filled_mass"] == "25.40 lb"
    assert keypad.readings["mould_volume"] == "0.075 ft3"
    assert keypad.readings["surcharge_mass"] == "10 lb"
