"""An oedometer sheet typed at the keypad. The readings are made up."""

import pytest

from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.context import Context
from soiltui.sheets.framework.evaluation import evaluate
from soiltui.tui.entry.panes import PaneKey
from soiltui.tui.entry.progress import Progress, progress_of
from tests.support import sessions
from tests.support.bench_order import column_of, type_calmly
from tests.support.keypad import Keypad

SPECIMEN = "R4 20.00 60.00 71.20 175.60"
FIRST_STAGE = (
    "20  0 10.000 0.1 9.977 0.25 9.968 0.5 9.958 1 9.943 2 9.923 4 9.895 8 9.865 15 9.845 "
    "30 9.835 60 9.830 120 9.826 240 9.822 480 9.818 1440 9.811 ."
)
SECOND_DIALS = (
    "9.811 9.788 9.780 9.770 9.756 9.737 9.710 9.679 9.658 9.646 9.641 9.637 9.633 9.629 9.622"
)


def test_the_second_stage_takes_only_its_stress_and_dials():
    keypad = Keypad("oedometer")
    type_calmly(keypad, f"{SPECIMEN} 10.000 {FIRST_STAGE} 40 {SECOND_DIALS} . . 167.91 147.55 2.72")
    assert keypad.readings["initial_dial"] == "10.000"
    assert column_of(keypad, 1, "time") == column_of(keypad, 0, "time")
    assert column_of(keypad, 1, "dial") == SECOND_DIALS.split()
    assert [sorted(stage) for stage in keypad.readings["rows"]] == [["readings", "stress"]] * 2
    assert keypad.readings["dry_mass"] == "147.55"


@pytest.mark.parametrize(
    ("dial_unit", "setup", "column"),
    [("divisions", "0.002 0", "divisions"), ("settlement", "", "settlement")],
)
def test_times_are_copied_however_the_dial_is_typed(dial_unit, setup, column):
    keypad = Keypad("oedometer", start={"dial_unit": dial_unit})
    type_calmly(keypad, f"{SPECIMEN} {setup} 20 0 0 1 0.5 . 40 0.5")
    assert keypad.readings["rows"][1]["readings"] == [{"time": "0", column: "0.5"}, {"time": "1"}]


def test_an_inserted_stage_gets_the_times_of_the_one_above():
    keypad = Keypad("oedometer")
    type_calmly(keypad, f"{SPECIMEN} 10.000 20 4 9.900 . 80")
    sessions.edit(keypad.live, lambda editor: editor.insert_row(("rows", 1)))
    keypad.store(("rows", 1, "stress"), "40")
    assert keypad.readings["rows"][1]["readings"] == [{"time": "4"}]


def test_final_dials_are_one_flat_table():
    keypad = Keypad("oedometer", start={"entry": "final-dial"})
    type_calmly(keypad, f"{SPECIMEN} 10.000 20 9.811 40 9.622 . 167.91")
    assert keypad.cursor.outline.row_tabs(1) == 0
    assert keypad.readings["rows"][1] == {"stress": "40", "final_dial": "9.622"}
    assert keypad.readings["final_wet_mass"] == "167.91"


def test_a_stage_with_a_final_reading_alone_is_done():
    keypad = Keypad("oedometer")
    type_calmly(keypad, f"{SPECIMEN} 10.000 {FIRST_STAGE} 10")
    keypad.store(("rows", 1, "final_dial"), "9.850")
    assert progress_of(keypad.cursor.outline, PaneKey(1)) is Progress.DONE
    keypad.reopen()
    assert keypad.cursor.cell == ("rows", 2, "stress")


def test_a_time_never_read_holds_back_the_last_stage_only_until_it_is_weighed():
    kind = KINDS["oedometer"]
    *earlier, last = kind.example["rows"][:6]
    set_out = last | {"readings": [*last["readings"], {"time": "2880"}]}
    weighed = kind.example | {"rows": [*earlier, set_out]}
    plain = evaluate(kind, kind.example | {"rows": [*earlier, last]}, Context())
    assert evaluate(kind, weighed, Context()).values == plain.values

    in_cell = weighed | {"final_wet_mass": None, "dry_mass": None, "initial_void_ratio": "1.0"}
    notes = [finding.message for finding in evaluate(kind, in_cell, Context()).findings]
    assert "Stage 6 is not on the curve until its last or final reading is in." in notes
