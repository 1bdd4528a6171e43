"""A sitting of made-up readings that crosses many screens, dialogs and the command palette."""

from soiltui.session.loader import read_session

# From an open water-content sheet of sample S1. Each step ends on another screen.
STEPS = (
    ("A1\n15\n40\n", "f6"),
    ("proctor\n",),
    ("\n4215\n\n6052\nC1\n20\n130\n", "f1"),
    ("escape", "ctrl+x"),
    ("spilt\n", "ctrl+t"),
    ("escape", "ctrl+p"),
    ("go to sheet\n",),
    ("water\n",),
    ("35\n", "ctrl+k"),
    ("3\n",),
    ("A2\n",),
    ("y", "f2"),
    ("f6",),
    ("plastic l\n",),
    ("P1\n10\n22\n", "f5"),
    ("P1\n20\n", "escape", "ctrl+p"),
    ("override\n",),
    ("\n21\nrepeated\n", "ctrl+f"),
    ("ctrl+f",),
    ("down", "right", "16\n"),
)
TINS = [
    {"container": "A1", "tare_mass": "15", "wet_mass": "40", "dry_mass": "35"},
    {"container": "A2", "tare_mass": "16"},
]
POINT = {
    "mould_soil_mass": "6052",
    "container": "C1",
    "tare_mass": "20",
    "wet_mass": "130",
    "excluded": "spilt",
}
THREAD = {"container": "P1", "tare_mass": "10", "wet_mass": "22", "dry_mass": "20"}


def key_names(steps=STEPS):
    names = {"\n": "enter", " ": "space"}
    for step in steps:
        for part in step:
            if part.isalnum() or part.startswith("ctrl+"):
                yield part
            else:
                yield from (names.get(character, character) for character in part)


def check_saved(path):
    (sample,) = read_session(path).samples
    water, compaction, limit = sample.tests
    assert water.readings == {"rows": TINS}
    assert water.status != "checked"
    assert compaction.readings == {"empty_mould_mass": "4215", "rows": [POINT]}
    assert limit.readings == {"rows": [THREAD]}
    assert [(one.value, one.note) for one in limit.overrides.values()] == [("21", "repeated")]
