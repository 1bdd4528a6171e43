"""The list of the sessions in a folder and below."""

import shutil

from soiltui.session.live import LiveSession
from soiltui.session.model import Sample
from tests.support.sessions import type_into, write
from tests.support.sheets import sheet
from tests.support.workbench import workbench


def line_with(user, text):
    return " ".join(next(line for line in user.lines if text in line).split())


async def test_sessions_are_filtered_opened_and_read_again_on_coming_back(tmp_path):
    (tmp_path / "2026").mkdir()
    scattered = sheet("water-content", water_content=[20, 29.5])
    bridge = write(tmp_path / "2026" / "bridge.json", Sample(id="S1", tests=[scattered]))
    brick = write(tmp_path / "[b]rick.json")
    (tmp_path / "broken.json").write_text("{")
    (tmp_path / "package.json").write_text("{}")
    async with workbench(tmp_path) as user:
        await user.wait("3 sessions")
        assert "unreadable" in line_with(user, "broken")
        assert "1 !1" in line_with(user, "2026/bridge")
        await user.type("zz\n")
        assert "Nothing matches." in user.lines[-2]
        await user.press("escape", "r", "i", "down")
        assert "2 of 3 sessions" in user.text
        assert "broken" not in user.text
        await user.press("enter")
        assert user.workspace.live.path == bridge

        with LiveSession.open(brick) as other:
            type_into(other, ("rows", 0, "tare_mass"), "-1")
            write(tmp_path / "rig.json")
            (tmp_path / "broken.json").unlink()
            await user.press("escape")
            await user.wait("✗1")
        await user.wait("3 sessions")
        assert "✗1" in line_with(user, "[b]rick")
        assert line_with(user, "│ ri ") == "│ ri │"
        assert "2026/bridge.json" in user.lines[-2]
        await user.click("rig ", times=2)
        assert user.workspace.live.path == tmp_path / "rig.json"


async def test_every_row_of_a_long_list_is_reached(tmp_path):
    first = write(tmp_path / "job000.json")
    for number in range(1, 90):
        shutil.copy(first, tmp_path / f"job{number:03}.json")
    async with workbench(tmp_path) as user:
        await user.wait("90 sessions")
        await user.wheel("job005")
        assert "job001" not in user.text
        assert "↑ 3 more · ↓ 72 more" in user.text
        await user.press("end", "up")
        assert "job089 Job" in user.prose
        assert "job088.json" in user.lines[-2]
        await user.type("b07")
        assert "job070 Job" in user.prose
        assert "job070.json" in user.lines[-2]
        await user.paste("ST,+35.12 g\r\n")
        assert "was not stored" in user.text
        await user.press("escape", "escape")
        assert "New session" in user.text
