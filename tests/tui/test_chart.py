"""Charts at full size, and moving a construction on one."""

from soiltui.session.model import Sample
from soiltui.sheets.framework.chart import Axis, Chart, Series
from soiltui.tui.screens.chart import ChartScreen
from tests.support.sessions import example_test, readings, write
from tests.support.workbench import workbench


def opened(tmp_path, kind, **options):
    path = write(tmp_path / "job.json", Sample(id="S1", tests=[example_test(kind)]))
    return workbench(path, "S1", kind, **options)


def line_chart(title):
    return Chart(title, Axis("Across"), Axis("Up"), [Series([(1, 1), (2, 3)], "points")])


async def test_a_construction_is_shown_then_moved_stored_as_the_users_and_reset(tmp_path):
    async with opened(tmp_path, "cbr") as user:
        before = readings(user.session)
        await user.press("f3")
        assert user.page.moving is None
        assert "begin with an arrow or Tab" in user.text

        await user.press("right")
        start = user.page.moving
        assert "(automatic)" in user.text
        assert readings(user.session) == before

        await user.press("right", "right")
        assert "(yours)" in user.text
        assert user.page.moving.value > start.value
        moved = readings(user.session)
        assert moved != before

        await user.press("up")
        assert "This construction moves with ← →." in user.text
        await user.press("delete")
        assert readings(user.session) == before
        await user.press("delete")
        assert "automatic already" in user.text
        await user.press("ctrl+z")
        assert readings(user.session) == moved


async def test_charts_are_turned_by_key_and_click_and_each_starts_at_rest(tmp_path):
    async with opened(tmp_path, "oedometer", read_only=True) as user:
        before = readings(user.session)
        sheet = user.page
        await user.press("f3")
        await user.click("Stage 1 root time")
        await user.press("tab")
        first = user.page.moving
        await user.press("tab")
        assert user.page.moving not in (None, first)
        await user.press("right")
        assert "read-only" in user.lines[-2]
        assert readings(user.session) == before

        await user.press("space")
        assert user.page.chart.title == "Stage 1 log time"
        assert user.page.moving is None
        await user.press("pageup")
        assert user.page.chart.title == "Stage 1 root time"
        await user.type("31.65\n")
        assert "“31.65” was not stored" in user.text
        await user.press("escape")
        assert user.page is sheet

        await user.app.push_screen(ChartScreen(user.workspace, [*map(line_chart, ("[b]", "Two"))]))
        await user.press("left")
        assert "[b]  Two" in user.text
        assert "no construction to move" in user.text
        await user.press("f3")
        assert "2 of 2" in user.text
        await user.press("f3")
        assert user.page is sheet
