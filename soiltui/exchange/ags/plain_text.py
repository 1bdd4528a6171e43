"""Text as the single line of ASCII that an AGS field must be."""

import re
import unicodedata

_SPELT = str.maketrans(
    {
        **dict.fromkeys("µμ", "u"),
        **dict.fromkeys("‘’′", "'"),
        **dict.fromkeys("“”″", '"'),
        **dict.fromkeys("–—−‐", "-"),
        **{"°": "deg", "×": "x", "±": "+/-", "≤": "<=", "≥": ">=", "·": ".", "⁄": "/"},
        **{"φ": "phi", "σ": "sigma", "ρ": "rho", "ß": "ss", "ø": "o", "Ø": "O", "æ": "ae"},
        **{"ł": "l", "Ł": "L", "£": "GBP"},
    }
)
_ESCAPED = re.compile(r"<U\+((?!00[01]|D[89A-F])[0-9A-F]{4}|1[0-9A-F]{4})>")
_FOREIGN_WORD = re.compile(r"[^\x00-\x7f]{2,}")


def plain(text: str) -> str:
    """Symbols are spelt out and accents dropped. Other scripts become <U+0915>, losing nothing."""
    if not (text.isascii() and text.isprintable()):
        text = re.sub(r"\s*[\n\r\x85\u2028\u2029]\s*", " ", text.strip())
        text = re.sub(r"[\s\x00-\x1f\x7f]", " ", unicodedata.normalize("NFC", text))
        text = _FOREIGN_WORD.sub(lambda word: _word(word[0]), text)
        text = "".join(_spelt(character) or _escaped(character) for character in text).strip()
    # The official checker takes these for faults in the quoting.
    text = text.replace(",|", ", |")
    return f"{text} " if text == "," or text.endswith('",') else text


def restored(text: str) -> str:
    """Text from `plain` with its other scripts put back."""
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)


def _word(word: str) -> str:
    """A Greek word keeps its letters, though one alone would be taken for a symbol."""
    return word if all(map(_spelt, word)) else "".join(map(_escaped, word))


def _spelt(character: str) -> str:
    parts = unicodedata.normalize("NFKD", character.translate(_SPELT)).translate(_SPELT)
    letters = "".join(part for part in parts if not unicodedata.combining(part))
    return letters if letters.isascii() else ""


def _escaped(character: str) -> str:
    return f"<U+{ord(character):04X}>"
