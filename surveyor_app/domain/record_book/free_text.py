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
_CLAUSE_BREAK = r";|\. | and |, |、"
_QUALIFIER = re.compile(r"(?i)\b(fuel|injection|f\.o\.) +$")
_LONGEST_LINE = 2000


@dataclass(frozen=True)
class Reading:
    """One change that a line seems to tell of."""

    item: Item | None
    called: str
    """The book's words for the item."""
    cylinder: str
    old: str
    new: str
    words: str = ""
    """The part of the line that says it."""


def read_line(file: TechnicalFile, entry: BookEntry) -> list[Reading]:
    """Return a reading for each item that the line names, and at least one. The entry's own columns come first."""
    text = _NOISE.sub(" ", unicodedata.normalize("NFKC", entry.text[:_LONGEST_LINE]))
    clauses: list[str] = []
    for piece in re.split(rf"(?i)(?={_CLAUSE_BREAK})", text):
        if not clauses or (not entry.item and _name_different_parts(file, clauses[-1], piece)):
            clauses.append(piece)
        else:
            clauses[-1] += piece
    return [_read_clause(file, entry, clause, text) for clause in clauses]


def _name_different_parts(file: TechnicalFile, first: str, second: str) -> bool:
    _, first_name = _item_in(file, first, by_mark=False)
    _, second_name = _item_in(file, second, by_mark=False)
    if not first_name or not second_name:
        return False
    return part_in(first_name) is not part_in(second_name)


def _cylinders_in(text: str) -> re.Match[str] | None:
    for pattern in _CYLINDERS:
        if found := pattern.search(text):
            return found
    return None


def _read_clause(file: TechnicalFile, entry: BookEntry, clause: str, whole_line: str) -> Reading:
    item, called = _item_in(file, entry.item or clause, by_mark=True)
    rest = clause
    cylinder = ""
    if where := _cylinders_in(clause) or _cylinders_in(whole_line):
        rest = clause.replace(where[0], " ")
        if item is None or item.per_cylinder:
            cylinder = where[1]
    old, new = _old_and_new(rest, _NUMBER if isinstance(item, Setting) else _MARK)
    words = re.sub(rf"(?i)^({_CLAUSE_BREAK})", "", clause).strip()
    return Reading(item, entry.item or called, entry.cylinder or cylinder, entry.old or old, entry.new or new, words)


def _old_and_new(text: str, pattern: re.Pattern[str]) -> tuple[str, str]:
    """Return the value that was taken out and the one that was put in. Either is empty unless the text is clear."""
    values = list(pattern.finditer(text))
    old = next((value for value in values if _NAMES_THE_OLD.search(text[: value.start()])), None)
    if old is None and len(values) == 2 and _LEADS_ON.search(text[values[0].end() : values[1].start()]):
        old = values[0]
    others = [value[0] for value in values if value is not old]
    new = others[0] if len(others) == 1 else ""
    if old is None:
        return "", new
    return old[0], new


def _item_in(file: TechnicalFile, text: str, *, by_mark: bool) -> tuple[Item | None, str]:
    """Return the item that a text names, and its words for it.

    A name that the file knows comes first, then the kind of part, and then an approved mark.
    """
    lower = " ".join(text.lower().split())
    named = [(name, item) for item in file.tracked for name in (item.name, *item.aliases) if name.lower() in lower]
    if named:
        name, item = max(named, key=lambda pair: len(pair[0]))
        return item, name
    marked: list[Item] = []
    if by_mark:
        marks = _MARK.findall(text)
        marked = [component for component in file.component if any(map(component.approved_from, marks))]
    part = part_in(text)
    words = part.found_in(text) if part else None
    if words is None:
        return _the_only_one(marked), ""
    of_that_kind: list[Item] = [item for item in file.tracked if part_in(item.name) is part]
    candidates = [item for item in of_that_kind if item in marked] or of_that_kind
    called = words[0]
    if qualifier := _QUALIFIER.search(text[: words.start()]):
        called = qualifier[0] + called
    return _the_only_one(candidates), called


def _the_only_one(items: list[Item]) -> Item | None:
    if len(items) == 1:
        return items[0]
    return None
