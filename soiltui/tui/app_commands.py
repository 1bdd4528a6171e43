"""The commands that are at hand on every page, and when each cannot act."""

from soiltui.session.errors import READ_ONLY
from soiltui.tui.commands import Command
from soiltui.tui.screens.page import Page
from soiltui.tui.workspace import Workspace

APP_COMMANDS = (
    Command("help", "Help", "Explain this screen and list its keys", "f1"),
    Command("go_back", "Back", "Go to the screen before", "escape"),
    Command("samples", "Samples", "List the samples", "f2"),
    Command("oven", "Oven", "Enter dry masses as the tins come out", "f5"),
    Command("add_test", "Add test", "Add a test to this sample", "f6"),
    Command("calculator", "Calculator", "Open a calculator or a scratch sheet", "f6"),
    Command("next_finding", "Next finding", "Jump to the next error or warning", "f8"),
    Command("summary", "Summary", "Show this sample's class and results", "f9"),
    Command("go_to_sheet", "Go to sheet", "Open another of this sample's sheets", "ctrl+g"),
    Command("next_sheet", "Next sheet", "Open the next test, in this sample or the next", "ctrl+f"),
    Command("details", "Details", "Describe this test or sample", "ctrl+t"),
    Command("status", "Status", "Mark the test, or the sample, complete or checked", "ctrl+k"),
    Command("undo", "Undo", "Take back the last change", "ctrl+z"),
    Command("redo", "Redo", "Make the undone change again", "ctrl+y"),
    Command("changes", "All changes", "The history of this test, sample or project"),
    Command("project", "Project details", "Name, client, laboratory, standard and units"),
    Command("report", "Report", "Write a report to print or send: PDF, HTML, text"),
    Command("export", "Export", "Write the data for other programs"),
    Command("blank_sheet", "Blank bench sheet", "Write a sheet to print and fill in by hand"),
    Command("import_file", "Import", "Bring in an AGS file, or a table of readings or tares"),
    Command(
        "import_readings",
        "Import readings into this sheet",
        "Fill this test, or the specimen at the cursor, from a table",
    ),
    Command("register", "Lab register", "Tins, moulds, cutters, pycnometers and hydrometers"),
    Command("new_session", "New session", "Start a new project"),
    Command("open_session", "Open session", "Pick a session file", "ctrl+o"),
    Command("review_folder", "Review folder", "List the sessions in this folder and below"),
    Command("save", "Save", "Write the file now; it is also saved as you go", "ctrl+s"),
    Command("save_as", "Save as", "Carry on in a new file"),
    Command("take_over", "Take over", "Become the session's writer", "ctrl+w"),
    Command("close_session", "Close session", "Go back to the start or the folder"),
    Command("toggle_theme", "Dark or light", "Change between the dark theme and the light"),
    Command("change_theme", "Theme", "Choose among all the themes. The choice is remembered"),
    Command("leave", "Quit", "Save and leave", "ctrl+q"),
)
# Why the keys of other pages cannot act on this one.
KEYS_OF_OTHER_PAGES = {
    "f3": "Open a test to see its chart.",
    "f4": "A test's sheet shows its working.",
    "f7": "Open a test that is read against the clock to start its timer.",
    "ctrl+c": "^Q quits.",
    **dict.fromkeys(("ctrl+e", "ctrl+l", "ctrl+r", "ctrl+u"), "That acts on a sheet's cell."),
    **dict.fromkeys(("ctrl+n", "ctrl+d", "ctrl+x"), "That acts on a row of a sheet's table."),
}
_IN_A_FILE = ("samples", "oven", "next_finding", "close_session")
_ON_A_SAMPLE = ("add_test", "summary", "go_to_sheet", "next_sheet", "details", "status")
_ON_THE_WORK = ("undo", "redo", "changes", "project", "report", "export", "save", "save_as")


def why_not(action: str, workspace: Workspace, page: Page) -> str:
    if action in (*_IN_A_FILE, *_ON_A_SAMPLE) and workspace.is_scratch:
        if page.shows_session:
            return "This is a scratch sheet. ^S makes it a session, which can hold more."
        return "Open a session first."
    if action in _ON_A_SAMPLE and not page.sample_key:
        return "Choose a sample first, in the list of samples."
    if action in _ON_THE_WORK and not page.shows_session:
        return "Go to a session or a sheet first."
    if action in ("add_test", "status") and workspace.live.read_only:
        return READ_ONLY
    if action in ("report", "export") and not workspace.session.samples:
        return "There are no samples yet."
    if action in ("save", "save_as", "take_over") and workspace.never_writes:
        return "The workbench was started read-only."
    if action == "take_over" and not workspace.live.read_only:
        return "There is no one to take over from."
    if action == "calculator" and not workspace.is_scratch:
        return "Close the session first, or add the calculator to a sample."
    if action == "import_readings" and not page.takes_imported_readings():
        return "Open a test first."
    return ""
