import time

import pytest

from soiltui.session.loader import read_session
from tests.support import typing_ahead
from tests.support.sessions import readings
from tests.support.terminal import KEYS, Terminal, sheet_command


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.json"


def test_escape_and_the_key_after_it_are_two_keys_and_a_split_key_is_one(path):
    with Terminal(*sheet_command(path)) as terminal:
        terminal.wait("+dry")
        terminal.send("A1\r99\x1b\r", "88\x1b40\r", "77\x1b\x1b[D\x1b[D", "15")
        terminal.wait("15▌")
        for piece in ("\x1b", "[", "C"):
            terminal.send(piece)
            time.sleep(0.03)
        terminal.send("\x1b[")
        time.sleep(0.35)
        terminal.send("C", "66")
        terminal.wait("66▌")
        terminal.send("escape")
        terminal.until(lambda: "66▌" not in terminal.text)
        terminal.send("35\r")
        assert terminal.quit() == 0
        assert b"\x1b[>" not in terminal.output  # the request for the kitty protocol
    row = {"container": "A1", "tare_mass": "15", "wet_mass": "40", "dry_mass": "35"}
    assert readings(read_session(path)) == {"rows": [row]}


def test_keys_sent_in_one_burst_cross_screens_dialogs_and_the_palette_in_order(path):
    with Terminal(*sheet_command(path)) as terminal:
        terminal.wait("+dry")
        terminal.send("".join(KEYS.get(key, key) for key in typing_ahead.key_names()))
        assert terminal.quit() == 0
    typing_ahead.check_saved(path)


def test_each_line_from_a_balance_fills_one_cell(path):
    with Terminal(*sheet_command(path)) as terminal:
        terminal.wait("+dry")
        terminal.send("A1\r", "  15.20 g N\r\n\r\n", "N     +    38.40    \r\n\r\n")
        terminal.wait("no unit: unsteady")
        terminal.send("Net Wt. 38.41 g\n\r\n\r")
        terminal.send("GS   31.65 g \r\nNo.       01\r\nTotal  85.26 g \r\n\r\n\r\n")
        terminal.send("A2\r", "S S   15.31 g\r\r")
        terminal.wait("15.31")
        time.sleep(0.5)
        terminal.send("enter", "U   30.00g \n", "S   30.02g \n\n")
        assert terminal.quit() == 0
    assert readings(read_session(path))["rows"] == [
        {"container": "A1", "tare_mass": "15.20", "wet_mass": "38.41", "dry_mass": "31.65"},
        {"container": "A2", "tare_mass": "15.31", "dry_mass": "30.02"},
    ]
