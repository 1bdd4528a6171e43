"""Prints the official checker's errors for each file named, as JSON. Run by its own Python."""

import json
import sys

from python_ags4 import AGS4


def errors(path):
    found = AGS4.check_file(path)
    faults = (rule for rule in found if rule.startswith(("AGS Format Rule", "Validator")))
    return [f"{rule}, line {one['line']}: {one['desc']}" for rule in faults for one in found[rule]]


if __name__ == "__main__":
    print(json.dumps({path: errors(path) for path in sys.argv[1:]}))
