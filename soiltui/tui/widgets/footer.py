"""Textual's footer, left alone while its keys stay the same."""

from typing import Any

from textual.screen import Screen
from textual.widgets import Footer


class SteadyFooter(Footer):
    """The stock one mounts its keys afresh at every change of focus, which slows each tab."""

    _shown: object = None

    def bindings_changed(self, screen: Screen[Any]) -> None:
        active = screen.active_bindings.values()
        shown = [one.binding for one in active if one.binding.show]
        if shown != self._shown:
            self._shown = shown
            super().bindings_changed(screen)
