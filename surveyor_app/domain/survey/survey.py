"""What a surveyor records."""

import datetime as dt
from typing import Literal

from pydantic import Field, ValidationInfo, field_validator

from surveyor_app.domain.base import Day, Model, Moment, Record
from surveyor_app.domain.certification.certification import Certification
from surveyor_app.domain.findings.decision import Decision, OwnFinding
from surveyor_app.domain.measurement.readings import ModeReadings
from surveyor_app.domain.measurement.sheet import Sheet, SurveyKind
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.technical_file.technical_file import EngineIdentity
from surveyor_app.domain.values.language import tr


class Survey(Record):
    kind: SurveyKind
    date: Day
    place: str = ""
    surveyor: str = ""
    organisation: str = ""
    report_number: str = ""
    last_survey_on: Day | None = None
    remarks: str = ""
    self_check: bool = False
    """The owner's own walk through the survey. It never counts as the last survey."""
    certification: bool = False
    """Whether this is the hidden survey that holds the engines' certification work. A ship has one at most."""
    issued: str = ""
    """The id of the report that it was finalised as. While there is one, the survey cannot change."""
    revision: int = 0
    replaces: str = ""
    """The number of the report that this revision corrects."""
    correction: str = ""
    misdated: tuple[str, ...] = ()
    """The entries, by id, that were dated after it when it was finalised. No revision may put them off."""
    begun_at: Moment | None = None
    """By the computer's clock. Unlike `date` it cannot be edited, so it tells which of two surveys came first."""

    @field_validator("last_survey_on")
    @classmethod
    def _before_this_one(cls, last: dt.date | None, info: ValidationInfo) -> dt.date | None:
        if last and last > info.data.get("date", last):
            raise ValueError(tr("the last survey, on {day}, would be after this one.", day=last))
        return last

    @property
    def began(self) -> dt.datetime:
        """When it was begun. A survey from ship format 2 has only its date."""
        return self.begun_at or dt.datetime.combine(self.date, dt.time.min)


class Observation(Record):
    """A mark or value found, as written."""

    item: str
    cylinder: str = ""
    found: str = ""
    load_percent: str = ""
    air_temp_c: str = ""
    coolant_temp_c: str = ""
    hours: str = ""
    """If given, `found` is what was used in that time, and the load is the mean."""
    row: int | None = None


class SpotCheck(Record):
    """NOx before and after a catalyst, as written."""

    date: str = ""
    load_percent: str = ""
    inlet_ppm: str = ""
    outlet_ppm: str = ""
    least_percent: str = ""
    """The reduction that the technical file requires at this load."""


# What is entered as found in place of a mark.
NO_MARK = "no mark"
UNREADABLE_MARK = "unreadable"

Seen = Literal["engine", "spare", "records"]


Excuse = Literal["covered", "records"]
"""The surveyor relies on another cylinder, sister or method; or on the records, where nothing else covers it."""


class Examination(Model):
    """How one item of the technical file was dealt with."""

    method: str | None = None
    """The appendix VII method, where it is not the technical file's."""
    seen: Seen = "engine"
    excuse: Excuse | None = None
    """What the blank positions rest on."""
    waiver: str = ""
    """The surveyor's own reason for the blank positions."""
    remark: str = ""


Reply = Literal["yes", "no", "not-applicable", "waived"]


class Answer(Model):
    reply: Reply | None = None
    remark: str = ""
    """Also the reason, without which a waiver does not count."""
    checked_against: str = ""
    """A digest of what the reply is about, such as the technical file. If that changes, the reply lapses."""


class Measurement(Model):
    sheet: Sheet
    readings: tuple[ModeReadings, ...] = ()
    """With `monitoring`, only what was noted by hand and is in no log."""
    monitoring: Monitoring | None = None


Route = Literal["parameter-check", "simplified-measurement"]


class Inspection(Record):
    """One engine in one survey."""

    survey_id: str
    engine_id: str
    route: Route = "parameter-check"
    answers: dict[str, Answer] = Field(default_factory=dict)
    """By question id."""
    examinations: dict[str, Examination] = Field(default_factory=dict)
    """By item id."""
    observations: tuple[Observation, ...] = ()
    spot_checks: tuple[SpotCheck, ...] = ()
    identity: dict[str, str] = Field(default_factory=dict)
    """What nameplate and certificate say, by keys such as "nameplate.model"."""
    identity_waiver: str = ""
    measurement: Measurement | None = None
    certification: Certification = Certification()
    decisions: dict[str, Decision] = Field(default_factory=dict)
    """By the stored key of the finding."""
    own_findings: tuple[OwnFinding, ...] = ()
    checked_engine: EngineIdentity | None = None
    """The engine that all this was entered for. If another engine's technical file is loaded, it all lapses."""
    kept_deviations: tuple[RegisterEntry, ...] = ()
    """Deviations of this survey whose inputs were removed or replaced as a whole."""

    @property
    def has_evidence(self) -> bool:
        return bool(self.answers or self.observations or self.spot_checks or self.identity or self.measurement)

    def answer(self, question_id: str) -> Answer:
        return self.answers.get(question_id) or Answer()

    def examination(self, item_id: str) -> Examination:
        return self.examinations.get(item_id) or Examination()


class RevisionInputs(Record):
    """What an open revision has changed in the ship, engines and entries of the report that it corrects."""

    survey_id: str
    report_id: str
    ship: Ship | None = None
    engines: tuple[Engine, ...] = ()
    entries: tuple[BookEntry, ...] = ()
    removed_ids: tuple[str, ...] = ()
