"""Rows that were set out and never read change nothing that leaves the laboratory."""

import copy

import pytest

from soiltui.render.layout import Layout
from soiltui.render.spreadsheets.reading_rows import reading_rows
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.context import Context
from soiltui.sheets.framework.evaluation import evaluate
from tests.support.sheets import codes

PRESET_COLUMNS = {
    "oedometer": "time",
    "unconfined-compression": "displacement",
    "direct-shear": "displacement",
    "triaxial": "displacement",
    "cbr": "penetration",
}


def layout(name, readings):
    kind = KINDS[name]
    return Layout(kind.readings, readings, evaluate(kind, readings, Context()))


def exported(sheet):
    return list(reading_rows(sheet, {}))


@pytest.mark.parametrize(("name", "column"), PRESET_COLUMNS.items())
def test_rows_after_the_last_reading(name, column):
    readings = copy.deepcopy(KINDS[name].example)
    for row in readings["rows"]:
        row.setdefault("readings", [])
        row["readings"].append({column: "2880" if column == "time" else "20"})
    plain = layout(name, KINDS[name].example)
    set_out = layout(name, readings)
    assert set_out.result.values == plain.result.values
    assert set_out.result.findings == plain.result.findings
    assert set_out.blocks() == plain.blocks()
    assert exported(set_out) == exported(plain)


@pytest.mark.parametrize(("name", "column"), PRESET_COLUMNS.items())
def test_a_missed_reading(name, column):
    missed = copy.deepcopy(KINDS[name].example)
    table = missed["rows"][0]["readings"]
    table[6] = {column: table[6][column]}
    absent = copy.deepcopy(missed)
    del absent["rows"][0]["readings"][6]
    result = layout(name, missed).result
    assert result.values == layout(name, absent).result.values
    assert codes(result) == []
