"""The tins in the oven. Typing a tin's id and its mass sends the mass to the tin's own sheet."""

import time

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Static

from soiltui.render.cells import Line
from soiltui.render.layout import aligned
from soiltui.session.errors import SessionError
from soiltui.session.oven import OvenTin, named_tins, oven_tins
from soiltui.session.weighing_log import Weighed
from soiltui.sheets.framework import units
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.units import UnitSystem
from soiltui.sheets.framework.wording import counted
from soiltui.tui.commands import Command, bindings, in_footer
from soiltui.tui.dialogs.dialog import plain
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.screens.page import OpenSheet, Page
from soiltui.tui.widgets.bars import Notice
from soiltui.tui.widgets.list_input import ListInput
from soiltui.tui.widgets.list_table import MOVE_KEYS, ListColumn, ListTable
from soiltui.tui.widgets.weighed_list import WeighedList, summary
from soiltui.tui.workspace import Dismissed, Workspace, flow

TinKey = tuple[str, Cell]  # its test's key and its dry mass's cell

_COLUMNS = (
    ListColumn("Tin", width=8),
    ListColumn("+wet", width=10, is_number=True),
    ListColumn("In the oven", width=11, is_number=True),
    ListColumn("Sheet", share=1),
)
_LEAST_WIDTH_BESIDE = 130
# The list does not scroll past this row to a tin whose id is typed, since that slows each Enter.
_FARTHEST_ROW = 300
_CLOCK_WENT_BACK = "The computer's clock has gone back, so some times in the oven are unknown."


