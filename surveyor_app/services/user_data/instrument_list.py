"""The user's own analysers and instruments, entered once and used on every ship."""

from datetime import date
from pathlib import Path

from pydantic import ValidationError

from surveyor_app.domain.base import Model
from surveyor_app.domain.errors import InputError, InvalidField
from surveyor_app.domain.measurement.analyser_worksheet import WorksheetResult
from surveyor_app.domain.measurement.equipment import Analyser, Equipment, Instrument
from surveyor_app.domain.technical_file.technical_file import Format
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.files.atomic_write import write_whole
from surveyor_app.files.source import Source
from surveyor_app.rules.measurement.analyser_checks import judge_worksheet
from surveyor_app.services.user_data import preferences

_TEST_READINGS = ("zero_before", "zero_after", "span_before", "span_after")
"""These fields of an analyser belong to one test, so the list does not keep them."""


class InstrumentList(Model):
    format: Format = 1
    analyser: tuple[Analyser, ...] = ()
    instrument: tuple[Instrument, ...] = ()
    """In both tuples, the most recently used item comes first."""

    def for_subject(self, subject: str) -> list[Equipment]:
        """Return the analysers for a gas, or the instruments for a quantity."""
        everything: tuple[Equipment, ...] = (*self.analyser, *self.instrument)
        return [item for item in everything if item.subject == subject]


def _path() -> Path:
    return preferences.home() / "instruments.json"


def load() -> InstrumentList:
    """Return the saved list, or an empty list if none was saved."""
    if not _path().exists():
        return InstrumentList()
    try:
        return InstrumentList.model_validate_json(Source.from_path(_path()).data)
    except ValidationError as error:
        raise InputError(str(_path()), tr("this list of instruments is damaged, or from a newer version.")) from error


def store(instruments: InstrumentList) -> None:
    preferences.made_folder()
    write_whole(_path(), instruments.model_dump_json(indent=1, exclude_none=True).encode())


def keep(used: Equipment) -> None:
    """Put equipment that was used in a test first in the list, unless it has no name."""
    if not used.name.strip():
        return
    instruments = load()
    known = next(iter(_with_same_name(instruments, used)), None)
    # Opening an old survey must not replace a newer calibration with an older one.
    if known and (known.calibrated_on or date.min) > (used.calibrated_on or date.min):
        return
    if isinstance(used, Analyser):
        if isinstance(known, Analyser):
            used = used.replace(checks=known.checks)
        used = used.replace(**dict.fromkeys(_TEST_READINGS, None))
    field = _field_for(used)
    others = [item for item in getattr(instruments, field) if item is not known]
    store(instruments.replace(**{field: (used, *others)}))


def _field_for(equipment: Equipment | None) -> str:
    """Return the name of the field of InstrumentList that holds this kind of equipment."""
    if isinstance(equipment, Analyser):
        return "analyser"
    return "instrument"


def _with_same_name(instruments: InstrumentList, equipment: Equipment) -> list[Equipment]:
    name = normalise(equipment.name)
    return [item for item in instruments.for_subject(equipment.subject) if normalise(item.name) == name]


def with_saved_details(entered: Equipment) -> Equipment:
    """Return the equipment with its blanks filled from the list.

    The item of the same name is used. If no name was entered, the most recently used item is.
    """
    name = normalise(entered.name)
    for known in load().for_subject(entered.subject):
        if not name or name == normalise(known.name):
            entered_fields = entered.model_dump(exclude_defaults=True, exclude={"checks"})
            return known.replace(**entered_fields)
    return entered


def put(old: Equipment | None, new: Equipment | None) -> None:
    """Replace `old` with `new`. With no `old` this adds an item, and with no `new` it removes one."""
    instruments = load()
    if new:
        if any(item != old for item in _with_same_name(instruments, new)):
            raise InvalidField("name", tr("there is already one of this name."))
        if not new.name:
            raise InvalidField("name", tr("this cannot be blank."))
    field = _field_for(old or new)
    items = []
    if new and not old:
        items.append(new)
    for item in getattr(instruments, field):
        if item != old:
            items.append(item)
        elif new:
            items.append(new)
    store(instruments.replace(**{field: tuple(items)}))


def worksheet_results(analyser: Analyser) -> list[WorksheetResult]:
    """Return the result of each of the analyser's worksheets, the latest first."""
    oldest_first = sorted(analyser.checks, key=lambda worksheet: worksheet.day)
    return [judge_worksheet(worksheet, analyser.gas) for worksheet in reversed(oldest_first)]
