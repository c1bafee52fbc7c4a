"""Collects the licences of all that is packed with the application."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

_GNU = ("LGPL-3", "GPL-3")
_QT = """
Qt and PySide6 are used under the GNU Lesser General Public License, version 3, as separate libraries that you may
replace. Their source is at https://download.qt.io and https://code.qt.io; the files in sboms/ list the third-party code
within Qt. The licence's text is at https://www.gnu.org/licenses/lgpl-3.0.txt, and here where a package has a copy.
"""


def needed(name: str, found: dict[str, metadata.Distribution]) -> dict[str, metadata.Distribution]:
    """A distribution and all that it requires on this system."""
    own = metadata.distribution(name)
    if found.setdefault(own.name, own) is own:
        for each in map(Requirement, own.requires or ()):
            if each.marker is None or each.marker.evaluate({"extra": ""}):
                needed(each.name, found)
    return found


def write_licences(folder: Path) -> None:
    folder.mkdir(parents=True)
    lines = []
    for name, own in sorted(needed("nox-surveyor", {"pyinstaller": metadata.distribution("pyinstaller")}).items()):
        if name == "nox-surveyor":
            continue
        classified = [
            each.rpartition(":: ")[2] for each in own.metadata.get_all("Classifier", []) if each.startswith("License")
        ]
        stated = [
            *own.metadata.get_all("License-Expression", []),
            *classified,
            *own.metadata.get_all("License", []),
            "see its files",
        ]
        lines.append(f"{name} {own.version}: {stated[0].partition(chr(10))[0]}")
        for file in own.files or ():
            if re.search(
                r"(?i)licen[cs]e|copying|notice|^OFL|sboms", f"{file.name} {file.parent.name}"
            ) and file.suffix not in (".py", ".pyc"):
                target = folder.joinpath(name, *(part for part in file.parts[-2:] if not part.endswith("-info")))
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file.locate(), target)
    _of_the_system(folder)
    python = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    texts = {"Python": python, **{name: (Path("/usr/share/common-licenses", name),) for name in _GNU}}
    for name, places in texts.items():
        if found := next((each for each in places if each.exists()), None):
            shutil.copyfile(found, folder / f"{name}.txt")
    (folder / "README.txt").write_text(
        "\n".join([f"Python {platform.python_version()}: PSF-2.0", *lines, _QT]), "utf-8"
    )


def _of_the_system(folder: Path) -> None:
    """Those of the libraries that PyInstaller took from a Debian system."""
    libraries = [f"*/{each.name}" for each in folder.with_name("_internal").glob("lib*.so*") if not each.is_symlink()]
    if shutil.which("dpkg") and libraries:
        owners = subprocess.run(["dpkg", "--search", *libraries], capture_output=True, text=True).stdout
        for package in {line.partition(":")[0] for line in owners.splitlines()}:
            if (text := Path("/usr/share/doc", package, "copyright")).exists():
                shutil.copyfile(text, folder / f"{package}.txt")
