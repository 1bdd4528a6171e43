"""Importing plotext without the parts that drawing does not need."""

import sys
from functools import cache
from types import SimpleNamespace
from typing import Any

# Most of its import time goes on its interactive manual, its own tests, and Pillow.
_STAND_INS: dict[str, Any] = {
    "plotext._doc.doc": SimpleNamespace(docs=None),
    "plotext._tests.run": SimpleNamespace(test=lambda: None),
    "PIL": None,
}


@cache
def load_plotext() -> Any:
    absent = {name: module for name, module in _STAND_INS.items() if name not in sys.modules}
    sys.modules.update(absent)
    try:
        import plotext
    finally:
        for name in absent:
            del sys.modules[name]
    return plotext
