"""From bytes to text, for files that may not say how they are encoded."""

import codecs
from typing import NamedTuple

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OPENING = 400  # bytes


class Decoded(NamedTuple):
    text: str
    marked: str  # the encoding that the bytes show, if they show one
    whole: bool = True  # every byte is of that encoding, or else of UTF-8
    guessed: bool = False  # some lines were read as Windows-1252


def decode(raw: bytes) -> Decoded:
    """Never fails: the caller decides what to make of text that is not whole."""
    marked = _marked_encoding(raw)
    raw = raw.removeprefix(codecs.BOM_UTF8)
    try:
        return Decoded(raw.decode(marked or "utf-8"), marked)
    except UnicodeDecodeError:
        if marked not in ("", "utf-8"):
            return Decoded(raw.decode(marked, "replace"), marked, whole=False)
    text = "".join(map(_line, raw.splitlines(keepends=True)))
    return Decoded(text, marked, whole=False, guessed=True)


def _marked_encoding(raw: bytes) -> str:
    if marked := next((name for mark, name in _MARKS.items() if raw.startswith(mark)), ""):
        return marked
    # With no mark, UTF-16 shows by a zero in every other byte.
    for start, name in ((1, "utf-16-le"), (0, "utf-16-be")):
        if raw[start:_OPENING:2].count(0) > len(raw[:_OPENING]) / 3:
            return name
    return ""


def _line(line: bytes) -> str:
    """Line by line, since a file put together from several laboratories' may mix encodings."""
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")
