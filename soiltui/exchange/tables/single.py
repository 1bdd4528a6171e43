"""One test's readings from a table."""

import csv
import io
from typing import Any

from soiltui.sheets.naming import Namer
from soiltui.sheets.sheet import Kind


def table_readings(raw: bytes, name: str, kind: Kind, namer: Namer) -> dict[str, Any]:
    rows = list(csv.DictReader(io.StringIO(raw.decode("utf-8-sig"))))
    return namer.readings(kind.sheet.readings, {"rows": rows})
