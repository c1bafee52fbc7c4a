"""The record book as it was understood, and played forward to a day."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.technical_file.technical_file import TechnicalFile

Value = str | Decimal
"""A component's mark or a setting's number."""
Position = tuple[str, str]
"""Item id and cylinder."""


@dataclass(frozen=True, slots=True)
class ReadEntry:
    """A record book entry as understood. With no `new` value it is left out of the replay."""

    entry: BookEntry
    number: int
    day: date | None
    item: Item | None
    cylinders: tuple[str, ...] = ()
    old: Value | None = None
    new: Value | None = None
    surveyed: bool = False
    """Whether the last survey has already seen it."""


@dataclass(frozen=True, slots=True)
class RecordedValue:
    """What one position held from some day on. With no entry it is the as-built value."""

    value: Value
    since: date | None = None
    entry: BookEntry | None = None
    surveyed: bool = True
    """False if its entry is new to this survey, although it may be dated earlier."""


@dataclass(frozen=True)
class LastSurvey:
    """What earlier surveys have seen of a record book."""

    day: date | None = None
    entry_ids: frozenset[str] | None = None
    """The entries that a finalised survey contained. If there is no such survey, the date decides."""


@dataclass(frozen=True)
class Replay:
    """The record book played from as-built to the survey date."""

    file: TechnicalFile
    day: date
    last_survey: LastSurvey
    entries: tuple[ReadEntry, ...]
    history: Mapping[Position, list[RecordedValue]]
    findings: tuple[Finding, ...]
    """On the entries, and on every value but the last of each position: that one waits for what is found."""

    def recorded(self, item: Item, cylinder: str, on: date = date.max) -> RecordedValue | None:
        stands = self.history.get((item.id, cylinder), [])
        return next((stand for stand in reversed(stands) if stand.since is None or stand.since <= on), None)
