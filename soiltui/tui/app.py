"""The application: its look, the way that keys come in, and the commands of every page."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

from textual import events
from textual.actions import ActionParseResult
from textual.binding import Binding
from textual.dom import DOMNode
from textual.filter import LineFilter, Monochrome, NoColor
from textual.screen import Screen
from textual.theme import Theme
from textual.widgets import Input

from soiltui.sheets.standards import Standard
from soiltui.tui import themes
from soiltui.tui.app_actions import AppActions
from soiltui.tui.app_commands import APP_COMMANDS, KEYS_OF_OTHER_PAGES, why_not
from soiltui.tui.autosave import Autosave
from soiltui.tui.commands import HasCommands, bindings, key_name, why_key_cannot_act
from soiltui.tui.driver import TerminalApp
from soiltui.tui.flows import navigation
from soiltui.tui.flows.beginning import Beginning
from soiltui.tui.keys.balance_guard import BalanceGuard
from soiltui.tui.keys.gate import Gate
from soiltui.tui.screens.page import current_page
from soiltui.tui.themes import Look
from soiltui.tui.widgets.filters import AsciiOnly, NoControlCodes
from soiltui.tui.workspace import Workspace

# Each goes through the gate, since it may act on a screen that an earlier key is opening.
_IN_TURN = (
    events.Key,
    events.Paste,
    events.MouseDown,
    events.MouseUp,
    events.MouseScrollDown,
    events.MouseScrollUp,
)


def _command_provider() -> type:
    from soiltui.tui.palette import CommandProvider

    return CommandProvider


class Workbench(AppActions, HasCommands, TerminalApp, inherit_bindings=False):
    TITLE = "soiltui"
    CSS_PATH = "workbench.tcss"
    ALLOW_SELECT = False
    VERTICAL_BREAKPOINTS = [(0, "-squat"), (21, "-short"), (32, "-tall")]
    COMMANDS = {_command_provider}
    COMMANDS_OFFERED = APP_COMMANDS
    BINDINGS = [
        *bindings(command for command in APP_COMMANDS if command.action != "leave"),
        Binding("ctrl+q", "leave", "Quit", key_display="^Q", priority=True),
        Binding("ctrl+p", "command_palette", "Commands", show=False, key_display="^P"),
    ]

    def __init__(
        self,
        beginning: Beginning,
        *,
        look: Look | None = None,
        standard: Standard = "is",
        never_writes: bool = False,
    ) -> None:
        """`beginning` opens whatever the command line asked for."""
        super().__init__()
        look = look or Look()
        self.animation_level = "none"
        self.gate = Gate(self, super().on_event)
        self.workspace = Workspace(
            self,
            self.gate,
            standard=standard,
            ascii_only=look.ascii_only,
            never_writes=never_writes,
        )
        self.guard = BalanceGuard(self, self.gate, self.workspace)
        self._autosave = Autosave(self.workspace)
        self._beginning = beginning
        self._own_filters = [NoControlCodes(), *([AsciiOnly()] if look.ascii_only else [])]
        for theme in themes.THEMES:
            self.register_theme(theme)
        has_many_colours = self.console.color_system in ("256", "truecolor") and not self.no_color
        self.theme = themes.first_theme(
            look, self.available_themes, has_many_colours=has_many_colours
        )
        self._first_theme = self.theme

    def get_line_filters(self) -> Sequence[LineFilter]:
        # Under NO_COLOR, Textual's greys would make the terminal's own colours black on black.
        stock = super().get_line_filters()
        filters = [NoColor() if isinstance(one, Monochrome) else one for one in stock]
        return [*filters, *self._own_filters]

    def get_default_screen(self) -> Screen[None]:
        return Screen(id="blank")

    def on_mount(self) -> None:
        self.workspace.changed.subscribe(self, lambda _: self._autosave.tend())
        self.theme_changed_signal.subscribe(self, self._theme_changed)
        self.workspace.run(self._begin)
        self.run_worker(self.guard.run(), group="keys")

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, _IN_TURN) and not event.is_forwarded:
            self.guard.put(event)
        elif not isinstance(event, events.AppBlur | events.AppFocus):
            # A balance types whether or not the terminal says that it has the focus.
            await super().on_event(event)

    def on_key(self, event: events.Key) -> None:
        """No widget has taken this key. Unless a command does, say why nothing happens."""
        if event.key in self.screen.active_bindings:
            return
        self.guard.note_unused(event)
        page = current_page(self)
        if page is not self.screen or page is None:
            return
        reason = why_key_cannot_act(page, event.key) or KEYS_OF_OTHER_PAGES.get(event.key)
        if reason:
            self.workspace.say(reason, "warning")
        elif event.is_printable and page.takes_text():
            self.workspace.refuse(page.why_not_stored())
        elif not event.is_printable and event.key.startswith(("f", "ctrl+")):
            self.workspace.say(f"{key_name(event.key)} has no use here. F1 lists the keys.")

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        """An idle screen sends nothing, even the palette's."""
        if isinstance(event.widget, Input):
            event.widget.cursor_blink = False

    def why_not(self, action: str) -> str:
        page = current_page(self)
        return why_not(action, self.workspace, page) if page else ""

    async def run_action(
        self,
        action: "str | ActionParseResult",
        default_namespace: DOMNode | None = None,
        namespaces: Mapping[str, DOMNode] | None = None,
    ) -> bool:
        """What is being typed is stored before a page's command, and a refusal stops it."""
        run = partial(super().run_action, action, default_namespace, namespaces)
        page = current_page(self)
        is_command = page is self.screen and default_namespace in (None, page, self)
        if page is None or not is_command or not page.is_typing():
            return await run()

        async def store_then_run() -> None:
            if await page.store_typing():
                await run()

        self.workspace.run(store_then_run)
        return True

    async def _begin(self) -> None:
        try:
            await self._beginning(self.workspace)
        finally:
            if self.return_code is None and self.is_running:
                await navigation.show_some_page(self.workspace)

    def _theme_changed(self, theme: Theme) -> None:
        if theme.name != self._first_theme and not self.workspace.never_writes:
            self._first_theme = ""
            # It is only a preference, so a home folder that cannot be written is no matter.
            with suppress(OSError):
                themes.remember_theme(theme.name)
        self.workspace.notify()
