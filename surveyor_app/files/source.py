"""What is to be read, and the user's answers on how to read it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.dates import DateOrder
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.numbers import DecimalMark

MEGABYTE = 2**20
MOST_BYTES = 50 * MEGABYTE


def unreadable(path: Path, error: OSError) -> InputError:
    missing = isinstance(error, FileNotFoundError)
    return InputError(
        str(path),
        tr("there is no such file.") if missing else tr("the file cannot be read ({why}).", why=error.strerror),
    )


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes

    @classmethod
    def of(cls, path: Path, most_bytes: int = MOST_BYTES) -> "Source":
        name = path.name or str(path)
        try:
            with path.open("rb") as stream:
                data = stream.read(min(most_bytes, os.fstat(stream.fileno()).st_size or most_bytes) + 1)
        except OSError as error:
            raise unreadable(path, error) from None
        if len(data) > most_bytes:
            raise InputError(name, tr("the file is larger than the limit of {size} MB.", size=most_bytes // MEGABYTE))
        if not data.strip():
            raise InputError(name, tr("the file is empty."))
        return cls(name, data)

    @classmethod
    def pasted(cls, text: str) -> "Source":
        return cls(tr("The clipboard"), text.encode("utf-8-sig", "replace"))


@dataclass(frozen=True)
class ReadOptions:
    """Each field is also the command-line option of that name."""

    encoding: str | None = None
    sheet: str | None = None
    date_order: DateOrder | None = None
    decimal_mark: DecimalMark | None = None
    column: Mapping[str, str] = field(default_factory=dict)
    """From a column's letter or heading to `field`, `field:unit` or `ignore`."""
    engine: str | None = None
    """Whose rows to take from a book that has several engines."""

    def given(self, option: str, value: str) -> "ReadOptions":
        """With one more answer, spelled as on the command line."""
        if option == "--column":
            column, _, meaning = value.rpartition("=")
            return replace(self, column={**self.column, column: meaning})
        answer: dict[str, Any] = {option.removeprefix("--").replace("-", "_"): value}
        return replace(self, **answer)
