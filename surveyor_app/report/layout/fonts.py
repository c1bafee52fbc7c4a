"""Embedded fonts for whatever script the user writes in, on a machine that has none of them installed."""

import hashlib
import io
import unicodedata
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import Any, cast
from xml.sax.saxutils import escape

import pymupdf_fonts
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from surveyor_app.bundle import icon_font

REGULAR = "figo"
BOLD = "figbo"
_FALLBACKS = ("notos", "cascadia")
_EAST_ASIAN_REGIONS = ("SC", "TC", "JP", "KR")
_INVISIBLE_CATEGORIES = ("Cc", "Cf", "Zs")
"""Unicode's control characters, format characters and spaces."""


@cache
def _register_packaged(name: str) -> frozenset[int]:
    """Register a font of pymupdf-fonts, and return the characters that it has."""
    font = TTFont(name, io.BytesIO(pymupdf_fonts.myfont(name)))
    pdfmetrics.registerFont(font)
    return frozenset(font.face.charToGlyph)


@cache
def icon_markup(name: str) -> str:
    """Return the paragraph markup for one of the window's Material Design icons."""
    path, codes = icon_font()
    if "icons" not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(TTFont("icons", str(path)))
    # reportlab writes a faulty character map for codes above FFFF, so the icon gets a lower one as well.
    face = cast(Any, pdfmetrics.getFont("icons")).face
    high_code = int(codes[name], 16)
    low_code = 0xE000 + high_code % 0x1900
    face.charToGlyph[low_code] = face.charToGlyph[high_code]
    face.charWidths[low_code] = face.charWidths[high_code]
    return f'<font name="icons">{chr(low_code)}</font>'


@cache
def _register_east_asian(region: str, characters: frozenset[int]) -> tuple[str, frozenset[int]]:
    """Register a font for those of the characters that a region's font has. Return its name and those characters.

    reportlab would draw a variable font at its thinnest, so it gets a subset that is fixed at the regular weight.
    """
    from fontTools import subset, ttLib
    from fontTools.varLib import instancer

    path = files("justmytype_intl_cjk") / f"fonts/ofl/notosans{region.lower()}/NotoSans{region}[wght].ttf"
    font = ttLib.TTFont(io.BytesIO(path.read_bytes()))
    covered = characters.intersection(font.getBestCmap())
    if not covered:
        return "", covered
    options = subset.Options(layout_features=[], drop_tables=["BASE", "GSUB", "GPOS", "GDEF", "STAT"])
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=covered)
    subsetter.subset(font)
    instancer.instantiateVariableFont(font, {"wght": 400}, inplace=True)
    # reportlab takes two fonts of one PostScript name for the same font.
    digest = hashlib.sha256(str(sorted(covered)).encode()).hexdigest()
    name = f"NotoSans{region}-{digest[:8]}"
    font["name"].removeNames(nameID=6)
    font["name"].setName(name, nameID=6, platformID=3, platEncID=1, langID=0x409)
    stream = io.BytesIO()
    font.save(stream)
    stream.seek(0)
    pdfmetrics.registerFont(TTFont(name, stream))
    return name, covered


class Typeface:
    """Turns plain text into paragraph markup. Characters that it cannot print yet collect in `unknown`."""

    def __init__(self) -> None:
        self._in_main_font = _register_packaged(REGULAR) & _register_packaged(BOLD)
        self._other_fonts: dict[int, str] = {}
        self.unknown: set[str] = set()

    def find_fonts(self, characters: Iterable[str]) -> None:
        """Look for fonts that have these characters. Those that no font has are left in `unknown`."""
        wanted = frozenset(map(ord, characters))
        for name in _FALLBACKS:
            covered = wanted & _register_packaged(name)
            self._other_fonts |= dict.fromkeys(covered, name)
            wanted -= covered
        for region in _EAST_ASIAN_REGIONS:
            if not wanted:
                break
            name, covered = _register_east_asian(region, wanted)
            self._other_fonts |= dict.fromkeys(covered, name)
            wanted -= covered
        self.unknown = set(map(chr, wanted))

    def markup(self, text: str) -> str:
        """Return the text escaped, with a font tag around each run of characters that needs another font."""
        if text.isascii() and text.isprintable():
            return escape(text)
        lines = unicodedata.normalize("NFC", text).replace("\t", " ").splitlines()
        return "<br/>".join(self._line_markup(line) for line in lines)

    def _line_markup(self, line: str) -> str:
        markup = ""
        for font, characters in groupby(line, self._font_of):
            markup += self._run_markup(font, "".join(characters))
        return markup

    def _font_of(self, character: str) -> str | None:
        """Return the font's name, an empty name for the main font, or None if no font is known."""
        if ord(character) in self._in_main_font:
            return ""
        return self._other_fonts.get(ord(character))

    def _run_markup(self, font: str | None, text: str) -> str:
        if font is None:
            visible = [character for character in text if unicodedata.category(character) not in _INVISIBLE_CATEGORIES]
            self.unknown.update(visible)
            code_points = "".join(f"[U+{ord(character):04X}]" for character in visible)
            return code_points or " "
        if font:
            return f'<font name="{font}">{escape(text)}</font>'
        return escape(text)
