"""The SQL statements that write to a ship file or search its history, built from the sqlmodel tables."""

import sqlite3
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager

import sqlalchemy
from sqlalchemy import Connection, bindparam, delete, or_
from sqlalchemy.dialects.sqlite import insert
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.pool import StaticPool
from sqlmodel import SQLModel, col, create_engine, select

from surveyor_app.domain.base import Record
from surveyor_app.domain.ship.history_entry import HistoryEntry
from surveyor_app.domain.ship.ship_data import Change
from surveyor_app.storage import migrations
from surveyor_app.storage.batch import Batch
from surveyor_app.storage.tables import ROWS, ContentRow, HistoryRow, RecordRow, ViewRow


class Statements:
    """Runs the statements on one connection. Every database error is raised as an error of sqlite3."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._engine = create_engine("sqlite://", creator=lambda: connection, poolclass=StaticPool)

    @contextmanager
    def _connected(self) -> Iterator[Connection]:
        try:
            with self._engine.begin() as connection:
                yield connection
        except SQLAlchemyError as error:
            raise sqlite3.DatabaseError(str(getattr(error, "orig", error))) from error

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        with self._connected() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            connection.exec_driver_sql("PRAGMA defer_foreign_keys = ON")
            yield connection

    def save(self, batch: Batch, pragmas: Mapping[str, int]) -> None:
        """Write the batch in one transaction. `pragmas` are given only for a new file, which first gets its tables."""
        with self.transaction() as connection:
            for name, value in pragmas.items():
                connection.exec_driver_sql(f"PRAGMA {name} = {value}")
            if pragmas:
                SQLModel.metadata.create_all(connection)
            _write(connection, batch)

    def upgrade(self, old: int, new: int, check: Callable[[], object]) -> None:
        """Upgrade the file from format `old` to `new`. If `check` then raises, the file stays as it was."""
        with self.transaction() as connection:
            migrations.upgrade(connection, old)
            connection.exec_driver_sql(f"PRAGMA user_version = {new}")
            check()

    def keep_only(self, contents: Collection[str]) -> None:
        """Delete the bytes of every attachment whose hash is not in `contents`."""
        with self.transaction() as connection:
            stored = set(connection.scalars(select(ContentRow.sha256)))
            for unused in stored.difference(contents):
                connection.execute(delete(ContentRow).where(col(ContentRow.sha256) == unused))

    def history(self, most: int | None, containing: str) -> list[HistoryEntry]:
        """Return up to `most` entries that contain the text in any column, the latest first."""
        columns = [col(getattr(HistoryRow, name)) for name in HistoryEntry._fields]
        has_text = or_(*(column.contains(containing, autoescape=True) for column in columns))
        query = sqlalchemy.select(*columns).where(has_text).order_by(col(HistoryRow.id).desc()).limit(most)
        with self._connected() as connection:
            return [HistoryEntry(*row) for row in connection.execute(query)]


def _columns(row: type[RecordRow], record: Record) -> dict[str, object]:
    links = {name: getattr(record, name) for name in row.model_fields if name != "data"}
    return links | {"data": record.model_dump_json(by_alias=True)}


def _write(connection: Connection, batch: Batch) -> None:
    last_change_by_id = {change.record.id: change for change in batch.changes}
    for kind, table in ROWS.items():
        changes = [change for change in last_change_by_id.values() if type(change.record) is kind]
        _write_records(connection, table, changes)
    for sha256, data in batch.contents.items():
        connection.execute(insert(ContentRow).prefix_with("OR REPLACE"), {"sha256": sha256, "data": data})
    if batch.view:
        view_rows = [{"key": key, "value": value} for key, value in batch.view.items()]
        connection.execute(insert(ViewRow).prefix_with("OR REPLACE"), view_rows)
    if batch.history:
        connection.execute(insert(HistoryRow), [entry._asdict() for entry in batch.history])


def _write_records(connection: Connection, table: type[RecordRow], changes: list[Change]) -> None:
    removed = [{"removed_id": change.record.id} for change in changes if not change.after]
    if removed:
        connection.execute(delete(table).where(col(table.id) == bindparam("removed_id")), removed)
    saved = [_columns(table, change.after) for change in changes if change.after]
    if saved:
        statement = insert(table)
        insert_or_update = statement.on_conflict_do_update(["id"], set_=dict(statement.excluded.items()))
        connection.execute(insert_or_update, saved)
