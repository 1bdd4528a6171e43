"""How many keys each bench sheet takes from the keypad, besides its readings and their Enters."""

import heapq
from collections import Counter

from benchmarks.probe import row, table
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.fields import spec_at, specs
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.sections import column_name, first_cell, optional_columns
from soiltui.sheets.framework.specs import Choice
from tests.support.keypad import Keypad, cells_of, missing_cells

# Each move, with how many keys it takes.
MOVES = {
    "Enter": (1, lambda cursor: cursor.enter()),
    "/": (1, lambda cursor: cursor.step(1)),
    "*": (1, lambda cursor: cursor.step(-1)),
    "+ Enter": (2, lambda cursor: cursor.turn(1)),
    "- Enter": (2, lambda cursor: cursor.turn(-1)),
}
# These examples hold in their rows what a technician types once, in Setup.
IN_SETUP = {
    "compaction": ("mould_mass", "empty_mould_mass"),
    "field-density": ("cutter_mass", "empty_cutter_mass"),
}
# These examples have sieves or times of their own, which are typed as readings are.
OWN_ROWS = {"sieve": {"stack": "own"}, "pipette": {"schedule": "own"}}


def as_typed(kind):
    readings = {**KINDS[kind].example, **OWN_ROWS.get(kind, {})}
    if kind in IN_SETUP:
        column, field = IN_SETUP[kind]
        readings[field] = readings["rows"][0][column]
        readings["rows"] = [without(one, column) for one in readings["rows"]]
    return readings


def without(stored, name):
    return {key: value for key, value in stored.items() if key != name}


def columns_in_use(model, wanted):
    """The optional columns that hold more than one value for the whole test."""
    later = {column_name(cell) for cell in wanted if cell != first_cell(column_name(cell))}
    return [name for name, _ in optional_columns(model) if name in later]


def shortest_way(cursor, targets):
    """Move to the nearest of the cells by the fewest keys. Gives the moves."""
    queue = [(0, 0, (cursor.key, cursor.cell), [])]
    seen = set()
    while queue:
        keys, _, place, moves = heapq.heappop(queue)
        cursor.key, cursor.cell = place
        if cursor.cell in targets:
            return moves
        if place in seen:
            continue
        seen.add(place)
        for order, (name, (cost, move)) in enumerate(MOVES.items()):
            cursor.key, cursor.cell = place
            move(cursor)
            turn = len(seen) * len(MOVES) + order
            heapq.heappush(queue, (keys + cost, turn, (cursor.key, cursor.cell), [*moves, name]))
    raise AssertionError(f"No key reaches {targets}")


def in_bench_order(cursor, missing):
    """The first of the cells, going by the tabs and their lines."""
    for key in cursor.outline.pane_keys():
        if key.row is None and cursor.outline.row_tabs(key.section):
            continue
        pane = cursor.outline.pane(key)
        for line in range(pane.line_count):
            for cell in pane.cells(line):
                if cell in missing:
                    return cell
    return missing[0]


def count_keys(kind):
    """Its options are set beforehand, as the last test would leave them."""
    model = KINDS[kind].readings
    readings = as_typed(kind)
    wanted = dict(cells_of(readings))
    chosen = {name: one for name, one in readings.items() if isinstance(specs(model)[name], Choice)}
    keypad = Keypad(kind, start=chosen, columns_on=columns_in_use(model, wanted))
    typed = 0
    extra = Counter()
    while missing := missing_cells(keypad, wanted):
        cell = in_bench_order(keypad.cursor, missing)
        extra.update(shortest_way(keypad.cursor, {cell}))
        keypad.store(cell, wanted[cell])
        keypad.cursor.enter()
        typed += 1
    for cell, text in wanted.items():
        spec = spec_at(model, cell)
        assert spec is None or spec.load(get(keypad.readings, cell)) == spec.load(text)
    return typed, extra


def main(folder):
    table("Each bench sheet's example, typed in the order of its tabs")
    for name, kind in KINDS.items():
        if kind.calculator:
            continue
        typed, extra = count_keys(name)
        total = sum(MOVES[move][0] * count for move, count in extra.items())
        which = ", ".join(f"{count} × {move}" for move, count in extra.most_common())
        row(kind.title, f"{typed} readings, {total} extra", which)
