"""What the oven shows: its tins, those weighed, and the box for the tin that is chosen."""

import time

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from soiltui.render.cells import Line
from soiltui.session.oven import OvenTin
from soiltui.session.weighing_log import Weighed
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.framework.wording import counted
from soiltui.tui.dialogs.dialog import plain
from soiltui.tui.screens.oven.tin_table import TinTable, key_of
from soiltui.tui.screens.page import Page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.list_input import ListInput
from soiltui.tui.widgets.weighed_list import WeighedList
from soiltui.tui.workspace import Workspace

_LEAST_WIDTH_BESIDE = 130
_CLOCK_WENT_BACK = "The computer's clock has gone back, so some times in the oven are unknown."


class OvenView(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._live = workspace.live
        self._table = TinTable(workspace.session, self._follow_table)
        self._empty = Static(
            "The oven is empty: no tin is waiting for its dry mass.", classes="nothing-listed muted"
        )
        self._weighed_list = WeighedList()
        self._lists = Vertical(self._table, self._empty, self._weighed_list, id="oven-lists")
        self._box = ListInput()
        self._weighed: list[Weighed] = []
        self._chosen: OvenTin | None = None
        self._listed: object = None
        self._drawn: object = None

    def compose_body(self) -> ComposeResult:
        with Vertical(classes="body"):
            yield self._lists
            yield self._box.frame

    def on_mount(self) -> None:
        self._choose(None)
        self.set_focus(self._box)

    def on_resize(self) -> None:
        self._lists.set_class(self.size.width >= _LEAST_WIDTH_BESIDE, "-beside")

    def crumbs(self) -> list[str]:
        return ["Oven"]

    def badge(self) -> Line:
        return [(counted(len(self._table.tins), "tin"), "muted")]

    def hint(self) -> Notice:
        if self._chosen:
            return Notice(f"Tin and dry soil for {self._chosen.place}, then Enter", "muted")
        if any(self._table.tins[key].clock_went_back() for key in self._table.in_view):
            return Notice(_CLOCK_WENT_BACK, "warning")
        if self._table.show_cursor:
            return Notice("Enter chooses this tin; or type an id", "muted")
        return Notice("Type the id of the tin that has come out, then Enter", "muted")

    def is_of_open_session(self) -> bool:
        return self._live is self.workspace.live

    def update_view(self) -> None:
        session = self.workspace.session
        if session is not self._listed:
            self._listed = session
            self._drawn = None
            self._read_session()
        drawn = (self.app.theme, time.time() // 60)
        if drawn != self._drawn:
            self._drawn = drawn
            self._table.show(self._table.items)
            self._empty.display = not self._table.tins
            self._weighed_list.update(self._weighed, self._system)

    def is_typing(self) -> bool:
        return bool(self._box.value.strip())

    @property
    def _system(self) -> UnitSystem:
        return self.workspace.session.project.units

    @property
    def _suspects(self) -> list[Weighed]:
        return [weighed for weighed in self._weighed if weighed.doubts]

    @property
    def _chosen_name(self) -> str:
        assert self._chosen
        return f"Tin {self._chosen.id}" if self._chosen.id else self._chosen.place

    def _read_session(self) -> None:
        self._table.list_tins(self.workspace.session)
        had_suspects = bool(self._suspects)
        self._weighed = self.workspace.weighing_log.weighed(self.workspace.live.results)
        if had_suspects != bool(self._suspects):
            self.refresh_bindings()
        if self._chosen:
            self._follow_chosen(self._chosen)

    def _follow_chosen(self, chosen: OvenTin) -> None:
        """An undo, or another writer, may have changed the tin's sheet."""
        same = self._table.tins.get(key_of(chosen))
        if same and same.id == chosen.id and same.id:
            self._chosen = same
        elif same is not chosen:
            dropped = f" “{self._box.value.strip()}” was not stored." if self.is_typing() else ""
            message = f"{self._chosen_name} has changed on its sheet.{dropped}"
            self._choose(None)
            self.workspace.say(f"{self.workspace.message.text} {message}".strip(), "warning")

    def _follow_table(self) -> None:
        """The wheel drags the cursor along, which must not seem to choose another tin."""
        if self._chosen:
            self._table.show_cursor = self._table.selected == key_of(self._chosen)
        self.refresh_bars()

    def _choose(self, tin: OvenTin | None, mass: str = "") -> None:
        """With no tin, the box waits for an id."""
        self._chosen = tin
        self._box.value = mass
        self._box.cursor_position = len(mass)
        if tin is None:
            self._table.show_cursor = False
            self._box.frame.border_title = "Tin"
            return
        self._table.point_at(self._table.items.index(key_of(tin)))
        unit = tin.unit(tin.dry, self._system)
        self._box.frame.border_title = plain(f"{self._chosen_name} › +dry, {unit}")
