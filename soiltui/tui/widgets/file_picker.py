"""Choosing a file by browsing, or by typing its path."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from soiltui.session.errors import cause
from soiltui.tui.widgets.dialogs import Answer, Option, Picker
from soiltui.tui.widgets.text_box import TextBox


class FilePicker(Picker[Path]):
    def __init__(
        self, title: str, folder: Path, suffixes: Sequence[str], then: Callable[[Path], None]
    ) -> None:
        super().__init__(title, [], then)
        self._name, self._suffixes = title, tuple(suffixes)
        self._enter(folder)

    @property
    def numbered(self) -> bool:
        return False

    def matches(self) -> Sequence[Option[Path]]:
        typed = self.box.text.strip()
        if "/" in typed or typed == "~":
            return [Option(self._folder / os.path.expanduser(typed), typed)]  # noqa: PTH111
        return super().matches()

    def press(self, key: str, character: str) -> Answer | None:
        matches = self.matches()
        if key == "enter" and matches:
            path = matches[min(self.cursor.index, len(matches) - 1)].value
            if os.path.isdir(path):  # noqa: PTH112
                self._enter(path)
                return None
        return super().press(key, character)

    def _enter(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self._title, self._help = f"{self._name}: {self._folder}", ""
        self.box, self.cursor.index = TextBox(), 0
        try:
            entries = [e for e in os.scandir(self._folder) if not e.name.startswith(".")]
        except OSError as error:
            entries, self._help = [], f"Cannot list this folder: {cause(error)}."
        entries.sort(key=lambda entry: entry.name.casefold())
        wanted = [e for e in entries if e.name.lower().endswith(self._suffixes) and e.is_file()]
        self.options = [
            *(Option(Path(entry), entry.name) for entry in wanted),
            *(Option(Path(entry), f"{entry.name}/") for entry in entries if entry.is_dir()),
            Option(self._folder.parent, "../", "the folder above"),
        ]
