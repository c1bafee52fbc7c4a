"""Assembles every wheel that 64-bit Windows needs, on any system, for installing with no network.

python run.py kit [PYTHON VERSION, 3.11 if not given]
"""

import re
import shutil
import subprocess
import sys
import zipfile
from email.parser import BytesParser
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

ROOT = Path(__file__).resolve().parent.parent
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
INSTALL = """@echo off
set "target=%LOCALAPPDATA%\\Programs\\nox-surveyor"
py -{python} -m venv "%target%" || goto failed
"%target%\\Scripts\\python" -m pip install --no-index --upgrade --find-links "%~dp0wheels" nox-surveyor || goto failed
echo Start it with "%target%\\Scripts\\nox-surveyor"
pause
exit /b 0
:failed
echo The installation failed. This kit needs 64-bit Python {python}.
pause
exit /b 1
"""


def unmet(wheels: Path, python: str) -> list[Requirement]:
    """Return what the wheels in the folder require on Windows, but the folder does not have.

    pip cannot do this, because it evaluates the requirements for the system that it runs on.
    """
    wheel_by_name = {parse_wheel_filename(wheel.name)[0]: wheel for wheel in wheels.glob("*.whl")}
    waiting = [Requirement("nox-surveyor")]
    seen = set()
    missing = []
    while waiting:
        wanted = waiting.pop()
        wheel = wheel_by_name.get(canonicalize_name(wanted.name))
        if wheel is None or not wanted.specifier.contains(parse_wheel_filename(wheel.name)[1], prereleases=True):
            missing.append(wanted)
            continue
        wheel_with_extras = (wheel, frozenset(wanted.extras))
        if wheel_with_extras in seen:
            continue
        seen.add(wheel_with_extras)
        for requirement in _requirements(wheel):
            if _applies_on_windows(requirement, python, wanted.extras):
                waiting.append(requirement)
    return missing


def _applies_on_windows(requirement: Requirement, python: str, extras: set[str]) -> bool:
    if not requirement.marker:
        return True
    windows = {
        "sys_platform": "win32",
        "os_name": "nt",
        "platform_system": "Windows",
        "platform_machine": "AMD64",
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    return any(requirement.marker.evaluate(windows | {"extra": extra}) for extra in ("", *extras))


def _requirements(wheel: Path) -> list[Requirement]:
    with zipfile.ZipFile(wheel) as archive:
        member = next(name for name in archive.namelist() if re.fullmatch(r"[^/]+\.dist-info/METADATA", name))
        metadata = BytesParser().parsebytes(archive.read(member))
    return [Requirement(text) for text in metadata.get_all("Requires-Dist", [])]


def _download_requirements(wheels: Path, python: str) -> None:
    """Download wheels until no requirement is unmet. Stop the program if the requirements conflict."""
    download = [
        *PIP,
        "download",
        "--no-deps",
        "--only-binary=:all:",
        "--platform=win_amd64",
        f"--python-version={python}",
        f"--dest={wheels}",
    ]
    specifiers_by_name: dict[str, list[str]] = {}
    while True:
        missing = unmet(wheels, python)
        if not missing:
            return
        names = set()
        has_new_specifier = False
        for requirement in missing:
            name = canonicalize_name(requirement.name)
            names.add(name)
            specifiers = specifiers_by_name.setdefault(name, [])
            if str(requirement.specifier) not in specifiers:
                specifiers.append(str(requirement.specifier))
                has_new_specifier = True
        if not has_new_specifier:
            sys.exit(f"These cannot be met: {', '.join(map(str, missing))}")
        for wheel in wheels.glob("*.whl"):
            if parse_wheel_filename(wheel.name)[0] in names:
                wheel.unlink()
        wanted = [name + ",".join(filter(None, specifiers_by_name[name])) for name in names]
        subprocess.run([*download, *wanted], check=True)


def main(python: str = "3.11") -> int:
    """Write the kit for this version of Python into dist/, as a zip file."""
    from surveyor_app import __version__

    kit = ROOT / "build" / "windows-kit"
    shutil.rmtree(kit, ignore_errors=True)
    wheels = kit / "wheels"
    subprocess.run([*PIP, "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", wheels, ROOT], check=True)
    _download_requirements(wheels, python)
    (kit / "install.bat").write_text(INSTALL.format(python=python), "ascii", newline="\r\n")
    archive_name = ROOT / "dist" / f"nox-surveyor-{__version__}-windows-kit-python{python}"
    packed = shutil.make_archive(str(archive_name), "zip", kit)
    print(f"{Path(packed).name}: {len(list(wheels.iterdir()))} wheels, and no requirement unmet")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:2]))
