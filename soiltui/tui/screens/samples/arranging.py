"""Asking what to find, and what to sort by."""

from collections.abc import Iterator

from soiltui.render import sample_query
from soiltui.render.key_columns import session_columns
from soiltui.render.sample_order import ORDERS
from soiltui.render.sample_query import SampleQuery
from soiltui.sheets.catalogue import KINDS, kind_names
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.dialogs.prompt import Prompt
from soiltui.tui.workspace import Workspace


async def ask_query(workspace: Workspace, current: SampleQuery | None) -> SampleQuery | None:
    """None for all the samples."""

    def read(text: str) -> str:
        sample_query.parse(text)
        return text

    suggestion = current.text if current else ""
    text = await workspace.ask(Prompt("Find", read, suggestion=suggestion, help=sample_query.HELP))
    if not text:
        return None
    await workspace.in_slices("Finding", _import_kinds())
    return SampleQuery(text, workspace.session.project, at_bench=True)


async def ask_order(workspace: Workspace, current: str) -> Option[str]:
    options = []
    for name, label in (ORDERS | session_columns(workspace.session)).items():
        words = name.replace("_", " ")
        note = "" if name in ORDERS else words
        options.append(Option(name, label, note, keywords=words))
    order = await workspace.ask(Picker("Sort by", options, current=current))
    return next(option for option in options if option.value == order)


def _import_kinds() -> Iterator[float]:
    """One at a time, since all at once would hold up a key."""
    for name in kind_names():
        KINDS.get(name)
        yield 0.0
