"""Set up .venv when needed, then run NOx Surveyor or its checks.

python run.py demo       open the sample ship
python run.py test       run the tests; further arguments go to pytest
python run.py lint       run ruff, mypy and import-linter
python run.py forms      compile the Designer forms of ui/
python run.py bench      run the benchmarks
python run.py package    build the self-contained application for this system
python run.py kit        assemble the offline kit of wheels for Windows
python run.py screenshots  make the pictures of docs/
python run.py ARGS...    anything else goes to the nox-surveyor command
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
STAMP = ENVIRONMENT / "installed.sha256"
TOOLS = {
    "test": ["-m", "pytest"],
    "bench": ["-m", "tests.benchmarks"],
    "forms": ["packaging/compile_forms.py"],
    "package": ["packaging/build.py"],
    "kit": ["packaging/windows_kit.py"],
    "screenshots": ["packaging/screenshots.py"],
}


def install() -> None:
    """Install once for each state of pyproject.toml, so that later runs need no network."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if STAMP.exists() and STAMP.read_text("ascii") == wanted:
        return
    print("Installing into .venv. This needs the network once and takes a minute or two.", file=sys.stderr)
    try:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except (subprocess.CalledProcessError, SystemExit):
        sys.exit("Python could not make .venv. On Debian or Ubuntu, install the package python3-venv.")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", ".[dev]"]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; pip says why above. Run this command again when that is put right.")
    STAMP.write_text(wanted, "ascii")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python meets first
        sys.exit("NOx Surveyor needs Python 3.11 or later.")
    install()
    if arguments and arguments[0] in TOOLS:
        return subprocess.call([PYTHON, *TOOLS[arguments[0]], *arguments[1:]], cwd=ROOT)
    if arguments == ["lint"]:
        checks = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])
        return max(subprocess.call([str(SCRIPTS / tool), *rest], cwd=ROOT) for tool, *rest in checks)
    return subprocess.call([str(SCRIPTS / "nox-surveyor"), *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
