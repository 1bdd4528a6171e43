"""The tables are made up, and their results are model-computed."""

import pytest

from benchmarks.forms import FORMS, cases_in, judge

HELD_OUT = FORMS.with_name("held-out-forms")
BUILT_AGAINST = [
    pytest.param(folder, case, id=case["file"])
    for folder in (FORMS, FORMS.with_name("more-forms"))
    for case in cases_in(folder)
]


@pytest.mark.sweep
@pytest.mark.parametrize(("folder", "case"), BUILT_AGAINST)
def test_only_an_ambiguous_form_is_asked_about(folder, case, tmp_path):
    outcome = judge(folder, case, tmp_path / "job.json")
    assert outcome.verdict == ("asked" if case["ambiguous"] else "right"), outcome.reason


@pytest.mark.sweep
@pytest.mark.parametrize("case", cases_in(HELD_OUT), ids=lambda case: case["file"])
def test_a_held_out_form_is_read_right_or_asked_about(case, tmp_path):
    outcome = judge(HELD_OUT, case, tmp_path / "job.json")
    assert outcome.verdict != "wrong", outcome.reason
