"""The example job that comes with the package."""

import tempfile
from pathlib import Path

from soiltui.session.errors import SessionError, cause

EXAMPLE = Path(__file__).with_name("ring-road.json")


def scratch_copy() -> Path:
    """A copy in a new temporary folder, to change freely."""
    try:
        copy = Path(tempfile.mkdtemp(prefix="soiltui-demo-"), EXAMPLE.name)
        copy.write_bytes(EXAMPLE.read_bytes())
    except OSError as error:
        raise SessionError(f"Cannot copy the example: {cause(error)}.") from None
    return copy
