"""Checks for the Linux libraries that Qt needs.

No wheel includes them, and Qt aborts without a useful message if one is missing.
"""

import ctypes
import os
import sys

from surveyor_app.domain.values.language import tr

# For each library: its package on Debian, and its package on Fedora.
_ALWAYS = {
    "libEGL.so.1": ("libegl1", "mesa-libEGL"),
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_ON_X11 = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
}


def _loads(library: str) -> bool:
    """Return whether the library can be loaded. This also finds those that come with the packed application."""
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _qt_platform() -> str:
    if platform := os.environ.get("QT_QPA_PLATFORM"):
        return platform
    if os.environ.get("WAYLAND_DISPLAY"):
        return "wayland"
    return "xcb"


def _needed_libraries() -> dict[str, tuple[str, str]]:
    libraries: dict[str, tuple[str, str]] = {}
    if sys.platform == "linux":
        libraries.update(_ALWAYS)
        if _qt_platform() == "xcb":
            libraries.update(_ON_X11)
    return libraries


def _join_without_repeats(packages: list[str]) -> str:
    return " ".join(dict.fromkeys(packages))


def advice() -> str:
    """Return a message that says which packages to install. It is empty if no library is missing."""
    debian_packages = []
    fedora_packages = []
    for library, (debian_package, fedora_package) in _needed_libraries().items():
        if not _loads(library):
            debian_packages.append(debian_package)
            fedora_packages.append(fedora_package)
    if not debian_packages:
        return ""
    return "\n".join(
        (
            tr("The window needs system libraries that are not installed."),
            f"  Debian, Ubuntu: sudo apt-get install {_join_without_repeats(debian_packages)}",
            f"  Fedora:         sudo dnf install {_join_without_repeats(fedora_packages)}",
        )
    )
