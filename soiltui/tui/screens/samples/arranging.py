"""Asking what to find, and what to sort by."""

from functools import partial

from soiltui.render import sample_query
from soiltui.render.key_columns import session_columns
from soiltui.render.sample_order import ORDERS
from soiltui.render.sample_query import SampleQuery
from soiltui.tui.dialogs.options import Option
from soiltui.tui.dialogs.picker import Picker
from soiltui.tui.dialogs.prompt import Prompt
from soiltui.tui.workspace import Workspace


async def ask_query(workspace: Workspace, current: SampleQuery | None) -> SampleQuery | None:
    """None for all the samples."""
    read = partial(SampleQuery, project=workspace.session.project, at_bench=True)
    suggestion = current.text if current else ""
    query = await workspace.ask(Prompt("Find", read, suggestion=suggestion, help=sample_query.HELP))
    return query if query.text else None


async def ask_order(workspace: Workspace, current: str) -> Option[str]:
    options = []
    for name, label in (ORDERS | session_columns(workspace.session)).items():
        words = name.replace("_", " ")
        is_plain = name in ORDERS or name.endswith("symbol") or words == label.casefold()
        note = "" if is_plain else words
        options.append(Option(name, label, note, keywords=words))
    order = await workspace.ask(Picker("Sort by", options, current=current))
    return next(option for option in options if option.value == order)
