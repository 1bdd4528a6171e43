"""How the list's height is shared. It never depends on the cursor, so nothing moves with that."""

from collections.abc import Sequence

from soiltui.session.model import Sample

_SAMPLES_SHARE = 0.55
_SAMPLES_FRAME = 4  # the border and the headings
_LEAST_SAMPLES_HEIGHT = 7
_SHEETS_FRAME = 5  # the border, the two rows after the tests, and a footnote
_LEAST_OUTCOME_HEIGHT = 6


def samples_height(listed: Sequence[Sample], room: int) -> int:
    """A short list leaves its room to the tests."""
    wanted = max(len(listed) + _SAMPLES_FRAME, _LEAST_SAMPLES_HEIGHT)
    return min(wanted, int(room * _SAMPLES_SHARE))


def sheets_height(listed: Sequence[Sample], room: int) -> int:
    """Where the selected sheet's results are below them: enough for the most tests."""
    most_tests = max((len(sample.tests) for sample in listed), default=0)
    return min(most_tests + _SHEETS_FRAME, room - _LEAST_OUTCOME_HEIGHT)
