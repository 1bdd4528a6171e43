"""What is known of the sessions in a folder, read in threads while the list takes keys."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from soiltui.session.folder import Listing, json_files_by_folder, listing
from soiltui.session.journal import journal_path
from soiltui.session.loader import Stamp, stamp

T = TypeVar("T")
Stamps = tuple[Stamp, Stamp]  # of a file and its journal

# In seconds: how long a thread works before the list is redrawn, and its pauses.
_BATCH = 0.2
_PAUSE = 0.001
_PAUSE_AFTER_KEY = 0.15


@dataclass(frozen=True)
class _Read:
    stamps: Stamps
    listing: Listing | None  # None for JSON that is no session


class FolderListings:
    """Files are named by their path within the folder. Only the event loop changes this."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.is_searched = False
        self._found: dict[str, Stamps] = {}
        self._read: dict[str, _Read] = {}
        self._resume_time = 0.0

    def names(self) -> list[str]:
        """Of the sessions, and of the files that may yet prove to be."""
        return [name for name in self._found if name not in self._read or self.listing(name)]

    def listing(self, name: str) -> Listing | None:
        read = self._read.get(name)
        return read.listing if read else None

    def matching(self, typed: str) -> list[str]:
        words = typed.casefold().split()
        return [name for name in self.names() if self._has_words(name, words)]

    def give_way(self) -> None:
        """Pause the reading for a moment, since a busy thread slows the answer to a key."""
        self._resume_time = time.perf_counter() + _PAUSE_AFTER_KEY

    async def refresh(self, in_view: Callable[[], Sequence[str]]) -> AsyncIterator[None]:
        """Read what is new or has changed, those in view first. Yields after each batch."""
        found: dict[str, Stamps] = {}
        search = self._search()
        while batch := await asyncio.to_thread(_one_batch, search):
            for in_one_folder in batch:
                found.update(in_one_folder)
            self._found.update(found)
            yield
        self._found = found
        self.is_searched = True
        yield
        while waiting := self._waiting(in_view()):
            self._read.update(await asyncio.to_thread(_one_batch, self._read_each(waiting)))
            yield

    def _has_words(self, name: str, words: Sequence[str]) -> bool:
        text = name
        if item := self.listing(name):
            text = f"{name} {item.project} {item.date} {item.status}"
        text = text.casefold()
        return all(word in text for word in words)

    def _waiting(self, first: Sequence[str]) -> dict[str, Stamps]:
        waiting = {}
        for name in (*first, *self._found):
            stamps = self._found.get(name)
            read = self._read.get(name)
            if stamps and (read is None or read.stamps != stamps):
                waiting[name] = stamps
        return waiting

    def _search(self) -> Iterator[dict[str, Stamps]]:
        for paths in json_files_by_folder(self.folder):
            yield {
                str(path.relative_to(self.folder)): (stamp(path), stamp(journal_path(path)))
                for path in paths
            }

    def _read_each(self, waiting: dict[str, Stamps]) -> Iterator[tuple[str, _Read]]:
        for name, stamps in waiting.items():
            yield name, _Read(stamps, listing(self.folder / name))
            time.sleep(max(self._resume_time - time.perf_counter(), _PAUSE))


def _one_batch(items: Iterator[T]) -> list[T]:
    """Empty once there are no more."""
    deadline = time.perf_counter() + _BATCH
    batch = []
    for item in items:
        batch.append(item)
        if time.perf_counter() > deadline:
            break
    return batch
