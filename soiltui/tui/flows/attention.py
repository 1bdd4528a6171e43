"""Whether the user is still waiting for a long job, or has gone on to other work."""

from soiltui.tui.keys.receiver import receiver_of
from soiltui.tui.workspace import Workspace


class Attention:
    """Made as a job starts. A page or dialog opened later would take keys meant for another."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._screen = workspace.app.screen
        self._live = workspace.live
        self._key_time = workspace.last_key_time

    @property
    def has_moved_on(self) -> bool:
        workspace = self._workspace
        screen = workspace.app.screen
        if screen is not self._screen or workspace.live is not self._live:
            return True
        has_typed = workspace.last_key_time != self._key_time
        return has_typed and receiver_of(screen).takes_text()
