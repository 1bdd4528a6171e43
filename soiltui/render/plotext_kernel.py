"""Importing plotext without the parts that drawing does not need."""

import sys
from functools import cache
from types import ModuleType
from typing import Any

_MANUAL = "plotext._doc.doc"


@cache
def load_plotext() -> Any:
    """Most of plotext's import time goes on building its interactive manual, and on Pillow."""
    if "plotext" in sys.modules:
        return sys.modules["plotext"]
    manual = ModuleType(_MANUAL)
    manual.__dict__["docs"] = None
    stand_ins: dict[str, Any] = {_MANUAL: manual} | ({} if "PIL" in sys.modules else {"PIL": None})
    sys.modules.update(stand_ins)
    try:
        import plotext
    finally:
        for name in stand_ins:
            del sys.modules[name]
    return plotext
