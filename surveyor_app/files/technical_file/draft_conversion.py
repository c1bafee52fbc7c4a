"""Between a technical file and its tables of text, without loss."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from surveyor_app.domain.errors import InvalidField, UnreadableValue
from surveyor_app.domain.technical_file.draft import ITEM_TABLES, FileDraft, Problem, Row, joined, separated
from surveyor_app.domain.technical_file.items import AmendedRange
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.presentation.technical_file.draft_columns import (
    APPROVAL,
    NO,
    PARTICULAR_COLUMNS,
    TABLE_COLUMNS,
    YES,
    DraftColumn,
)
from surveyor_app.presentation.validation_text import cause_of

_Raw = dict[str, Any]
_CORRECTION = ("air", "coolant", "offset")
_FLAGS = {
    **dict.fromkeys((normalise(YES), "yes", "y", "true", "1", "x", "是"), True),
    **dict.fromkeys((normalise(NO), "no", "n", "false", "0", "否"), False),
}


def _text(slot: DraftColumn, value: Any) -> str:
    if value is None:
        return ""
    if slot.kind == "flag":
        return YES if value else NO
    if slot.kind == "numbers":
        return "; ".join(map(format_value, value))
    return joined(value) if slot.kind in ("texts", "choices") else slot.options.get(value) or format_value(value)


def _row(slots: Sequence[DraftColumn], values: Mapping[str, Any]) -> Row:
    return {slot.key: text for slot in slots if (text := _text(slot, values.get(slot.key)))}


def draft_of(file: TechnicalFile) -> FileDraft:
    raw = file.model_dump(by_alias=True)
    raw["amendment"] = []
    for part in raw["component"]:
        later = [each for each in part["approved"] if each["from"] or each["amendment"]]
        raw["amendment"] += [each | {"item": part["name"], "mark": [each["mark"]]} for each in later]
        part["approved"] = [each["mark"] for each in part["approved"] if each not in later]
    raw["amendment"] += [each | {"item": setting["name"]} for setting in raw["setting"] for each in setting["amended"]]
    raw["operating_value"] = [each | (each["correction"] or {}) for each in raw["operating_value"]]
    return FileDraft(
        particulars=_row(PARTICULAR_COLUMNS, raw["engine"] | raw["approval"]),
        tables={table: tuple(_row(slots, each) for each in raw[table]) for table, slots in TABLE_COLUMNS.items()},
    )


def _option(slot: DraftColumn, text: str) -> str:
    key = normalise({"1": "I", "2": "II", "3": "III"}.get(text, text) if "tier" in slot.key else text)
    if found := next(
        (value for value, words in slot.options.items() if key in (normalise(value), normalise(words))), None
    ):
        return found
    if slot.key == "parameter":
        return text
    raise UnreadableValue(
        tr('"{text}" is not one of {options}.', text=text, options=join_words(slot.options.values(), tr("or")))
    )


def _value(slot: DraftColumn, text: str, unit: str) -> Any:
    if slot.kind in ("number", "whole"):
        return parse_number(text, slot.hint or unit)
    if slot.kind == "numbers":
        return [parse_number(each) for each in re.split(r"\s*[;/\n]\s*|,?\s+", text.strip(" ;"))]
    if slot.kind == "choices":
        return [_option(slot, each) for each in separated(re.sub(r"[/+&]|(?<=\d) +", ",", text))]
    if slot.kind == "flag" and normalise(text) not in _FLAGS:
        raise UnreadableValue(tr("write Yes or No."))
    readers: dict[str, Callable[[str], Any]] = {
        "day": parse_date,
        "texts": separated,
        "choice": partial(_option, slot),
        "flag": lambda text: _FLAGS[normalise(text)],
    }
    return readers.get(slot.kind, str)(text)


class _Reading:
    def __init__(self, draft: FileDraft) -> None:
        self.problems: list[Problem] = []
        particulars = self._values("engine", 0, PARTICULAR_COLUMNS, draft.particulars)
        approval = {slot.key: particulars.pop(slot.key) for slot in APPROVAL if slot.key in particulars}
        self.raw: _Raw = {"format": 1, "engine": particulars, "approval": approval}
        for table, slots in TABLE_COLUMNS.items():
            self.raw[table] = [self._values(table, index, slots, row) for index, row in enumerate(draft.rows(table))]
        self._complete_items()
        for index, amendment in enumerate(self.raw.pop("amendment")):
            try:
                self._amend(amendment)
            except InvalidField as error:
                self.problems.append(Problem("amendment", index, error.key, str(error)))

    def _values(self, table: str, index: int, slots: Sequence[DraftColumn], row: Row) -> _Raw:
        values = {}
        for slot in slots:
            try:
                if text := row.get(slot.key, "").strip():
                    values[slot.key] = _value(slot, text, row.get("unit", ""))
            except UnreadableValue as error:
                self.problems.append(Problem(table, index, slot.key, str(error)))
        return values

    def _complete_items(self) -> None:
        items = [item for table in ITEM_TABLES for item in self.raw[table]]
        for item in items:
            # A name is unique already, so it can serve. Once made, the id outlives a change of the name.
            item.setdefault("id", item.get("name", "?"))
        for item in (*self.raw["setting"], *self.raw["operating_value"]):
            item.setdefault("unit", "")
        for item in self.raw["operating_value"]:
            item["correction"] = {key: item.pop(key) for key in _CORRECTION if key in item} or None

    def _amend(self, row: _Raw) -> None:
        name, marks = normalise(row.pop("item", "")), row.pop("mark", ())
        items: list[tuple[str, _Raw]] = [(table, item) for table in ITEM_TABLES[:2] for item in self.raw[table]]
        named = [
            (t, item)
            for t, item in items
            if name in map(normalise, (item["id"], item.get("name", "?"), *item.get("aliases", ())))
        ]
        table, item = named[0] if named else ("", dict[str, Any]())
        if not table:
            raise InvalidField("item", tr("name the component or setting that it amends."))
        if "from" not in row:
            raise InvalidField("from", tr("an amendment needs the date from which it holds."))
        if table == "component":
            if not marks or row.keys() & {"min", "max"}:
                raise InvalidField("mark", tr("for a component, give the marks that it adds and no range."))
            item["approved"] = [*item.get("approved", ()), *(row | {"mark": mark} for mark in marks)]
            return
        if marks:
            raise InvalidField("mark", tr("for a setting, give the new range and no mark."))
        try:
            item.setdefault("amended", []).append(AmendedRange.model_validate(row))
        except ValidationError as error:
            raise InvalidField("min", cause_of(error.errors()[0])) from None


def file_of(draft: FileDraft) -> tuple[TechnicalFile | None, list[Problem]]:
    """The file, or else all that stands in its way."""
    reading = _Reading(draft)
    problems = reading.problems
    try:
        file = TechnicalFile.model_validate(reading.raw)
    except ValidationError as invalid:
        marked = {(each.table, each.index) for each in problems if each.table != "engine"}
        keys = {each.key for each in problems if each.table == "engine"}
        more = (_problem(error) for error in invalid.errors() if error["type"] != "too_short" or not error["input"])
        return None, problems + [
            p for p in more if (p.key not in keys if p.table == "engine" else (p.table, p.index) not in marked)
        ]
    return None if problems else file, problems


def _problem(error: ErrorDetails) -> Problem:
    table, *rest = error["loc"] or ("component",)
    index = next((step for step in rest[:1] if isinstance(step, int)), 0)
    keys = [step for step in rest if isinstance(step, str) and step != "correction"]
    causes = {"missing": tr("this cannot be blank."), "too_short": tr("this cannot be blank.")}
    key = keys[0] if keys else {"setting": "min", "operating_value": "max"}.get(str(table), "")
    return Problem(
        "engine" if table == "approval" else str(table), index, key, causes.get(error["type"]) or cause_of(error)
    )
