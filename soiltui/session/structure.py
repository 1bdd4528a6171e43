"""The edits that add, copy and delete samples and tests."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from soiltui.session import limits
from soiltui.session.audit_log import AuditLog
from soiltui.session.edits import Edit, current_user
from soiltui.session.errors import SessionError
from soiltui.session.model import Sample, Session, Test, new_key, position_of
from soiltui.sheets.catalogue import KINDS
from soiltui.sheets.framework.fields import specs
from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.framework.paths import get
from soiltui.sheets.framework.specs import Table
from soiltui.sheets.standards import Standard


def check_sample_id(session: Session, sample_id: str) -> str:
    sample_id = sample_id.strip()
    if not sample_id:
        raise SessionError("A sample needs an id.")
    if session.sample_named(sample_id):
        raise SessionError(f"There is already a sample “{sample_id}”.")
    return sample_id


def add_sample(session: Session, sample: Sample, position: int | None = None) -> Edit:
    check_sample_id(session, sample.id)
    if len(session.samples) >= limits.MOST_SAMPLES:
        raise SessionError(f"A session holds at most {limits.MOST_SAMPLES:,} samples.")
    index = len(session.samples) if position is None else position
    return Edit(("samples", index), sample.to_json(), "insert")


def add_tests(sample: Sample, tests: Iterable[Test]) -> list[Edit]:
    return [
        Edit(("tests", index), test.to_json(), "insert", sample.key)
        for index, test in enumerate(tests, len(sample.tests))
    ]


def add_test_set(session: Session, samples: Sequence[Sample], kinds: Sequence[Kind]) -> list[Edit]:
    """Give each sample a test of each kind that it lacks."""
    blanks = [new_test(session, kind) for kind in kinds]
    edits = []
    for sample in samples:
        present = {test.kind for test in sample.tests}
        lacking = [test for test in blanks if test.kind not in present]
        edits += add_tests(sample, [test.model_copy(update={"key": new_key()}) for test in lacking])
    return edits


def new_test(session: Session, kind: Kind, standard: Standard | None = None) -> Test:
    """A blank test with the apparatus and settings of the last one of its kind."""
    readings: dict[str, Any] = {}
    alike = [test for _, test in session.tests() if test.kind == kind.name and not test.reported]
    last = Test(kind=kind.name)
    if alike and not kind.calculator:
        last = max(reversed(alike), key=_last_edited)
        readings = _kept_settings(kind, last.readings)
    if kind.prefill:
        filled = kind.prefill(readings, "", standard or session.project.standard)
        readings |= {name: value for name, value in filled.items() if value}
    today = datetime.date.today().isoformat()
    return Test(
        kind=kind.name,
        standard=standard,
        operator=current_user(),
        date=today,
        columns_on=last.columns_on,
        column_units=last.column_units,
        readings=readings,
    )


def copy_test(test: Test) -> Test:
    """The same readings as a new, unchecked test."""
    if test.damage:
        raise SessionError("A test that cannot be read cannot be copied.")
    carried = {"kind", "standard", "operator", "date", "remarks", "readings"}
    carried |= {"columns_on", "column_units"}
    return Test(**{name: value for name, value in test if name in carried})


def copy_sample(session: Session, sample: Sample, sample_id: str, with_readings: bool) -> Sample:
    """A sample like this one, with the same tests: blank, or with their readings."""
    sound = [test for test in sample.tests if not test.damage]
    tests = [
        copy_test(test) if with_readings else new_test(session, KINDS[test.kind]) for test in sound
    ]
    fresh = {
        "key": new_key(),
        "id": sample_id,
        "client_keys": {},
        "history": AuditLog(),
        "tests": tests,
    }
    return sample.model_copy(update=fresh)


def remove_sample(session: Session, sample: Sample) -> Edit:
    return Edit(("samples", session.position(sample.key)), action="remove")


def remove_test(sample: Sample, test: Test) -> Edit:
    position = position_of(sample.tests, test.key, "test")
    return Edit(("tests", position), action="remove", sample=sample.key)


def _last_edited(test: Test) -> str:
    last = test.history.last()
    return str(last.get("when", "")) if isinstance(last, dict) else ""


def _kept_settings(kind: Kind, readings: Mapping[str, Any]) -> dict[str, Any]:
    kept = {}
    for name, spec in specs(kind.readings).items():
        stored = readings.get(name)
        if spec.keep:
            kept[name] = stored
        elif isinstance(spec, Table) and isinstance(stored, list):
            kept[name] = _kept_columns(spec, stored)
    return {name: stored for name, stored in kept.items() if stored}


def _kept_columns(table: Table, rows: list[Any]) -> list[dict[str, Any]]:
    """The columns that were there before anything was measured: a stack of sieves."""
    names = [name for name, column in specs(table.row).items() if column.keep]
    kept_rows = []
    for row in rows:
        kept = {name: row[name] for name in names if get(row, (name,))}
        if kept:
            kept_rows.append(kept)
    return kept_rows
