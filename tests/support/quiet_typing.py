"""Typing a good sheet, which must draw no warning at any key."""


def type_quietly(keypad, keys):
    """`keys` are apart by spaces, each followed by Enter. An underscore is Enter alone."""
    for key in keys.split():
        keypad.type("" if key == "_" else key)
        flags = [one.message for one in keypad.result.findings if one.level != "info"]
        assert not flags, f"after {key}"


def column_of(keypad, name):
    return [row.get(name) for row in keypad.readings["rows"]]


def bench_levels(keypad):
    """The level of each finding as the workbench shows it, by its code."""
    return {one.code: one.level for one in keypad.result.findings}


def printed_levels(keypad):
    """The same as a report or an export has it."""
    document = keypad.document
    result = keypad.live.results.test(document.sample, document.test)
    return {one.code: one.level for one in result.findings}
