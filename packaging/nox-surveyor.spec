# PyInstaller's recipe. build.py runs it, after making the icon.
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from surveyor_app import __version__
from surveyor_app.bundle import icon_font

root = Path(SPECPATH).parent
icon = {"win32": str(root / "build/icon.ico"), "darwin": str(root / "build/icon.icns")}.get(sys.platform)
fonts = [(str(path), "qtawesome/fonts") for path in icon_font()[0].parent.glob("materialdesignicons6-*")]

analysis = Analysis(
    [str(root / "packaging/entry.py")],
    pathex=[str(root)],
    datas=[
        *((str(root / name), f"surveyor_app/{name}") for name in ("resources", "ui")),
        (str(root / "docs/*.md"), "surveyor_app/docs"),
        # Alembic reads its scripts as files.
        (str(root / "surveyor_app/storage/migrations/*.py"), "surveyor_app/storage/migrations"),
        (str(root / "surveyor_app/storage/migrations/versions/*.py"), "surveyor_app/storage/migrations/versions"),
        *collect_data_files("justmytype_intl_cjk", includes=["**/*.ttf"]),
        *fonts,
    ],
    hiddenimports=[*collect_submodules("surveyor_app"), *collect_submodules("pymupdf_fonts"), "justmytype_intl_cjk"],
    excludes=["qtawesome", "qtpy", "tkinter", "readline", "pandas", "pytest", "_pytest", "hypothesis", "mypy", "pypdf", "psutil", "setuptools"],
)
# The window has its own style, so GTK and its drawing libraries are left out.
unused = re.compile(r"lib(qgtk|gtk|gdk|atk|atspi|cairo|pango|epoxy|pixman|thai|datrie)")
analysis.binaries = [binary for binary in analysis.binaries if not unused.match(Path(binary[0]).name)]
archive = PYZ(analysis.pure)


def program(name, console):
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


# Windows and macOS need one program for the window and one for the commands.
windowed = []
if sys.platform in ("win32", "darwin"):
    windowed.append(program("NOx Surveyor", console=False))
folder = COLLECT(*windowed, program("nox-surveyor", console=True), analysis.binaries, analysis.datas, name="nox-surveyor")

if sys.platform == "darwin":
    ship = {"CFBundleTypeName": "NOx Surveyor ship", "CFBundleTypeExtensions": ["ship"], "CFBundleTypeRole": "Editor"}
    plist = {"CFBundleExecutable": "NOx Surveyor", "LSBackgroundOnly": False, "CFBundleDocumentTypes": [ship]}
    BUNDLE(folder, name="NOx Surveyor.app", icon=icon, version=__version__, bundle_identifier="nox-surveyor", info_plist=plist)
