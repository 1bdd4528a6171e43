"""A figure typed 1,000 times too large or small is refused, flagged, or does little harm."""

import os

import pytest

from soiltui.sheets.catalogue import KINDS
from tests.support.sheets import stored
from tests.support.slips import silent_slips

BENCH_KINDS = [name for name, kind in KINDS.items() if not kind.calculator]
BENCH_KINDS.remove("reported-result")  # its values are text, with no scale to judge them by


@pytest.mark.sweep
@pytest.mark.parametrize("kind", BENCH_KINDS)
def test_no_slip_in_an_example_passes_in_silence(kind):
    readings = stored(kind, **KINDS[kind].example)
    each_column = int(os.environ.get("SOILTUI_EXAMPLES", 4))
    assert silent_slips(kind, readings, each_column=each_column) == []
