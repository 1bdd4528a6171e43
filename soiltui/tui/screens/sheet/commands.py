"""A sheet's commands, and when each cannot act."""

from soiltui.session import acceptance
from soiltui.sheets.framework import units
from soiltui.sheets.framework.specs import Number
from soiltui.tui.commands import Command
from soiltui.tui.entry.cursor import Cursor
from soiltui.tui.entry.documents import SheetDocument
from soiltui.tui.screens.cell_commands import CELL_COMMANDS

SHEET_COMMANDS = (
    Command("chart", "Chart", "Show the charts full-screen", "f3", footer="Chart"),
    Command(
        "working", "Working", "Every value and finding, and the working", "f4", footer="Working"
    ),
    Command(
        "turn(1)",
        "Next tab",
        "The next section or stage. From the keypad, + and Enter",
        "right_square_bracket,ctrl+right,ctrl+pagedown",
    ),
    Command(
        "turn(-1)",
        "Previous tab",
        "The section or stage before. From the keypad, - and Enter",
        "left_square_bracket,ctrl+left,ctrl+pageup",
    ),
    Command("timer", "Timer", "Start or stop the timer", "f7"),
    *CELL_COMMANDS,
    Command("exclude_row", "Exclude row", "Leave this point out, or put it back", "ctrl+x"),
    Command("column_unit", "Unit", "Say what unit this column or field is typed in", "ctrl+u"),
    Command("override", "Override a result", "Put your own value beside the computed one"),
    Command(
        "accept(True)",
        "Accept the computed figures",
        "Let them lead in every output, in place of the laboratory's",
    ),
    Command(
        "accept(False)",
        "Go back to the reported figures",
        "Let the laboratory's figures lead again",
    ),
    Command("example", "Example", "Fill this scratch sheet with example readings"),
)
_ON_A_TEST = ("timer", "column_unit", "override", "accept(True)", "accept(False)", "example")


def why_not(action: str, document: SheetDocument, cursor: Cursor) -> str:
    kind = document.kind
    result = cursor.outline.layout.result
    if action not in _ON_A_TEST:
        return ""
    if not document.test_key or kind is None:
        return "Open a test first."
    if action == "timer" and kind.timer is None:
        return "This sheet has no timer: its readings are not taken against a schedule."
    if action == "column_unit":
        spec = cursor.spec
        if not isinstance(spec, Number) or units.dimension(spec.unit) in ("", "percentage"):
            return "This cell has no unit to choose."
    if action == "accept(True)" and (document.test.accepted or not acceptance.can_accept(result)):
        return "There are no computed figures to accept."
    if action == "accept(False)" and not document.test.accepted:
        return "The computed figures have not been accepted."
    if action == "example" and (document.live.path or result.values):
        return "Only a blank scratch sheet takes the example."
    return ""
