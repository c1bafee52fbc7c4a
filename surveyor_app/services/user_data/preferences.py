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
    return Path(os.environ.get("NOX_SURVEYOR_HOME") or user_data_path("NOx Surveyor", appauthor=False))


def made_folder(name: str = "") -> Path:
    """If it cannot be made, writing into it says why."""
    with suppress(OSError):
        (home() / name).mkdir(parents=True, exist_ok=True)
    return home() / name


def _all() -> dict[str, Any]:
    try:
        kept = json.loads((home() / "preferences.json").read_bytes())
    except (OSError, ValueError):
        return {}
    return kept if isinstance(kept, dict) else {}


def get(key: str, default: T) -> T:
    value = _all().get(key)
    return value if isinstance(value, type(default)) else default


def keep(**values: object) -> None:
    """A preference that cannot be saved is not worth interrupting a survey for."""
    kept = _all()
    if kept | values != kept:
        with suppress(OSError, SaveError):
            write_whole(made_folder() / "preferences.json", json.dumps(kept | values, indent=1).encode())


def recent_ships() -> list[Path]:
    return [Path(each) for each in get("recent", list[str]()) if isinstance(each, str)]


def note_recent(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_ships()])
    keep(recent=[str(each) for each in paths][:_MOST_RECENT])


def keep_copy(path: Path, data: bytes) -> None:
    """Of something that can be made again."""
    with suppress(OSError, SaveError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, data)
