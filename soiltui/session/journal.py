"""The changes made since the session file was last written, synced as each is committed.

A line is a checksum and one change as JSON. Each names the revision that it follows, so replay
starts exactly where the file ends.
"""

import json
import os
import zlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from soiltui.session.edits import Change, Edit, apply
from soiltui.session.errors import MisfitError
from soiltui.session.files import beside, copy_ownership, sync_folder
from soiltui.session.model import Session


@dataclass(frozen=True)
class Replay:
    session: Session
    recovered: int = 0  # changes that the file lacked
    torn: bool = False  # the last line was cut short, so it was never shown as committed
    stranded: int = 0  # lines that could not be applied


def journal_path(session: Path) -> Path:
    return beside(session, ".journal")


def append(session: Path, changes: Sequence[Change]) -> None:
    """Add the changes and sync them to disk, or raise OSError and leave the journal as it was."""
    data = b"".join(map(_line, changes))
    descriptor = os.open(journal_path(session), os.O_RDWR | os.O_CREAT | os.O_APPEND, 0o666)
    try:
        size = os.fstat(descriptor).st_size
        if not size:
            copy_ownership(session, descriptor)
            sync_folder(session.parent)
        elif os.pread(descriptor, 1, size - 1) != b"\n":
            data = b"\n" + data
        try:
            while data:
                data = data[os.write(descriptor, data) :]
            os.fsync(descriptor)
        except OSError:
            with suppress(OSError):
                os.ftruncate(descriptor, size)
            raise
    finally:
        os.close(descriptor)


def replay(session: Session, journal: bytes, unedited: Session | None = None) -> Replay:
    """`unedited` is the session as it was before another program changed its file."""
    shifted = _shifted(unedited, session) if unedited else set()
    lines = [_change(line) for line in journal.splitlines()]
    torn = bool(lines) and lines[-1] is None
    changes = [change for change in lines if change]
    revisions = [change.revision for change in changes]
    if session.revision in revisions:
        changes = changes[revisions.index(session.revision) + 1 :]
    recovered = 0
    for change in changes:
        by_position = {(e.sample, e.test) for e in change.edits if int in map(type, e.path)}
        if change.after != session.revision or by_position & shifted:
            break
        try:
            session, _ = apply(session, change, replay=True)
        except MisfitError:
            break
        recovered += 1
    return Replay(session, recovered, torn, len(changes) - recovered)


def _shifted(before: Session, after: Session) -> set[tuple[str, str]]:
    """The sample and test keys under which a position may now mean another row."""
    if before.revision != after.revision:
        return set()
    old, new = _lists(before), _lists(after)
    return {owner for owner in new if old.get(owner) != new[owner]}


def _lists(session: Session) -> dict[tuple[str, str], object]:
    lists: dict[tuple[str, str], object] = {("", ""): [sample.key for sample in session.samples]}
    for sample in session.samples:
        lists[sample.key, ""] = [test.key for test in sample.tests], sample.observations
        lists |= {(sample.key, test.key): test.readings for test in sample.tests}
    return lists


def _line(change: Change) -> bytes:
    blank = vars(Edit(()))
    edits = [{k: v for k, v in vars(edit).items() if v != blank[k]} for edit in change.edits]
    body = json.dumps(vars(change) | {"edits": edits}, ensure_ascii=False).encode()
    return b"%08x %s\n" % (zlib.crc32(body), body)


def _change(line: bytes) -> Change | None:
    checksum, _, body = line.partition(b" ")
    if checksum != b"%08x" % zlib.crc32(body):
        return None
    try:
        fields = json.loads(body)
        edits = [Edit(**edit | {"path": tuple(edit["path"])}) for edit in fields["edits"]]
        return Change(**fields | {"edits": edits})
    except (ValueError, KeyError, TypeError, RecursionError):
        return None
