"""A shortfall is a note only at the bench, and only while the test is being typed."""

import pytest

from soiltui.session import model
from soiltui.session.bench_view import bench_result
from soiltui.session.edits import IMPORTED, Edit
from soiltui.session.review import set_status
from tests.support.keypad import Keypad


@pytest.fixture
def one_portion():
    """IS 2720-5 asks for three."""
    keypad = Keypad("plastic-limit")
    keypad.type("A", "10", "22", "20")
    return keypad


def level(result):
    (finding,) = [one for one in result.findings if one.code == "too-few-points"]
    return finding.level


def digest(keypad):
    return keypad.live.results.digest(keypad.document.sample)


def test_it_is_a_note_at_the_bench(one_portion):
    assert level(one_portion.result) == "info"
    assert digest(one_portion).bench_warnings == 0


def test_it_is_a_warning_wherever_the_result_is_relied_on(one_portion):
    document = one_portion.document
    result = one_portion.live.results.test(document.sample, document.test)
    assert level(result) == "warning"
    assert digest(one_portion).warnings == 1
    assert set(result.findings[0].to_json()) == {"level", "code", "message"}


@pytest.mark.parametrize("status", ["complete", "checked"])
def test_it_is_a_warning_once_the_test_is_finished(one_portion, status):
    document = one_portion.document
    one_portion.live.commit(set_status(document.sample, document.test, status))
    assert level(one_portion.result) == "warning"
    assert digest(one_portion).bench_warnings == 1


def test_it_is_a_warning_when_the_readings_came_from_a_file(one_portion):
    rows = [{"tare_mass": "11", "wet_mass": "23", "dry_mass": "21"}]
    edit = Edit(("rows",), rows, note=f"{IMPORTED} limits.csv")
    one_portion.live.commit(one_portion.document.addressed([edit]))
    assert level(one_portion.result) == "warning"


def test_it_is_a_warning_when_the_whole_test_came_from_a_file(one_portion):
    document = one_portion.document
    result = one_portion.live.results.test(document.sample, document.test)
    never_edited = model.Test(kind="plastic-limit", readings=one_portion.readings)
    assert level(bench_result(never_edited, result)) == "warning"
