"""The tins in the oven. Typing a tin's id and its mass sends the mass to the tin's own sheet."""

from textual import events

from soiltui.session.errors import SessionError
from soiltui.session.oven import OvenTin, named_tins
from soiltui.session.weighing_log import Weighed
from soiltui.sheets.framework import units
from soiltui.sheets.framework.parsing import EntryError
from soiltui.tui.commands import Command, bindings, in_footer
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.screens.oven.tin_table import key_of
from soiltui.tui.screens.oven.view import OvenView
from soiltui.tui.screens.page import OpenSheet
from soiltui.tui.widgets.weighed_list import WeighedList, summary
from soiltui.tui.widgets.windowed_table import MOVE_KEYS, WindowedTable
from soiltui.tui.workspace import Dismissed, flow


class OvenScreen(OvenView):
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

    def about(self) -> list[tuple[str, str]]:
        text = (
            "Every tin in the session that has a wet mass and no dry mass. Weigh them in any "
            "order: each mass goes to its own sheet. A mass that its sheet doubts stays at the "
            "top of those weighed until it is undone or corrected."
        )
        return [("Oven", text)]

    def why_not(self, action: str) -> str:
        if action == "suspect" and not self._suspects:
            return "No mass that was weighed here is in doubt."
        return ""

    def takes_readings(self) -> bool:
        return True

    def takes_text(self) -> bool:
        return True

    def typed_reading(self) -> str:
        # Until a tin is chosen, a mass may follow its id.
        return self._box.value if self._chosen else ""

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
    async def on_windowed_table_clicked(self, event: WindowedTable.Clicked) -> None:
        tin = self._table.tins[self._table.items[event.index]]
        if self.is_typing():
            raise EntryError("Finish this tin first, or drop it with Esc.")
        self._choose(tin if event.opens else None)
        self._table.point_at(event.index)

    @flow
    async def on_weighed_list_opened(self, event: WeighedList.Opened) -> None:
        if await self.store_typing():
            self._open(event.weighed)

    def action_suspect(self) -> None:
        self._open(self._suspects[0])

    def _point(self, key: str) -> None:
        if self._table.tins:
            self._table.point_by(key)
        else:
            self.workspace.say("No tin is in the oven.")

    @flow
    async def _enter(self) -> None:
        pointed = self._table.pointed
        if self.is_typing():
            await self._accept_typing()
        elif pointed and not self._chosen:
            self._choose(pointed)
        else:
            self.drop_typing()

    async def _accept_typing(self) -> Weighed | None:
        """None if only an id was typed. What is refused is selected, so that typing replaces it."""
        try:
            if self._chosen is None:
                named = named_tins(list(self._table.tins.values()), self._box.value)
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
        current = self._table.tins.get(key_of(answer))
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
