"""The commands of the list of samples, and its help."""

from soiltui.tui.commands import Command

SAMPLE_COMMANDS = (
    Command("open", "Open", "Go to the sample's tests, or open the test", "enter", "Open"),
    Command("add_sample", "Add sample", "Add a sample to the session", "a,insert", "Add sample"),
    Command("new_test", "New test", "Add a test to this sample", "t", "Add test"),
    Command("find", "Find", "List only the samples that match", "slash", "Find"),
    Command("sort", "Sort", "Order the samples by a column; again to reverse it", "s"),
    Command("mark", "Mark", "Mark or unmark the sample, for commands on several", "space"),
    Command(
        "add_test_set", "Add tests to many", "Give the marked or listed samples a set of tests", "m"
    ),
    Command("edit", "Edit details", "Describe this sample or test", "e"),
    Command("duplicate", "Duplicate", "Copy this sample or test", "d"),
    Command("delete", "Delete", "Remove this sample or test", "delete"),
    Command("overlay", "Overlay", "Chart the marked or listed samples together", "o,f3"),
    Command(
        "against_depth",
        "Against depth",
        "Plot a result of the marked or listed samples against depth",
        "z",
    ),
)
NEED_A_SAMPLE = (
    "new_test",
    "mark",
    "add_test_set",
    "edit",
    "duplicate",
    "delete",
    "overlay",
    "against_depth",
)
CHANGE_THE_SESSION = ("add_sample", "new_test", "add_test_set", "duplicate", "delete")
KEY_HELP = (
    ("↑ ↓", "Move. PgUp, PgDn, Home and End go farther"),
    ("← →", "Show more columns of results"),
    ("Tab", "Go between the samples and the selected one's tests"),
)
ABOUT = (
    "Each line is a sample with its key results. ✗ counts errors and ! warnings; * marks "
    "an override. A letter or + after a figure is explained under the table. "
    "Its status is that of its least advanced test. Enter goes to its tests, "
    "and Enter again opens one. A click on a heading sorts by it. Commands on several samples "
    "take the marked ones, or else all that are listed."
)
