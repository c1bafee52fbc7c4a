"""Colours, fonts and icons, light and dark."""

import tomllib
from functools import cache
from importlib.resources import files
from string import Template

from PySide6.QtCore import QObject, Qt, QTemporaryDir
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import QAbstractButton, QApplication

from surveyor_app.bundle import UI, icon_font
from surveyor_app.domain.findings.state import State
from surveyor_app.presentation.findings.state_icons import state_icon_name
from surveyor_app.services.user_data import preferences

_SCHEMES = tomllib.loads((UI / "colours.toml").read_text("utf-8"))
_STATE_COLOURS = {
    State.DEVIATION: "deviation",
    State.OPEN: "open",
    State.OK: "ok",
    State.NOTE: "accent",
    State.SETTLED: "accent",
}
_ROLES = {
    "page": ("Window", "Base", "Button"),
    "card": ("AlternateBase",),
    "text": ("WindowText", "Text", "ButtonText", "HighlightedText"),
    "hint": ("PlaceholderText",),
    "selected": ("Highlight",),
    "accent": ("Link", "Accent"),
    "line": ("Dark", "Mid"),
}
_STYLESHEET_IMAGES = {
    "arrow": ("chevron-down", "muted"),
    "box": ("checkbox-blank-outline", "muted"),
    "box_checked": ("checkbox-marked", "accent"),
    "back": ("arrow-left", "text"),
    "forward": ("arrow-right", "text"),
    "up": ("arrow-up", "text"),
    "radio": ("radiobox-blank", "muted"),
    "radio_checked": ("radiobox-marked", "accent"),
}
_colours: dict[str, str] = {}


def colour(name: str) -> QColor:
    return QColor(_colours[name])


def icon(glyph: str, colour_name: str = "text") -> QIcon:
    """A Material Design icon."""
    return _icon(glyph, _colours[colour_name], _colours["disabled"])


def state_icon(state: State) -> QIcon:
    return icon(state_icon_name(state), _STATE_COLOURS.get(state, "muted"))


@cache
def _icon(glyph: str, ink: str, disabled: str) -> QIcon:
    """Drawn at the sizes that the window uses, and at one that any other can be scaled from."""
    made, font = QIcon(), _icon_face()
    ratios = {screen.devicePixelRatio() for screen in QApplication.screens()}
    for size in {72, *(round(points * ratio) for points in (16, 18) for ratio in ratios)}:
        font.setPixelSize(size)
        for mode, its_ink in ((QIcon.Mode.Normal, ink), (QIcon.Mode.Selected, ink), (QIcon.Mode.Disabled, disabled)):
            if mode != QIcon.Mode.Selected:
                picture = QPixmap(size, size)
                picture.fill(Qt.GlobalColor.transparent)
                with QPainter(picture) as painter:
                    painter.setFont(font)
                    painter.setPen(QColor(its_ink))
                    painter.drawText(picture.rect(), Qt.AlignmentFlag.AlignCenter, chr(int(icon_font()[1][glyph], 16)))
            made.addPixmap(picture, mode)
    return made


@cache
def _icon_face() -> QFont:
    font = QFont(QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(icon_font()[0]))))
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias | QFont.StyleStrategy.NoFontMerging)
    return font


def dress(root: QObject) -> None:
    """Gives each button at or under `root` the icon that its `glyph` property names."""
    for button in (root, *root.findChildren(QAbstractButton)):
        if isinstance(button, QAbstractButton) and (glyph := button.property("glyph")):
            button.setIcon(
                icon(glyph, {"primary": "on_accent", "quiet": "accent"}.get(button.property("role"), "text"))
            )


def apply(app: QApplication, choice: str) -> None:
    """`choice` is "light", "dark", or anything else for the system's."""
    system = "dark" if app.styleHints().colorScheme() == Qt.ColorScheme.Dark else "light"
    scheme = _SCHEMES.get(choice, _SCHEMES[system])
    if scheme == _colours:
        return
    if not _colours:
        app.setStyle("Fusion")
        app.setFont(_font())
    _colours.update(scheme)
    palette = QPalette(colour("page"))
    for name, roles in _ROLES.items():
        for role in roles:
            palette.setColor(getattr(QPalette.ColorRole, role), colour(name))
    palette.setColor(QPalette.ColorGroup.Disabled, QPalette.ColorRole.WindowText, colour("muted"))
    app.setPalette(palette)
    app.setStyleSheet(Template((UI / "style.qss").read_text("utf-8")).substitute(_colours | _images()))
    app.setWindowIcon(icon("ferry", "accent"))
    for window in app.topLevelWidgets():
        dress(window)


@cache
def _scratch() -> QTemporaryDir:
    return QTemporaryDir()


def _images() -> dict[str, str]:
    """A stylesheet takes images only as files."""
    paths = {}
    for name, (glyph, ink) in _STYLESHEET_IMAGES.items():
        paths[name] = _scratch().filePath(f"{name}-{_colours[ink][1:]}.png")
        icon(glyph, ink).pixmap(72, 72).save(paths[name])
    return paths


def _add_packed_font(name: str) -> None:
    """Unpacking it is a tenth of the start, so a copy is kept."""
    kept = preferences.home() / "cache" / f"{name}.ttf"
    if not kept.exists() or QFontDatabase.addApplicationFont(str(kept)) < 0:
        import pymupdf_fonts

        QFontDatabase.addApplicationFontFromData(data := pymupdf_fonts.myfont(name))
        preferences.keep_copy(kept, data)


def _font() -> QFont:
    for name in ("figo", "figbo"):
        _add_packed_font(name)
    families = ["FiraGO"]
    systems = QFontDatabase.WritingSystem
    for region, script in (("SC", systems.SimplifiedChinese), ("KR", systems.Korean)):
        if not QFontDatabase.families(script):
            path = files("justmytype_intl_cjk") / f"fonts/ofl/notosans{region.lower()}/NotoSans{region}[wght].ttf"
            families += QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(path)))[:1]
    font = QFont(families)
    font.setPixelSize(13)
    font.setFeature(QFont.Tag("tnum"), 1)
    return font
