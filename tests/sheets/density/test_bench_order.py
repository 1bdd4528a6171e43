"""The density sheets, typed with the keypad alone in the order of the bench. Made-up readings."""

import pytest

from soiltui.session.register import Register
from soiltui.sheets.catalogue import KINDS
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.progress import Progress, progress_of
from tests.support.keypad import Keypad, type_sheet
from tests.support.quiet_typing import column_of, type_quietly

POINTS = """
    6052 1 21.40 112.65 104.59
    6168 2 20.85 118.20 107.95
    6262 3 21.12 109.74 98.62
    6270 4 20.96 121.38 107.01
    6224 5 21.33 116.90 101.44
"""
SAND = {"method": "sand-replacement"}


def test_compaction_asks_for_the_mould_once():
    keypad = Keypad("compaction")
    type_quietly(keypad, "7 4215 1000" + POINTS)
    assert keypad.readings["empty_mould_mass"] == "4215"
    assert column_of(keypad, "mould_soil_mass") == ["6052", "6168", "6262", "6270", "6224"]
    assert column_of(keypad, "dry_mass") == ["104.59", "107.95", "98.62", "107.01", "101.44"]
    assert keypad.result.number("max_dry_density") == pytest.approx(1.79, abs=0.005)


def test_compaction_takes_its_dry_masses_the_next_day():
    keypad = Keypad("compaction")
    type_quietly(keypad, "7 4215 1000  6052 1 21.40 112.65 _  6168 2 20.85 118.20 _")
    keypad.reopen()
    assert keypad.cursor.cell == ("rows", 0, "dry_mass")


def test_a_missing_mould_mass_is_asked_for_in_setup():
    keypad = Keypad("compaction")
    type_quietly(keypad, "_ _ 1000 6052")
    assert ("empty_mould_mass",) in [finding.cell for finding in keypad.result.findings]


@pytest.mark.parametrize("kind", ["compaction", "field-density"])
def test_an_empty_mass_in_the_table_is_not_asked_for_again(kind):
    keypad, _ = type_sheet(kind, KINDS[kind].example)
    assert progress_of(keypad.cursor.outline, PaneKey(0)) is Progress.DONE


def test_a_us_proctor_weighs_the_mould_in_pounds_and_the_tins_in_grams():
    keypad = Keypad("compaction", standard="astm", units="us")
    type_quietly(keypad, "4 9.35 0.0333  13.52 1 20.00 130.00 120.00")
    assert keypad.readings["mould_volume"] == "0.0333 ft3"
    assert column_of(keypad, "mould_soil_mass") == ["13.52 lb"]
    assert column_of(keypad, "wet_mass") == ["130.00"]
    pounds_per_cubic_foot = (13.52 - 9.35) / 0.0333 / 1.10
    dry_density = keypad.result.derived["rows", 0, "dry_density"]
    assert dry_density == pytest.approx(pounds_per_cubic_foot / 62.428, rel=1e-4)


def test_a_us_proctor_has_its_own_words():
    setup = Keypad("compaction", standard="astm", units="us").cursor.pane
    assert setup.column_of(("effort",)).spec.options["heavy"] == "Modified"
    assert setup.column_of(("mould_size",)).spec.options == {"small": "4 in", "large": "6 in"}


def test_a_core_cutter_leads_on_to_its_target():
    keypad = Keypad("field-density")
    rows = "3281 1 20.92 98.46 89.21  3302 2 21.35 104.12 93.90  3268 3 21.08 101.77 92.38"
    type_quietly(keypad, f"5 1274 1021 {rows} _ 1.79 14.5 95")
    assert column_of(keypad, "cutter_soil_mass") == ["3281", "3302", "3268"]
    assert keypad.readings["max_dry_density"] == "1.79"
    assert keypad.readings["required_compaction"] == "95"


def test_several_cutters_get_a_column():
    keypad = Keypad("field-density", columns_on=["rows.cutter_mass"])
    type_quietly(keypad, "_ _ 1021  1274 3281 1 20.92 98.46 89.21  1290 3318")
    assert column_of(keypad, "cutter_mass") == ["1274", "1290"]
    assert column_of(keypad, "cutter_soil_mass") == ["3281", "3318"]


