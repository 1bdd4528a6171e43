"""Pictures of the workbench, kept as SVG files. SOILTUI_RECORD=1 rewrites them.

pytest-textual-snapshot starts an app for each picture, which would add minutes to the tests.
"""

import os
import re
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "tui" / "snapshots"


class Snapshots:
    """Takes any number of pictures in one test, and then names all that have changed."""

    def __init__(self, scratch):
        self._scratch = scratch
        self._changed = []

    async def take(self, user, name):
        svg = await _picture(user)
        kept = FOLDER / f"{name}.svg"
        if os.environ.get("SOILTUI_RECORD"):
            kept.write_text(svg, encoding="utf-8")
        if not kept.exists() or kept.read_text(encoding="utf-8") != svg:
            (self._scratch / kept.name).write_text(svg, encoding="utf-8")
            self._changed.append(name)

    def check(self):
        assert not self._changed, (
            f"These pictures have changed: {', '.join(self._changed)}. Look at the new ones in "
            f"{self._scratch}. If they are right, run the test again with SOILTUI_RECORD=1."
        )


async def _picture(user):
    """The screen once it is still. It names no font to download, and no id that varies."""
    await user.settle()
    # Charts and lists are filled by workers, and a new layout takes a second pass.
    while any(worker.node is not user.app for worker in user.app.workers):
        await user.pilot.pause(0.01)
    await user.settle()
    svg = user.app.export_screenshot(title="soiltui", simplify=True)
    svg = re.sub(r"\s*@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = re.sub(r"\s*<!--.*?-->", "", svg)
    svg = svg.replace("Fira Code", "DejaVu Sans Mono, Menlo, Consolas")
    return re.sub(r"terminal-\d+", "t", svg)
