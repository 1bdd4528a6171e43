"""The writer's side of a session file: journal, save, backup and recovery."""

import errno
import os
import threading
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from soiltui.session import files, journal, limits
from soiltui.session.edits import Change
from soiltui.session.encoder import Encoder
from soiltui.session.errors import ChangedOnDiskError, SessionError, cause
from soiltui.session.lock import Lock
from soiltui.session.model import Session
from soiltui.session.reading import Stamp, backup_path, last_good_copy, load, stamp
from soiltui.sheets.wording import counted


class Store:
    """Its methods raise OSError when the disk refuses, and InUseError once it is taken over."""

    def __init__(self, path: Path, *, take_over: bool = False) -> None:
        self.path = path
        self.saved_revision: str | None = None
        self._lock: Lock | None = None
        self._encoder = Encoder()
        self._unjournalled: list[Change] = []
        self._last_revision = ""
        self._checksum: int | None = None  # of the file as last read or written
        self._stamp: Stamp = None
        self._edited = b""  # the file as another program left it, until the backup matches
        self._saving = threading.Lock()
        # A folder that cannot be written still opens; each write then says why it failed.
        with suppress(OSError):
            self._lock = Lock(path, take_over=take_over)
            self._remove_abandoned_drafts()

    def read(self) -> tuple[Session, str]:
        """The session with its journal recovered, and what the user should be told of that."""
        loaded = load(self.path, encoder=self._encoder)
        replay = loaded.replay
        self._checksum, self._stamp, self._edited = loaded.checksum, loaded.stamp, loaded.edited
        self._last_revision = replay.session.revision
        self.saved_revision = None if replay.recovered else replay.session.revision
        notes = []
        if replay.recovered:
            edits = counted(replay.recovered, "edit")
            notes.append(f"Recovered {edits} from the journal; the last sitting was cut off.")
        if replay.torn:
            notes.append("A half-written last entry in the journal was dropped.")
        with suppress(OSError):
            if replay.stranded:
                if earlier := self._keep_good_copy():
                    notes.append(f"The last sitting's version is {earlier}.")
                kept = self._set_journal_aside()
                notes.append(f"{replay.stranded} more did not fit this file; see {kept.name}.")
            if replay.recovered or journal.journal_path(self.path).exists():
                self.save(replay.session)
        return replay.session, " ".join(notes)

    def create(self, session: Session) -> str:
        """Start the file. Returns what the user should be told of an earlier one of its name."""
        if self.path.exists():
            raise SessionError(f"{self.path.name} already exists.")
        try:
            earlier = self._keep_good_copy()
            if journal.journal_path(self.path).exists():
                self._set_journal_aside()
            self._last_revision = session.revision
            self.save(session)
        except OSError as error:
            raise SessionError(f"Cannot create {self.path}: {cause(error)}.") from None
        return f"This is a new session. The last one of its name is in {earlier}." * bool(earlier)

    def is_untouched(self) -> bool:
        """Whether the file is still as it was last read or written."""
        return stamp(self.path) == self._stamp

    def verify_lock(self) -> None:
        if lock := self._lock:
            with suppress(OSError):
                lock.verify()

    def record(self, change: Change) -> None:
        """Journal a change, after any that the disk refused before."""
        self._unjournalled.append(change)
        self._last_revision = change.revision
        # The backup must be what the journal's rows are counted in.
        if self._edited and self._back_up([self._edited], self._writer()):
            self._edited = b""
        with self._writer().writing():
            journal.append(self.path, self._unjournalled)
            self._unjournalled.clear()

    def save(self, session: Session, pause: float = 0.0) -> None:
        """Rewrite the file.

        It may run in a thread while more changes are recorded, and then leaves the processor to
        them by resting `pause` seconds between pieces.
        """
        with self._saving:
            lock = self._writer()
            pieces, checksum = [], 0
            for piece in _paced(self._encoder.pieces(session), pause):
                pieces.append(piece)
                checksum = zlib.crc32(piece, checksum)
            if sum(map(len, pieces)) > limits.MOST_BYTES:
                raise OSError(errno.EFBIG, f"a session is limited to {limits.MOST_BYTES >> 20} MB")
            with files.staged(self.path) as draft:
                draft.writelines(_paced(pieces, pause))
                files.flush(draft)
                with lock.writing():
                    self._check_unchanged()
                    files.publish(draft, self.path)
                    self._checksum, self._stamp = checksum, stamp(self.path)
                    self.saved_revision, self._edited = session.revision, b""
            backed_up = self._back_up(_paced(pieces, pause), lock)
            with lock.writing():
                # Until the backup is as new as the file, it needs the journal to catch up.
                if backed_up and session.revision == self._last_revision:
                    journal.journal_path(self.path).unlink(missing_ok=True)

    def set_other_version_aside(self) -> Path | None:
        """Keep what another program wrote under a new name, so that a save may go ahead."""
        with self._writer().writing():
            kept = files.unused_name(self.path, "other") if self.path.exists() else None
            if kept:
                self.path.rename(kept)
            self._checksum = self._stamp = None
        return kept

    def discard_journal(self) -> None:
        """For when its changes have been saved to another file."""
        with suppress(OSError, SessionError), self._writer().writing():
            journal.journal_path(self.path).unlink(missing_ok=True)

    def close(self) -> None:
        with self._saving:
            if self._lock:
                self._lock.release()
                self._lock = None

    def _writer(self) -> Lock:
        if self.path.exists() and not os.access(self.path, os.W_OK):
            raise PermissionError(errno.EACCES, "the file is read-only")
        if self._lock is None:
            self._lock = Lock(self.path)
        return self._lock

    def _back_up(self, pieces: Iterable[bytes], lock: Lock) -> bool:
        backup = backup_path(self.path)
        try:
            with files.staged(backup, like=self.path) as draft:
                draft.writelines(pieces)
                files.flush(draft)
                with lock.writing():
                    files.publish(draft, backup)
        except OSError:
            return False
        return True

    def _check_unchanged(self) -> None:
        current = stamp(self.path)
        if current is None or current == self._stamp:
            return
        if zlib.crc32(self.path.read_bytes()) != self._checksum:
            raise ChangedOnDiskError(f"{self.path.name} was changed by another program.")

    def _keep_good_copy(self) -> str:
        """Give the backup and its journal a file of their own, before a save replaces them."""
        good = last_good_copy(self.path)
        if good is None or not good.samples:
            return ""
        kept = files.unused_name(self.path, "recovered")
        with self._writer().writing(), files.replacing(kept, backup_path(self.path)) as stream:
            stream.writelines(Encoder().pieces(good))
        return kept.name

    def _set_journal_aside(self) -> Path:
        source = journal.journal_path(self.path)
        kept = files.unused_name(source, "unapplied")
        with self._writer().writing():
            source.rename(kept)
        return kept

    def _remove_abandoned_drafts(self) -> None:
        for entry in self.path.parent.iterdir():
            name, _, _ = entry.name.removesuffix(".tmp").rpartition(".")
            if entry.suffix == ".tmp" and name.removesuffix(".bak") == f".{self.path.name}":
                entry.unlink()


def _paced(pieces: Iterable[bytes], pause: float) -> Iterator[bytes]:
    for piece in pieces:
        yield piece
        time.sleep(pause)
