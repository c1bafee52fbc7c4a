"""One ship in one SQLite file. Between transactions there is no other file beside it."""

import hashlib
import shutil
import sqlite3
from collections.abc import Callable, Collection, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import RLock

import sqlalchemy
from pydantic import ValidationError
from sqlalchemy import Connection, StaticPool, bindparam, or_
from sqlalchemy.dialects.sqlite import insert
from sqlalchemy.exc import SQLAlchemyError
from sqlmodel import Session, SQLModel, col, create_engine, delete, select

from surveyor_app.domain.errors import InputError, SaveError, SurveyorError
from surveyor_app.domain.history import Happening
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Record
from surveyor_app.domain.ship import Ship
from surveyor_app.domain.ship_data import Change, ShipData
from surveyor_app.storage import migrations
from surveyor_app.storage.tables import ROWS, ContentRow, HistoryRow, RecordRow, ViewRow

FORMAT = 2
APPLICATION_ID = int.from_bytes(b"NOxS")


@dataclass
class Batch:
    """What is written in one transaction."""

    changes: list[Change] = field(default_factory=list)
    contents: dict[str, bytes] = field(default_factory=dict)
    view: dict[str, str] = field(default_factory=dict)
    history: list[Happening] = field(default_factory=list)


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
        self._engine = create_engine("sqlite://", creator=partial(_connect, self._real, mode), poolclass=StaticPool)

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
            with file._transaction() as connection:
                connection.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
                connection.exec_driver_sql(f"PRAGMA user_version = {FORMAT}")
                SQLModel.metadata.create_all(connection)
                _write(connection, batch)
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
            with file._reading() as session:
                if file._scratch:
                    with suppress(FileNotFoundError):
                        shutil.copyfile(journal, f"{file._real}-journal")
                    shutil.copyfile(path, file._real)
                connection = session.connection()
                if (faults := connection.exec_driver_sql("PRAGMA quick_check(1)").scalar()) != "ok":
                    raise sqlite3.DatabaseError(str(faults).splitlines()[-1])
                version = connection.exec_driver_sql("PRAGMA user_version").scalar_one()
            if version < FORMAT:
                file._migrate(version, None if read_only else before_migration)
        except SurveyorError:
            file.close()
            raise
        return file

    def _migrate(self, version: int, before: Callable[["ShipFile"], object] | None) -> None:
        if before:
            before(self)
        with self._transaction() as connection:
            migrations.upgrade(connection, version)
            connection.exec_driver_sql(f"PRAGMA user_version = {FORMAT}")
            # What cannot be read afterwards is rolled back, and the file stays as it was.
            with Session(connection) as session, self._translating():
                _records(session)

    def load(self) -> tuple[ShipData, dict[str, str]]:
        """The records, and the view state."""
        with self._reading() as session:
            data, view = _records(session), {row.key: row.value for row in session.exec(select(ViewRow))}
        if len(data.all(Ship)) != 1:
            raise InputError(self.path.name, tr("the ship file is damaged: it holds no ship."))
        return data, view

    def save(self, batch: Batch) -> None:
        """All of it or none, and on the disk when this returns."""
        with self._transaction() as connection:
            _write(connection, batch)

    def content(self, sha256: str) -> bytes:
        with self._reading() as session:
            row = session.get(ContentRow, sha256)
        if row is None or hashlib.sha256(row.data).hexdigest() != sha256:
            raise InputError(self.path.name, tr("an attachment is missing or damaged."))
        return row.data

    def keep_only(self, contents: Collection[str]) -> None:
        with self._transaction() as connection:
            for unused in set(connection.scalars(select(ContentRow.sha256))).difference(contents):
                connection.execute(delete(ContentRow).where(col(ContentRow.sha256) == unused))

    def history(self, most: int | None = None, containing: str = "") -> list[Happening]:
        """The latest first."""
        columns = [col(getattr(HistoryRow, name)) for name in Happening._fields]
        found = or_(*(column.contains(containing, autoescape=True) for column in columns))
        query = sqlalchemy.select(*columns).where(found).order_by(col(HistoryRow.id).desc()).limit(most)
        with self._reading() as session:
            return [Happening(*row) for row in session.connection().execute(query)]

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
        with self._in_use:
            self._engine.dispose()
        if self._scratch:
            self._scratch.cleanup()

    @contextmanager
    def _translating(self) -> Iterator[None]:
        try:
            yield
        except (SQLAlchemyError, sqlite3.Error, ValidationError, OSError, UnicodeError) as error:
            raise InputError(
                self.path.name, tr("the ship file is damaged or cannot be read ({why}).", why=_why(error))
            ) from error

    @contextmanager
    def _reading(self) -> Iterator[Session]:
        with self._translating(), self._in_use, Session(self._engine) as session:
            yield session

    @contextmanager
    def _transaction(self) -> Iterator[Connection]:
        with self._in_use:
            try:
                with self._engine.begin() as connection:
                    connection.exec_driver_sql("BEGIN IMMEDIATE")
                    connection.exec_driver_sql("PRAGMA defer_foreign_keys = ON")
                    yield connection
            except (SQLAlchemyError, sqlite3.Error) as error:
                # The next try opens the file anew, in case its drive has been put back.
                self._engine.dispose()
                raise SaveError(tr("{path} could not be written ({why}).", path=self.path, why=_why(error))) from error


def _why(error: Exception) -> str:
    return str(getattr(error, "orig", error)).partition("\n")[0]


def _records(session: Session) -> ShipData:
    return ShipData.of(
        kind.model_validate_json(text) for kind, row in ROWS.items() for text in session.exec(select(row.data))
    )


def _columns(row: type[RecordRow], record: Record) -> dict[str, object]:
    links = {name: getattr(record, name) for name in row.model_fields if name != "data"}
    return links | {"data": record.model_dump_json(by_alias=True)}


def _write(connection: Connection, batch: Batch) -> None:
    latest = {change.record.id: change for change in batch.changes}.values()
    for kind, row in ROWS.items():
        own = [change for change in latest if type(change.record) is kind]
        if gone := [{"gone": change.record.id} for change in own if not change.after]:
            connection.execute(delete(row).where(col(row.id) == bindparam("gone")), gone)
        if kept := [_columns(row, change.after) for change in own if change.after]:
            statement = insert(row)
            connection.execute(statement.on_conflict_do_update(["id"], set_=dict(statement.excluded.items())), kept)
    for sha256, data in batch.contents.items():
        connection.execute(insert(ContentRow).prefix_with("OR REPLACE"), {"sha256": sha256, "data": data})
    if batch.view:
        connection.execute(
            insert(ViewRow).prefix_with("OR REPLACE"),
            [{"key": key, "value": value} for key, value in batch.view.items()],
        )
    if batch.history:
        connection.execute(insert(HistoryRow), [each._asdict() for each in batch.history])
