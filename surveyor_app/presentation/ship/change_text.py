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

_UNSAID = {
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
_KINDS: dict[type[Record], str] = {
    Ship: tr("Ship"),
    Spare: tr("Spare"),
    BookEntry: tr("Record book"),
    FileDraft: tr("Technical file draft"),
}


def described(change: Change, data: ShipData) -> Iterator[tuple[str, str, str]]:
    """What, old value and new value."""
    record = change.record
    if isinstance(record, RevisionInputs):
        return
    subject = _subject(record, data)
    if isinstance(record, BookEntry) and not (change.before and change.after):
        line = " | ".join(filter(None, (*record.cells.values(), record.text)))
        yield subject, line * bool(change.before), line * bool(change.after)
        return
    old, new = (
        each.model_dump(mode="json", exclude_defaults=True) if each else {} for each in (change.before, change.after)
    )
    for path, before, after in _differences((), old, new):
        yield ", ".join((subject, *path)), before, after


def _subject(record: Record, data: ShipData) -> str:
    engine = data.get(Engine, getattr(record, "engine_id", ""))
    survey = record if isinstance(record, Survey) else data.get(Survey, getattr(record, "survey_id", ""))
    own = record.name if isinstance(record, Engine | Attachment) else _KINDS.get(type(record), "")
    return ", ".join(
        filter(
            None,
            (
                survey_title(survey) if survey else "",
                engine.name if engine else "",
                own,
                getattr(record, "date", "") if isinstance(record, BookEntry) else "",
            ),
        )
    )


def _keyed(value: Any) -> Any:
    """A list of records goes by what names each, so that adding one is not told as a change of all the others."""
    if not (isinstance(value, list) and value and all(isinstance(each, dict) for each in value)):
        return value
    keyed: dict[str, Any] = {}
    for each in value:
        naming = (str(each[key]) for key in ("item", "cylinder", "mode", "gas", "measures", "mark") if key in each)
        name = " ".join(naming) or each.get("name", "")
        keyed[name if name and name not in keyed else f"{name} {len(keyed) + 1}".strip()] = each
    return keyed


def _differences(path: tuple[str, ...], old: Any, new: Any) -> Iterator[tuple[tuple[str, ...], str, str]]:
    if old == new:
        return
    old, new = _keyed(old), _keyed(new)
    if all(each is None or isinstance(each, dict) for each in (old, new)):
        old, new = old or {}, new or {}
        for key in {**old, **new}:
            if key not in _UNSAID and not (key in ("item", "cylinder", "mode") and path):
                yield from _differences((*path, key.replace("_", " ")), old.get(key), new.get(key))
    else:
        yield path, _text(old), _text(new)


def _text(value: Any) -> str:
    return ", ".join(map(str, value)) if isinstance(value, list) else format_value(value)
