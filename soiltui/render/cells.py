"""Text as terminal cells: made harmless, measured, padded and wrapped."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# A run of text and the role that it plays; the workbench's theme gives each role its look.
Span = tuple[str, str]
Line = list[Span]

LEVEL_MARKS = {"error": "✗", "warning": "!", "info": "·"}

# Control characters, and the marks that reorder or break a line.
_ACTIVE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_ASCII = str.maketrans(
    "─│┌┐└┘├┤┬┴┼●○◆■▲▼×✗✓›‹·…–—−“”‘’²³°µ▌▸←→↑↓≤≥±≈√ρσγφτεηπΔαβΣ′½∞░▒▓█□△▽",
    "-|+++++++++oO*#^vxXv><.~---\"\"''23ou_><>^v<>~~VpsgftenpDabS'h8.:##=AV",
)


def harmless(text: str) -> str:
    """The text with anything that a terminal would act on spelt out."""
    return _ACTIVE.sub(_spelt, text)


def to_ascii(text: str) -> str:
    """The nearest ASCII, cell for cell, so that columns stay aligned."""
    if text.isascii():
        return text
    return "".join(c if c.isascii() else _nearest(c) for c in text.translate(_ASCII))


@lru_cache(maxsize=4096)
def width(text: str) -> int:
    if text.isascii() or all(_is_single(character) for character in text):
        return len(text)
    # Only other scripts pay for this import.
    from rich.cells import cell_len

    return cell_len(text)


def clip(text: str, room: int) -> str:
    """Harmless text, cut to `room` cells with an ellipsis."""
    text = harmless(text)
    if width(text) <= room:
        return text
    return _head(text, room - 1) + "…" if room > 0 else ""


def left(text: str, room: int) -> str:
    text = clip(text, room)
    return text + " " * (room - width(text))


def right(text: str, room: int) -> str:
    text = clip(text, room)
    return " " * (room - width(text)) + text


def wrap(text: str, room: int) -> list[str]:
    """Harmless lines of at most `room` cells."""
    room = max(room, 2)
    lines = []
    for paragraph in text.replace("\r\n", "\n").split("\n"):
        line = ""
        for word in harmless(paragraph).split(" "):
            if line and width(line) + 1 + width(word) > room:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
            while width(line) > room:
                lines.append(_head(line, room))
                line = line[len(lines[-1]) :]
        lines.append(line)
    return lines


def line_width(line: Iterable[Span]) -> int:
    return sum(width(text) for text, _ in line)


def fit(line: Iterable[Span], room: int) -> Line:
    """A line padded or cut to exactly `room` cells. An ellipsis marks lost text."""
    spans = [(harmless(text), role) for text, role in line]
    fitted = []
    for index, (text, role) in enumerate(spans):
        size = width(text)
        if size > room or (size == room and index + 1 < len(spans)):
            kept = _head(text, room)
            lost = text[len(kept) :] + "".join(rest for rest, _ in spans[index + 1 :])
            fitted.append((kept := clip(text + "  ", room) if lost.strip() else kept, role))
            room -= width(kept)
            break
        fitted.append((text, role))
        room -= size
    return [*fitted, (" " * room, "")] if room > 0 else fitted


def plain(lines: Iterable[Line]) -> str:
    return "\n".join("".join(harmless(text) for text, _ in line).rstrip() for line in lines)


def _head(text: str, room: int) -> str:
    end = min(len(text), room * 3)
    while end > 1 and width(text[:end]) > room:
        end -= max(1, (width(text[:end]) - room) // 2)
    return text[:end] if width(text[:end]) <= room else ""


def _is_single(character: str) -> bool:
    """Latin, Greek, punctuation, box drawing, shapes and braille are one cell wide."""
    return (
        character < "\u0300"
        or "\u0370" <= character < "\u0483"
        or "\u2010" <= character < "\u2028"
        or "\u2030" <= character < "\u205f"
        or "\u2190" <= character < "\u2300"
        or "\u2500" <= character < "\u25fd"
        or "\u2800" <= character < "\u2900"
        or character in "✗✓"
    )


def _spelt(match: re.Match[str]) -> str:
    character = match[0]
    if character in "\t\n\r":
        return " "
    return f"^{chr(ord(character) ^ 64)}" if character < "\x80" else f"<{ord(character):X}>"


def _nearest(character: str) -> str:
    if "\u2800" <= character <= "\u28ff":
        return "."
    base = unicodedata.normalize("NFKD", character)[:1]
    cells = width(character)
    return base if base.isascii() and cells == 1 else "?" * cells
