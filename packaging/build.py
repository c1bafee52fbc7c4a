"""Builds the self-contained application for this system into dist/, and tries it there."""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
from datetime import datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from icon import write_icon
from licences import write_licences

from surveyor_app import __version__

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
DIST = ROOT / "dist"
MOST_MB = 250
_TRIAL_PASSWORD = "for the trial"


def build() -> Path:
    """Run PyInstaller, and return the folder that has the programs."""
    BUILD.mkdir(exist_ok=True)
    for suffix in ("png", "ico", "icns"):
        write_icon(BUILD / f"icon.{suffix}")
    subprocess.run(
        [
            sys.executable,
            "-m",
            "PyInstaller",
            "--noconfirm",
            "--clean",
            "--log-level=WARN",
            "packaging/nox-surveyor.spec",
        ],
        cwd=ROOT,
        check=True,
    )
    folder = DIST / "nox-surveyor"
    if sys.platform == "darwin":
        folder = DIST / "NOx Surveyor.app/Contents/MacOS"
    write_licences(DIST / "nox-surveyor" / "licences")
    if sys.platform == "linux":
        shutil.copy(BUILD / "icon.png", folder)
        shutil.copy(ROOT / "packaging" / "install.sh", folder)
    return folder


def try_out(folder: Path) -> None:
    """Run the packed commands: make, sign and verify the sample's report, and read a ship, workbooks and a log."""
    from surveyor_app.report.issuing.signing_keys import create

    cases = ROOT / "tests/cases"
    monitoring = cases / "monitor/two-occasions"
    with TemporaryDirectory() as scratch:
        key, _ = create("Trial 试验", "", _TRIAL_PASSWORD, datetime.now())
        Path(scratch, "key.p12").write_bytes(key)
        run = partial(_run_packed, folder / "nox-surveyor", scratch)
        run("demo", "--output", ".")
        run("sign", next(Path(scratch).glob("*.pdf")), "--key", "key.p12", "--output", "signed.pdf")
        run("verify", "signed.pdf")
        run("status", ROOT / "tests/specimens/format-1.ship", status=1)
        run("check", cases / "engines/genset.toml", cases / "input/book-workbook/book.xlsx", status=1)
        options = ("--test", monitoring / "test.toml", "--workbook", "w.xlsx")
        run("monitor", cases / "engines/main.toml", *monitoring.glob("log*"), *options)


def _run_packed(program: Path, scratch: str, *arguments: str | Path, status: int = 0) -> None:
    """Run a command with no Python on the path and no user's settings. Stop the build if its status is not `status`."""
    environment = {key: value for key, value in os.environ.items() if key.upper() in ("SYSTEMROOT", "TEMP", "TMP")}
    environment |= {"NOX_SURVEYOR_HOME": scratch, "NOX_SURVEYOR_KEY_PASSWORD": _TRIAL_PASSWORD, "PATH": ""}
    process = subprocess.run([program, *arguments], cwd=scratch, env=environment, capture_output=True)
    if process.returncode == status:
        return
    details = process.stderr.decode(errors="replace")
    error_log = Path(scratch, "errors.log")
    if error_log.exists():
        details += error_log.read_text("utf-8")
    sys.exit(f"The packed application fails at {arguments[0]}: {details}")


def pack() -> Path:
    """Pack the application into one archive, and return its path. With Inno Setup, also make an installer."""
    name = DIST / f"nox-surveyor-{__version__}-{platform.system().lower()}-{platform.machine().lower()}"
    if sys.platform == "darwin":
        # Unlike a zip file, a tar file keeps the bundle's links.
        packed = Path(f"{name}.tar.xz")
        with tarfile.open(packed, "w:xz") as archive:
            archive.add(DIST / "NOx Surveyor.app", "NOx Surveyor.app")
            archive.add(DIST / "nox-surveyor" / "licences", "licences")
        return packed
    if sys.platform != "win32":
        return Path(shutil.make_archive(str(name), "gztar", DIST, "nox-surveyor"))
    if compiler := shutil.which("iscc"):
        subprocess.run(
            [compiler, f"/DVersion={__version__}", f"/F{name.name}-setup", ROOT / "packaging/windows.iss"], check=True
        )
    return Path(shutil.make_archive(str(name), "zip", DIST, "nox-surveyor"))


def main() -> int:
    """Build, try and pack the application. Return 1 if the archive is too large."""
    try_out(build())
    packed = pack()
    megabytes = packed.stat().st_size / 1e6
    print(f"{packed.name}: {megabytes:.0f} MB")
    if megabytes > MOST_MB:
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
