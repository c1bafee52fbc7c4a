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

REGULAR, BOLD = "figo", "figbo"
_FALLBACKS = ("notos", "cascadia")
_EAST_ASIAN = ("SC", "TC", "JP", "KR")


@cache
def _packaged(name: str) -> frozenset[int]:
    """Registers a font of pymupdf-fonts, and gives the characters that it has."""
    font = TTFont(name, io.BytesIO(pymupdf_fonts.myfont(name)))
    pdfmetrics.registerFont(font)
    return frozenset(font.face.charToGlyph)


@cache
def icon_markup(name: str) -> str:
    """One of the window's Material Design icons."""
    path, codes = icon_font()
    if "icons" not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(TTFont("icons", str(path)))
    # reportlab writes a faulty character map for codes above FFFF, so the icon gets a lower one as well.
    face, high = cast(Any, pdfmetrics.getFont("icons")).face, int(codes[name], 16)
    low = 0xE000 + high % 0x1900
    face.charToGlyph[low], face.charWidths[low] = face.charToGlyph[high], face.charWidths[high]
    return f'<font name="icons">{chr(low)}</font>'


@cache
def _east_asian(region: str, characters: frozenset[int]) -> tuple[str, frozenset[int]]:
    """reportlab would draw a variable font at its thinnest, so it gets a subset fixed at the regular weight."""
    from fontTools import subset, ttLib
    from fontTools.varLib import instancer

    path = files("justmytype_intl_cjk") / f"fonts/ofl/notosans{region.lower()}/NotoSans{region}[wght].ttf"
    font = ttLib.TTFont(io.BytesIO(path.read_bytes()))
    covered = characters.intersection(font.getBestCmap())
    if not covered:
        return "", covered
    cutter = subset.Subsetter(subset.Options(layout_features=[], drop_tables=["BASE", "GSUB", "GPOS", "GDEF", "STAT"]))
    cutter.populate(unicodes=covered)
    cutter.subset(font)
    instancer.instantiateVariableFont(font, {"wght": 400}, inplace=True)
    # reportlab takes two fonts of one PostScript name for the same font.
    name = f"NotoSans{region}-{hashlib.sha256(str(sorted(covered)).encode()).hexdigest()[:8]}"
    font["name"].removeNames(nameID=6)
    font["name"].setName(name, 6, 3, 1, 0x409)
    stream = io.BytesIO()
    font.save(stream)
    stream.seek(0)
    pdfmetrics.registerFont(TTFont(name, stream))
    return name, covered


class Typeface:
    """Turns plain text into paragraph markup. Characters that it cannot print yet collect in `unknown`."""

    def __init__(self) -> None:
        self._main = _packaged(REGULAR) & _packaged(BOLD)
        self._others: dict[int, str] = {}
        self.unknown: set[str] = set()

    def learn(self, characters: Iterable[str]) -> None:
        wanted = frozenset(map(ord, characters))
        for name in _FALLBACKS:
            wanted = self._assign(name, wanted & _packaged(name), wanted)
        for region in _EAST_ASIAN:
            if wanted:
                wanted = self._assign(*_east_asian(region, wanted), wanted)
        self.unknown = set(map(chr, wanted))

    def _assign(self, font: str, covered: frozenset[int], wanted: frozenset[int]) -> frozenset[int]:
        self._others |= dict.fromkeys(covered, font)
        return wanted - covered

    def markup(self, text: str) -> str:
        if text.isascii() and text.isprintable():
            return escape(text)
        lines = unicodedata.normalize("NFC", text).replace("\t", " ").splitlines()
        return "<br/>".join(
            "".join(self._run(font, "".join(run)) for font, run in groupby(line, self._font)) for line in lines
        )

    def _font(self, character: str) -> str | None:
        return "" if ord(character) in self._main else self._others.get(ord(character))

    def _run(self, font: str | None, text: str) -> str:
        if font is None:
            visible = [c for c in text if unicodedata.category(c) not in ("Cc", "Cf", "Zs")]
            self.unknown.update(visible)
            return "".join(f"[U+{ord(c):04X}]" for c in visible) or " "
        return f'<font name="{font}">{escape(text)}</font>' if font else escape(text)
