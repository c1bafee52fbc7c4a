"""Rotating copies of each ship file, in the user's data folder."""

import os
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from pathlib import Path

from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.atomic_write import safe_name, write_whole
from surveyor_app.files.source import Source
from surveyor_app.services.user_data import preferences
from surveyor_app.storage.ship_file import ShipFile

_LATEST, _DAYS = 10, 10
_STAMP = "%Y-%m-%d %H.%M.%S"
BEFORE_UPGRADE = "before upgrade"


@dataclass(frozen=True)
class Backup:
    path: Path
    ship_name: str
    """Of the file that was copied."""
    at: datetime
    note: str


def _folder(ship: Path) -> Path:
    """Two ships of one name, in two folders, do not rotate each other's copies away."""
    place = sha256(os.fsencode(ship.resolve())).hexdigest()[:8]
    return preferences.home() / "backups" / safe_name(ship.stem[:60], f" {place}")


def listed_backups(ship: Path | None = None) -> list[Backup]:
    """The latest first; of all ships unless one is named."""
    found = []
    for path in _folder(ship).glob("*.backup") if ship else (preferences.home() / "backups").glob("*/*.backup"):
        with suppress(ValueError):
            found.append(Backup(path, path.parent.name[:-9], datetime.strptime(path.stem[:19], _STAMP), path.stem[20:]))
    return sorted(found, key=lambda each: each.at, reverse=True)


def back_up(file: ShipFile, now: datetime, note: str = "") -> None:
    """Keeps the latest few, the last of each of the latest days, and every one made before an upgrade."""
    made = _folder(file.path) / f"{f'{now:{_STAMP}} {note}'.strip()}.backup"
    file.copy_to(made)
    ordinary = [each for each in listed_backups(file.path) if not each.note]
    daily = list({each.at.date(): each for each in reversed(ordinary)}.values())[-_DAYS:]
    for each in ordinary[_LATEST:]:
        # A laptop's clock can be set back, which makes the newest copy look like the oldest.
        if each not in daily and each.path != made:
            with suppress(OSError):
                each.path.unlink()


def restore(backup: Backup, path: Path) -> None:
    """Always as a new file."""
    if path.exists():
        raise SaveError(tr("{path}: there is already such a file; choose another name.", path=path))
    write_whole(path, Source.of(backup.path, 2**31 - 2).data)
