"""One ship in one SQLite file. Between transactions there is no other file beside it."""

import hashlib
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import RLock

from pydantic import ValidationError
from sqlalchemy import Connection, StaticPool, bindparam
from sqlalchemy.dialects.sqlite import insert
from sqlalchemy.exc import SQLAlchemyError
from sqlmodel import Session, SQLModel, col, create_engine, delete, select

from surveyor_app.domain.errors import InputError, SaveError
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Record
from surveyor_app.domain.ship import Ship
from surveyor_app.domain.ship_data import Change, ShipData
from surveyor_app.storage.tables import ROWS, ContentRow, RecordRow, ViewRow

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"NOxS")


class ShipFile:
    def __init__(self, path: Path, mode: str) -> None:
        self.path = path

        self._in_use = RLock()
        """A report fetches its photographs from another thread."""

        def connect() -> sqlite3.Connection:
            # With no isolation level the driver starts no transaction of its own; `_transaction` does.
            address = "file://" + path.absolute().as_uri().removeprefix("file:").replace("///", "/", 1)
            connection = sqlite3.connect(
                f"{address}?mode={mode}", uri=True, isolation_level=None, timeout=2, check_same_thread=False
            )
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute("PRAGMA synchronous = EXTRA")
            return connection

        self._engine = create_engine("sqlite://", creator=connect, poolclass=StaticPool)

    @classmethod
    def create(cls, path: Path, records: Sequence[Record]) -> "ShipFile":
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
                _write(connection, [Change(None, record) for record in records])
        except SaveError:
            file.close()
            path.unlink()
            raise
        return file

    @classmethod
    def open(cls, path: Path, *, read_only: bool = False) -> "ShipFile":
        """The header is read as plain bytes first, so that SQLite never touches a file that is not ours."""
        try:
            with path.open("rb") as stream:
                header = stream.read(100)
        except OSError as error:
            raise InputError(str(path), tr("the file cannot be read ({why}).", why=error.strerror)) from None
        if not header.startswith(b"SQLite format 3\0") or int.from_bytes(header[68:72]) != APPLICATION_ID:
            raise InputError(path.name, tr("this is not a ship file of NOx Surveyor."))
        if (version := int.from_bytes(header[60:64])) > FORMAT:
            raise InputError(
                path.name,
                tr("a newer NOx Surveyor wrote this file (format {version}). Update the program.", version=version),
            )
        return cls(path, "ro" if read_only else "rw")

    def load(self) -> tuple[ShipData, dict[str, str]]:
        """The records, and the view state."""
        try:
            with self._in_use, Session(self._engine) as session:
                data = ShipData.of(
                    kind.model_validate_json(text)
                    for kind, row in ROWS.items()
                    for text in session.exec(select(row.data))
                )
                view = {row.key: row.value for row in session.exec(select(ViewRow))}
        except (SQLAlchemyError, sqlite3.Error, ValidationError) as error:
            self.close()
            raise InputError(
                self.path.name, tr("the ship file is damaged or in use ({why}).", why=_why(error))
            ) from error
        if len(data.all(Ship)) != 1:
            self.close()
            raise InputError(self.path.name, tr("the ship file is damaged: it holds no ship."))
        return data, view

    def save(
        self,
        changes: Sequence[Change] = (),
        view: Mapping[str, str] | None = None,
        contents: Mapping[str, bytes] | None = None,
    ) -> None:
        """All of it or none, and on the disk when this returns."""
        with self._transaction() as connection:
            _write(connection, changes)
            for sha256, data in (contents or {}).items():
                connection.execute(insert(ContentRow).prefix_with("OR IGNORE"), {"sha256": sha256, "data": data})
            if view:
                rows = [{"key": key, "value": value} for key, value in view.items()]
                connection.execute(insert(ViewRow).prefix_with("OR REPLACE"), rows)

    def content(self, sha256: str) -> bytes:
        try:
            with self._in_use, Session(self._engine) as session:
                row = session.get(ContentRow, sha256)
        except (SQLAlchemyError, sqlite3.Error) as error:
            raise InputError(self.path.name, tr("an attachment cannot be read ({why}).", why=_why(error))) from error
        if row is None or hashlib.sha256(row.data).hexdigest() != sha256:
            raise InputError(self.path.name, tr("an attachment is missing or damaged."))
        return row.data

    def close(self) -> None:
        with self._in_use:
            self._engine.dispose()

    @contextmanager
    def _transaction(self) -> Iterator[Connection]:
        try:
            with self._in_use, self._engine.begin() as connection:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                connection.exec_driver_sql("PRAGMA defer_foreign_keys = ON")
                yield connection
        except (SQLAlchemyError, sqlite3.Error) as error:
            raise SaveError(
                tr("{path}: the change could not be saved ({why}).", path=self.path, why=_why(error))
            ) from error


def _why(error: Exception) -> str:
    return str(getattr(error, "orig", error)).splitlines()[0]


def _columns(row: type[RecordRow], record: Record) -> dict[str, object]:
    links = {name: getattr(record, name) for name in row.model_fields if name != "data"}
    return links | {"data": record.model_dump_json(by_alias=True)}


def _write(connection: Connection, changes: Sequence[Change]) -> None:
    for kind, row in ROWS.items():
        own = [change for change in changes if type(change.record) is kind]
        if gone := [{"gone": change.record.id} for change in own if not change.after]:
            connection.execute(delete(row).where(col(row.id) == bindparam("gone")), gone)
        if kept := [_columns(row, change.after) for change in own if change.after]:
            statement = insert(row)
            connection.execute(statement.on_conflict_do_update(["id"], set_=dict(statement.excluded.items())), kept)
