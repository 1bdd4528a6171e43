"""Finding and ordering samples. The samples are made up, and hold the kinds' examples."""

import pytest

from soiltui.render.sample_order import in_order, sort_key
from soiltui.render.sample_query import SampleQuery
from soiltui.session.model import Project, Sample, Session, Test
from soiltui.session.result_cache import Results
from soiltui.sheets.framework.parsing import EntryError
from soiltui.sheets.framework.reported_value import ReportedValue
from tests.support.sessions import example_test


def limit(liquid_limit):
    return Test(kind="liquid-limit", reported={"liquid_limit": ReportedValue(value=liquid_limit)})


@pytest.fixture(scope="module")
def results():
    samples = [
        Sample(id="A10", depth="3.0", description="Firm silty clay", tests=[limit("62")]),
        Sample(id="A2", depth="1.0", tests=[limit("50"), example_test("compaction")]),
        Sample(id="B1", description="Clay, silty", tests=[example_test("unconfined-compression")]),
        Sample(id="B2", depth="2.0", tests=[example_test("sieve"), example_test("hydrometer")]),
        Sample(id="C1", tests=[example_test("reported-result")]),
        Sample(id="C2"),
    ]
    return Results(Session(samples=samples))


def found(results, text, project=None):
    query = SampleQuery(text, project or results.session.project)
    return [one.id for one in results.session.samples if query.matches(one, results.digest(one))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("proctor", ["A2"]),
        ("UCS", ["B1"]),
        ("wet sieve", ["B2"]),
        ("atterb", ["A10", "A2"]),
        ("atterberg proctor", ["A2"]),
        ("clay", ["A10", "B1"]),
        ('"silty clay"', ["A10"]),
        ("suction", []),
        ("LL>50", ["A10"]),
        ("ll >= 50", ["A10", "A2"]),
        ("liquid_limit=50", ["A2"]),
        ("depth<2.5 tested", ["A2", "B2"]),
        ("nothing>0", []),
    ],
)
def test_terms_find_samples(results, text, expected):
    assert found(results, text) == expected


@pytest.mark.parametrize(
    ("text", "left"),
    [("a2 flagged", "A2 C1"), ("t99", "A2 C1"), ("a-7-6 ch", "A10 A2 B1 B2 C1 C2")],
)
def test_an_id_rules_samples_out_without_their_results(results, text, left):
    """T99 names the compaction test, and C1's reported results could be called anything."""
    query = SampleQuery(text, Project())
    assert [one.id for one in results.session.samples if not query.rules_out(one)] == left.split()


def test_a_comparison_is_in_the_jobs_units(results):
    assert found(results, "depth>6", Project(units="us")) == ["A10", "B2"]  # 6 ft is 1.83 m


@pytest.mark.parametrize("text", ["LL>", ">50", "LL>50%", "LL>high", "30<LL<50"])
def test_an_unfinished_comparison_is_refused(text):
    with pytest.raises(EntryError, match="as in LL>50"):
        SampleQuery(text, Project())


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("compaction", ["max_dry_density", "optimum_water_content"]),
        ("proctor LL>1", ["liquid_limit", "max_dry_density", "optimum_water_content"]),
        ("a2", []),
    ],
)
def test_a_query_names_the_results_that_it_is_about(results, text, names):
    sample = results.session.samples[1]
    query = SampleQuery(text, Project())
    assert query.values_asked_about(sample, results.digest(sample)) == names


@pytest.mark.parametrize(
    ("order", "descending", "expected"),
    [
        ("id", False, "A2 A10 B1 B2 C1 C2"),
        ("depth", False, "A2 B2 A10 B1 C1 C2"),
        ("depth", True, "A10 B2 A2 B1 C1 C2"),
        ("liquid_limit", False, "A2 A10 B1 B2 C1 C2"),
    ],
)
def test_samples_without_the_value_go_last(results, order, descending, expected):
    keys = {one.id: sort_key(results, one, order) for one in results.session.samples}
    assert in_order(keys, descending=descending) == expected.split()