def test_sand_replacement_asks_for_the_start_in_every_row():
    keypad = Keypad("field-density", start=SAND)
    type_quietly(
        keypad,
        """1.45 420
        9000 7010 2150 1 20.9 98.4 89.2
        _    6980 2190 2 21.3 104.1 93.9
        8950 6940 2175 3 21.0 101.7 92.3""",
    )
    assert column_of(keypad, "cylinder_initial_mass") == ["9000", None, "8950"]
    assert column_of(keypad, "cylinder_final_mass") == ["7010", "6980", "6940"]
    assert column_of(keypad, "wet_mass") == ["2150", "2190", "2175"]


def test_calibrating_the_sand_leads_on_to_the_first_hole():
    keypad = Keypad("field-density", start=SAND)
    keypad.cursor.turn(1)
    type_quietly(keypad, "9000 8580 1000 7130  9000 7010 2150")
    assert keypad.result.number("sand_density") == pytest.approx((8580 - 7130) / 1000)
    assert column_of(keypad, "wet_mass") == ["2150"]


def test_a_sheet_with_its_sand_calibrated_opens_on_the_first_hole():
    calibration = {
        "calibration_initial_mass": "9000",
        "cone_final_mass": "8580",
        "can_volume": "1000",
        "can_final_mass": "7130",
    }
    keypad = Keypad("field-density", start=SAND | calibration)
    assert keypad.cursor.cell == ("rows", 0, "cylinder_initial_mass")


def test_a_us_sand_cone_is_weighed_in_pounds():
    keypad = Keypad("field-density", standard="astm", units="us", start=SAND)
    type_quietly(keypad, "95.0 3.60  15.00 6.65 6.05 1 20.0 130.0 120.0")
    pounds_per_cubic_foot = 6.05 / ((15.00 - 6.65 - 3.60) / 95.0) / 1.10
    expected = pytest.approx(pounds_per_cubic_foot / 62.428, rel=1e-4)
    assert keypad.result.number("dry_density") == expected


def test_a_waxed_lump_under_bs():
    keypad = Keypad("field-density", standard="bs", start={"method": "immersion"})
    type_quietly(keypad, "0.91  683.0 690.6 332.0 1 20.9 98.4 89.2")
    assert keypad.readings["wax_density"] == "0.91"
    assert column_of(keypad, "submerged_mass") == ["332.0"]


def test_specific_gravity_opens_on_its_table():
    keypad = Keypad("specific-gravity")
    type_quietly(keypad, "1 27.412 37.655 83.672 77.231 24.5  2 26.938 36.871 83.048 76.790 _")
    assert column_of(keypad, "pycnometer_liquid_mass") == ["77.231", "76.790"]
    assert column_of(keypad, "temperature") == ["24.5", None]


def test_a_registered_bottle_in_a_later_row_does_not_change_the_path():
    Register().add("pycnometer", [{"id": "2", "mass": "26.938", "filled_mass": "76.790"}])
    keypad = Keypad("specific-gravity", start={"filling": "weighed"})
    type_quietly(keypad, "1 27.412 37.655 83.672 77.231 24.5  2 26.938 36.871 83.048 76.790 25")
    assert column_of(keypad, "temperature") == ["24.5", "25"]


def test_relative_density_by_settlement():
    keypad = Keypad("relative-density")
    type_quietly(keypad, "1 3500 3000 150  7895 _ 30  7910 _ 30.5  _ 1.66 2.66")
    assert column_of(keypad, "settlement") == ["30", "30.5"]
    assert keypad.readings["dry_density"] == "1.66"
    assert keypad.result.number("dry_density_min") == pytest.approx((4395 + 4410) / 2 / 3000)


def test_relative_density_asks_for_the_dials_zero_once():
    keypad = Keypad("relative-density", start={"settlement_by": "dial"})
    type_quietly(keypad, "1 _ 3000 150 2.00  4395 _ 32.00  4410 _ 32.50")
    assert column_of(keypad, "initial_dial") == ["2.00", None]
    assert column_of(keypad, "final_dial") == ["32.00", "32.50"]


@pytest.mark.parametrize(
    ("kind", "start", "keys", "words"),
    [
        ("compaction", {}, "4 9.35 0.0333 3.52", "the empty mould, 9.35 lb"),
        ("compaction", {}, "4 9.35 0.0333 135.2", "125.8 lb of soil cannot fit"),
        ("field-density", SAND, "95 3.60 15.00 12.00", "3.000 lb was poured"),
    ],
)
def test_a_wrong_weighing_in_pounds_is_quoted_in_pounds(kind, start, keys, words):
    keypad = Keypad(kind, standard="astm", units="us", start=start)
    keypad.type(*keys.split())
    assert words in keypad.result.findings[0].message
