"""Everything in one ship file, as one immutable value, and the changes that lead to the next."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TypeVar, cast

from surveyor_app.domain.base import Record
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.survey.survey import Inspection, Survey

R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Change:
    """A record added (no `before`), changed, or removed (no `after`)."""

    before: Record | None
    after: Record | None

    @property
    def record(self) -> Record:
        return cast(Record, self.after or self.before)

    def reversed(self) -> "Change":
        return Change(self.after, self.before)


def net_changes(changes: Iterable[Change]) -> tuple[Change, ...]:
    """Return one change for each record, from where it began to where it ended."""
    net: dict[str, Change] = {}
    for change in changes:
        first = net.get(change.record.id, change)
        net[change.record.id] = Change(first.before, change.after)
    return tuple(change for change in net.values() if change.before != change.after)


@dataclass(frozen=True)
class ShipData:
    _records: Mapping[type[Record], Mapping[str, Record]] = field(default_factory=dict)
    _books: Mapping[str, tuple[BookEntry, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, records: Iterable[Record]) -> "ShipData":
        return cls().changed([Change(None, record) for record in records])

    def changed(self, changes: Sequence[Change]) -> "ShipData":
        """Return the ship after the changes. The other records stay the same objects, so results can be reused."""
        records = [change.record for change in changes]
        kinds = {type(record) for record in records}
        touched = {kind: dict(self._records.get(kind, {})) for kind in kinds}
        for change in changes:
            if change.after:
                touched[type(change.after)][change.after.id] = change.after
            else:
                touched[type(change.record)].pop(change.record.id, None)
        books = dict(self._books)
        for engine_id in {record.engine_id for record in records if isinstance(record, BookEntry)}:
            entries = cast(Iterable[BookEntry], touched[BookEntry].values())
            own = (entry for entry in entries if entry.engine_id == engine_id)
            books[engine_id] = tuple(sorted(own, key=lambda entry: entry.position))
        return ShipData({**self._records, **touched}, books)

    def all(self, kind: type[R]) -> list[R]:
        return cast(list[R], list(self._records.get(kind, {}).values()))

    def get(self, kind: type[R], record_id: str) -> R | None:
        return cast(R | None, self._records.get(kind, {}).get(record_id))

    @property
    def records(self) -> list[Record]:
        return [record for records in self._records.values() for record in records.values()]

    @property
    def contents(self) -> set[str]:
        """The hashes of all the content that a record refers to."""
        hashes = {attachment.sha256 for attachment in self.all(Attachment)}
        for report in self.all(IssuedReport):
            hashes.update(report.contents)
        return hashes

    @property
    def ship(self) -> Ship:
        return self.all(Ship)[0]

    @cached_property
    def engines(self) -> tuple[Engine, ...]:
        """The engines that are on board now."""
        return self.engines_on(date.max)

    def engines_on(self, day: date) -> tuple[Engine, ...]:
        """Return the engines that had not been taken off the ship by that day."""
        on_board = [engine for engine in self.all(Engine) if engine.removal is None or engine.removal.day > day]
        return tuple(sorted(on_board, key=lambda engine: engine.position))

    @cached_property
    def surveys(self) -> tuple[Survey, ...]:
        """The surveys and self-checks, the oldest first."""
        surveys = [survey for survey in self.all(Survey) if not survey.certification]
        return tuple(sorted(surveys, key=lambda survey: survey.date))

    def book(self, engine_id: str) -> tuple[BookEntry, ...]:
        return self._books.get(engine_id, ())

    def stored_inspection(self, survey_id: str, engine_id: str) -> Inspection | None:
        """Return an engine's inspection, or None if nothing has been entered in it yet."""
        return self.get(Inspection, _inspection_id(survey_id, engine_id))

    def inspection(self, survey_id: str, engine_id: str) -> Inspection:
        """Return an engine's inspection. It is blank until something is entered."""
        if stored := self.stored_inspection(survey_id, engine_id):
            return stored
        return Inspection(id=_inspection_id(survey_id, engine_id), survey_id=survey_id, engine_id=engine_id)


def _inspection_id(survey_id: str, engine_id: str) -> str:
    return f"{survey_id}:{engine_id}"
