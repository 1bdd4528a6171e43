import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import termios

import pytest

from soiltui.session.loader import read_session
from soiltui.session.model import Sample
from tests.support.sessions import example_test, readings, write
from tests.support.terminal import SOILTUI, Terminal, sheet_command


@pytest.fixture
def path(tmp_path):
    return tmp_path / "job.json"


def with_chart(path, sample="S1"):
    write(
        path,
        Sample(id=sample, description="\x1b]0;owned\x07", tests=[example_test("liquid-limit")]),
    )
    return sheet_command(path, "liquid-limit", sample)


def tour(terminal):
    """From the liquid-limit sheet through each sort of page and dialog, and the palette."""
    for keys, text in [
        (["f4"], "(38.41"),
        (["escape", "f3"], "Flow curve"),
        (["escape", "f1"], "Blows that close"),
        (["escape", "f6"], "Add a test"),
        (["escape", "up", "ctrl+x"], "excluded?"),
        (["enter"], "Give a reason"),
        (["escape", "ctrl+k", "3", "enter", "9", "enter"], "clear the check?"),
        (["n", "escape", "ctrl+p"], "Next tab"),
        (["z", "z", "z"], "No matches"),
        (["escape", "f2"], "owned"),
    ]:
        terminal.send(*keys)
        terminal.wait(text)


def test_early_keys_and_the_application_keypad_then_a_hang_up(path):
    with Terminal(*sheet_command(path)) as terminal:
        terminal.send("A1\r15\r")
        terminal.wait("A1")
        terminal.send("\x1bOt\x1bOp\x1bOn\x1bOu\x1bOM", "\x1bOs\x1bOu\x1bOl\x1bOu\x1bOM", "B")
        os.write(terminal.descriptor, b"\xb5")
        terminal.wait("24.4", "B\ufffd▌")
        assert terminal.hang_up() == 0
    row = {"container": "A1", "tare_mass": "15", "wet_mass": "40.5", "dry_mass": "35.5"}
    assert sorted(entry.name for entry in path.parent.iterdir()) == ["job.json", "job.json.bak"]
    assert readings(read_session(path)) == {"rows": [row]}


def test_an_idle_screen_sends_nothing_and_saves_the_file(path):
    with Terminal(*sheet_command(path)) as terminal:
        terminal.wait("+dry")
        terminal.send("A1\r15")
        terminal.wait("15▌")
        terminal.wait_for_silence()
        sent = len(terminal.output)
        terminal.until(lambda: not path.with_name("job.json.journal").exists())
        terminal.read(0.3)
        assert (len(terminal.output), "A1" in path.read_text()) == (sent, True)
        for key, text in [("f6", "Add a test"), ("ctrl+p", "Search for commands")]:
            terminal.send(key)
            terminal.wait(text)
            # Longer than a caret's blink.
            terminal.wait_for_silence(0.7)
            terminal.send("escape")
        terminal.process.send_signal(signal.SIGTERM)
        assert terminal.exit_status() == 0


def test_sixteen_colours_and_resizing(path):
    with Terminal(*with_chart(path), TERM="linux") as terminal:
        terminal.wait("LL 43")
        terminal.resize(30, 8)
        terminal.wait("too small")
        terminal.resize(140, 40)
        terminal.wait("Summary", "LL 43", "^Q Quit")
        tour(terminal)
        assert re.search(rb"[\[;]36[;m]", terminal.output)
        assert not re.search(rb"[34]8;[25];", terminal.output)


def test_no_color_and_an_ascii_locale(path):
    with Terminal(*with_chart(path), NO_COLOR="1", LC_ALL="C") as terminal:
        terminal.wait("LL 43", "^Q Quit")
        tour(terminal)
        assert not re.findall(r"[^\x00-\x7f]", terminal.output.decode())
        assert not re.search(rb"[\[;](?:3[0-8]|4[0-8]|9[0-7])[;m]", terminal.output)


def test_an_escape_sequence_in_a_file_never_reaches_the_terminal(path):
    with Terminal(*with_chart(path, "[red]")) as terminal:
        terminal.wait("LL 43")
        terminal.send("f2")
        terminal.wait("^[]0;owned^G", "[red]")
        assert b"\x1b]0;owned" not in terminal.output


def test_an_unexpected_error_restores_the_terminal_and_names_a_log(path):
    program = (
        "from soiltui.tui.flows import editing; from soiltui.cli import main;"
        "editing.set_status = None; main()"
    )
    with Terminal(sys.executable, "-c", program, *sheet_command(path)[len(SOILTUI) :]) as terminal:
        terminal.wait("+dry")
        terminal.send("A1\r15\r", "ctrl+k", "2", "enter")
        assert terminal.exit_status() == 2
        assert termios.tcgetattr(terminal.line)[3] & termios.ECHO
        said = terminal.output.rpartition(b"\x1b[?1049l")[2].decode()
    assert "Traceback" not in said
    with open(said.split("Details are in ")[1].strip()) as log:  # noqa: PTH123
        assert "TypeError" in log.read()
    assert '"tare_mass": "15"' in path.read_text()


def test_a_disk_that_refuses_is_said_at_once(path):
    program = (
        "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200));"
        "from soiltui.cli import main; main()"
    )
    write(path)
    with Terminal(sys.executable, "-c", program, *sheet_command(path)[len(SOILTUI) :]) as terminal:
        terminal.wait("+dry")
        terminal.send("A1\r")
        terminal.wait("NOT SAVED", "file too large", "A1 ")


@pytest.mark.skipif(not shutil.which("tmux"), reason="tmux is not installed")
def test_inside_tmux(path, tmp_path_factory):
    tmux = ["tmux", "-u", "-f", os.devnull, "-S", str(tmp_path_factory.mktemp("t") / "s")]
    command = shlex.join(map(str, sheet_command(path, sample="मिट्टी")))
    try:
        with Terminal(*tmux, "new-session", command, size=(80, 25), TMUX="") as terminal:
            terminal.wait("+dry")
            terminal.send("A1\r15\r40\r")
            subprocess.run([*tmux, "send-keys", "KP3", "KP5", "KPEnter", "F4"], check=True)
            terminal.wait("100 × (40 − 35) / (35 − 15)")
            pane = subprocess.run([*tmux, "capture-pane", "-p"], capture_output=True, text=True)
            assert "मिट्टी › Water content" in pane.stdout
            assert terminal.quit() == 0
    finally:
        subprocess.run([*tmux, "kill-server"], capture_output=True, check=False)
    assert readings(read_session(path))["rows"][0]["dry_mass"] == "35"
