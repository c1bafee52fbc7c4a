"""All that is written to a ship file, through its sqlmodel tables."""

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
from surveyor_app.storage import migrations
from surveyor_app.storage.batch import Batch
from surveyor_app.storage.tables import ROWS, ContentRow, HistoryRow, RecordRow, ViewRow


class Statements:
    """Whatever goes wrong comes out as an error of sqlite3."""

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
        """With `pragmas`, the file is new and gets its tables first."""
        with self.transaction() as connection:
            for name, value in pragmas.items():
                connection.exec_driver_sql(f"PRAGMA {name} = {value}")
            if pragmas:
                SQLModel.metadata.create_all(connection)
            _write(connection, batch)

    def upgrade(self, old: int, new: int, check: Callable[[], object]) -> None:
        """If `check` raises, the file stays as it was."""
        with self.transaction() as connection:
            migrations.upgrade(connection, old)
            connection.exec_driver_sql(f"PRAGMA user_version = {new}")
            check()

    def keep_only(self, contents: Collection[str]) -> None:
        with self.transaction() as connection:
            for unused in set(connection.scalars(select(ContentRow.sha256))).difference(contents):
                connection.execute(delete(ContentRow).where(col(ContentRow.sha256) == unused))

    def history(self, most: int | None, containing: str) -> list[HistoryEntry]:
        columns = [col(getattr(HistoryRow, name)) for name in HistoryEntry._fields]
        found = or_(*(column.contains(containing, autoescape=True) for column in columns))
        with self._connected() as connection:
            return [
                HistoryEntry(*row)
                for row in connection.execute(
                    sqlalchemy.select(*columns).where(found).order_by(col(HistoryRow.id).desc()).limit(most)
                )
            ]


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
