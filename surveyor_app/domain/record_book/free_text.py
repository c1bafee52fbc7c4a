"""What a line of a free-text record book probably says. It proposes, and a person confirms."""

import re
import unicodedata
from dataclasses import dataclass

from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.technical_file.items import Item, Setting
from surveyor_app.domain.technical_file.known_parts import part_in
from surveyor_app.domain.technical_file.technical_file import TechnicalFile

_LIST = r"[a-b]?\d{1,2}(?:\s*(?:,|&|/|\+|-|–|、|and|to)\s*(?:no\.?\s*|#)?[a-b]?\d{1,2}(?![\d-]|\.\d))*"
_UNIT = r"(?:cyl(?:inder)?s?|units?)\b\.?"
_CYLINDERS = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?:\bnos?\.?\s*|#)({_LIST})\s*{_UNIT}",
        rf"\b{_UNIT}\s*(?:nos?\.?|#)?\s*({_LIST})\b(?!\.\d)",
        rf"\b(all|each|every)\s+(?:\w+\s+)?{_UNIT}",
        rf"第?({_LIST}|所有|各)\s*[号#]?气?缸",
        rf"(?<![\w.-])({_LIST})(?:st|nd|rd|th)?\s*{_UNIT}",
        rf"(?:(?<!id )\bnos?\.?\s*|#)({_LIST})\b(?![-.]\d)",
        r"\b(all)\b",
    )
)
_NOISE = re.compile(r"(?i)\b\d{1,4}[./-]\d\d?[./-]\d{2,4}\b|\b[\d,.]+ ?(h|hrs?|hours|r/?h)\b")
_MARK = re.compile(r"(?<![A-Za-z0-9])(?=[A-Za-z0-9./*-]*\d)[A-Za-z0-9]+(?:[./*-][A-Za-z0-9]+)*")
_NUMBER = re.compile(r"(?<![A-Za-z0-9.])[-−]?\d+(?:[.,]\d+)?")
_NAMES_THE_OLD = re.compile(
    r"(?i)(in place of|instead of|replac(es|ing)|\bwas|\bold|removed|previous\w*)\W*(imo|id|no|\W)*$"
)
_LEADS_ON = re.compile(r"(?i)\b(to|by|with|new|removed|out)\b|>|→|[为成至]")


@dataclass(frozen=True)
class Reading:
    item: Item | None
    called: str
    """The book's words for the item."""
    cylinder: str
    old: str
    new: str
    words: str = ""
    """The part of the line that says it."""


def read_line(file: TechnicalFile, entry: BookEntry) -> list[Reading]:
    """One for each item that it names, and never none. What the entry has in columns of its own comes first."""
    text = _NOISE.sub(" ", unicodedata.normalize("NFKC", entry.text[:2000]))
    clauses: list[str] = []
    for piece in re.split(r"(?i)(?=;|\. | and |, |、)", text):
        named, before = (_item(file, each, by_mark=False)[1] for each in (piece, clauses[-1] if clauses else ""))
        if clauses and not (named and before and part_in(named) is not part_in(before) and not entry.item):
            clauses[-1] += piece
        else:
            clauses.append(piece)
    return [_read_clause(file, entry, clause, text) for clause in clauses]


def _cylinders(text: str) -> re.Match[str] | None:
    return next((found for pattern in _CYLINDERS if (found := pattern.search(text))), None)


def _read_clause(file: TechnicalFile, entry: BookEntry, text: str, whole: str) -> Reading:
    item, called = _item(file, entry.item or text, by_mark=True)
    where = _cylinders(text) or _cylinders(whole)
    rest = text.replace(where[0], " ") if where else text
    values = list((_NUMBER if isinstance(item, Setting) else _MARK).finditer(rest))
    old = next((each for each in values if _NAMES_THE_OLD.search(rest[: each.start()])), None)
    if old is None and len(values) == 2 and _LEADS_ON.search(rest[values[0].end() : values[1].start()]):
        old = values[0]
    new = [each[0] for each in values if each is not old]
    cylinder = where[1] if where and (item is None or item.per_cylinder) else ""
    return Reading(
        item,
        entry.item or called,
        entry.cylinder or cylinder,
        entry.old or (old[0] if old else ""),
        entry.new or (new[0] if len(new) == 1 else ""),
        re.sub(r"(?i)^(;|\. | and |, |、)", "", text).strip(),
    )


def _item(file: TechnicalFile, text: str, *, by_mark: bool) -> tuple[Item | None, str]:
    """By a name that the file knows, else by the kind of part, else by an approved mark."""
    lower = " ".join(text.lower().split())
    named = [(name, item) for item in file.tracked for name in (item.name, *item.aliases) if name.lower() in lower]
    if named:
        name, item = max(named, key=lambda pair: len(pair[0]))
        return item, name
    marks = _MARK.findall(text) if by_mark else []
    marked = [part for part in file.component if any(part.approved_from(mark) for mark in marks)]
    if (part := part_in(text)) is None or (words := part.found_in(text)) is None:
        return marked[0] if len(marked) == 1 else None, ""
    alike = [item for item in file.tracked if part_in(item.name) is part]
    alike = [item for item in alike if item in marked] or alike
    qualifier = re.search(r"(?i)\b(fuel|injection|f\.o\.) +$", text[: words.start()])
    return alike[0] if len(alike) == 1 else None, (qualifier[0] if qualifier else "") + words[0]
