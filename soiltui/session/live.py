"""An open session: the one place where edits are committed, undone and saved."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Self

from soiltui.session import files, journal, limits, lock
from soiltui.session.edits import REDO, UNDO, Change, Edit, apply, current_user, now
from soiltui.session.errors import READ_ONLY, ChangedOnDiskError, InUseError, SessionError, cause
from soiltui.session.journal_notices import StrayJournal, journal_notices
from soiltui.session.loader import Stamp, load, real_path, stamp
from soiltui.session.model import Project, Sample, Session, Test, new_key
from soiltui.session.recovery import fallback_folders, unsaved_copy_notice
from soiltui.session.result_cache import Results
from soiltui.session.review import checks_undone, clear_checks
from soiltui.session.store import Store

_MOST_NAMED = 3


class CheckedError(SessionError):
    """The edit would change tests that have been checked."""

    def __init__(self, names: Sequence[str]) -> None:
        listed = "; ".join(names[:_MOST_NAMED])
        if len(names) > _MOST_NAMED:
            listed += f" and {len(names) - _MOST_NAMED} more"
        super().__init__(f"This changes work that has been checked: {listed}.")


class LiveSession:
    """With no file it lives in memory alone; with a file and no store it follows, read-only."""

    def __init__(self, session: Session | None = None, path: Path | None = None) -> None:
        self.results = Results(session or Session())
        self.path = path
        self.notice = ""  # what opening it found, such as a recovery
        self.trouble = ""  # why the work is not safely in its file, while it is not
        self.changed_on_disk = False
        self._store: Store | None = None
        self._alerts: list[str] = []
        self._journal_notices: list[str] = []  # those already given, while following
        self._followed: tuple[Stamp, Stamp] | None = None
        self._undo: list[Sequence[Edit]] = []
        self._redo: list[Sequence[Edit]] = []

    @classmethod
    def open(
        cls,
        path: str | os.PathLike[str],
        *,
        create: Project | None = None,
        read_only: bool = False,
        take_over: bool = False,
    ) -> Self:
        """Open a file, making it with the project `create` if it is not there."""
        live = cls(path=real_path(path))
        if read_only:
            live.follow()
        else:
            live.become_writer(create=create, take_over=take_over)
        return live

    @property
    def session(self) -> Session:
        return self.results.session

    @property
    def read_only(self) -> bool:
        return self.path is not None and self._store is None

    @property
    def needs_saving(self) -> bool:
        return self._store is not None and self._store.saved_revision != self.session.revision

    @property
    def recoverable_journal(self) -> StrayJournal | None:
        """One that the file left behind under another name, and that fits it."""
        if self._store is None:
            return None
        return next((stray for stray in self._store.strays if stray.recoverable), None)

    def take_alerts(self) -> list[str]:
        """What has been done to the session's files from outside, since this was last asked."""
        taken = []
        # One at a time, since a save in the background may be adding to them.
        while self._alerts:
            taken.append(self._alerts.pop(0))
        return taken

    def recover(self, stray: StrayJournal) -> None:
        """Apply the edits of a journal that the file left behind."""
        if self._store is None:
            raise InUseError(READ_ONLY)
        try:
            self._store.adopt(stray.path)
        except OSError as error:
            raise SessionError(f"Cannot move {stray.path}: {cause(error)}.") from None
        session, self.notice = self._store.read()
        self._start_from(session)

    def writer(self) -> str | None:
        """Who else has the session, while this one follows it."""
        return lock.holder(self.path) if self.path and self.read_only else None

    def become_writer(self, *, create: Project | None = None, take_over: bool = False) -> None:
        assert self.path is not None
        if not (create or self.path.exists()):
            raise SessionError(f"There is no session at {self.path}.")
        store = Store(self.path, take_over=take_over)
        try:
            if create and not self.path.exists():
                session = Session(project=create, revision=new_key())
                self.notice = store.create(session)
            else:
                unsaved = unsaved_copy_notice(self.path)
                session, notice = store.read()
                self.notice = f"{notice} {unsaved}".strip()
        except BaseException:
            store.close()
            raise
        self._store = store
        self._alerts = store.alerts
        self._start_from(session)
        if not (os.access(self.path, os.W_OK) and os.access(self.path.parent, os.W_OK)):
            self.trouble = f"Cannot write {self.path.name}: it or its folder is read-only."

    def notice_take_over(self) -> None:
        """Start following if someone has taken over, without waiting for an edit to be refused."""
        try:
            if (store := self._store) and not self.trouble:
                store.verify_lock()
        except InUseError as error:
            self._handle_failed_write(error)

    def follow(self) -> bool:
        """Catch up with the writer; True if anything had changed."""
        assert self.path is not None
        stamps = stamp(self.path), stamp(journal.journal_path(self.path))
        if stamps == self._followed:
            return False
        loaded = load(self.path)
        self._start_from(loaded.replay.session)
        notices = journal_notices(self.path, loaded)
        if notices != self._journal_notices:
            self._journal_notices = notices
            self.notice = " ".join(notices)
        self._followed = stamps
        return True

    def commit(self, edits: Sequence[Edit], *, clear: bool = False) -> None:
        """Apply and journal the edits. Raises CheckedError unless checks may be cleared."""
        for edit in edits:
            limits.check_text(edit.new)
        if edits:
            self._undo.append(self._commit(edits, clear))
            self._redo.clear()

    def undo(self, *, clear: bool = False) -> Sequence[Edit]:
        """Reverse the last change, as a new one. Returns what was done."""
        return self._reverse(self._undo, self._redo, UNDO, clear)

    def redo(self, *, clear: bool = False) -> Sequence[Edit]:
        return self._reverse(self._redo, self._undo, REDO, clear)

    def save(self, pause: float = 0.0) -> bool:
        """Bring the file up to date. On failure `trouble` says why, and nothing is lost."""
        # Read once, since this may run in a thread while they are replaced.
        store = self._store
        session = self.session
        if store is None or (store.is_untouched() and not (self.needs_saving or self.trouble)):
            return not self.trouble
        try:
            store.save(session, pause)
        except (OSError, SessionError) as error:
            self._handle_failed_write(error)
            return False
        if session is self.session:
            self._clear_trouble()
        return True

    def save_as(self, path: str | os.PathLike[str]) -> None:
        """Carry on in a new file."""
        store = Store(real_path(path))
        try:
            self.notice = store.create(self.session)
        except BaseException:
            store.close()
            raise
        if self._store:
            if self.changed_on_disk:
                self._store.discard_journal()
            self._store.close()
        self._store = store
        self._alerts = store.alerts
        self.path = store.path
        self._clear_trouble()

    def keep_mine(self) -> Path | None:
        """Settle a change on disk by saving over it. Returns where the other version now is."""
        assert self._store is not None
        kept = self._store.set_other_version_aside()
        self.save()
        return kept

    def close(self) -> str:
        """Save and let go. Returns what the user must know if the save did not succeed."""
        message = ""
        if self.needs_saving and not self.save() and self.trouble:
            message = f"{self.trouble} {self._save_elsewhere()}"
        if self._store:
            self._store.close()
            self._store = None
        return message

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if message := self.close():
            raise SessionError(message)

    def _start_from(self, session: Session) -> None:
        self.results = self.results.of(session)
        self._undo.clear()
        self._redo.clear()

    def _reverse(
        self, source: list[Sequence[Edit]], target: list[Sequence[Edit]], note: str, clear: bool
    ) -> Sequence[Edit]:
        if not source:
            raise SessionError(f"There is nothing to {note}.")
        done = self._commit([edit.inverse(note) for edit in reversed(source[-1])], clear)
        source.pop()
        target.append(done)
        return done

    def _commit(self, edits: Sequence[Edit], clear: bool) -> Sequence[Edit]:
        if self.read_only:
            raise InUseError(READ_ONLY)
        wanted = Change(
            edits, who=current_user(), when=now(), after=self.session.revision, revision=new_key()
        )
        session, change = apply(self.session, wanted)
        if stale := checks_undone(self.results, self.results.of(session), edits):
            if not clear:
                raise CheckedError([_describe(sample, test) for sample, test in stale])
            wanted = replace(wanted, edits=[*edits, *clear_checks(stale)])
            session, change = apply(self.session, wanted)
        if self._store:
            try:
                self._store.record(change)
            except InUseError as error:
                self._handle_failed_write(error)
                raise
            except OSError as error:
                self._handle_failed_write(error)
        self.results = self.results.of(session)
        return change.edits

    def _clear_trouble(self) -> None:
        self.trouble = ""
        self.changed_on_disk = False

    def _handle_failed_write(self, error: OSError | SessionError) -> None:
        assert self.path is not None
        if isinstance(error, OSError):
            self.trouble = f"Cannot write {self.path.name}: {cause(error)}."
        elif isinstance(error, ChangedOnDiskError):
            self.trouble = str(error)
            self.changed_on_disk = True
        elif self.trouble:
            # Work that never reached the disk must not give way to the new writer's version.
            self.trouble = str(error)
        elif self._store:
            store = self._store
            self._store = None
            store.close()
            self.notice = str(error)

    def _save_elsewhere(self) -> str:
        assert self.path is not None
        for folder in fallback_folders(self.path):
            try:
                self.save_as(files.unused_name(folder / self.path.name, "unsaved"))
            except (OSError, SessionError):
                continue
            return f"Your work is in {self.path}."
        return "No other folder would take it either."


def _describe(sample: Sample, test: Test) -> str:
    return f"{sample.full_name(test)}, by {test.checked_by or 'someone'}"
