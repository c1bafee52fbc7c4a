"""Turns the Designer forms of ui/ into the modules of surveyor_app/gui/forms/. `--check` only compares."""

import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / "surveyor_app" / "gui" / "forms"


def compiled(form: Path) -> str:
    """Return the Python code for one Designer form."""
    uic = Path(sysconfig.get_path("scripts")) / "pyside6-uic"
    code = subprocess.run([uic, form.name], cwd=form.parent, check=True, capture_output=True).stdout
    return code.decode("utf-8").replace("\r\n", "\n").rstrip() + "\n"


def main(check: bool) -> int:
    """Update the modules. With `check`, change nothing, and return 1 if any is out of date."""
    wanted = {TARGET / f"{form.stem}.py": compiled(form) for form in (ROOT / "ui").glob("*.ui")}
    stale = [path for path, code in wanted.items() if not path.exists() or path.read_text("utf-8") != code]
    orphans = [path for path in TARGET.glob("[a-z]*.py") if path not in wanted]
    if check:
        for path in stale + orphans:
            print(f"{path.name} is out of date; run: python run.py forms")
        return 1 if stale or orphans else 0
    for path in stale:
        path.write_text(wanted[path], "utf-8", newline="\n")
    for path in orphans:
        path.unlink()
    return 0


if __name__ == "__main__":
    sys.exit(main("--check" in sys.argv))
