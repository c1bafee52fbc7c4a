"""Chooses between the window and the command line."""

import os
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from surveyor_app.cli.arguments import COMMANDS


def _has_display() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def _names_a_ship(argument: str) -> bool:
    """Return whether the argument looks like a file. A mistyped command does not, and gets the list of commands."""
    if argument in COMMANDS or argument.startswith("-"):
        return False
    return bool(Path(argument).suffix) or os.path.exists(argument)  # noqa: PTH110 - Path.exists() can raise


def _open_window(ship: Path | None = None, *, demo: bool = False) -> int:
    from surveyor_app.gui.shell.launch import launch

    return launch(ship, demo=demo, has_display=_has_display())


def main(argv: Sequence[str] | None = None) -> int:
    """Open the window or run a command, and return the exit status."""
    # Pydantic would search every installed package for plugins, which takes time, and show them the users' data.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    if argv is None:
        argv = sys.argv[1:]
    arguments = list(argv)
    if not arguments:
        return _open_window()
    if arguments == ["demo"] and _has_display():
        return _open_window(demo=True)
    if len(arguments) == 1 and _names_a_ship(arguments[0]):
        return _open_window(Path(arguments[0]))
    from surveyor_app.cli.commands import run

    return run(arguments, date.today())


if __name__ == "__main__":
    sys.exit(main())
