"""Through a real sshd on loopback. `.ci/sshd` starts one and sets SOILTUI_SSH_CONFIG."""

import os
import shlex
import signal

import pytest

from soiltui.session.loader import read_session
from tests.support.sessions import readings
from tests.support.terminal import Terminal, sheet_command

CONFIG = os.environ.get("SOILTUI_SSH_CONFIG")
pytestmark = pytest.mark.skipif(not CONFIG, reason="no test sshd is running")


def over_ssh(path):
    settings = [f"{name}={os.environ[name]}" for name in ("HOME", "LANG", "SOILTUI_USER")]
    command = shlex.join(["exec", "env", *settings, *map(str, sheet_command(path))])
    return Terminal("ssh", "-F", CONFIG, "-tt", "bench", command)


def test_a_dropped_connection_saves_and_lets_go(tmp_path):
    path = tmp_path / "job.json"
    with over_ssh(path) as terminal:
        terminal.wait("+dry")
        terminal.send("A1\r15\r40\r35\r")
        terminal.wait("25.0")
        terminal.kill()
        terminal.until(lambda: not path.with_name("job.json.lock").exists())
    assert '"dry_mass": "35"' in path.read_text()


def test_after_a_silent_drop_the_user_takes_over_and_the_old_process_writes_no_more(tmp_path):
    path = tmp_path / "job.json"
    with over_ssh(path) as old:
        old.wait("+dry")
        old.send("A1\r15\r40\r")
        old.wait("in oven")
        # A stopped client is a dead link that the server has not noticed.
        old.process.send_signal(signal.SIGSTOP)
        with over_ssh(path) as new:
            new.wait("open for writing by technician")
            new.send("2\r")
            new.wait("in oven")
            new.send("35\r")
            new.wait("25.0")
            old.process.send_signal(signal.SIGCONT)
            old.send("99\r")
            old.wait("read-only")
            assert new.quit() == 0
    assert readings(read_session(path))["rows"][0]["dry_mass"] == "35"
