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
    """What the wheels in a folder require on Windows, and it does not hold. pip would judge by this system."""
    windows = {
        "sys_platform": "win32",
        "os_name": "nt",
        "platform_system": "Windows",
        "platform_machine": "AMD64",
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    held = {parse_wheel_filename(each.name)[0]: each for each in wheels.glob("*.whl")}
    waiting, seen, missing = [Requirement("nox-surveyor")], set(), []
    while waiting:
        wanted = waiting.pop()
        wheel = held.get(canonicalize_name(wanted.name))
        if wheel is None or not wanted.specifier.contains(parse_wheel_filename(wheel.name)[1], prereleases=True):
            missing.append(wanted)
        elif (key := (wheel, *sorted(wanted.extras))) not in seen:
            seen.add(key)
            waiting += [
                each
                for each in _requirements(wheel)
                if not each.marker
                or any(each.marker.evaluate(windows | {"extra": extra}) for extra in ("", *wanted.extras))
            ]
    return missing


def _requirements(wheel: Path) -> list[Requirement]:
    with zipfile.ZipFile(wheel) as archive:
        name = next(each for each in archive.namelist() if re.fullmatch(r"[^/]+\.dist-info/METADATA", each))
        return [Requirement(each) for each in BytesParser().parsebytes(archive.read(name)).get_all("Requires-Dist", [])]


def main(python: str) -> int:
    from surveyor_app import __version__

    kit, pip = ROOT / "build" / "windows-kit", [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    shutil.rmtree(kit, ignore_errors=True)
    wheels = kit / "wheels"
    subprocess.run([*pip, "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", wheels, ROOT], check=True)
    download = [
        *pip,
        "download",
        "--no-deps",
        "--only-binary=:all:",
        "--platform=win_amd64",
        f"--python-version={python}",
        f"--dest={wheels}",
    ]
    asked: dict[str, list[str]] = {}
    while missing := unmet(wheels, python):
        if all(str(each.specifier) in asked.get(canonicalize_name(each.name), ()) for each in missing):
            sys.exit(f"These cannot be met: {', '.join(map(str, missing))}")
        names = {canonicalize_name(each.name) for each in missing}
        for each in missing:
            asked.setdefault(canonicalize_name(each.name), []).append(str(each.specifier))
        for wheel in wheels.glob("*.whl"):
            if parse_wheel_filename(wheel.name)[0] in names:
                wheel.unlink()
        subprocess.run([*download, *(name + ",".join(filter(None, asked[name])) for name in names)], check=True)
    (kit / "install.bat").write_text(INSTALL.format(python=python), "ascii", newline="\r\n")
    packed = shutil.make_archive(
        str(ROOT / "dist" / f"nox-surveyor-{__version__}-windows-kit-python{python}"), "zip", kit
    )
    print(f"{Path(packed).name}: {len(list(wheels.iterdir()))} wheels, and no requirement unmet")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if sys.argv[1:] else "3.11"))
