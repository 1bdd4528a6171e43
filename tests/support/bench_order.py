"""Typing a made-up sheet key by key, to see that nothing is queried on the way."""

from soiltui.sheets.framework.paths import get


def type_calmly(keypad, keys):
    """Each word and an Enter; a full stop is Enter alone. No warning may show at any point."""
    for key in keys.split():
        keypad.type("" if key == "." else key)
        warnings = [one.message for one in keypad.result.findings if one.level != "info"]
        assert warnings == [], f"after {key}"


def column_of(keypad, row, name):
    """One column of a stage's or specimen's own table."""
    return [reading.get(name) for reading in get(keypad.readings, ("rows", row, "readings"))]
