"""On Linux, Qt needs libraries that no wheel brings, and aborts without a useful word if one is absent."""

import ctypes
import os
import sys

from surveyor_app.domain.values.language import tr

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
    """In the packed application, the loader also finds those that came with it."""
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def advice() -> str:
    """What to install; empty if nothing is missing."""
    platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    wanted = _ALWAYS | (_ON_X11 if platform == "xcb" else {}) if sys.platform == "linux" else {}
    if not (missing := [packages for library, packages in wanted.items() if not _loads(library)]):
        return ""
    debian, fedora = (" ".join(dict.fromkeys(names)) for names in zip(*missing, strict=True))
    return "\n".join(
        (
            tr("The window needs system libraries that are not installed."),
            f"  Debian, Ubuntu: sudo apt-get install {debian}",
            f"  Fedora:         sudo dnf install {fedora}",
        )
    )
