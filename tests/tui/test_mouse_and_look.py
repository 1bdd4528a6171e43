from functools import partial

from soiltui.session.model import Sample
from soiltui.tui.themes import Look, first_theme
from tests.support.sessions import example_test, readings, write
from tests.support.workbench import workbench


def with_example(path, **options):
    write(path, Sample(id="S1", tests=[example_test("liquid-limit"), example_test("sieve")]))
    return workbench(path, "S1", "liquid-limit", **options)


async def test_a_click_selects_a_double_click_opens_and_the_wheel_scrolls(path):
    async with with_example(path, size=(140, 40)) as user:
        await user.click("40.02")
        assert user.cell == ("rows", 1, "wet_mass")
        await user.wheel("40.02")
        assert user.cell == ("rows", 2, "wet_mass")
        await user.click("38.41", times=2)
        await user.press("backspace", "2")
        await user.click("Setup")
        assert readings(user.session)["rows"][0]["wet_mass"] == "38.42"
        await user.click("Casagrande cup", times=2)
        await user.click("Cone", times=2)
        assert readings(user.session)["method"] == "cone"
        assert (user.dialog, user.page.is_typing()) == (None, False)
        await user.click("Sieve analysis", times=2)
        assert user.page.crumbs()[-1] == "Sieve analysis"
        await user.click("F1")
        top = user.lines[3]
        await user.wheel_at(40, 10)
        assert user.page.crumbs()[-1] == "Help"
        assert user.lines[3] != top


async def test_a_resize_keeps_what_is_being_typed_in_a_cell_and_in_a_dialog(path):
    async with with_example(path) as user:
        await user.click("40.02")
        await user.type("41.")
        for size in [(140, 40), (30, 8), (80, 24)]:
            await user.resize(*size)
            assert ("41.▌" in user.text) == (size != (30, 8))
        await user.type("5\n")
        assert readings(user.session)["rows"][1]["wet_mass"] == "41.5"
        await user.press("ctrl+x")
        await user.type("groove ")
        await user.resize(140, 40)
        await user.type("slid\n")
        assert readings(user.session)["rows"][1]["excluded"] == "groove slid"


async def test_the_theme_is_remembered_and_the_command_line_overrules_it(monkeypatch):
    monkeypatch.setenv("TERM", "xterm-256color")
    monkeypatch.delenv("COLORFGBG", raising=False)
    async with workbench() as user:
        assert user.app.current_theme.dark
        await user.command("dark or light")
    async with workbench() as user:
        assert not user.app.current_theme.dark
        await user.command("dark or light")
        choose = partial(first_theme, themes=user.app.available_themes, has_many_colours=True)
    assert choose(Look()) == "soiltui-dark"
    assert choose(Look(light=True)) == "soiltui-light"
