"""What is to be read, and the user's answers on how to read it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import cast

from surveyor_app.domain.errors import Choice, InputError, Option
from surveyor_app.domain.values.dates import DateOrder
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.numbers import DecimalMark

MEGABYTE = 2**20
MOST_BYTES = 50 * MEGABYTE


def unreadable(path: Path, error: OSError) -> InputError:
    """Return the error to show when the system cannot open or read a file."""
    if isinstance(error, FileNotFoundError):
        return InputError(str(path), tr("there is no such file."))
    return InputError(str(path), tr("the file cannot be read ({why}).", why=error.strerror))


@dataclass(frozen=True)
class Source:
    """The bytes of an input, and the name that messages use for it."""

    name: str
    data: bytes

    @classmethod
    def from_path(cls, path: Path, most_bytes: int = MOST_BYTES) -> "Source":
        """Read a file. Raise `InputError` if it is unreadable, empty or too large."""
        name = path.name or str(path)
        try:
            with path.open("rb") as stream:
                # A pipe reports a size of 0. The one extra byte shows whether the file is over the limit.
                size = os.fstat(stream.fileno()).st_size or most_bytes
                data = stream.read(min(most_bytes, size) + 1)
        except OSError as error:
            raise unreadable(path, error) from None
        if len(data) > most_bytes:
            raise InputError(name, tr("the file is larger than the limit of {size} MB.", size=most_bytes // MEGABYTE))
        if not data.strip():
            raise InputError(name, tr("the file is empty."))
        return cls(name, data)

    @classmethod
    def pasted(cls, text: str) -> "Source":
        """Return text from the clipboard as a source."""
        return cls(tr("The clipboard"), text.encode("utf-8-sig", "replace"))


@dataclass(frozen=True)
class ReadOptions:
    """The user's answers on how to read a table. Where there is no answer, the file itself must show it."""

    encoding: str | None = None
    sheet: str | None = None
    date_order: DateOrder | None = None
    decimal_mark: DecimalMark | None = None
    column: Mapping[str, str] = field(default_factory=dict)
    """Maps a column's letter or heading to `field`, `field:unit` or `ignore`."""
    engine: str | None = None
    """The engine whose rows are taken from a book or log that has several engines."""

    def with_column(self, column: str, meaning: str) -> "ReadOptions":
        """Return these options with a meaning for one more column."""
        return replace(self, column={**self.column, column: meaning})

    def with_choice(self, choice: Choice) -> "ReadOptions":
        """Return these options with the answer that the user chose."""
        match choice.option:
            case Option.COLUMN:
                return self.with_column(choice.subject, choice.value)
            case Option.SHEET:
                return replace(self, sheet=choice.value)
            case Option.ENGINE:
                return replace(self, engine=choice.value)
            case Option.DATE_ORDER:
                return replace(self, date_order=cast(DateOrder, choice.value))
            case Option.DECIMAL_MARK:
                return replace(self, decimal_mark=cast(DecimalMark, choice.value))
        raise ValueError(f"{choice.option} does not say how to read a table")
