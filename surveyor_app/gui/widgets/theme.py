"""The colours and icons of the light and dark themes."""

import tomllib
from functools import cache
from string import Template

from PySide6.QtCore import QObject, Qt, QTemporaryDir
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import QAbstractButton, QApplication

from surveyor_app.bundle import UI, icon_font
from surveyor_app.domain.findings.state import State
from surveyor_app.gui.widgets.window_font import load_window_font
from surveyor_app.presentation.findings.state_icons import state_icon_name

_SCHEMES: dict[str, dict[str, str]] = tomllib.loads((UI / "colours.toml").read_text("utf-8"))
_STATE_COLOURS = {
    State.DEVIATION: "deviation",
    State.OPEN: "open",
    State.OK: "ok",
    State.NOTE: "accent",
    State.SETTLED: "accent",
}
_BUTTON_ICON_COLOURS = {"primary": "on_accent", "quiet": "accent"}
_Role = QPalette.ColorRole
_PALETTE_ROLES = {
    "page": (_Role.Window, _Role.Base, _Role.Button),
    "card": (_Role.AlternateBase,),
    "text": (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.HighlightedText),
    "hint": (_Role.PlaceholderText,),
    "selected": (_Role.Highlight,),
    "accent": (_Role.Link, _Role.Accent),
    "line": (_Role.Dark, _Role.Mid),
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
    """Return a colour of the current theme, by its name in ui/colours.toml."""
    return QColor(_colours[name])


def icon(glyph: str, colour_name: str = "text") -> QIcon:
    """Return a Material Design icon in a colour of the current theme."""
    return _draw_icon(glyph, _colours[colour_name], _colours["disabled"])


def state_icon(state: State) -> QIcon:
    """Return the icon of a state, in the colour of that state."""
    return icon(state_icon_name(state), _STATE_COLOURS.get(state, "muted"))


@cache
def _draw_icon(glyph: str, normal_colour: str, disabled_colour: str) -> QIcon:
    drawn = QIcon()
    for size in _icon_sizes():
        normal = _draw_glyph(glyph, size, normal_colour)
        drawn.addPixmap(normal, QIcon.Mode.Normal)
        drawn.addPixmap(normal, QIcon.Mode.Selected)
        drawn.addPixmap(_draw_glyph(glyph, size, disabled_colour), QIcon.Mode.Disabled)
    return drawn


def _icon_sizes() -> set[int]:
    """Return the sizes in pixels that the window uses, and a large one from which any other size can be scaled."""
    sizes = {72}
    for screen in QApplication.screens():
        for points in (16, 18):
            sizes.add(round(points * screen.devicePixelRatio()))
    return sizes


def _draw_glyph(glyph: str, size: int, glyph_colour: str) -> QPixmap:
    _, code_points = icon_font()
    character = chr(int(code_points[glyph], 16))
    font = _load_icon_font()
    font.setPixelSize(size)
    picture = QPixmap(size, size)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setFont(font)
        painter.setPen(QColor(glyph_colour))
        painter.drawText(picture.rect(), Qt.AlignmentFlag.AlignCenter, character)
    return picture


@cache
def _load_icon_font() -> QFont:
    path, _ = icon_font()
    font_id = QFontDatabase.addApplicationFont(str(path))
    font = QFont(QFontDatabase.applicationFontFamilies(font_id))
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias | QFont.StyleStrategy.NoFontMerging)
    return font


def set_button_icons(root: QObject) -> None:
    """Give each button at or under `root` the icon that its `glyph` property names."""
    for button in (root, *root.findChildren(QAbstractButton)):
        if not isinstance(button, QAbstractButton):
            continue
        if glyph := button.property("glyph"):
            colour_name = _BUTTON_ICON_COLOURS.get(button.property("role"), "text")
            button.setIcon(icon(glyph, colour_name))


def apply(app: QApplication, choice: str) -> None:
    """Switch to the "light" or "dark" theme. Any other `choice` follows the system."""
    scheme = _scheme_for(app, choice)
    if scheme == _colours:
        return
    is_first_theme = not _colours
    if is_first_theme:
        app.setStyle("Fusion")
        app.setFont(load_window_font())
    _colours.update(scheme)
    app.setPalette(_palette())
    stylesheet = Template((UI / "style.qss").read_text("utf-8"))
    app.setStyleSheet(stylesheet.substitute(_colours | _save_stylesheet_images()))
    app.setWindowIcon(icon("ferry", "accent"))
    for window in app.topLevelWidgets():
        set_button_icons(window)


def _scheme_for(app: QApplication, choice: str) -> dict[str, str]:
    if choice in _SCHEMES:
        return _SCHEMES[choice]
    if app.styleHints().colorScheme() == Qt.ColorScheme.Dark:
        return _SCHEMES["dark"]
    return _SCHEMES["light"]


def _palette() -> QPalette:
    palette = QPalette(colour("page"))
    for name, roles in _PALETTE_ROLES.items():
        for role in roles:
            palette.setColor(role, colour(name))
    palette.setColor(QPalette.ColorGroup.Disabled, _Role.WindowText, colour("muted"))
    return palette


@cache
def _temporary_folder() -> QTemporaryDir:
    return QTemporaryDir()


def _save_stylesheet_images() -> dict[str, str]:
    """Save the stylesheet's icons and return their paths, because a stylesheet takes images only as files."""
    paths = {}
    for name, (glyph, colour_name) in _STYLESHEET_IMAGES.items():
        hex_digits = _colours[colour_name][1:]
        paths[name] = _temporary_folder().filePath(f"{name}-{hex_digits}.png")
        icon(glyph, colour_name).pixmap(72, 72).save(paths[name])
    return paths
