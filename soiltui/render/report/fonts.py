"""A font for every character of a PDF, and a record of the text for which there is none."""

import os
import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import reportlab
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from soiltui.render.cells import harmless

UNPRINTABLE = "?"
_BUNDLED = Path(reportlab.__file__).parent / "fonts"
# Regular and bold files, best first.
_FAMILIES = (
    ("DejaVuSansCondensed", "DejaVuSansCondensed-Bold"),
    ("NotoSans-Regular", "NotoSans-Bold"),
    ("DejaVuSans", "DejaVuSans-Bold"),
)
_WIDE_COVERAGE = (
    "NotoSansMath-Regular",
    "DroidSansFallbackFull",
    "wqy-microhei",
    "wqy-zenhei",
    "NanumGothic",
    "Arial Unicode",
)
# Scripts whose letters join, stack or change places. Set one by one they would be misspelt.
_SHAPED = re.compile(
    "[\u0590-\u109f\u1100-\u11ff\u1700-\u1cff\ua800-\uabff\ufb1d-\ufdff\ufe70-\ufefc]"
)
# The standard fonts have these shapes under other code points.
_LOOKALIKES = {"Δ": "∆", "Ω": "\u2126", "μ": "µ", "ϕ": "φ", "″": '"', "‐": "-", "‑": "-"}
_RISES: dict[str, tuple[float, ...]] = {
    "<sub>": (-0.15,),
    "<super>": (0.35,),
    "<fraction>": (0.25, 0, -0.02),
    "<compat>": (0,),
    "<noBreak>": (0,),
}
_SMALL = 0.7


class Run(NamedTuple):
    """Text in one font. `rise` and `width` are in ems of the line's size."""

    text: str
    font: str
    scale: float
    rise: float
    width: float


class _Glyph(NamedTuple):
    text: str
    font: str
    rise: float = 0.0


def font_folders() -> list[Path]:
    if (named := os.environ.get("SOILTUI_FONTS")) is not None:
        return [Path(folder) for folder in named.split(os.pathsep) if folder]
    own = ("~/.local/share/fonts", "~/.fonts", "~/Library/Fonts")
    shared = ("/usr/local/share/fonts", "/usr/share/fonts", "/Library/Fonts")
    return [Path(os.path.expanduser(folder)) for folder in (*own, *shared)]  # noqa: PTH111


class Lettering:
    """Text for a reader that finds its own fonts, measured as Helvetica."""

    def runs(self, text: str, bold: bool = False) -> tuple[Run, ...]:
        text, font = harmless(text), "Helvetica-Bold" if bold else "Helvetica"
        return (Run(text, font, 1.0, 0.0, _helvetica_width(text, font)),)

    def width(self, text: str, size: float, bold: bool = False) -> float:
        return size * sum(run.width for run in self.runs(text, bold))

    def wrap(self, text: str, room: float, size: float, bold: bool = False) -> list[str]:
        room += 0.01
        if "\n" not in text and self.width(text, size, bold) <= room:
            return [text]
        lines = []
        for paragraph in text.replace("\r\n", "\n").split("\n"):
            line, used = "", 0.0
            for word in paragraph.split(" "):
                whole = self.width(word, size, bold) <= room
                for index, piece in enumerate([word] if whole else word):
                    joined = " " + piece if line and not index else piece
                    if line and used + self.width(joined, size, bold) > room:
                        lines.append(line)
                        line, used, joined = "", 0.0, piece
                    line += joined
                    used += self.width(joined, size, bold)
            lines.append(line)
        return lines


