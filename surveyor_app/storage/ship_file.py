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
    """Return the number of the file's format. Raise InputError if this program cannot open the file.

    The header is read as plain bytes, so that SQLite never touches a file that is not ours.
    """
    try:
        with path.open("rb") as stream:
            header = stream.read(100)
    except OSError as error:
        raise InputError(str(path), tr("the file cannot be read ({why}).", why=error.strerror)) from None
    application_id = int.from_bytes(header[68:72])
    version = int.from_bytes(header[60:64])
    if not header.startswith(b"SQLite format 3\0") or application_id != APPLICATION_ID:
        raise InputError(path.name, tr("this is not a ship file of NOx Surveyor, or its beginning is damaged."))
    if version > FORMAT:
        raise InputError(
            path.name,
            tr("a newer NOx Surveyor wrote this file (format {version}). Update the program.", version=version),
        )
    return version


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    # A network path needs four slashes.
    address = "file://" + path.absolute().as_uri().removeprefix("file:").replace("///", "/", 1)
    # With no isolation level, the driver starts no transaction of its own.
    connection = sqlite3.connect(
        f"{address}?mode={mode}", uri=True, isolation_level=None, timeout=5, check_same_thread=False
    )
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA synchronous = EXTRA")
    connection.execute("PRAGMA fullfsync = ON")
    return connection


class ShipFile:
    """An open ship file. Get one from `create` or `open`."""

    def __init__(self, path: Path, mode: str, scratch: TemporaryDirectory[str] | None = None) -> None:
        """If `scratch` is given, a copy in that folder is used instead of the file."""
        self.path = path
        self._scratch = scratch
        self._database_path = path
        if scratch:
            self._database_path = Path(scratch.name, "copy")
        self._connection_lock = RLock()
        """Needed because a report fetches its photographs from another thread."""
        self._mode = mode
        self._connection: sqlite3.Connection | None = None
        self._statements: Statements | None = None

    @classmethod
    def create(cls, path: Path, batch: Batch) -> "ShipFile":
        """Create the file with the batch in it. An existing file is never overwritten, since it could be a survey."""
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
        """Open and check the file, and upgrade it if its format is older.

        An upgrade, or a rollback after a crash, has to write. With `read_only`, that is done on a temporary copy.
        """
        journal = path.with_name(f"{path.name}-journal")
        needs_writing = format_of(path) < FORMAT or journal.exists()
        if not read_only:
            file = cls(path, "rw")
        elif needs_writing:
            file = cls(path, "rw", TemporaryDirectory(ignore_cleanup_errors=True))
        else:
            file = cls(path, "ro")
        try:
            if file._scratch:
                file._copy_to_scratch(journal)
            file._check_integrity()
            version = file._read("PRAGMA user_version")[0][0]
            if version < FORMAT:
                if before_migration and not read_only:
                    before_migration(file)
                file._migrate(version)
        except SurveyorError:
            file.close()
            raise
        return file

    def _copy_to_scratch(self, journal: Path) -> None:
        with self._reporting_damage():
            with suppress(FileNotFoundError):
                shutil.copyfile(journal, f"{self._database_path}-journal")
            shutil.copyfile(self.path, self._database_path)

    def _check_integrity(self) -> None:
        outcome = self._read("PRAGMA quick_check(1)")[0][0]
        if outcome != "ok":
            with self._reporting_damage():
                raise sqlite3.DatabaseError(str(outcome).splitlines()[-1])

    def _migrate(self, version: int) -> None:
        with self._writing() as statements:
            statements.upgrade(version, FORMAT, self.load)

    def load(self) -> tuple[ShipData, dict[str, str]]:
        """Return the records and the view state."""
        records = []
        with self._reporting_damage():
            for table, kind in RECORD_TABLES.items():
                for (text,) in self._read(f"SELECT data FROM {table}"):
                    records.append(kind.model_validate_json(text))
            data = ShipData.of(records)
        view = dict(self._read("SELECT key, value FROM view_state"))
        if len(data.all(Ship)) != 1:
            raise InputError(self.path.name, tr("the ship file is damaged: it holds no ship."))
        return data, view

    def save(self, batch: Batch) -> None:
        """Write all of the batch or none of it. It is on the disk when this returns."""
        with self._writing() as statements:
            statements.save(batch, {})

    def content(self, sha256: str) -> bytes:
        """Return the bytes of an attachment, after checking them against their hash."""
        rows = self._read("SELECT data FROM content WHERE sha256 = ?", sha256)
        data: bytes = rows[0][0] if rows else b""
        if hashlib.sha256(data).hexdigest() != sha256:
            raise InputError(self.path.name, tr("an attachment is missing or damaged."))
        return data

    def keep_only(self, contents: Collection[str]) -> None:
        """Delete the bytes of every attachment whose hash is not in `contents`."""
        with self._writing() as statements:
            statements.keep_only(contents)

    def history(self, most: int | None = None, containing: str = "") -> list[HistoryEntry]:
        """Return up to `most` entries that contain the text, the latest first."""
        with self._reporting_damage(), self._connection_lock:
            return self._get_statements().history(most, containing)

    def copy_to(self, path: Path) -> None:
        """Write a complete copy or none. The copy has its own connection, so that it does not delay an edit."""
        draft = path.with_suffix(".part")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.unlink(missing_ok=True)
            with closing(_connect(self._database_path, "ro")) as source, closing(_connect(draft, "rwc")) as target:
                source.backup(target, pages=1024)
            draft.replace(path)
        except (OSError, sqlite3.Error) as error:
            with suppress(OSError):
                draft.unlink()
            raise SaveError(
                tr("{path}: the backup could not be written ({why}).", path=path, why=_first_line(error))
            ) from error

    def close(self) -> None:
        self._disconnect()
        if self._scratch:
            self._scratch.cleanup()

    def _disconnect(self) -> None:
        with self._connection_lock:
            if self._connection:
                self._connection.close()
            self._connection = None
            self._statements = None

    def _get_connection(self) -> sqlite3.Connection:
        if self._connection is None:
            self._connection = _connect(self._database_path, self._mode)
        return self._connection

    def _get_statements(self) -> "Statements":
        from surveyor_app.storage.statements import Statements

        if self._statements is None:
            self._statements = Statements(self._get_connection())
        return self._statements

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, ValidationError, OSError, UnicodeError) as error:
            raise InputError(
                self.path.name, tr("the ship file is damaged or cannot be read ({why}).", why=_first_line(error))
            ) from error

    def _read(self, query: str, *values: str) -> list[Any]:
        with self._reporting_damage(), self._connection_lock:
            return self._get_connection().execute(query, values).fetchall()

    @contextmanager
    def _writing(self) -> Iterator["Statements"]:
        with self._connection_lock:
            try:
                yield self._get_statements()
            except sqlite3.Error as error:
                # The next try opens the file again, in case its drive has been plugged back in.
                self._disconnect()
                raise SaveError(
                    tr("{path} could not be written ({why}).", path=self.path, why=_first_line(error))
                ) from error


def _first_line(error: Exception) -> str:
    return str(error).partition("\n")[0]
