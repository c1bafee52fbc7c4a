"""One ship in one SQLite file.

sqlmodel takes twice as long to load as a bare window does to appear. So a ship is read with sqlite3 alone, and the
tables are loaded for the first write.
"""

import hashlib
import shutil
import sqlite3
from collections.abc import Callable, Collection, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import RLock
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from surveyor_app.domain.errors import InputError, SaveError, SurveyorError
from surveyor_app.domain.ship.history_entry import HistoryEntry
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.storage.batch import RECORD_TABLES, Batch

if TYPE_CHECKING:
    from surveyor_app.storage.statements import Statements

FORMAT = 3
APPLICATION_ID = int.from_bytes(b"NOxS")


def format_of(path: Path) -> int:
    """The header is read as plain bytes, so that SQLite never touches a file that is not ours."""
    try:
        with path.open("rb") as stream:
            header = stream.read(100)
    except OSError as error:
        raise InputError(str(path), tr("the file cannot be read ({why}).", why=error.strerror)) from None
    if not header.startswith(b"SQLite format 3\0") or int.from_bytes(header[68:72]) != APPLICATION_ID:
        raise InputError(path.name, tr("this is not a ship file of NOx Surveyor, or its beginning is damaged."))
    if (version := int.from_bytes(header[60:64])) > FORMAT:
        raise InputError(
            path.name,
            tr("a newer NOx Surveyor wrote this file (format {version}). Update the program.", version=version),
        )
    return version


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    # A network path needs four slashes. With no isolation level the driver starts no transaction of its own.
    address = "file://" + path.absolute().as_uri().removeprefix("file:").replace("///", "/", 1)
    connection = sqlite3.connect(
        f"{address}?mode={mode}", uri=True, isolation_level=None, timeout=5, check_same_thread=False
    )
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA synchronous = EXTRA")
    connection.execute("PRAGMA fullfsync = ON")
    return connection


class ShipFile:
    def __init__(self, path: Path, mode: str, scratch: TemporaryDirectory[str] | None = None) -> None:
        """With `scratch`, a copy in that folder stands in for the file."""
        self.path, self._scratch = path, scratch
        self._real = Path(scratch.name, "copy") if scratch else path
        self._in_use = RLock()
        """A report fetches its photographs from another thread."""
        self._mode = mode
        self._connection: sqlite3.Connection | None = None
        self._statements: Statements | None = None

    @classmethod
    def create(cls, path: Path, batch: Batch) -> "ShipFile":
        """Never over an existing file: that could be a survey."""
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            raise SaveError(tr("{path}: there is already such a file; choose another name.", path=path)) from None
        except OSError as error:
            raise SaveError(tr("{path}: the file could not be made ({why}).", path=path, why=error.strerror)) from None
        file = cls(path, "rw")
        try:
            with file._writing() as statements:
                statements.save(batch, {"application_id": APPLICATION_ID, "user_version": FORMAT})
        except SaveError:
            file.close()
            with suppress(OSError):
                path.unlink()
            raise
        return file

    @classmethod
    def open(
        cls, path: Path, *, read_only: bool, before_migration: Callable[["ShipFile"], object] | None = None
    ) -> "ShipFile":
        """Read-only, a file that would have to be migrated or rolled back after a crash is read from a copy."""
        journal = path.with_name(f"{path.name}-journal")
        needs_writing = format_of(path) < FORMAT or journal.exists()
        file = cls(
            path,
            "ro" if read_only and not needs_writing else "rw",
            TemporaryDirectory(ignore_cleanup_errors=True) if read_only and needs_writing else None,
        )
        try:
            if file._scratch:
                with file._translating():
                    with suppress(FileNotFoundError):
                        shutil.copyfile(journal, f"{file._real}-journal")
                    shutil.copyfile(path, file._real)
            if (faults := file._read("PRAGMA quick_check(1)")[0][0]) != "ok":
                with file._translating():
                    raise sqlite3.DatabaseError(str(faults).splitlines()[-1])
            version = file._read("PRAGMA user_version")[0][0]
            if version < FORMAT:
                file._migrate(version, None if read_only else before_migration)
        except SurveyorError:
            file.close()
            raise
        return file

    def _migrate(self, version: int, before: Callable[["ShipFile"], object] | None) -> None:
        if before:
            before(self)
        with self._writing() as statements:
            statements.upgrade(version, FORMAT, self.load)

    def load(self) -> tuple[ShipData, dict[str, str]]:
        """The records, and the view state."""
        with self._translating():
            rows = (
                (kind, text)
                for table, kind in RECORD_TABLES.items()
                for (text,) in self._read(f"SELECT data FROM {table}")
            )
            data = ShipData.of(kind.model_validate_json(text) for kind, text in rows)
        view = dict(self._read("SELECT key, value FROM view_state"))
        if len(data.all(Ship)) != 1:
            raise InputError(self.path.name, tr("the ship file is damaged: it holds no ship."))
        return data, view

    def save(self, batch: Batch) -> None:
        """All of it or none, and on the disk when this returns."""
        with self._writing() as statements:
            statements.save(batch, {})

    def content(self, sha256: str) -> bytes:
        data: bytes = next(iter(self._read("SELECT data FROM content WHERE sha256 = ?", sha256)), [b""])[0]
        if hashlib.sha256(data).hexdigest() != sha256:
            raise InputError(self.path.name, tr("an attachment is missing or damaged."))
        return data

    def keep_only(self, contents: Collection[str]) -> None:
        with self._writing() as statements:
            statements.keep_only(contents)

    def history(self, most: int | None = None, containing: str = "") -> list[HistoryEntry]:
        """The latest first."""
        with self._translating(), self._in_use:
            return self._loaded().history(most, containing)

    def copy_to(self, path: Path) -> None:
        """Whole or not at all, and without holding up an edit."""
        draft = path.with_suffix(".part")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.unlink(missing_ok=True)
            with closing(_connect(self._real, "ro")) as source, closing(_connect(draft, "rwc")) as target:
                source.backup(target, pages=1024)
            draft.replace(path)
        except (OSError, sqlite3.Error) as error:
            with suppress(OSError):
                draft.unlink()
            raise SaveError(
                tr("{path}: the backup could not be written ({why}).", path=path, why=_why(error))
            ) from error

    def close(self) -> None:
        self._disconnect()
        if self._scratch:
            self._scratch.cleanup()

    def _disconnect(self) -> None:
        with self._in_use:
            if self._connection:
                self._connection.close()
            self._connection = self._statements = None

    def _connected(self) -> sqlite3.Connection:
        self._connection = self._connection or _connect(self._real, self._mode)
        return self._connection

    def _loaded(self) -> "Statements":
        from surveyor_app.storage.statements import Statements

        self._statements = self._statements or Statements(self._connected())
        return self._statements

    @contextmanager
    def _translating(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, ValidationError, OSError, UnicodeError) as error:
            raise InputError(
                self.path.name, tr("the ship file is damaged or cannot be read ({why}).", why=_why(error))
            ) from error

    def _read(self, query: str, *values: str) -> list[Any]:
        with self._translating(), self._in_use:
            return self._connected().execute(query, values).fetchall()

    @contextmanager
    def _writing(self) -> Iterator["Statements"]:
        with self._in_use:
            try:
                yield self._loaded()
            except sqlite3.Error as error:
                # The next try opens the file anew, in case its drive has been put back.
                self._disconnect()
                raise SaveError(tr("{path} could not be written ({why}).", path=self.path, why=_why(error))) from error


def _why(error: Exception) -> str:
    return str(error).partition("\n")[0]
