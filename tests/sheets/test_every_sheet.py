"""What holds for every kind of test, checked from its declaration."""

import json
import os
import random

import pytest

from soiltui.render import cells
from soiltui.render.layout import Layout
from soiltui.render.text import sheet_lines
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework import units
from soiltui.sheets.framework.context import Context
from soiltui.sheets.framework.evaluation import evaluate
from soiltui.sheets.framework.fields import spec_at, specs
from soiltui.sheets.framework.named_readings import parse_named_readings
from soiltui.sheets.framework.specs import Choice, Number, Table
from tests.support.sheets import codes, shown

STANDARDS = ("is", "astm", "bs")
AWKWARD = ("0", "1", "-5", "100", "0.001", "2.65", "25", "1e9", "1e-9", "50", "99.9", "1000")
every_kind = pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)


def declared(model):
    for spec in specs(model).values():
        yield spec
        if isinstance(spec, Table):
            yield from spec.row.derived.values()
            yield from declared(spec.row)


def damaged(model, stored, chance, rate):
    """The readings with some cells dropped, swapped, repeated from above, or made awkward."""
    changed = {}
    for name, spec in specs(model).items():
        value = stored.get(name)
        if isinstance(spec, Table):
            rows = list(value or [{}] * chance.randrange(4))
            if chance.random() < rate:
                rows = chance.choices(rows or [{}], k=chance.randrange(6))
            value = [damaged(spec.row, row, chance, rate) for row in rows]
            for row in value:
                if chance.random() < rate / 3:
                    row["excluded"] = "a test"
        elif chance.random() < rate:
            if isinstance(spec, Choice):
                value = chance.choice(list(spec.options))
            elif isinstance(spec, Number):
                value = chance.choice((None, None, None, *AWKWARD, *spec.words))
        if value is not None:
            changed[name] = value
    numbers = [name for name in changed if isinstance(specs(model)[name], Number)]
    if len(numbers) > 1 and chance.random() < rate:
        one, other = chance.sample(numbers, 2)
        changed[one], changed[other] = changed[other], changed[one]
    return changed


@every_kind
def test_every_field_has_help_and_a_known_unit(kind):
    model = kind.readings
    choices = {n: spec.options for n, spec in specs(model).items() if isinstance(spec, Choice)}
    for spec in declared(model):
        for name, wanted in spec.when.items():
            assert set([wanted] if isinstance(wanted, str) else wanted) <= set(choices[name])
        if isinstance(spec, Number | Choice):
            assert spec.help, spec.label
            assert not spec.help.endswith("."), spec.label
        if unit := getattr(spec, "unit", ""):
            assert units.dimension(unit) != units.base(unit), f"{unit} is not a known unit"
            assert units.recognise(units.shown(unit, "us"), unit), unit


@every_kind
@pytest.mark.parametrize("standard", STANDARDS)
def test_a_new_sheet_says_what_it_needs_and_flags_nothing(kind, standard):
    readings = kind.prefill({}, "", standard) if kind.prefill else {}
    result = evaluate(kind, readings, Context(standard))
    assert codes(result) == []
    assert "incomplete" in codes(result, "info")


@every_kind
@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("system", ("si", "us"))
def test_the_example_gives_answers_with_working(kind, standard, system):
    readings = parse_named_readings(kind.readings, kind.example)
    result = evaluate(kind, readings, Context(standard, system))
    assert codes(result, "error") == []
    assert result.values
    assert result.working
    kind.readings.model_validate(readings)
    assert len({chart.title for chart in result.charts}) == len(result.charts)
    text = cells.plain(sheet_lines(Layout(kind.readings, readings, result), 100))
    assert next(iter(result.values.values())).label in text


@pytest.mark.sweep
@every_kind
def test_awkward_readings_get_findings_not_failures(kind):
    chance = random.Random(kind.name)
    model = kind.readings
    # Figures that cannot be solved send a calculator on a long search, so it gets fewer.
    turns = 40 if kind.calculator else 120
    for turn in range(int(os.environ.get("SOILTUI_EXAMPLES", turns))):
        readings = damaged(model, kind.example, chance, chance.choice((0.05, 0.2, 0.7)))
        result = evaluate(kind, readings, Context(STANDARDS[turn % 3], ("si", "us")[turn % 2]))
        assert "not-computable" not in codes(result), readings
        assert result.values or result.findings, readings
        json.dumps(shown(result).to_json(), allow_nan=False)
        for handle in (handle for chart in result.charts for handle in chart.handles):
            assert isinstance(spec_at(model, handle.cell), Number)
        if turn % 10 == 0:
            assert sheet_lines(Layout(model, readings, result), 80, working=True)
