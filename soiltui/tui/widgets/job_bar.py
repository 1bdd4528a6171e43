"""The progress of a long job."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Label, ProgressBar

from soiltui.render import cells

_SECONDS_BETWEEN_UPDATES = 0.2


class JobBar(Horizontal):
    def __init__(self, title: str, share_done: Callable[[], float]) -> None:
        super().__init__()
        self._title = title
        self._share_done = share_done

    def compose(self) -> ComposeResult:
        yield Label(cells.harmless(self._title), markup=False)
        yield ProgressBar(total=1, show_eta=False)
        yield Label("Esc cancels", classes="muted")

    def on_mount(self) -> None:
        self.set_interval(_SECONDS_BETWEEN_UPDATES, self._advance)

    def _advance(self) -> None:
        self.query_one(ProgressBar).update(progress=self._share_done())
