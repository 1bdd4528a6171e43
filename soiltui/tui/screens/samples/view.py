"""A session's samples and the tests of the one that is selected, kept up to date."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from soiltui.render.cells import Line
from soiltui.session.model import Sample, Test
from soiltui.sheets.standards import STANDARD_NAMES
from soiltui.tui.screens.page import Page
from soiltui.tui.screens.samples import heights
from soiltui.tui.screens.samples.listing import Listing
from soiltui.tui.screens.samples.look_ahead import LookAhead
from soiltui.tui.screens.samples.preview import Preview, Selection
from soiltui.tui.screens.samples.samples_panel import SamplesPanel
from soiltui.tui.screens.samples.sheets_panel import SheetsPanel
from soiltui.tui.workspace import Workspace, flow

_PREVIEW_FROM = 120  # columns
_OUTCOME_FROM = 32  # lines
_BARS_HEIGHT = 3  # the header, the hint and the footer


class SamplesView(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._listing = Listing(workspace.live.results)
        self._live: object = None
        self._samples = SamplesPanel(self._listing, self.refresh_page)
        self._sheets = SheetsPanel(self.refresh_page)
        self._look_ahead = LookAhead(self, self._samples.table, self._listing)
        self._preview: Preview | None = None
        self._height_shared_for: object = None
        self._is_arranging = False

    @property
    def sample(self) -> Sample | None:
        return self._samples.sample

    @property
    def in_tests(self) -> bool:
        return self.focused is self._sheets.table

    @property
    def test(self) -> Test | None:
        return self._sheets.test if self.in_tests else None

    @property
    def sample_key(self) -> str:
        """Empty while the list is being arranged, so that the app's commands wait too."""
        if self.sample is None or self._is_arranging:
            return ""
        return self.sample.key

    @property
    def test_key(self) -> str:
        return self.test.key if self.test else ""

    @property
    def listed(self) -> list[Sample]:
        return self._listing.samples

    def chosen(self) -> list[Sample]:
        """The marked samples, or else all that are listed."""
        return [one for one in self.listed if one.key in self.workspace.marked] or self.listed

    def select(self, sample_key: str, test_key: str | None = None) -> None:
        """Put the cursor on a sample, or on one of its tests. An empty key is its summary."""
        self._follow_session()
        self._listing.reveal(sample_key)
        self._show(self._listing.position(sample_key))
        if test_key is None or self.sample is None:
            self.set_focus(self._samples.table)
        else:
            keys = [test.key for test in self.sample.tests]
            self._sheets.table.move_to(keys.index(test_key) if test_key in keys else len(keys))
            self.set_focus(self._sheets.table)
        self.refresh_page()

    def compose_body(self) -> ComposeResult:
        with Horizontal(id="samples", classes="body"), Vertical(id="sample-tables"):
            yield self._samples
            yield self._sheets

    def crumbs(self) -> list[str]:
        return ["Samples"]

    def badge(self) -> Line:
        return [(STANDARD_NAMES[self.workspace.session.project.standard], "muted")]

    def update_view(self) -> None:
        self._follow_session()
        self._show()
        if self._listing.is_outdated and not self.workspace.job:
            self._listing.is_outdated = False
            self._arrange_again()

    def on_resize(self) -> None:
        is_wide = self.app.size.width >= _PREVIEW_FROM
        if is_wide and self._preview is None:
            self._preview = Preview(ascii_only=self.workspace.ascii_only)
            self.query_one("#samples").mount(self._preview)
            self.query_one("#sample-tables").mount(self._preview.outcome)
        self.set_class(is_wide, "-wide")
        self.set_class(is_wide and self.app.size.height >= _OUTCOME_FROM, "-outcome")
        self.refresh_page()

    def on_descendant_focus(self) -> None:
        self.refresh_page()

    def _follow_session(self) -> None:
        live = self.workspace.live
        if live is not self._live:
            self._live = live
            self._listing = Listing(live.results)
            tested = (index for index, sample in enumerate(self.listed) if sample.tests)
            self._show(next(tested, 0))
            self.set_focus(self._samples.table)
        elif live.results is not self._listing.results:
            self._listing.follow(live.results)

    def _show(self, index: int | None = None) -> None:
        results = self._listing.shown
        before = self.sample_key
        self._samples.update(self._listing, self.workspace.marked, index)
        self._sheets.update(results, self.sample)
        self._share_height()
        if self.in_tests and (self.sample_key != before or not self.sample):
            self.set_focus(self._samples.table)
        self._sheets.table.show_cursor = self.in_tests
        if self._preview and self.has_class("-wide"):
            sheet = self._sheets.table.index if self.in_tests else None
            query = self._listing.arrangement.query
            self._preview.follow(Selection(results, self.sample, sheet, query))
        self._look_ahead.follow(self._listing)

    def _share_height(self) -> None:
        has_outcome = self.has_class("-outcome")
        room = self.app.size.height - _BARS_HEIGHT
        wanted = (self._listing.results, len(self.listed), room, has_outcome)
        if wanted == self._height_shared_for:
            return
        self._height_shared_for = wanted
        above = heights.samples_height(self.listed, room)
        self._samples.styles.height = above
        if has_outcome:
            self._sheets.styles.height = heights.sheets_height(self.listed, room - above)
        else:
            self._sheets.styles.height = "1fr"
        # The footer offers less when there is no sample.
        self.refresh_bindings()

    @flow
    async def _arrange_again(self) -> None:
        """The sample being worked on stays listed, even if the edit took it out of the filter."""
        steps = self._listing.arrange(self._listing.arrangement, keep=self.sample_key)
        await self.workspace.in_slices("Updating the list", steps)
