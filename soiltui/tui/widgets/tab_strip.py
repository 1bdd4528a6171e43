"""A strip of tabs that follows a cursor, and never takes the focus from it."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass

from textual.content import Content
from textual.message import Message
from textual.widgets import Tab, Tabs

from soiltui.render.cells import Line
from soiltui.tui.widgets.roles import as_content

# Of a longer list, those around the active one are shown.
_MOST_TABS = 16


class TabStrip(Tabs, can_focus=False):
    """Its tabs are kept and relabelled, since mounting new ones would slow every sheet."""

    @dataclass
    class Chosen(Message):
        """A tab was clicked."""

        strip: "TabStrip"
        index: int

        @property
        def control(self) -> "TabStrip":
            return self.strip

    def __init__(self, *, id: str) -> None:
        super().__init__(id=id)
        self._pool: list[Tab] = []
        self._first = 0
        self._shown: object = None
        self._contents: list[Content] = []
        self._active_index = 0
        self._is_adding = False

    def update(self, labels: Sequence[Line], active: int) -> None:
        wanted = (labels, active, self.app.theme)
        if wanted == self._shown:
            return
        self._shown = wanted
        self._first = max(min(active - _MOST_TABS // 2, len(labels) - _MOST_TABS), 0)
        shown = labels[self._first : self._first + _MOST_TABS]
        self._contents = [as_content(self.app, label) for label in shown]
        self._active_index = active - self._first
        if self._is_adding or len(self._contents) > len(self._pool):
            self._is_adding = True
            self.call_next(self._add_tabs)
        else:
            self._relabel()

    def on_tab_clicked(self, event: Tab.Clicked) -> None:
        """The screen decides, since what is being typed may be refused."""
        event.prevent_default()
        event.stop()
        self.post_message(self.Chosen(self, self._first + self._pool.index(event.tab)))

    def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        event.stop()

    def _relabel(self) -> None:
        for index, tab in enumerate(self._pool):
            is_used = index < len(self._contents)
            tab.display = is_used
            if is_used and not tab.label.is_same(self._contents[index]):
                tab.label = self._contents[index]
        if self._contents:
            self.active = f"tab-{self._active_index}"

    async def _add_tabs(self) -> None:
        while len(self._pool) < len(self._contents):
            mounting = []
            for content in self._contents[len(self._pool) :]:
                tab = Tab(content, id=f"tab-{len(self._pool)}")
                self._pool.append(tab)
                mounting.append(self.add_tab(tab))
            await asyncio.gather(*(one() for one in mounting))
        self._is_adding = False
        self._relabel()
