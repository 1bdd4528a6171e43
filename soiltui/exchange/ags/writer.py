"""Rows of text to an AGS4 file that declares every type, unit and code that it uses."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import BinaryIO

from soiltui.exchange.ags import codes
from soiltui.exchange.ags.dictionary import DEPTHS, GROUPS, OWN_HEADINGS
from soiltui.exchange.ags.plain_text import plain

Cells = dict[str, str]
_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]{1,3})?")
_FIXED = re.compile(r"-?[0-9]+(?:\.([0-9]+))?")
# Keys stay as the client wrote them. The oedometer's checks go by how finely these were given.
_VERBATIM = {*DEPTHS, "CONS_IVR", "CONS_INCE", "CONS_INMV"}


class Writer:
    def __init__(self, meanings: Mapping[str, str], depth_unit: str) -> None:
        """`meanings` describes the client's codes, as {"SAMP_TYPE B": "Bulk sample"}."""
        self.rows: defaultdict[str, list[Cells]] = defaultdict(list)
        self.changed: dict[str, str] = {}  # text, and what it had to become
        self._meanings, self.depth_unit = meanings, depth_unit

    def text(self, given: str) -> str:
        written = plain(given)
        if written != given:
            self.changed[given] = written
        return written

    def add(self, group: str, cells: Mapping[str, str]) -> None:
        self.rows[group].append({name: self.text(text) for name, text in cells.items() if text})

    def write(self, stream: BinaryIO) -> None:
        types = {group: self._fit(group) for group in self.rows}
        for group, headings in list(types.items()):
            for heading in (heading for heading in headings if heading in OWN_HEADINGS):
                self._declare(group, heading, headings[heading])
        if "DICT" in self.rows:
            types["DICT"] = self._fit("DICT")
        self._list_codes(types)
        for kind in sorted({"X", *(kind for one in types.values() for kind in one.values())}):
            self.add("TYPE", {"TYPE_TYPE": kind, "TYPE_DESC": codes.type_meaning(kind)})
        for unit in sorted({self._unit(g, h) for g in types for h in types[g]} - {""}):
            self.add("UNIT", {"UNIT_UNIT": unit, "UNIT_DESC": codes.UNITS.get(unit, unit)})
        for group in (group for group in GROUPS if group in self.rows):
            headings = types.get(group) or self._fit(group)
            lines = [
                ["GROUP", group],
                ["HEADING", *headings],
                ["UNIT", *(self._unit(group, heading) for heading in headings)],
                ["TYPE", *headings.values()],
                *(["DATA", *(row.get(name, "") for name in headings)] for row in self.rows[group]),
            ]
            stream.write("".join([*map(_line, lines), "\r\n"]).encode("ascii"))

    def _unit(self, group: str, heading: str) -> str:
        return self.depth_unit if heading in DEPTHS else GROUPS[group][heading].unit

    def _fit(self, group: str) -> dict[str, str]:
        """The headings in use, each with a type that its values are made to keep to."""
        rows, types = self.rows[group], {}
        for name, heading in GROUPS[group].items():
            filled = [row for row in rows if name in row]
            texts = [row[name] for row in filled]
            if not (filled or heading.key):
                continue
            types[name] = heading.type
            if heading.type[0].isdigit():
                types[name], texts = _fitted(texts, heading.type, name in _VERBATIM)
                for row, text in zip(filled, texts, strict=True):
                    row[name] = text
            elif name == f"{group}_ID" and len(set(texts)) < len(texts):
                types[name] = "X"  # the client has given one id to two samples
        return types

    def _declare(self, group: str, heading: str, kind: str) -> None:
        entry = {
            "TYPE": "HEADING",
            "GRP": group,
            "HDNG": heading,
            "STAT": "OTHER",
            "DTYP": kind,
            "DESC": OWN_HEADINGS[heading],
            "UNIT": self._unit(group, heading),
        }
        self.add("DICT", {f"DICT_{name}": text for name, text in entry.items()})

    def _list_codes(self, types: Mapping[str, Mapping[str, str]]) -> None:
        used = {
            (heading, code)
            for group, headings in types.items()
            for heading, kind in headings.items()
            if kind == "PA"
            for row in self.rows[group]
            for code in row.get(heading, "").split("+")
            if code.strip()
        }
        # The group must be there wherever a heading takes codes, and must not be empty.
        for heading, code in sorted(used) or [("SAMP_TYPE", "B")]:
            meaning = self._meanings.get(f"{heading} {code}") or codes.meaning(heading, code)
            self.add("ABBR", {"ABBR_HDNG": heading, "ABBR_CODE": code, "ABBR_DESC": meaning})


def _fitted(texts: Sequence[str], usual: str, verbatim: bool) -> tuple[str, list[str]]:
    """The dictionary's type if no figure is lost by it; else one that fits the numbers as given."""
    if not all(map(_NUMBER.fullmatch, texts)):
        return "XN", list(texts)
    numbers = list(map(Decimal, texts))
    formed = [_formed(number, usual) for number in numbers]
    if formed == texts or (not verbatim and list(map(Decimal, formed)) == numbers):
        return usual, formed
    decimals = {len(fixed[1] or "") if (fixed := _FIXED.fullmatch(t)) else -1 for t in texts}
    uniform = len(decimals) == 1 and -1 not in decimals
    return f"{decimals.pop()}DP" if uniform else "U", list(texts)


def _formed(number: Decimal, kind: str) -> str:
    count = int(kind[0])
    if kind.endswith("SCI"):
        return f"{float(number):.{count}E}"
    if kind.endswith("SF"):
        count = count - 1 - number.adjusted() if number else 0
        number = Decimal(round(float(number), count)) if count < 0 else number
    return f"{number:.{max(count, 0)}f}"


def _line(fields: Sequence[str]) -> str:
    return '"' + '","'.join(field.replace('"', '""') for field in fields) + '"\r\n'
