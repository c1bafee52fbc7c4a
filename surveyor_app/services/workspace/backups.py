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

_LATEST_KEPT = 10
_DAYS_KEPT = 10
_TIME_FORMAT = "%Y-%m-%d %H.%M.%S"
_TIME_LENGTH = len("2026-11-18 09.30.00")
_HASH_LENGTH = 8
BEFORE_UPGRADE = "before upgrade"


@dataclass(frozen=True)
class Backup:
    path: Path
    ship_name: str
    """The name of the file that was copied, without its suffix."""
    at: datetime
    note: str


def _folder(ship: Path) -> Path:
    """Return the folder for the ship's backups.

    Its name has a hash of the ship's path, so that two ships of the same name do not delete each other's backups.
    """
    path_hash = sha256(os.fsencode(ship.resolve())).hexdigest()[:_HASH_LENGTH]
    return preferences.home() / "backups" / safe_name(ship.stem[:60], f" {path_hash}")


def listed_backups(ship: Path | None = None) -> list[Backup]:
    """Return the backups of one ship, or of all ships, the latest first."""
    paths = (preferences.home() / "backups").glob("*/*.backup")
    if ship:
        paths = _folder(ship).glob("*.backup")
    backups = []
    for path in paths:
        with suppress(ValueError):
            backups.append(_backup_at(path))
    return sorted(backups, key=lambda backup: backup.at, reverse=True)


def _backup_at(path: Path) -> Backup:
    """Read a path of the form "SHIP HASH/TIME NOTE.backup". Raise ValueError if its name has no time."""
    return Backup(
        path=path,
        ship_name=path.parent.name[: -(_HASH_LENGTH + 1)],
        at=datetime.strptime(path.stem[:_TIME_LENGTH], _TIME_FORMAT),
        note=path.stem[_TIME_LENGTH + 1 :],
    )


def back_up(file: ShipFile, now: datetime, note: str = "") -> None:
    """Copy the ship file, and delete old copies.

    These are kept: the latest few, the last one of each of the latest days, and every one made before an upgrade.
    """
    name = f"{now:{_TIME_FORMAT}} {note}".strip()
    new_path = _folder(file.path) / f"{name}.backup"
    file.copy_to(new_path)
    ordinary = [backup for backup in listed_backups(file.path) if not backup.note]
    last_by_day = {backup.at.date(): backup for backup in reversed(ordinary)}
    kept_daily = list(last_by_day.values())[-_DAYS_KEPT:]
    for backup in ordinary[_LATEST_KEPT:]:
        # A laptop's clock can be set back, which makes the newest copy look like the oldest.
        if backup not in kept_daily and backup.path != new_path:
            with suppress(OSError):
                backup.path.unlink()


def restore(backup: Backup, path: Path) -> None:
    """Copy the backup to a new file. An existing file is never overwritten."""
    if path.exists():
        raise SaveError(tr("{path}: there is already such a file; choose another name.", path=path))
    write_whole(path, Source.from_path(backup.path, 2**31 - 2).data)