class OvenScreen(Page):
    COMMANDS_OFFERED = (
        Command("suspect", "Suspect mass", "Open the cell of the mass in doubt", "f8", "Suspect"),
    )
    BINDINGS = [
        in_footer("escape", "go_back", "Back"),
        in_footer("f2", "samples", "Samples"),
        *bindings(COMMANDS_OFFERED),
        in_footer("ctrl+z", "undo", "Undo"),
    ]
    KEY_HELP = (
        ("id Enter", "Choose the tin that has come out"),
        ("mass Enter", "Store its dry mass. A space or + between the two works as well"),
        ("↑ ↓ Enter", "Choose a tin from the list, such as one with no id"),
        ("Esc", "Drop what was typed; else go back"),
    )

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._live = workspace.live
        self._table = ListTable(_COLUMNS, self._row)
        self._table.show_cursor = False  # until a tin is pointed at, Enter chooses none
        self._table.border_title = "In the oven"
        self._empty = Static(
            "The oven is empty: no tin is waiting for its dry mass.", classes="nothing-listed muted"
        )
        self._weighed_list = WeighedList()
        self._lists = Vertical(self._table, self._empty, self._weighed_list, id="oven-lists")
        self._box = ListInput()
        self._tins: dict[TinKey, OvenTin] = {}
        self._wet_masses: dict[TinKey, str] = {}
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
        return [(counted(len(self._tins), "tin"), "muted")]

    def hint(self) -> Notice:
        if self._chosen:
            return Notice(f"Tin and dry soil for {self._chosen.place}, then Enter", "muted")
        if any(self._tins[key].clock_went_back() for key in self._table.in_view):
            return Notice(_CLOCK_WENT_BACK, "warning")
        if self._table.show_cursor:
            return Notice("Enter chooses this tin; or type an id", "muted")
        return Notice("Type the id of the tin that has come out, then Enter", "muted")

    def about(self) -> list[tuple[str, str]]:
        text = (
            "Every tin in the session that has a wet mass and no dry mass. Weigh them in any "
            "order: each mass goes to its own sheet. A mass that its sheet doubts stays at the "
            "top of those weighed until it is undone or corrected."
        )
        return [("Oven", text)]

    def is_of_open_session(self) -> bool:
        return self._live is self.workspace.live

    def why_not(self, action: str) -> str:
        if action == "suspect" and not self._suspects:
            return "No mass that was weighed here is in doubt."
        return ""

    def update_view(self) -> None:
        session = self.workspace.session
        if session is not self._listed:
            self._listed = session
            self._drawn = None
            self._read_session()
        drawn = (self.app.theme, time.time() // 60)
        if drawn != self._drawn:
            self._drawn = drawn
            self._table.show(list(self._tins))
            self._empty.display = not self._tins
            self._weighed_list.update(self._weighed, self._system)

    def takes_readings(self) -> bool:
        return True

    def takes_text(self) -> bool:
        return True

    def typed_reading(self) -> str:
        # Until a tin is chosen, a mass may follow its id.
        return self._box.value if self._chosen else ""

    def is_typing(self) -> bool:
        return bool(self._box.value.strip())

    def is_refusing(self) -> bool:
        return self.is_typing() and self._box.selected_text == self._box.value

    def drop_typing(self) -> None:
        self._box.clear()

    async def store_typing(self) -> bool:
        """False also for a mass that is doubted at once, so that the warning is seen."""
        if not self.is_typing():
            return True
        try:
            weighed = await self._accept_typing()
        except (EntryError, SessionError) as error:
            self.workspace.refuse(f"{error} Esc drops it.")
            return False
        if weighed is None:
            self.workspace.refuse(f"{self._chosen_name} has no mass yet. Type it, or press Esc.")
            return False
        return not weighed.doubts

    def on_key(self, event: events.Key) -> None:
        """These are not bindings, since what is being typed is stored before any of those."""
        is_begun = bool(self._box.value or self._chosen)
        if event.key in ("enter", "tab"):
            self._enter()
        elif event.key == "escape" and is_begun:
            self._choose(None)
        elif event.key in MOVE_KEYS and not is_begun:
            self._point(event.key)
        elif event.key in ("up", "down", "pageup", "pagedown"):
            self.workspace.say("Finish this tin first, or drop it with Esc.", "warning")
        else:
            return
        event.stop()
        self.refresh_bars()

    @flow
    async def on_list_table_clicked(self, event: ListTable.Clicked) -> None:
        tin = list(self._tins.values())[event.index]
        if self.is_typing():
            raise EntryError("Finish this tin first, or drop it with Esc.")
        self._choose(tin if event.opens else None)
        self._show_cursor_at(event.index)

    @flow
    async def on_weighed_list_opened(self, event: WeighedList.Opened) -> None:
        if await self.store_typing():
            self._open(event.weighed)

    def action_suspect(self) -> None:
        self._open(self._suspects[0])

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
        self._tins = {_key(tin): tin for tin in oven_tins(self.workspace.session)}
        masses = aligned([tin.mass(tin.wet, self._system) for tin in self._tins.values()])
        self._wet_masses = dict(zip(self._tins, masses, strict=True))
        had_suspects = bool(self._suspects)
        self._weighed = self.workspace.weighing_log.weighed(self.workspace.live.results)
        if had_suspects != bool(self._suspects):
            self.refresh_bindings()
        if self._chosen:
            self._follow_chosen(self._chosen)

    def _follow_chosen(self, chosen: OvenTin) -> None:
        """An undo, or another writer, may have changed the tin's sheet."""
        same = self._tins.get(_key(chosen))
        if same and same.id == chosen.id and same.id:
            self._chosen = same
        elif same is not chosen:
            dropped = f" “{self._box.value.strip()}” was not stored." if self.is_typing() else ""
            message = f"{self._chosen_name} has changed on its sheet.{dropped}"
            self._choose(None)
            self.workspace.say(f"{self.workspace.message.text} {message}".strip(), "warning")

    def _row(self, key: TinKey) -> list[Line]:
        tin = self._tins[key]
        return [
            [(tin.id, "value") if tin.id else ("(no id)", "muted")],
            [(self._wet_masses[key], ""), (f" {tin.unit(tin.wet, self._system)}", "muted")],
            [(_time_in_oven(tin), "")],
            [(tin.place, "")],
        ]

    def _point(self, key: str) -> None:
        if not self._tins:
            self.workspace.say("No tin is in the oven.")
        elif key == "down" and not self._table.show_cursor:
            self._show_cursor_at(0)
        else:
            self._table.show_cursor = True
            self._table.move(key)

    def _show_cursor_at(self, index: int) -> None:
        self._table.show_cursor = True
        self._table.go_to(index)

    def _choose(self, tin: OvenTin | None, mass: str = "") -> None:
        """With no tin, the box waits for an id."""
        self._chosen = tin
        self._box.value = mass
        self._box.cursor_position = len(mass)
        if tin is None:
            self._table.show_cursor = False
            self._box.frame.border_title = "Tin"
            return
        index = list(self._tins).index(_key(tin))
        if index <= _FARTHEST_ROW:
            self._show_cursor_at(index)
        else:
            self._table.show_cursor = index == self._table.cursor_row
        unit = tin.unit(tin.dry, self._system)
        self._box.frame.border_title = plain(f"{self._chosen_name} › +dry, {unit}")

    @flow
    async def _enter(self) -> None:
        pointed = self._table.selected if self._table.show_cursor else None
        if self.is_typing():
            await self._accept_typing()
        elif pointed and not self._chosen:
            self._choose(self._tins[pointed])
        else:
            self.drop_typing()

    async def _accept_typing(self) -> Weighed | None:
        """None if only an id was typed. What is refused is selected, so that typing replaces it."""
        try:
            if self._chosen is None:
                named = named_tins(list(self._tins.values()), self._box.value)
                self._choose(await self._which(named.tins), named.mass)
            assert self._chosen
            if not self.is_typing():
                return None
            return await self._store(self._chosen, self._box.value)
        except (EntryError, SessionError, Dismissed):
            self._box.select_all()
            raise

    async def _which(self, tins: list[OvenTin]) -> OvenTin:
        if len(tins) == 1:
            return tins[0]
        options = []
        for tin in tins:
            wet = units.attach(tin.mass(tin.wet, self._system), tin.unit(tin.wet, self._system))
            options.append(Option(tin, tin.place, f"+wet {wet}"))
        title = f"Tin {tins[0].id} is in the oven {len(tins)} times. Which is this?"
        answer = await self.workspace.ask(Picker(title, options))
        current = self._tins.get(_key(answer))
        if current is None or current.id != answer.id:
            raise EntryError(f"Tin {answer.id} has changed on its sheet. Type it again.")
        return current

    async def _store(self, tin: OvenTin, typed: str) -> Weighed:
        workspace = self.workspace
        before = workspace.live.results
        await workspace.commit(tin.dry_mass_edits(typed, workspace.session.project))
        workspace.weighing_log.add(tin, before=before, after=workspace.live.results)
        self._choose(None)
        self.update_view()
        weighed = self._weighed[0]
        if weighed.doubts:
            workspace.say("That mass is in doubt. ^Z undoes it; F8 opens its cell.", "warning")
            self.app.bell()
        else:
            workspace.say(f"Stored {summary(weighed, self._system)}.")
        return weighed

    def _open(self, weighed: Weighed) -> None:
        self.post_message(OpenSheet(weighed.tin.sample.key, weighed.tin.test.key, weighed.cell))


def _key(tin: OvenTin) -> TinKey:
    return tin.test.key, tin.dry


def _time_in_oven(tin: OvenTin) -> str:
    elapsed = tin.time_in_oven()
    if elapsed is None:
        return "unknown"
    hours, minutes = divmod(int(elapsed.total_seconds() // 60), 60)
    if hours >= 48:
        return f"{hours // 24} days"
    return f"{hours} h {minutes:02} min"
