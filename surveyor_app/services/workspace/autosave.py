"""Keeps an open ship on the disk, and in memory for as long as the disk will not take it."""

import os
from collections.abc import Callable, Collection, Mapping
from contextlib import ExitStack, closing, suppress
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
    def __init__(self, file: ShipFile, lock: WriteLock, read_only: str, now: Callable[[], datetime]) -> None:
        self.file, self._lock, self._now = file, lock, now
        self.read_only = read_only
        """Why nothing can be saved here; empty if it can."""
        self.trouble = ""
        """Why the latest changes are only in memory."""
        self._waiting = Batch()
        self._needs_backup = not read_only
        self.edited = False

    @classmethod
    def create(cls, path: Path, batch: Batch, now: Callable[[], datetime]) -> "Autosaver":
        file, lock = ShipFile.create(path, batch), WriteLock(path)
        return cls(file, lock, lock.take(), now)

    @classmethod
    def open(cls, path: Path, now: Callable[[], datetime], *, read_only: bool) -> "Autosaver":
        format_of(path)
        lock, why = WriteLock(path), tr("It was opened only to be read.") if read_only else ""
        why = why or (lock.take() if os.access(path, os.W_OK) else tr("The file or its drive is write-protected."))
        try:
            file = ShipFile.open(
                path,
                read_only=bool(why),
                before_migration=lambda old: backups.back_up(old, now(), backups.BEFORE_UPGRADE),
            )
        except SurveyorError:
            lock.release()
            raise
        return cls(file, lock, why, now)

    @property
    def after_a_crash(self) -> bool:
        return self._lock.left_behind

    def write(self, batch: Batch) -> None:
        """What fails to be written waits, and goes with the next try."""
        if self.read_only:
            return
        waiting = self._waiting
        waiting.changes += batch.changes
        waiting.history += batch.history
        waiting.contents |= batch.contents
        waiting.view |= batch.view
        self.edited |= bool(batch.changes)
        self._needs_backup |= bool(batch.changes)
        try:
            self.file.save(waiting)
        except SaveError as error:
            self.trouble = str(error)
            raise
        self._waiting, self.trouble = Batch(), ""

    def content(self, sha256: str) -> bytes:
        return self._waiting.contents.get(sha256) or self.file.content(sha256)

    def history(self, most: int | None = None, containing: str = "") -> list[HistoryEntry]:
        return self.file.history(most, containing)

    def back_up(self) -> None:
        """If there is anything new to copy. May run on another thread."""
        if self._needs_backup and not self.trouble:
            self._needs_backup = False
            try:
                backups.back_up(self.file, self._now())
            except SaveError:
                self._needs_backup = True
                raise

    def moved_to(self, path: Path, data: ShipData, view: Mapping[str, str]) -> tuple["Autosaver", int]:
        """Also gives how many attachments could be had neither from the old file nor from its backup."""
        whole = Batch([Change(None, record) for record in data.records], dict(self._waiting.contents), dict(view))
        with ExitStack() as stack:
            sources = [self.file]
            for backup in backups.listed_backups(self.file.path)[:1]:
                with suppress(SurveyorError):
                    sources.append(stack.enter_context(closing(ShipFile.open(backup.path, read_only=True))))
            for source in sources:
                with suppress(SurveyorError):
                    whole.history = whole.history or source.history()[::-1]
                for sha256 in data.contents - whole.contents.keys():
                    with suppress(SurveyorError):
                        whole.contents[sha256] = source.content(sha256)
        whole.history += self._waiting.history
        return Autosaver.create(path, whole, self._now), len(data.contents - whole.contents.keys())

    def close(self, contents_in_use: Collection[str] | None = None) -> None:
        if self.edited and not self.trouble and contents_in_use is not None:
            with suppress(SaveError):
                self.file.keep_only(contents_in_use)
        self.edited = False
        self.file.close()
        self._lock.release()


def warm_up() -> None:
    """Loads what the first save needs. The window calls it on another thread, once it is on the screen."""
    import surveyor_app.storage.statements  # noqa: F401