class PdfLettering(Lettering):
    """Installed fonts where there are any, then Helvetica and those that come with ReportLab."""

    def __init__(self) -> None:
        self._files = {
            Path(name).stem: Path(parent, name)
            for folder in reversed(font_folders())
            for parent, _, names in os.walk(folder)
            for name in names
            if name.lower().endswith((".ttf", ".ttc"))
        }
        self._glyphs = cache(self._find_glyphs)
        self._runs = lru_cache(maxsize=4096)(self._find_runs)

    def runs(self, text: str, bold: bool = False) -> tuple[Run, ...]:
        return self._runs(text, bold)

    def unprintable(self, text: str) -> bool:
        return not text.isascii() and not all(self._glyphs(c, False) for c in _composed(text))

    def _find_runs(self, text: str, bold: bool) -> tuple[Run, ...]:
        missing = self._glyphs(UNPRINTABLE, bold)
        glyphs = (glyph for c in _composed(text) for glyph in self._glyphs(c, bold) or missing)
        runs = []
        for (font, rise), alike in groupby(glyphs, lambda glyph: glyph[1:]):
            letters, scale = "".join(glyph.text for glyph in alike), _SMALL if rise else 1.0
            runs.append(
                Run(letters, font, scale, rise, pdfmetrics.stringWidth(letters, font, scale))
            )
        return tuple(runs)

    def _find_glyphs(self, character: str, bold: bool) -> list[_Glyph]:
        if _SHAPED.match(character) or character > "\uffff":
            return []
        for font in self._fonts(character, bold):
            for form in (character, _LOOKALIKES.get(character, character)):
                if _has(font, form):
                    return [_Glyph(form, font.fontName)]
        # A subscript, a power or a fraction can be built from plain letters, small and shifted.
        tag, *codes = unicodedata.decomposition(character).split() or [""]
        rises = _RISES.get(tag, ())
        if len(rises) != len(codes):
            return []
        parts = [self._glyphs(chr(int(code, 16)), bold) for code in codes]
        placed = zip(parts, rises, strict=True)
        return [part[0]._replace(rise=rise) for part, rise in placed] if all(parts) else []

    def _fonts(self, character: str, bold: bool) -> Iterator[Any]:
        script = unicodedata.name(character, "?").split()[0].capitalize()
        names = [family[bold] for family in _FAMILIES] + [family[0] for family in _FAMILIES]
        for name in (*names, f"NotoSans{script}-Regular", *_WIDE_COVERAGE):
            if name in self._files and (font := _true_type(self._files[name])):
                yield font
        yield pdfmetrics.getFont("Helvetica-Bold" if bold else "Helvetica")
        if font := _true_type(_BUNDLED / ("VeraBd.ttf" if bold else "Vera.ttf")):
            yield font
        yield _embedded("Symbol", "sy______")
        yield _embedded("ZapfDingbats", "zd______")


@lru_cache(maxsize=4096)
def _helvetica_width(text: str, font: str) -> float:
    return float(pdfmetrics.stringWidth(text, font, 1))


def _composed(text: str) -> str:
    """Accents joined to their letters, and invisible formatting marks dropped."""
    text = harmless(text)
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFC", text) if unicodedata.category(c) != "Cf")


@cache
def _true_type(path: Path) -> Any:
    try:
        font = TTFont(path.stem, str(path))
    except Exception:  # a damaged or unembeddable font fails in many ways; the next is tried
        return None
    pdfmetrics.registerFont(font)
    return font


@cache
def _embedded(name: str, stem: str) -> Any:
    """A standard font, put in the file if it can be: some readers lack it and leave a gap."""
    standard = pdfmetrics.getFont(name)
    metrics, outlines = _BUNDLED / f"{stem}.afm", _BUNDLED / f"{stem}.pfb"
    if not (metrics.is_file() and outlines.is_file()):
        return standard
    face = pdfmetrics.EmbeddedType1Face(str(metrics), str(outlines))
    face.name = f"Embedded{name}"  # under its own name ReportLab would leave it out
    pdfmetrics.registerTypeFace(face)
    font = pdfmetrics.Font(face.name, face.name, standard.encName)
    # Unnamed gaps would shift every glyph after them.
    glyph_names = [glyph or ".notdef" for glyph in standard.encoding.vector]
    font.encoding = pdfmetrics.Encoding(face.name, glyph_names)
    pdfmetrics.registerFont(font)
    return font


def _has(font: Any, character: str) -> bool:
    if isinstance(font, TTFont):
        return bool(font.face.charToGlyph.get(ord(character)))
    try:
        character.encode(font.encName)
    except UnicodeEncodeError:
        return False
    return True
