"""`python -m benchmarks [NAME ...]` prints the tables of docs/performance.md."""

import compileall
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import soiltui

ALL = ("workbench", "keys", "evaluation", "charts", "scaling", "ags", "tables")

# An installed package is compiled, so a checkout must be too.
compileall.compile_dir(Path(soiltui.__file__).parent, quiet=1)
with tempfile.TemporaryDirectory() as folder:
    os.environ |= dict.fromkeys(("XDG_STATE_HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), folder)
    os.environ["LANG"] = "C.UTF-8"
    for name in sys.argv[1:] or ALL:
        import_module(f"benchmarks.{name}").main(Path(folder))
