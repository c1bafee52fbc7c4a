"""An edit in words, value by value."""

from collections.abc import Iterator
from typing import Any

from surveyor_app.domain.base import Record
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.survey.survey import RevisionInputs, Survey
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.survey.survey_labels import survey_title

_HIDDEN_FIELDS = {
    "id",
    "engine_id",
    "survey_id",
    "position",
    "facts",
    "row",
    "samples",
    "overview",
    "searched_for",
    "about",
    "begun_at",
    "checked_against",
    "checked_engine",
    "kept_deviations",
}
_NAMING_FIELDS = ("item", "cylinder", "mode", "gas", "measures", "mark")
"""The fields that give a record in a list its name."""
_FIELDS_SHOWN_IN_PATH = ("item", "cylinder", "mode")
"""The fields that are not listed for a nested record, because its name already shows them."""
_RECORD_NAMES: dict[type[Record], str] = {
    Ship: tr("Ship"),
    Spare: tr("Spare"),
    BookEntry: tr("Record book"),
    FileDraft: tr("Technical file draft"),
}


def describe_change(change: Change, data: ShipData) -> Iterator[tuple[str, str, str]]:
    """Yield the name, the old value and the new value of everything that an edit changed in one record."""
    record = change.record
    if isinstance(record, RevisionInputs):
        return
    subject = _subject(record, data)
    is_added_or_removed = change.before is None or change.after is None
    if isinstance(record, BookEntry) and is_added_or_removed:
        line = " | ".join(filter(None, (*record.cells.values(), record.text)))
        if change.before is None:
            yield subject, "", line
        else:
            yield subject, line, ""
        return
    for path, old, new in _differences((), _fields_of(change.before), _fields_of(change.after)):
        yield ", ".join((subject, *path)), old, new


def _fields_of(record: Record | None) -> dict[str, Any]:
    if record is None:
        return {}
    return record.model_dump(mode="json", exclude_defaults=True)


def _subject(record: Record, data: ShipData) -> str:
    """Return the survey and the engine that a record belongs to, and the record's own name."""
    parts = []
    if isinstance(record, Survey):
        parts.append(survey_title(record))
    elif survey := data.get(Survey, getattr(record, "survey_id", "")):
        parts.append(survey_title(survey))
    if engine := data.get(Engine, getattr(record, "engine_id", "")):
        parts.append(engine.name)
    if isinstance(record, Engine | Attachment):
        parts.append(record.name)
    else:
        parts.append(_RECORD_NAMES.get(type(record), ""))
    if isinstance(record, BookEntry):
        parts.append(record.date)
    return ", ".join(filter(None, parts))


def _differences(path: tuple[str, ...], old: Any, new: Any) -> Iterator[tuple[tuple[str, ...], str, str]]:
    """Compare two JSON values. Yield the path, old text and new text of each innermost value that differs."""
    if old == new:
        return
    old = _keyed_by_name(old)
    new = _keyed_by_name(new)
    if not (isinstance(old, dict | None) and isinstance(new, dict | None)):
        yield path, _value_text(old), _value_text(new)
        return
    old_fields = old or {}
    new_fields = new or {}
    for key in old_fields | new_fields:
        if key in _HIDDEN_FIELDS:
            continue
        if path and key in _FIELDS_SHOWN_IN_PATH:
            continue
        inner_path = (*path, key.replace("_", " "))
        yield from _differences(inner_path, old_fields.get(key), new_fields.get(key))


def _keyed_by_name(value: Any) -> Any:
    """Return a list of records as a dict by their names, and any other value as it is.

    Compared by position, one added record would look like a change of all the others.
    """
    if not isinstance(value, list) or not value:
        return value
    if not all(isinstance(element, dict) for element in value):
        return value
    records: dict[str, Any] = {}
    for record in value:
        name = " ".join(str(record[key]) for key in _NAMING_FIELDS if key in record)
        if not name:
            name = record.get("name", "")
        if not name or name in records:
            name = f"{name} {len(records) + 1}".strip()
        records[name] = record
    return records


def _value_text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return format_value(value)
