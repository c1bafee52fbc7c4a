"""What the program keeps for its user, across ships. Nothing here is needed to open a ship file."""

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from platformdirs import user_data_path

from surveyor_app.domain.errors import SaveError
from surveyor_app.files.atomic_write import write_whole

T = TypeVar("T")

_MOST_RECENT = 10


def home() -> Path:
    """Return the folder for the user's data."""
    return Path(os.environ.get("NOX_SURVEYOR_HOME") or user_data_path("NOx Surveyor", appauthor=False))


def made_folder(name: str = "") -> Path:
    """Make a folder in the user's data folder, and return it. A failure is reported later, by the write into it."""
    with suppress(OSError):
        (home() / name).mkdir(parents=True, exist_ok=True)
    return home() / name


def _load() -> dict[str, Any]:
    try:
        saved = json.loads((home() / "preferences.json").read_bytes())
    except (OSError, ValueError):
        return {}
    if not isinstance(saved, dict):
        return {}
    return saved


def get(key: str, default: T) -> T:
    """Return the saved preference, or the default if it is missing or has another type than the default."""
    value = _load().get(key)
    if isinstance(value, type(default)):
        return value
    return default


def keep(**values: object) -> None:
    """Save the preferences. A failure is ignored, because it is not worth interrupting a survey for."""
    saved = _load()
    updated = saved | values
    if updated != saved:
        with suppress(OSError, SaveError):
            write_whole(made_folder() / "preferences.json", json.dumps(updated, indent=1).encode())


def recent_ships() -> list[Path]:
    return [Path(text) for text in get("recent", list[str]()) if isinstance(text, str)]


def note_recent(path: Path) -> None:
    """Put the ship first in the list of recent ships."""
    unique_paths = list(dict.fromkeys([path.absolute(), *recent_ships()]))
    keep(recent=[str(recent) for recent in unique_paths[:_MOST_RECENT]])


def keep_copy(path: Path, data: bytes) -> None:
    """Save a copy of something that can be made again. A failure is ignored."""
    with suppress(OSError, SaveError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, data)
