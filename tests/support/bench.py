"""The real bench sheets (Evan C. Mascitti, MIT licence), read in place."""

import csv
from itertools import groupby

_COLUMNS = {
    "blow_count": "blows",
    "tin_tare": "tare_mass",
    "tin_w_wet_sample": "wet_mass",
    "tin_w_OD_sample": "dry_mass",
}


def limit_sheets(real_data, name):
    """The complete rows of each mix in LL_with_tares.csv or PL_with_tares.csv."""
    with (real_data / "bench" / name).open(encoding="utf-8-sig") as stream:
        lines = list(csv.DictReader(stream))
    sheets = []
    for _, mix in groupby(lines, lambda line: line["expt_mix_num"]):
        rows = [{new: line[old] for old, new in _COLUMNS.items() if old in line} for line in mix]
        sheets.append([row for row in rows if not {"", "NA"} & set(row.values())])
    return [rows for rows in sheets if rows]
