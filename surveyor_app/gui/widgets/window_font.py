"""Loads the fonts for the text in the window."""

from importlib.resources import files

from PySide6.QtGui import QFont, QFontDatabase

from surveyor_app.services.user_data import preferences

_FIRAGO_REGULAR = "figo"
_FIRAGO_BOLD = "figbo"
_NOTO_REGIONS = {"SC": QFontDatabase.WritingSystem.SimplifiedChinese, "KR": QFontDatabase.WritingSystem.Korean}


def load_window_font() -> QFont:
    """Return FiraGO. Noto fonts are added for Chinese and Korean if the system has no font for them."""
    _add_packed_font(_FIRAGO_REGULAR)
    _add_packed_font(_FIRAGO_BOLD)
    families = ["FiraGO"]
    for region, script in _NOTO_REGIONS.items():
        if not QFontDatabase.families(script):
            path = files("justmytype_intl_cjk") / f"fonts/ofl/notosans{region.lower()}/NotoSans{region}[wght].ttf"
            font_id = QFontDatabase.addApplicationFont(str(path))
            families += QFontDatabase.applicationFontFamilies(font_id)[:1]
    font = QFont(families)
    font.setPixelSize(13)
    # Give all digits the same width, so that numbers line up in a column.
    font.setFeature(QFont.Tag("tnum"), 1)
    return font


def _add_packed_font(name: str) -> None:
    """Load a font from `pymupdf_fonts`. Unpacking takes a tenth of the start time, so an unpacked copy is kept."""
    cached_copy = preferences.home() / "cache" / f"{name}.ttf"
    if cached_copy.exists():
        font_id = QFontDatabase.addApplicationFont(str(cached_copy))
        if font_id >= 0:
            return
    import pymupdf_fonts

    data = pymupdf_fonts.myfont(name)
    QFontDatabase.addApplicationFontFromData(data)
    preferences.keep_copy(cached_copy, data)
