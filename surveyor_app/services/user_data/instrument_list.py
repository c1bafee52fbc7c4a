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

_OF_ONE_TEST = dict.fromkeys(("zero_before", "zero_after", "span_before", "span_after"))


class InstrumentList(Model):
    format: Format = 1
    analyser: tuple[Analyser, ...] = ()
    instrument: tuple[Instrument, ...] = ()
    """Of both, the one used last comes first."""

    def for_(self, subject: str) -> list[Equipment]:
        everything: tuple[Equipment, ...] = (*self.analyser, *self.instrument)
        return [each for each in everything if each.subject == subject]


def _path() -> Path:
    return preferences.home() / "instruments.json"


def load() -> InstrumentList:
    if not _path().exists():
        return InstrumentList()
    try:
        return InstrumentList.model_validate_json(Source.of(_path()).data)
    except ValidationError as error:
        raise InputError(str(_path()), tr("this list of instruments is damaged, or from a newer version.")) from error


def store(kit: InstrumentList) -> None:
    preferences.made_folder()
    write_whole(_path(), kit.model_dump_json(indent=1, exclude_none=True).encode())


def keep(used: Equipment) -> None:
    """One with no name is not kept. Opening an old survey never puts an older calibration over a newer."""
    if not used.name.strip():
        return
    kit, table = load(), "analyser" if isinstance(used, Analyser) else "instrument"
    known = next((each for each in kit.for_(used.subject) if normalise(each.name) == normalise(used.name)), None)
    if known and (known.calibrated_on or date.min) > (used.calibrated_on or date.min):
        return
    if isinstance(used, Analyser) and isinstance(known, Analyser):
        used = used.replace(checks=known.checks)
    others = (each for each in getattr(kit, table) if each is not known)
    store(kit.replace(**{table: (used.replace(**_OF_ONE_TEST) if isinstance(used, Analyser) else used, *others)}))


def recalled(entered: Equipment) -> Equipment:
    """With its blanks filled from the kit: by its name, or if it has none, by the one used last."""
    named = (each for each in load().for_(entered.subject) if normalise(entered.name) in ("", normalise(each.name)))
    known = next(named, None)
    return known.replace(**entered.model_dump(exclude_defaults=True, exclude={"checks"})) if known else entered


def put(old: Equipment | None, new: Equipment | None) -> None:
    """Adds, changes or removes one, as the user says."""
    kit, table = load(), "analyser" if isinstance(old or new, Analyser) else "instrument"
    if new and any(each != old and normalise(each.name) == normalise(new.name) for each in kit.for_(new.subject)):
        raise InvalidField("name", tr("there is already one of this name."))
    if new and not new.name:
        raise InvalidField("name", tr("this cannot be blank."))
    kept = [new if each == old else each for each in getattr(kit, table)] if old else [new, *getattr(kit, table)]
    store(kit.replace(**{table: tuple(filter(None, kept))}))


def judged(analyser: Analyser) -> list[WorksheetResult]:
    """The latest first."""
    return [judge_worksheet(each, analyser.gas) for each in sorted(analyser.checks, key=lambda each: each.day)[::-1]]
