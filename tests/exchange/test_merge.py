import pytest

from soiltui.exchange.incoming import Incoming, LeftOut
from soiltui.exchange.merge import merge
from soiltui.session import review
from soiltui.session.live import CheckedError, LiveSession
from soiltui.session.model import Project, Sample, Session, Test


def water(percent, **keys):
    return Test(
        kind="water-content", readings={"rows": [{"water_content": percent}]}, client_keys=keys
    )


def file(*tests, sample_id="S1", keys=None, **more):
    return Incoming(
        "in.csv", samples=[Sample(id=sample_id, client_keys=keys or {}, tests=tests)], **more
    )


def bring(live, incoming, **options):
    merged = merge(live.session, incoming, **options)
    live.commit(merged.edits)
    return "\n".join(merged.account)


def contents(live):
    return [(s.id, t.readings["rows"][0]["water_content"]) for s, t in live.session.tests()]


@pytest.fixture
def live():
    live = LiveSession()
    assert "Added 1 sample and 2 tests." in bring(live, file(water("20"), water("30")))
    return live


def test_importing_twice_adds_nothing(live):
    merged = merge(live.session, file(water("30"), water("20")))
    assert (merged.edits, merged.differing) == ([], [])
    assert "Already in the session, and the same: 2 tests." in merged.account


def test_a_test_that_differs_is_named_and_left_alone(live):
    account = bring(live, file(water("21"), water("30")))
    assert "left as they were: 1.\n  S1 water content 1" in account
    assert contents(live) == [("S1", "20"), ("S1", "30")]


def test_replacing_keeps_the_old_readings_on_record_and_is_one_undo(live):
    bring(live, file(water("21"), water("31"), water("40")), replace=True)
    assert contents(live) == [("S1", "21"), ("S1", "31"), ("S1", "40")]
    [record] = live.session.samples[0].tests[0].history
    assert (record["old"], record["note"]) == (water("20").readings, "imported from in.csv")
    live.undo()
    assert contents(live) == [("S1", "20"), ("S1", "30")]


def test_replacing_checked_work_needs_leave(live):
    sample = live.session.samples[0]
    live.commit(review.set_status(sample, sample.tests[0], "checked"))
    with pytest.raises(CheckedError):
        bring(live, file(water("21")), replace=True)


def test_a_scheduled_test_is_filled_in():
    live = LiveSession(Session(samples=[Sample(id="S1", tests=[Test(kind="water-content")])]))
    bring(live, file(water("20")))
    assert contents(live) == [("S1", "20")]


def test_a_renamed_sample_is_known_by_its_keys_and_a_namesake_is_not_taken_for_it():
    live = LiveSession()
    bring(live, file(water("20", ref="1"), sample_id="Renamed", keys={"ref": "A"}))
    bring(live, file(water("20", ref="1"), water("25", ref="2"), keys={"ref": "A"}))
    for _ in range(2):
        bring(live, file(water("30"), sample_id="Renamed", keys={"ref": "B"}))
    assert contents(live) == [("Renamed", "20"), ("Renamed", "25"), ("Renamed (2)", "30")]


def test_only_the_identifying_keys_tell_tests_apart():
    live = LiveSession()
    for percent, method in (("20", "oven"), ("21", "oven, 105")):
        incoming = file(water(percent, ref="1", method=method), identifying=frozenset({"ref"}))
        account = bring(live, incoming)
    assert (contents(live), "Different" in account) == ([("S1", "20")], True)


def test_details_are_filled_in_but_not_overwritten():
    sample = Sample(id="S1", depth="1.5", location="BH1")
    live = LiveSession(Session(project=Project(name="Ours"), samples=[sample]))
    theirs = Sample(id="S1", depth="1.50", location="BH2", type="U")
    project = Project(name="Theirs", client="Client")
    account = bring(live, Incoming("in.csv", project, samples=[theirs]))
    [sample], project = live.session.samples, live.session.project
    assert (project.name, project.client, sample.location, sample.type) == (
        "Ours",
        "Client",
        "BH1",
        "U",
    )
    assert "the file has “Theirs”" in account
    assert "left as they were: 1.\n  S1 location: “BH1” here, “BH2” in the file" in account


def test_tests_keep_the_files_standard():
    incoming = file(water("20"), standard="bs")
    for project, own in ((Project(), "bs"), (incoming.new_project(Project()), None)):
        live = LiveSession(Session(project=project))
        bring(live, incoming)
        assert live.session.samples[0].tests[0].standard == own


def test_what_was_left_out_is_listed_by_reason():
    left_out = [LeftOut(0, "Two groups"), *(LeftOut(n, "cut short") for n in range(1, 11))]
    assert merge(Session(), file(left_out=left_out)).account[-2:] == [
        "  Lines 1, 2, 3, 4, 5, 6, 7 and 3 more: cut short",
        "  Two groups",
    ]
