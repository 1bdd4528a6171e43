"""The lab register, as something that the readings grid edits."""

from collections.abc import Iterable, Sequence

from soiltui.session.edits import Edit, put
from soiltui.session.errors import SessionError
from soiltui.session.history import Event
from soiltui.session.live import LiveSession
from soiltui.session.register import Apparatus, Items, Register
from soiltui.sheets.framework.fields import Cell, specs
from soiltui.sheets.framework.sections import Section
from soiltui.tui.entry.documents import Document
from soiltui.tui.entry.outline import Outline


class RegisterDocument(Document):
    procedure = (
        "List the lab's tins and apparatus once. Typing an id on any sheet then fills in its "
        "mass or size. The figure is copied into the session, so a later change here leaves "
        "finished tests alone."
    )

    def __init__(self, live: LiveSession, register: Register) -> None:
        super().__init__(live)
        self._register = register
        self._items = register.items()
        self._earlier: list[Items] = []  # as it was before each change

    def crumbs(self) -> list[str]:
        return ["Lab register"]

    def history(self, cell: Cell) -> Iterable[Event]:
        return ()

    def apply(self, edits: Sequence[Edit]) -> None:
        before = self._items
        after = before
        for edit in edits:
            after = put(after, edit.path, edit.action, edit.new)
        if edits:
            self._replace(after)
            self._earlier.append(before)

    def undo(self) -> None:
        if not self._earlier:
            raise SessionError("There is nothing to undo in the register.")
        self._replace(self._earlier.pop())

    def _replace(self, items: Items) -> None:
        def change(current: Items) -> Items:
            if current != self._items:
                self._items = current
                self._earlier.clear()
                raise SessionError("Someone else has changed the register. Look, and try again.")
            return items

        self._register.update(change)
        self._items = items

    def _source(self) -> object:
        return self._items

    def _make_outline(self) -> Outline:
        # Each is optional, so that Enter never leads from one sort of apparatus into another.
        sections = [
            Section(table.label, asks=(name,), optional=True)
            for name, table in specs(Apparatus).items()
        ]
        return Outline(self._checked_layout(Apparatus, self._items), sections)
