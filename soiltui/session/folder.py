"""Finding the sessions in a folder and below."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from soiltui.session.errors import SessionError
from soiltui.session.journal_notices import orphan_journals
from soiltui.session.json_reader import NotASessionError
from soiltui.session.model import STATUS_NAMES, least_advanced
from soiltui.session.result_cache import Results
from soiltui.session.snapshot import read_snapshot


@dataclass(frozen=True)
class Listing:
    project: str
    date: str = ""
    samples: int = 0
    tests: int = 0
    errors: int = 0
    warnings: int = 0
    status: str = ""


def json_files(folder: Path) -> Iterator[Path]:
    for paths in json_files_by_folder(folder):
        yield from paths


def json_files_by_folder(folder: Path) -> Iterator[list[Path]]:
    """A folder with none gives an empty list, so that a long search can be stopped there."""
    for root, names in _walk(folder):
        visible = sorted(name for name in names if not name.startswith("."))
        yield [root / name for name in visible if name.lower().endswith(".json")]


def journals_without_sessions(folder: Path) -> Iterator[Path]:
    for root, _ in _walk(folder):
        yield from orphan_journals(root)


def _walk(folder: Path) -> Iterator[tuple[Path, list[str]]]:
    """Each folder with its files' names. Hidden folders and links to folders are passed over."""
    for root, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield Path(root), names


def listing(path: Path) -> Listing | None:
    """What a list shows of a session; None for JSON that holds something else."""
    try:
        snapshot = read_snapshot(path)
        modified = date.fromtimestamp(path.stat().st_mtime).isoformat()
    except NotASessionError:
        return None
    except (SessionError, OSError) as error:
        return Listing(str(error), errors=1, status="unreadable")
    session = snapshot.session
    results = Results(session)
    digests = [results.digest(sample) for sample in session.samples]
    tests = [test for _, test in session.tests()]
    return Listing(
        project=session.project.name,
        date=max((test.date for test in tests), default="") or modified,
        samples=len(session.samples),
        tests=len(tests),
        errors=sum(digest.errors for digest in digests),
        warnings=sum(digest.warnings for digest in digests) + len(snapshot.notices),
        status=STATUS_NAMES[least_advanced(tests)] if tests else "empty",
    )
