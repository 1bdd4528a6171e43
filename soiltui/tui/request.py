"""What the command line asks the workbench to open."""

import re
from dataclasses import dataclass
from pathlib import Path

from soiltui.session.errors import SessionError
from soiltui.sheets.catalogue import find_kind, summary_kind
from soiltui.sheets.standards import Standard


@dataclass(frozen=True)
class Request:
    path: Path | None = None
    sample: str | None = None
    test: str | None = None
    standard: Standard | None = None
    read_only: bool = False

    @property
    def names_session(self) -> bool:
        return self.path is not None and not self.path.is_dir()

    def check(self) -> None:
        """Refuse what can be refused before anything is created."""
        stem = self.path.stem if self.path and not self.path.exists() else ""
        if re.search("[\ud800-\udfff]", f"{self.sample}{stem}"):
            raise SessionError("That name is not UTF-8 text. Check the terminal's encoding.")
        if self.test and self.test != summary_kind().name:
            find_kind(self.test)
        if self.sample is not None and not (self.names_session and self.sample.strip()):
            raise SessionError("--sample needs an id and a session file.")
        if self.test and self.path and not self.sample:
            raise SessionError("--test needs --sample, to say whose test it is.")
        if self.path is None or self.path.exists():
            return
        if self.read_only:
            raise SessionError(f"There is no session at {self.path}.")
        if self.path.suffix.lower() != ".json":
            raise SessionError(
                f"“{self.path}” is not a command, a folder or a session. "
                "A new session's name ends in .json."
            )
