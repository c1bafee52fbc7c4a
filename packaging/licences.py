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

_QT = """
Qt and PySide6 are used under the GNU Lesser General Public License, version 3, as separate libraries that you may
replace. Their source is at https://download.qt.io and https://code.qt.io; the files in sboms/ list the third-party code
within Qt. The licence's text is at https://www.gnu.org/licenses/lgpl-3.0.txt, and here where a package has a copy.
"""


def add_with_requirements(name: str, found: dict[str, metadata.Distribution]) -> None:
    """Add a distribution to `found`, with all that it requires on this system."""
    distribution = metadata.distribution(name)
    if distribution.name in found:
        return
    found[distribution.name] = distribution
    for requirement in map(Requirement, distribution.requires or ()):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            add_with_requirements(requirement.name, found)


def write_licences(folder: Path) -> None:
    """Create the folder, copy every licence into it, and list them in README.txt."""
    folder.mkdir(parents=True)
    distributions = {"pyinstaller": metadata.distribution("pyinstaller")}
    add_with_requirements("nox-surveyor", distributions)
    del distributions["nox-surveyor"]
    lines = [f"Python {platform.python_version()}: PSF-2.0"]
    for name, distribution in sorted(distributions.items()):
        lines.append(f"{name} {distribution.version}: {_licence_name(distribution)}")
        _copy_licence_files(distribution, folder / name)
    _copy_system_licences(folder)
    _copy_python_and_gnu_licences(folder)
    lines.append(_QT)
    (folder / "README.txt").write_text("\n".join(lines), "utf-8")


def _licence_name(distribution: metadata.Distribution) -> str:
    """Return the first line of the most exact statement of the licence in the metadata."""
    statements = list(distribution.metadata.get_all("License-Expression", []))
    for classifier in distribution.metadata.get_all("Classifier", []):
        if classifier.startswith("License"):
            statements.append(classifier.rpartition(":: ")[2])
    statements += distribution.metadata.get_all("License", [])
    if not statements:
        return "see its files"
    return str(statements[0]).partition("\n")[0]


def _copy_licence_files(distribution: metadata.Distribution, folder: Path) -> None:
    for file in distribution.files or ():
        is_licence = re.search(r"(?i)licen[cs]e|copying|notice|^OFL|sboms", f"{file.name} {file.parent.name}")
        if not is_licence or file.suffix in (".py", ".pyc"):
            continue
        last_parts = [part for part in file.parts[-2:] if not part.endswith("-info")]
        target = folder.joinpath(*last_parts)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file.locate(), target)


def _copy_python_and_gnu_licences(folder: Path) -> None:
    places_by_name = {
        "Python": [Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt")],
        "LGPL-3": [Path("/usr/share/common-licenses/LGPL-3")],
        "GPL-3": [Path("/usr/share/common-licenses/GPL-3")],
    }
    for name, places in places_by_name.items():
        existing = [path for path in places if path.exists()]
        if existing:
            shutil.copyfile(existing[0], folder / f"{name}.txt")


def _copy_system_licences(folder: Path) -> None:
    """Copy the licences of the libraries that PyInstaller took from a Debian system."""
    libraries = folder.with_name("_internal").glob("lib*.so*")
    patterns = [f"*/{library.name}" for library in libraries if not library.is_symlink()]
    if not patterns or not shutil.which("dpkg"):
        return
    owners = subprocess.run(["dpkg", "--search", *patterns], capture_output=True, text=True).stdout
    packages = {line.partition(":")[0] for line in owners.splitlines()}
    for package in packages:
        copyright_file = Path("/usr/share/doc", package, "copyright")
        if copyright_file.exists():
            shutil.copyfile(copyright_file, folder / f"{package}.txt")
