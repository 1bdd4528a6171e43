"""Whatever is pressed, the workbench carries on, and the disk has what the screen has.

SOILTUI_WALKS sets how many seeds are walked, and SOILTUI_WALK_STEPS how far.
"""

import os
import random
import shutil

import pytest
from textual.widgets import Input

from soiltui.render import cells
from soiltui.session.demo import EXAMPLE
from soiltui.session.loader import read_session
from soiltui.tui.commands import available
from soiltui.tui.dialogs.file_picker import FilePicker
from soiltui.tui.screens.page import OpenSession, OpenSheet
from tests.support.workbench import workbench

WALKS = int(os.environ.get("SOILTUI_WALKS", 1))
STEPS = int(os.environ.get("SOILTUI_WALK_STEPS", 30))

MOVES = ("enter", "enter", "enter", "tab", "shift+tab", "up", "down", "down", "left", "right")
OTHERS = ("escape", "home", "end", "pageup", "pagedown", "backspace", "delete", "space", "y")
COMMANDS = (*(f"f{n}" for n in range(1, 10)), *(f"ctrl+{c}" for c in "zzyndxrektgfpulsc"))
# No slash or tilde, so that no file is named outside the test's folder.
TEXT = (*"0123456789" * 2, *".,-+*[]atdemsoz")
BLOCKS = ("1\t2\n3\t4", "x\ty", "\x1b[2J", "5\n6\n7", "\t\t\n", "1e9", "[b]", "  31.65 g\r\n")
SIZES = ((80, 24), (80, 24), (140, 40), (50, 12), (30, 8))


async def take_step(user, chance):
    width, height = user.app.size
    x = chance.randrange(width)
    # The footer has Quit in it.
    y = chance.randrange(height - 1)
    luck = chance.random()
    if luck < 0.04:
        await user.paste(chance.choice(BLOCKS))
    elif luck < 0.16:
        await user.click_at(x, y, times=chance.choice((1, 2)))
    elif luck < 0.2:
        await user.wheel_at(x, y, down=chance.random() < 0.5)
    elif luck < 0.25:
        await user.resize(*chance.choice(SIZES))
    elif luck < 0.33 and not user.app.screen.is_modal:
        commands = [command for _, command in available(user.app.screen)]
        await user.command(chance.choice([one.title for one in commands if one.title != "Quit"]))
    else:
        groups = chance.choices((MOVES, MOVES, OTHERS, COMMANDS, TEXT), k=chance.choice((1, 1, 4)))
        await user.press(*(chance.choice(group) for group in groups))


def may_name_another_folder(dialog):
    if dialog is None:
        return False
    return isinstance(dialog, FilePicker) or any("/" in box.value for box in dialog.query(Input))


async def open_some_sheet(user, chance):
    if tests := list(user.session.tests()):
        sample, test = chance.choice(tests)
        user.app.post_message(OpenSheet(sample.key, test.key))
        await user.settle()


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(WALKS))
async def test_random_keys_clicks_and_sizes(path, seed):
    chance = random.Random(seed)
    shutil.copy(EXAMPLE, path)
    async with workbench(path) as user:
        for step in range(STEPS):
            if may_name_another_folder(user.dialog):
                await user.press("escape")
            elif not user.app.screen.is_modal and not user.workspace.job:
                if user.workspace.is_scratch:
                    user.app.post_message(OpenSession(path))
                    await user.settle()
                elif step % 30 == 0:
                    await open_some_sheet(user, chance)
            await take_step(user, chance)
            if user.app.return_code is not None:
                break
            width, height = user.app.size
            assert [cells.width(line) for line in user.lines] == [width] * height
        if not user.workspace.is_scratch:
            assert read_session(user.workspace.live.path) == user.session
