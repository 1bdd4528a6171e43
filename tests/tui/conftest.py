import pytest

from tests.support.snapshots import Snapshots


@pytest.fixture
def snapshots(tmp_path_factory, monkeypatch):
    """The test calls `check` at its end."""
    monkeypatch.setenv("COLORTERM", "truecolor")
    monkeypatch.setenv("TERM", "xterm-256color")
    monkeypatch.delenv("COLORFGBG", raising=False)
    return Snapshots(tmp_path_factory.mktemp("pictures"))


@pytest.fixture
def path(tmp_path, monkeypatch):
    """For a session, in the working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path / "job.json"
