"""Where the workbench opens with no session named."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from soiltui import __version__
from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.session.recent import recent_sessions
from soiltui.tui.screens.base import Place
from soiltui.tui.widgets.list_cursor import ListCursor
from soiltui.tui.widgets.rules import selected

if TYPE_CHECKING:
    from soiltui.tui.app import Workbench


class StartScreen(Place):
    key_help = (("↑ ↓ Enter", "Choose"), ("letter, digit", "Choose at once"))
    shows_session = False

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._cursor = ListCursor()

    def crumbs(self) -> list[str]:
        return ["soiltui"]

    def badge(self) -> Line:
        return [(__version__, "muted")]

    def hint(self) -> tuple[str, str]:
        return "↑ ↓ and Enter, or press the letter.", "muted"

    def about(self) -> list[tuple[str, str]]:
        text = (
            "A session is one file that holds a project's samples and their tests. Every reading "
            "is saved as you commit it. The calculators need no session."
        )
        return [("soiltui", text)]

    def paint(self, width: int, height: int) -> list[Line]:
        lines: list[Line] = [[], [("  A workbench for soil laboratories", "")], []]
        entries = self._entries()
        for index in self._cursor.window(len(entries), height - 5):
            key, label, note, _ = entries[index]
            if key == "1":
                lines += [[], [("  Recent sessions", "heading")]]
            line = [(f"  {key}  ", "key"), (cells.left(label, 27), ""), (f" {note}", "muted")]
            lines.append(selected(line, min(width, 100)) if index == self._cursor.index else line)
        return lines

    def press(self, key: str, character: str) -> bool:
        if self.bench.jobs.title:
            return False
        entries = self._entries()
        for index, (shortcut, _, _, run) in enumerate(entries):
            if character.lower() == shortcut or (key == "enter" and index == self._cursor.index):
                run()
                return True
        return self._cursor.press(key, len(entries))

    def _entries(self) -> list[tuple[str, str, str, Callable[[], None]]]:
        files, tools = self.bench.file_actions, self.bench.tool_actions
        recent = [
            (str(number), path.name, _short(path.parent), partial(files.open_path, path))
            for number, path in enumerate(recent_sessions(), 1)
        ]
        return [
            ("n", "New session", "start a project and enter readings", files.new_session),
            ("o", "Open a session", "pick a file", files.choose_session),
            ("i", "Import", "an AGS file or a spreadsheet", self.bench.importing.import_file),
            ("f", "Review this folder", "list the sessions here and below", files.browse_here),
            ("c", "Calculator", "phase relations, classes, any sheet", tools.calculator),
            ("r", "Lab register", "tins, moulds and other apparatus", tools.show_register),
            ("d", "Demonstration", "a scratch copy of an example job", files.open_demo),
            *recent,
        ]


def _short(folder: Path) -> str:
    home = Path.home()
    return str("~" / folder.relative_to(home) if folder.is_relative_to(home) else folder)
