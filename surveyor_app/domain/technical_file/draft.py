"""A technical file as tables of text: what the editor holds, and what a workbook holds."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from pydantic import Field

from surveyor_app.domain.base import Record

Row = dict[str, str]


ITEM_TABLES = ("component", "setting", "operating_value")


class FileDraft(Record):
    """It counts for nothing until it is made into the engine's technical file."""

    engine_id: str = ""
    particulars: Row = Field(default_factory=dict)
    tables: dict[str, tuple[Row, ...]] = Field(default_factory=dict)

    def rows(self, table: str) -> tuple[Row, ...]:
        return self.tables.get(table, ())

    def with_rows(self, table: str, rows: Iterable[Row]) -> "FileDraft":
        filled = ({key: text for key, text in row.items() if text} for row in rows)
        return self.replace(tables=self.tables | {table: tuple(filter(None, filled))})


@dataclass(frozen=True)
class Problem:
    """Why a draft is not yet a technical file."""

    table: str
    index: int
    key: str
    cause: str


@dataclass(frozen=True)
class Proposal:
    """Read from the maker's text, and worth nothing until the user confirms it."""

    table: str
    cells: Row
    page: int | None
    line: str


def joined(texts: Iterable[str]) -> str:
    """Return several texts as one cell.

    >>> joined(["042", "A,1"]), separated('042; "A,1"')
    ('042, "A,1"', ['042', 'A,1'])
    """
    return ", ".join(map(_quoted_if_needed, texts))


def _quoted_if_needed(text: str) -> str:
    if re.search(r'[,;，；、\n"]| / | or ', text):
        return '"' + text.replace('"', '""') + '"'
    return text


def separated(cell: str) -> list[str]:
    """Return the texts in a cell. What stands in quotation marks is one text, whatever it contains."""
    texts = []
    for quoted, bare in re.findall(r'\s*(?:"((?:[^"]|"")*)"\s*(?=[,;，；、\n]|$)|([^,;，；、\n]+))', cell):
        if quoted:
            texts.append(quoted.replace('""', '"'))
        else:
            texts += re.split(" / | or ", bare)
    return [text.strip() for text in texts if text.strip()]
