"""Chooses between the window and the command line."""

import os
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from surveyor_app.cli.arguments import COMMANDS


def _has_display() -> bool:
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def _names_a_ship(argument: str) -> bool:
    """Anything else is a mistyped command, and gets the list of commands."""
    looks_like_a_file = Path(argument).suffix or os.path.exists(argument)  # noqa: PTH110 - never raises
    return argument not in COMMANDS and not argument.startswith("-") and bool(looks_like_a_file)


def main(argv: Sequence[str] | None = None) -> int:
    # Pydantic would search every installed package for plugins, which takes time, and show them the users' data.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    arguments = list(sys.argv[1:] if argv is None else argv)
    demo = arguments == ["demo"] and _has_display()
    if not (demo or not arguments or (len(arguments) == 1 and _names_a_ship(arguments[0]))):
        from surveyor_app.cli.commands import run

        return run(arguments, date.today())
    from surveyor_app.gui.shell.launch import launch

    return launch(Path(arguments[0]) if arguments and not demo else None, demo=demo, has_display=_has_display())


if __name__ == "__main__":
    sys.exit(main())
