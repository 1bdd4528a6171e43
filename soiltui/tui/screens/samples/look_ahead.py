"""Working out, between keys, the results that the list awaits or will need next."""

import asyncio
import time
from collections.abc import Iterator

from soiltui.session.model import Sample, Test
from soiltui.tui.entry import background
from soiltui.tui.screens.page import Page
from soiltui.tui.screens.samples.listing import Listing
from soiltui.tui.widgets.windowed_table import WindowedTable

# In seconds. The first lets the screen be painted, and a run of keys go by.
_PAUSE_AFTER_KEY = 0.08
_PAUSE = 0.001
_SLICE = 0.004


class LookAhead:
    """Its worker ends when there is nothing left to do, or the page is out of view."""

    def __init__(self, page: Page, table: WindowedTable[Sample], listing: Listing) -> None:
        self._page = page
        self._table = table
        self._listing = listing
        self._steps: Iterator[object] = iter(())
        self._is_running = False

    def follow(self, listing: Listing) -> None:
        """Start again from where the cursor is."""
        self._listing = listing
        self._steps = self._nearby_results()
        if not self._is_running:
            self._is_running = True
            self._page.run_worker(self._run())

    async def _run(self) -> None:
        await asyncio.sleep(_PAUSE_AFTER_KEY)
        while self._page.is_active:
            if time.perf_counter() - self._page.workspace.last_key_time < _PAUSE_AFTER_KEY:
                await asyncio.sleep(_PAUSE_AFTER_KEY)
            elif awaited := self._first_awaited():
                await self._work_out(*awaited)
            elif not self._advance():
                break
            await asyncio.sleep(_PAUSE)
        self._is_running = False

    def _advance(self) -> bool:
        """For one slice of time. False once there are no more steps."""
        deadline = time.perf_counter() + _SLICE
        return any(time.perf_counter() > deadline for _ in self._steps)

    def _first_awaited(self) -> tuple[Sample, Test] | None:
        for sample in self._table.in_view:
            if tests := self._listing.shown.awaited(sample):
                return sample, tests[0]
        return None

    async def _work_out(self, sample: Sample, test: Test) -> None:
        session = self._listing.results.session
        results = await asyncio.to_thread(background.work_out, session, sample.key, test.key)
        self._listing.adopt(results)
        self._page.refresh_page()

    def _nearby_results(self) -> Iterator[object]:
        """One sample to a step: the cursor's neighbours, the next page, and the one before."""
        shown = self._listing.shown
        samples = self._table.items
        index = self._table.index
        for sample in reversed(samples[max(index - 1, 0) : index + 2]):
            yield shown.sheets(sample)
        window = self._table.window
        yield from map(shown.digest, samples[window.stop : window.stop + len(window)])
        yield from map(shown.digest, samples[max(window.start - len(window), 0) : window.start])
