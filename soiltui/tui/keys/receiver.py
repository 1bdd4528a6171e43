"""What a screen tells the balance guard about the reading that is being typed."""

from soiltui.sheets.framework.fields import Cell

NO_READING_HERE = "No reading is taken here."


class ReadingReceiver:
    """The defaults are those of a screen that takes no readings."""

    def takes_readings(self) -> bool:
        """False where a balance's line has nowhere to go, and must be refused whole."""
        return False

    def takes_text(self) -> bool:
        """Whether a typed number has a use here, such as finding an option."""
        return False

    def why_not_stored(self) -> str:
        return NO_READING_HERE

    def typed_reading(self) -> str:
        """The reading being typed, which a balance's line must not be joined to."""
        return ""

    def is_typing(self) -> bool:
        """Whether something is to be stored before a command runs."""
        return False

    def is_refusing(self) -> bool:
        """Whether what was typed has been refused, and is still there."""
        return False

    def drop_typing(self) -> None:
        """Forget the reading being typed."""

    async def store_typing(self) -> bool:
        """Store what is being typed, without moving on. False if it is refused."""
        return True

    def cursor_cell(self) -> Cell:
        return ()

    def return_to(self, cell: Cell) -> None:
        """Take the cursor back to a cell, with what is being typed."""


class TextReceiver(ReadingReceiver):
    """Stands for one of Textual's own screens, such as the command palette."""

    def takes_text(self) -> bool:
        return True


def receiver_of(screen: object) -> ReadingReceiver:
    return screen if isinstance(screen, ReadingReceiver) else TextReceiver()
