"""Warnings of the bench that are no part of a result. Each stays until it is dealt with."""

from collections.abc import Sequence
from typing import NamedTuple

from soiltui.session.model import Session, Test
from soiltui.session.oven import tins_used_twice
from soiltui.sheets.framework.fields import Cell
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.result import Finding


class _Note(NamedTuple):
    stored: object  # what the cell held when the note was made
    text: str


class Reminders:
    """A note lasts until a filled cell beside its own is typed again. It is not saved."""

    def __init__(self) -> None:
        self._notes: dict[str, dict[Cell, _Note]] = {}  # by the test's key

    def typed(self, test: Test, cell: Cell, notes: Sequence[str], *, is_retyped: bool) -> None:
        """A cell has been typed, which raised these notes, if any."""
        by_cell = self._notes.setdefault(test.key, {})
        if is_retyped:
            for noted in [noted for noted in by_cell if noted[:-1] == cell[:-1]]:
                del by_cell[noted]
        if notes:
            by_cell[cell] = _Note(get(test.readings, cell), " ".join(notes))

    def findings(self, session: Session, test: Test) -> list[Finding]:
        found = []
        for cell, other in tins_used_twice(session, test):
            message = f"Tin {get(test.readings, cell)} is already in the oven: {other.place}."
            found.append(Finding("warning", "tin-in-oven", message, cell))
        for cell, note in self._notes.get(test.key, {}).items():
            if get(test.readings, cell) == note.stored:
                found.append(Finding("warning", "bench-note", note.text, cell))
        return found
