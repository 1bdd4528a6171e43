"""A strip of tabs that follows a cursor, and never takes the focus from it."""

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

    def update(self, labels: Sequence[Line], active: int) -> None:
        wanted = (labels, active, self.app.theme)
        if wanted != self._shown:
            self._shown = wanted
            self.call_next(self._relabel, labels, active)

    def on_tab_clicked(self, event: Tab.Clicked) -> None:
        """The screen decides, since what is being typed may be refused."""
        event.prevent_default()
        event.stop()
        self.post_message(self.Chosen(self, self._first + self._pool.index(event.tab)))

    def on_tabs_tab_activated(self, event: Tabs.TabActivated) -> None:
        event.stop()

    async def _relabel(self, labels: Sequence[Line], active: int) -> None:
        self._first = max(min(active - _MOST_TABS // 2, len(labels) - _MOST_TABS), 0)
        shown = labels[self._first : self._first + _MOST_TABS]
        contents = [as_content(self.app, label) for label in shown]
        for index, tab in enumerate(self._pool):
            tab.display = index < len(contents)
            if tab.display and not tab.label.is_same(contents[index]):
                tab.label = contents[index]
        await self._add_tabs(contents[len(self._pool) :])
        if shown:
            self.active = f"tab-{active - self._first}"

    async def _add_tabs(self, contents: Sequence[Content]) -> None:
        added = []
        for content in contents:
            tab = Tab(content, id=f"tab-{len(self._pool)}")
            self._pool.append(tab)
            added.append(self.add_tab(tab))
        for mounting in added:
            await mounting
