"""Builds the self-contained application for this system into dist/, and tries it there."""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from icon import write_icon
from licences import write_licences

from surveyor_app import __version__

ROOT = Path(__file__).resolve().parent.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
MOST_MB = 250


def build() -> Path:
    """Gives the folder with the programs."""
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
    folder = DIST / ("NOx Surveyor.app/Contents/MacOS" if sys.platform == "darwin" else "nox-surveyor")
    write_licences(DIST / "nox-surveyor" / "licences")
    if sys.platform == "linux":
        shutil.copy(BUILD / "icon.png", folder)
        shutil.copy(ROOT / "packaging" / "install.sh", folder)
    return folder


def try_out(folder: Path) -> None:
    """The sample survey, signed and verified, and a log, with no Python on the path and no settings."""
    from surveyor_app.report.issuing.signing_keys import create

    with TemporaryDirectory() as scratch:
        system = {key: value for key, value in os.environ.items() if key.upper() in ("SYSTEMROOT", "TEMP", "TMP")}
        clean = system | {"NOX_SURVEYOR_HOME": scratch, "NOX_SURVEYOR_KEY_PASSWORD": "for the trial", "PATH": ""}
        Path(scratch, "key.p12").write_bytes(create("Trial 试验", "", "for the trial", datetime.now())[0])
        cases, log = ROOT / "tests/cases", ROOT / "tests/cases/monitor/two-occasions"

        def run(*arguments: str | Path, status: int = 0) -> None:
            done = subprocess.run([folder / "nox-surveyor", *arguments], cwd=scratch, env=clean, capture_output=True)
            if done.returncode != status:
                errors = "".join(each.read_text("utf-8") for each in Path(scratch).glob("errors.log"))
                sys.exit(
                    f"The packed application fails at {arguments[0]}: {done.stderr.decode(errors='replace')}{errors}"
                )

        run("demo", "--output", ".")
        run("sign", next(Path(scratch).glob("*.pdf")), "--key", "key.p12", "--output", "signed.pdf")
        run("verify", "signed.pdf")
        run("status", ROOT / "tests/specimens/format-1.ship", status=1)
        run("check", cases / "engines/genset.toml", next((cases / "input/book-workbook").glob("*.xlsx")), status=1)
        run(
            "monitor",
            cases / "engines/main.toml",
            *log.glob("log*"),
            "--test",
            log / "test.toml",
            "--workbook",
            "w.xlsx",
        )


def pack() -> Path:
    name = DIST / f"nox-surveyor-{__version__}-{platform.system().lower()}-{platform.machine().lower()}"
    if sys.platform == "darwin":
        # Unlike a zip file, a tar file keeps the bundle's links.
        with tarfile.open(packed := Path(f"{name}.tar.xz"), "w:xz") as archive:
            archive.add(DIST / "NOx Surveyor.app", "NOx Surveyor.app")
            archive.add(DIST / "nox-surveyor" / "licences", "licences")
        return packed
    if sys.platform == "win32" and (compiler := shutil.which("iscc")):
        subprocess.run(
            [compiler, f"/DVersion={__version__}", f"/F{name.name}-setup", ROOT / "packaging/windows.iss"], check=True
        )
    return Path(shutil.make_archive(str(name), "zip" if sys.platform == "win32" else "gztar", DIST, "nox-surveyor"))


def main() -> int:
    try_out(build())
    size = (packed := pack()).stat().st_size / 1e6
    print(f"{packed.name}: {size:.0f} MB")
    return int(size > MOST_MB)


if __name__ == "__main__":
    sys.exit(main())
