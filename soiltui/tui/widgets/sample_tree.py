"""The samples, with the open one's sheets, beside a sheet on a wide terminal."""

from dataclasses import dataclass

from textual.message import Message
from textual.widgets import Tree
from textual.widgets.tree import TreeNode

from soiltui.render import cells
from soiltui.render.cells import Line
from soiltui.render.list_text import flags
from soiltui.session.bench_view import bench_result
from soiltui.session.model import Sample
from soiltui.session.result_cache import Results
from soiltui.sheets.framework.result import Result
from soiltui.tui.widgets.roles import as_text

# On each side of the open sample. A job of thousands is browsed in the list of samples.
_SAMPLES_SHOWN = 40
_LABEL_WIDTH = 24

SheetKeys = tuple[str, str]  # a sample's, and a test's or else empty for the summary


class SampleTree(Tree[SheetKeys], can_focus=False):
    """The focus stays on the readings. ^G, ^F and F2 do from the keyboard what a click does."""

    ICON_NODE = "▸ "
    ICON_NODE_EXPANDED = "▾ "

    @dataclass
    class SheetChosen(Message):
        sample_key: str
        test_key: str

    def __init__(self) -> None:
        super().__init__("Samples", classes="panel")
        self.border_title = "Samples"
        self.show_root = False
        self.guide_depth = 2
        self.auto_expand = False
        self._shown: object = None

    def update(self, results: Results, sample_key: str, test_key: str) -> None:
        session = results.session
        position = session.position(sample_key)
        samples = session.samples[max(position - _SAMPLES_SHOWN, 0) : position + _SAMPLES_SHOWN]
        sheets = _sheet_labels(results, session.samples[position])
        wanted = ([(one.key, one.id) for one in samples], sheets, test_key, self.app.theme)
        if wanted == self._shown:
            return
        self._shown = wanted
        self.clear()
        for sample in samples:
            is_open = sample.key == sample_key
            label = [(cells.clip(sample.id, _LABEL_WIDTH), "value" if is_open else "")]
            first = sample.tests[0].key if sample.tests else ""
            node = self.root.add(as_text(self, label), (sample.key, first), expand=is_open)
            if is_open:
                self._add_sheets(node, sheets, test_key)

    def on_tree_node_selected(self, event: Tree.NodeSelected[SheetKeys]) -> None:
        self._choose(event.node)

    def on_tree_node_expanded(self, event: Tree.NodeExpanded[SheetKeys]) -> None:
        if not event.node.children:
            self._choose(event.node)

    def _choose(self, node: TreeNode[SheetKeys]) -> None:
        if node.data:
            # Should the sheet refuse to be left, the tree's cursor is put back.
            self._shown = None
            self.post_message(self.SheetChosen(*node.data))

    def _add_sheets(
        self, node: TreeNode[SheetKeys], sheets: dict[SheetKeys, Line], test_key: str
    ) -> None:
        for keys, label in sheets.items():
            leaf = node.add_leaf(as_text(self, label), keys)
            if keys[1] == test_key:
                self.call_after_refresh(self.move_cursor, leaf)


def _sheet_labels(results: Results, sample: Sample) -> dict[SheetKeys, Line]:
    labels = {}
    for test in sample.tests:
        result = bench_result(test, results.test(sample, test))
        labels[sample.key, test.key] = _label(sample.test_name(test), result)
    labels[sample.key, ""] = _label("Summary", results.summary(sample))
    return labels


def _label(name: str, result: Result) -> Line:
    marks = flags(result.count("error"), result.count("warning"))
    return [(cells.left(name, _LABEL_WIDTH - cells.line_width(marks)), ""), *marks]
