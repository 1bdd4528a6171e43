"""Offers the commands that can act now to Textual's command palette."""

from functools import partial

from textual.command import DiscoveryHit, Hit, Hits, Provider
from textual.markup import escape

from soiltui.tui.commands import Command, available
from soiltui.tui.dialogs.options import Match, Option, match_of

_TITLE_WIDTH = 34


class CommandProvider(Provider):
    async def discover(self) -> Hits:
        for owner, command in available(self.screen):
            run = partial(self.app.run_action, command.action, owner)
            yield DiscoveryHit(_prompt(command), run, command.title, escape(command.help))

    async def search(self, query: str) -> Hits:
        """Words are matched as in every other list, so that typing ahead finds the same command."""
        for owner, command in available(self.screen):
            match = match_of(Option(None, command.title, command.help), query)
            if match:
                run = partial(self.app.run_action, command.action, owner)
                score = match / Match.EXACT
                yield Hit(score, _prompt(command), run, command.title, escape(command.help))


def _prompt(command: Command) -> str:
    return f"{escape(command.title.ljust(_TITLE_WIDTH))}[b]{escape(command.key_name)}"
