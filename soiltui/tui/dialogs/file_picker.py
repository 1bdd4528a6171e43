"""Choosing a file by browsing, or by typing its name or path."""

import os
import stat
from collections.abc import Sequence
from pathlib import Path

from soiltui.session.errors import cause
from soiltui.tui.dialogs.dialog import plain
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import ListDialog

_LINES = 12


class FilePicker(ListDialog[Path, Path]):
    """Not a DirectoryTree, which cannot be narrowed by typing, and lists in the background."""

    def __init__(self, title: str, folder: Path, suffixes: Sequence[str]) -> None:
        super().__init__(title, [])
        self._suffixes = tuple(suffixes)
        self._folder = folder
        self.box.placeholder = "Type a name, or a path"

    @property
    def is_numbered(self) -> bool:
        return False

    def on_mount(self) -> None:
        self.call_next(self._enter, self._folder)

    def matches(self) -> Sequence[Option[Path]]:
        typed = self.box.value.strip()
        if "/" in typed or typed == "~":
            # Unlike Path's, it leaves an unknown user's name as it is.
            return [Option(self._folder / os.path.expanduser(typed), typed)]  # noqa: PTH111
        return super().matches()

    def choose(self, option: Option[Path]) -> None:
        try:
            mode = option.value.stat().st_mode
        except OSError as error:
            self.refuse(f"Cannot open {option.label}: {cause(error)}.")
            self.box.select_all()
            return
        if stat.S_ISDIR(mode):
            self._enter(option.value)
        else:
            self.answer(option.value)

    def _enter(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self.query_one(".dialog").border_title = plain(f"{self._heading}: {self._folder}")
        try:
            entries = [one for one in os.scandir(self._folder) if not one.name.startswith(".")]
        except OSError as error:
            entries = []
            self.refuse(f"Cannot list this folder: {cause(error)}.")
        entries.sort(key=lambda entry: entry.name.casefold())
        named = [entry for entry in entries if entry.name.lower().endswith(self._suffixes)]
        # Unlike an entry's own methods, these are false for a link that cannot be followed.
        files = filter(os.path.isfile, named)
        folders = filter(os.path.isdir, entries)
        self.options = [
            *(Option(Path(entry), entry.name) for entry in files),
            *(Option(Path(entry), f"{entry.name}/") for entry in folders),
            Option(self._folder.parent, "../", "the folder above"),
        ]
        self.set_list_height(_LINES)
        self.box.clear()
        self.fill()
