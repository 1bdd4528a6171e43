"""The results that a table of samples shows: the class, then the headlines of the tests."""

from collections.abc import Iterable

from soiltui.session.model import Sample, Session
from soiltui.session.result_cache import Digest
from soiltui.sheets.catalogue import KINDS, kinds_in_order, summary_kind
from soiltui.sheets.standards import Standard

CLASS_VALUE: dict[Standard, str] = {"is": "is_symbol", "astm": "uscs_symbol", "bs": "bs_symbol"}


def key_columns(standard: Standard, kinds: Iterable[str] = KINDS) -> dict[str, str]:
    """The short label of each column, by its value's name. It imports the `kinds`."""
    labels = {CLASS_VALUE[standard]: "Class"}
    for kind in kinds_in_order(kinds):
        if not kind.calculator:
            labels.update(kind.headline)
    return labels


def session_columns(session: Session) -> dict[str, str]:
    """The columns that this session's tests could fill, without working any of them out."""
    tested = {test.kind for _, test in session.tests() if test.kind in KINDS}
    kinds = set(tested)
    for kind in [summary_kind(), *(KINDS[name] for name in tested)]:
        kinds.update(kind.headed_by.values())
    return key_columns(session.project.standard, kinds)


def kinds_shown(sample: Sample, digest: Digest) -> set[str]:
    """The kinds whose columns hold this sample's results."""
    tested = {test.kind for test in sample.tests if test.kind in KINDS}
    shown = set(tested)
    for kind in [summary_kind(), *(KINDS[name] for name in tested)]:
        for value_name, heading_kind in kind.headed_by.items():
            if value_name in digest.values:
                shown.add(heading_kind)
    return shown
