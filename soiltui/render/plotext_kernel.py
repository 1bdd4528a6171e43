"""Importing plotext without the parts that drawing does not need."""

import sys
from functools import cache
from types import ModuleType
from typing import Any

_MANUAL = "plotext._doc.doc"


@cache
def load_plotext() -> Any:
    """Most of plotext's import time goes on building its interactive manual."""
    if "plotext" in sys.modules:
        return sys.modules["plotext"]
    manual = ModuleType(_MANUAL)
    manual.__dict__["docs"] = None
    sys.modules[_MANUAL] = manual
    try:
        import plotext
    finally:
        del sys.modules[_MANUAL]
    return plotext
