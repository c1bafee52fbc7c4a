"""Fills a sentence of the findings catalogue with raw facts.

A placeholder such as `{name:first second}` passes the fact `name` through the formatting steps `first` and `second`.
"""

from collections.abc import Callable, Mapping
from datetime import date, datetime
from decimal import Decimal
from string import Formatter
from typing import Any

from surveyor_app.domain.certification.certification import member_details
from surveyor_app.domain.findings.facts import Facts
from surveyor_app.domain.measurement.analyser_worksheet import worksheet_kinds
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.regulation_13.applicability import AREAS
from surveyor_app.domain.survey.question import QUESTIONS_BY_ID
from surveyor_app.domain.values.cylinders import format_cylinders
from surveyor_app.domain.values.language import (
    capitalised,
    format_value,
    join_words,
    range_text,
    tr,
    with_full_stop,
    with_unit,
)
from surveyor_app.presentation.measurement.equipment_text import BASES, DETAIL_NAMES
from surveyor_app.presentation.record_book.book_text import corrections_text
from surveyor_app.presentation.survey.survey_labels import IDENTITY_SOURCES, PARTICULARS
from surveyor_app.presentation.technical_file.draft_columns import PARTICULAR_COLUMNS, TABLE_COLUMNS


def _date(iso: str) -> str:
    if "T" in iso:
        return format_value(datetime.fromisoformat(iso))
    return format_value(date.fromisoformat(iso))


def _approval(approval: Facts, unit: str) -> str:
    """Return one approved mark or range, with its amendment."""
    what = approval.get("mark") or range_text(approval.get("min"), approval.get("max"), unit)
    if "valid_from" not in approval:
        return what
    since = tr("from {day}", day=_date(approval["valid_from"]))
    if amendment := approval.get("amendment"):
        return f"{what} ({amendment}, {since})"
    return f"{what} ({since})"


def _file_field(key: str) -> str:
    """Return the title of a key of the technical file. A key of the test-bed data has its cycle in front of it."""
    *cycle, name = key.split()
    return " ".join((*cycle, f'"{_column_title(name)}"'))


def _column_title(key: str) -> str:
    for columns in (PARTICULAR_COLUMNS, *TABLE_COLUMNS.values()):
        for column in columns:
            if column.key == key:
                return column.title
    return tr(key.replace("_", " "))


def _quantity(key: str) -> str:
    if key in QUANTITIES:
        return tr(QUANTITIES[key].label)
    return key


def _deviation(deviation: Facts) -> str:
    basis = deviation["unit"] if deviation["basis"] == "absolute" else BASES[deviation["basis"]]
    return f"{format_value(Decimal(deviation['value']))} {basis}".strip()


# These steps take one value. A list goes through them element by element.
_VALUE_STEPS: dict[str, Callable[[Any], str]] = {
    "date": _date,
    "term": tr,
    "stop": with_full_stop,
    "sentence": capitalised,
    "lower": str.lower,
    "or_nothing": lambda text: text or tr("nothing"),
    "range": lambda band: range_text(band["min"], band["max"], band["unit"]),
    "deviation": _deviation,
    "corrections": lambda entry: " ".join(corrections_text(BookEntry.model_validate(entry))),
    "area": lambda key: next(tr(area.name) for area in AREAS if area.id == key),
    "question": lambda key: tr(QUESTIONS_BY_ID[key].text),
    "if_no": lambda key: tr(QUESTIONS_BY_ID[key].if_no),
    "witness": lambda key: IDENTITY_SOURCES[key],
    "particular": lambda key: PARTICULARS[key].lower().replace("kw", "kW"),
    "quantity": _quantity,
    "file_field": _file_field,
    "worksheet": lambda key: tr(worksheet_kinds()[key].title),
    "equipment_field": lambda key: DETAIL_NAMES[key],
    "member_detail": lambda key: next(tr(detail.title) for detail in member_details() if detail.key == key),
}

# These steps join a list.
_LIST_STEPS: dict[str, Callable[[Any], str]] = {
    "and": join_words,
    "or": lambda words: join_words(words, tr("or")),
    "semicolons": "; ".join,
    "commas": lambda words: ", ".join(filter(None, words)),
    "span": lambda cylinders: format_cylinders(tuple(cylinders)),
}


class _FactFormatter(Formatter):
    def __init__(self, facts: Mapping[str, Any], parts: Mapping[str, str]) -> None:
        self._facts = facts
        self._parts = parts

    def format_field(self, value: Any, format_spec: str) -> str:
        for step in format_spec.split():
            value = self._apply(step, value)
        return str(value)

    def _apply(self, step: str, value: Any) -> Any:
        unit = self._facts.get("unit", "")
        if step == "unit":
            return with_unit(value, unit)
        if step == "approved":
            return ", ".join(_approval(approval, unit) for approval in value)
        if step == "parts":
            return "; ".join(fill_with_facts(self._parts[part_facts["part"]], part_facts) for part_facts in value)
        if step in _LIST_STEPS:
            return _LIST_STEPS[step](value)
        if isinstance(value, list):
            return [_VALUE_STEPS[step](element) for element in value]
        return _VALUE_STEPS[step](value)


def fill_with_facts(template: str, facts: Mapping[str, Any], parts: Mapping[str, str] | None = None) -> str:
    """Translate the template, and fill it in. `parts` are the templates that the step `parts` chooses from.

    >>> fill_with_facts("It is {value:unit} since {day:date}.", {"value": "1", "unit": "mm", "day": "2026-01-27"})
    'It is 1 mm since 27 Jan 2026.'
    """
    return _FactFormatter(facts, parts or {}).vformat(tr(template), (), facts).strip()
