"""A table on its way in, with all that the user has said about it."""

from dataclasses import dataclass

from soiltui.exchange.tables.checks import read_checked
from soiltui.exchange.tables.mapping_preview import Preview, preview_table
from soiltui.exchange.tables.options import Options
from soiltui.exchange.tables.reader import Progress, Read, Source


@dataclass(frozen=True)
class TableImport:
    source: Source
    options: Options
    tares: Source | None = None  # a file to look the tins up in
    is_for_sheet: bool = False  # it fills an open test, so its kind is settled
    guessed_kind: str = ""  # from its headers; another kind is worth remembering

    def preview(self) -> Preview:
        return preview_table(self.source, self.options, self.tares)

    def read(self, progress: Progress) -> Read:
        return read_checked(
            self.source, self.options, tares=self.tares, storing=True, progress=progress
        )
