"""A page of text that scrolls: help, working, history."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from soiltui.render.cells import Line
from soiltui.tui.commands import command
from soiltui.tui.screens.base import Place
from soiltui.tui.widgets.rules import indented

if TYPE_CHECKING:
    from soiltui.tui.app import Workbench

_WIDEST = 110


class ReaderScreen(Place):
    key_help = (("↑ ↓ PgUp PgDn", "Scroll"),)

    def __init__(
        self, bench: Workbench, names: Sequence[str], text: Callable[[int], list[Line]]
    ) -> None:
        super().__init__(bench)
        self._names, self._text = list(names), text
        self._wrapped: tuple[int, object, list[Line]] = 0, None, []
        self._first, self._page = 0, 20
        self.shows_session = bool(bench.places) and bench.place.shows_session

    def crumbs(self) -> list[str]:
        return self._names

    def paint(self, width: int, height: int) -> list[Line]:
        if self._wrapped[0] != width or self._wrapped[1] is not self.bench.session:
            self._wrapped = width, self.bench.session, self._text(min(width, _WIDEST) - 2)
        lines = self._wrapped[2]
        self._page = height
        self._first = max(min(self._first, len(lines) - height), 0)
        return indented(lines[self._first : self._first + height])

    def hint(self) -> tuple[str, str]:
        below = len(self._wrapped[2]) - self._first - self._page
        return (f"↓ {below} more line{'s' * (below > 1)}" if below > 0 else ""), "muted"

    def press(self, key: str, character: str) -> bool:
        page, far = self._page - 1, 10**9
        steps = {"up": -1, "down": 1, "pageup": -page, "pagedown": page, "space": page}
        steps |= {"home": -far, "end": far}
        self._first = max(self._first + steps.get(key, 0), 0)
        return key in steps

    @command("escape f4 enter", "Close", "Go back", footer="back")
    def close_page(self) -> None:
        self.bench.back()
