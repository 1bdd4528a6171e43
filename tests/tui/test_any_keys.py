"""Whatever is pressed, the workbench carries on, and the disk has what the screen has."""

import os
import random
import shutil

import pytest
from soiltui.tui.frame import compose_frame
from soiltui.tui.widgets.file_picker import FilePicker

from soiltui.render import cells
from soiltui.session.demo import EXAMPLE
from soiltui.session.loader import read_session
from tests.support.workbench import workbench

MOVES = ("enter", "enter", "enter", "tab", "shift+tab", "up", "down", "down", "left", "right")
OTHERS = ("escape", "home", "end", "pageup", "pagedown", "backspace", "delete", "space", "y")
COMMANDS = (*(f"f{n}" for n in range(1, 10)), *(f"ctrl+{c}" for c in "zzyndxrektgfpu"))
TEXT = (*"0123456789" * 2, *".,-+atdemsoz")
BLOCKS = ("1\t2\n3\t4", "x\ty", "\x1b[2J", "5\n6\n7", "\t\t\n", "1e9")


@pytest.mark.parametrize("seed", range(int(os.environ.get("SOILTUI_WALKS", 3))))
async def test_random_keys(tmp_path, seed, monkeypatch):
    monkeypatch.chdir(tmp_path)
    chance = random.Random(seed)
    async with workbench(tmp_path / shutil.copy(EXAMPLE, "job.json")) as user:
        bench = user.bench
        sample, test = chance.choice(list(bench.session.tests()))
        bench.navigation.open_sheet(sample.key, test.key)
        for _ in range(400):
            key = chance.choice(chance.choice((MOVES, MOVES, OTHERS, COMMANDS, TEXT)))
            character = " " if key == "space" else key * (len(key) == 1)
            if isinstance(bench.dialog, FilePicker) or bench.live.path is None:
                break
            if chance.random() < 0.02:
                bench.attempt(lambda: (bench.dialog or bench.place).paste(chance.choice(BLOCKS)))
            else:
                bench.attempt(lambda: bench._press(key, character))  # noqa: B023
            bench._drop_stale_places()
            width, height = chance.choice([(80, 24)] * 6 + [(140, 40), (50, 12)])
            frame = compose_frame(bench, width, height)
            assert len(frame) == height
            assert all(cells.line_width(cells.fit(line, width)) == width for line in frame)
        if bench.live.path:
            assert read_session(bench.live.path) == bench.session
