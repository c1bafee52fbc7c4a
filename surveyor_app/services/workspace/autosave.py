"""Saves each change of an open ship. Changes that cannot be written stay in memory until they can."""

import os
from collections.abc import Callable, Collection, Mapping
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path

from surveyor_app.domain.errors import SaveError, SurveyorError
from surveyor_app.domain.ship.history_entry import HistoryEntry
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.services.workspace import backups
from surveyor_app.storage.batch import Batch
from surveyor_app.storage.lock import WriteLock
from surveyor_app.storage.ship_file import ShipFile, format_of


class Autosaver:
    """Holds an open ship file, its lock, and the changes that are not yet written."""

    def __init__(self, file: ShipFile, lock: WriteLock, read_only: str, now: Callable[[], datetime]) -> None:
        self.file = file
        self._lock = lock
        self._now = now
        self.read_only = read_only
        """The reason why this file cannot be changed. It is empty if it can be."""
        self.save_error = ""
        """The reason why the latest changes are only in memory. It is empty if they are saved."""
        self._waiting = Batch()
        self._needs_backup = not read_only
        self.edited = False

    @classmethod
    def create(cls, path: Path, batch: Batch, now: Callable[[], datetime]) -> "Autosaver":
        """Create a new ship file with the batch in it, and lock it."""
        file = ShipFile.create(path, batch)
        lock = WriteLock(path)
        return cls(file, lock, lock.take(), now)

    @classmethod
    def open(cls, path: Path, now: Callable[[], datetime], *, read_only: bool) -> "Autosaver":
        """Open a ship file. It opens read-only if that is asked for, or if it cannot be written or locked."""
        # This refuses a file that is not ours, before a lock file is made beside it.
        format_of(path)
        lock = WriteLock(path)
        if read_only:
            read_only_reason = tr("It was opened only to be read.")
        elif not os.access(path, os.W_OK):
            read_only_reason = tr("The file or its drive is write-protected.")
        else:
            read_only_reason = lock.take()
        try:
            file = ShipFile.open(
                path,
                read_only=bool(read_only_reason),
                before_migration=lambda old: backups.back_up(old, now(), backups.BEFORE_UPGRADE),
            )
        except SurveyorError:
            lock.release()
            raise
        return cls(file, lock, read_only_reason, now)

    @property
    def after_a_crash(self) -> bool:
        """True if the ship was not closed the last time that it was open for writing."""
        return self._lock.left_behind

    def write(self, batch: Batch) -> None:
        """Save the batch. If that fails, it stays in memory and is written with the next batch."""
        if self.read_only:
            return
        waiting = self._waiting
        waiting.changes += batch.changes
        waiting.history += batch.history
        waiting.contents |= batch.contents
        waiting.view |= batch.view
        if batch.changes:
            self.edited = True
            self._needs_backup = True
        try:
            self.file.save(waiting)
        except SaveError as error:
            self.save_error = str(error)
            raise
        self._waiting = Batch()
        self.save_error = ""

    def content(self, sha256: str) -> bytes:
        """Return the bytes of an attachment, even if they are not saved yet."""
        return self._waiting.contents.get(sha256) or self.file.content(sha256)

    def history(self, most: int | None = None, containing: str = "") -> list[HistoryEntry]:
        """Return up to `most` saved entries that contain the text, the latest first."""
        return self.file.history(most, containing)

    def back_up(self) -> None:
        """Make a backup if there is anything new to copy. This may run on another thread."""
        if self._needs_backup and not self.save_error:
            self._needs_backup = False
            try:
                backups.back_up(self.file, self._now())
            except SaveError:
                self._needs_backup = True
                raise

    def save_as(self, path: Path, data: ShipData, view: Mapping[str, str]) -> tuple["Autosaver", int]:
        """Write the whole ship to a new file.

        Return the new file's Autosaver, and the number of attachments that were lost because they could be read
        neither from the old file nor from its latest backup.
        """
        changes = [Change(None, record) for record in data.records]
        whole_ship = Batch(changes, dict(self._waiting.contents), dict(view))
        _add_what_is_missing(whole_ship, data, self.file)
        if saved_backups := backups.listed_backups(self.file.path):
            with suppress(SurveyorError), closing(ShipFile.open(saved_backups[0].path, read_only=True)) as backup:
                _add_what_is_missing(whole_ship, data, backup)
        whole_ship.history += self._waiting.history
        lost_contents = data.contents - whole_ship.contents.keys()
        return Autosaver.create(path, whole_ship, self._now), len(lost_contents)

    def close(self, contents_in_use: Collection[str] | None = None) -> None:
        """Close and unlock the file. If `contents_in_use` is given, first delete the bytes of other attachments."""
        if self.edited and not self.save_error and contents_in_use is not None:
            with suppress(SaveError):
                self.file.keep_only(contents_in_use)
        self.edited = False
        self.file.close()
        self._lock.release()


def _add_what_is_missing(batch: Batch, data: ShipData, source: ShipFile) -> None:
    """Add the history and the attachments that the batch lacks, as far as they can be read from the source."""
    if not batch.history:
        with suppress(SurveyorError):
            batch.history = list(reversed(source.history()))
    for sha256 in data.contents - batch.contents.keys():
        with suppress(SurveyorError):
            batch.contents[sha256] = source.content(sha256)


def warm_up() -> None:
    """Import what the first save needs. The window calls this on another thread, once it is on the screen."""
    import surveyor_app.storage.statements  # noqa: F401
