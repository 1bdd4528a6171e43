"""What holds for every sheet's tabs."""

import pytest

from soiltui.sheets.catalogue import KINDS, kind_names
from soiltui.sheets.framework.fields import spec_at, specs
from soiltui.sheets.framework.sections import first_cell, sections_of
from soiltui.sheets.framework.specs import Table


@pytest.mark.parametrize("name", kind_names())
def test_every_field_is_in_one_section(name):
    kind = KINDS[name]
    named = [one for section in sections_of(kind.readings, kind.sections) for one in section.names]
    assert sorted(one for one in named if "." not in one) == sorted(specs(kind.readings))
    for column in (one for one in named if "." in one):
        spec = spec_at(kind.readings, first_cell(column))
        assert spec.optional
        assert spec.carry


@pytest.mark.parametrize("name", kind_names())
def test_a_section_has_at_most_one_table_and_asks_for_it(name):
    kind = KINDS[name]
    declared = specs(kind.readings)
    for section in sections_of(kind.readings, kind.sections):
        tables = [one for one in section.names if isinstance(declared.get(one), Table)]
        assert len(tables) <= 1
        assert set(tables) <= set(section.asks)
