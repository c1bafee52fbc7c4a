"""Fills a sentence of the catalogue with raw facts. `{name:first second}` passes a fact through these steps in turn."""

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
from surveyor_app.domain.values.cylinders import span_of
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
from surveyor_app.presentation.survey.survey_labels import PARTICULARS, WITNESSES
from surveyor_app.presentation.technical_file.draft_columns import PARTICULAR_COLUMNS, TABLE_COLUMNS


def _date(iso: str) -> str:
    return format_value(datetime.fromisoformat(iso) if "T" in iso else date.fromisoformat(iso))


def _approval(approval: Facts, unit: str) -> str:
    """Return one approved mark or range, with its amendment."""
    what = approval.get("mark") or range_text(approval.get("min"), approval.get("max"), unit)
    if "valid_from" not in approval:
        return what
    since = tr("from {day}", day=_date(approval["valid_from"]))
    return f"{what} ({', '.join(filter(None, (approval.get('amendment'), since)))})"


def _file_field(key: str) -> str:
    """Return the title of a key of the technical file. A test bed's key follows its cycle."""
    *cycle, name = key.split()
    slots = (*PARTICULAR_COLUMNS, *(slot for slots in TABLE_COLUMNS.values() for slot in slots))
    title = next((slot.title for slot in slots if slot.key == name), tr(name.replace("_", " ")))
    return " ".join((*cycle, f'"{title}"'))


def _deviation(deviation: Facts) -> str:
    basis = deviation["unit"] if deviation["basis"] == "absolute" else BASES[deviation["basis"]]
    return f"{format_value(Decimal(deviation['value']))} {basis}".strip()


# These steps take one value. A list goes through them element by element.
_ONE: dict[str, Callable[[Any], str]] = {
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
    "witness": lambda key: WITNESSES[key],
    "particular": lambda key: PARTICULARS[key].lower().replace("kw", "kW"),
    "quantity": lambda key: tr(QUANTITIES[key].label) if key in QUANTITIES else key,
    "file_field": _file_field,
    "worksheet": lambda key: tr(worksheet_kinds()[key].title),
    "equipment_field": lambda key: DETAIL_NAMES[key],
    "member_detail": lambda key: next(tr(detail.title) for detail in member_details() if detail.key == key),
}

# These steps join a list.
_MANY: dict[str, Callable[[Any], str]] = {
    "and": join_words,
    "or": lambda words: join_words(words, tr("or")),
    "semicolons": "; ".join,
    "commas": lambda words: ", ".join(filter(None, words)),
    "span": lambda cylinders: span_of(tuple(cylinders)),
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
            return "; ".join(worded(self._parts[each["part"]], each) for each in value)
        if step in _MANY:
            return _MANY[step](value)
        if isinstance(value, list):
            return [_ONE[step](element) for element in value]
        return _ONE[step](value)


def worded(template: str, facts: Mapping[str, Any], parts: Mapping[str, str] | None = None) -> str:
    """Translate the template, and fill it in.

    >>> worded("It is {value:unit} since {day:date}.", {"value": "1", "unit": "mm", "day": "2026-01-27"})
    'It is 1 mm since 27 Jan 2026.'
    """
    return _FactFormatter(facts, parts or {}).vformat(tr(template), (), facts).strip()
