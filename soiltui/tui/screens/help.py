"""What F1 shows: the field, the procedure, and the keys."""

from collections.abc import Iterable, Sequence

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.text import spaced, wrapped_lines
from soiltui.sheets.framework import units
from soiltui.sheets.framework.rounding import brief
from soiltui.sheets.framework.specs import Choice, Number, Spec
from soiltui.sheets.framework.units import UnitSystem
from soiltui.tui.commands import Command
from soiltui.tui.entry.cursor import Cursor

_MARKS = (
    "A value in (brackets) was supplied by the sheet, which says from where; type to replace it. "
    "Enter passes over the fields with a faint label. Columns after the │ are worked out, and → "
    "brings more of them into view. ✗ marks an error, ! a warning, × an excluded row and ▸ a "
    "list. On a tab, ✓ is done and … begun."
)


def about_cell(cursor: Cursor, procedure: str) -> list[tuple[str, str]]:
    parts = []
    if spec := cursor.spec:
        label = spec.label
        if spec.symbol not in ("", label):
            label = f"{label} ({spec.symbol})"
        parts.append((label, _about_field(spec, cursor.outline.layout.result.units)))
    parts.append(("Procedure", procedure))
    if view := cursor.pane.table:
        columns = [f"{one.heading}: {one.spec.help}." for one in view.columns if one.spec.help]
        parts.append(("Columns", "\n".join(filter(None, (view.table.help, *columns)))))
    return [*parts, ("Marks", _MARKS)]


def _about_field(spec: Spec, system: UnitSystem) -> str:
    text = f"{spec.help}."
    unit = spec.shown_unit(system)
    if unit:
        text += f" A bare number is in {units.pretty(unit)}; another unit may be typed after it."
    if isinstance(spec, Number) and spec.usual:
        ends = [units.convert(end, spec.unit, unit, like=spec.unit) for end in spec.usual]
        text += f" Usually {brief(ends[0], 3)} to {brief(ends[1], 3)}."
    if isinstance(spec, Choice):
        text += "".join(f"\n{spec.options[key]}: {note}" for key, note in spec.notes.items())
    return text


def help_lines(
    about: Sequence[tuple[str, str]],
    keys: Sequence[tuple[str, str]],
    commands: Iterable[Command],
    width: int,
) -> list[Line]:
    parts = []
    for title, text in about:
        if text:
            parts.append([[(title, "heading")], *wrapped_lines(text, width, indent="  ")])
    listed = list(keys)
    for command in commands:
        if command.keys:
            help = command.help[:1].lower() + command.help[1:]
            listed.append((command.key_name, f"{command.title}: {help}"))
    return spaced([*parts, _key_lines(listed, width)])


def _key_lines(keys: Sequence[tuple[str, str]], width: int) -> list[Line]:
    room = max(cells.width(key) for key, _ in keys) + 2
    lines: list[Line] = [[("Keys", "heading")]]
    for key, text in keys:
        for part in cells.wrap(text, width - room - 2):
            lines.append([("  " + cells.left(key, room), "key"), (part, "")])
            key = ""
    lines.append([("  ^P lists these and the commands that have no key.", "muted")])
    return lines
