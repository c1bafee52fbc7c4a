"""The register of an engine's deviations and outstanding points, and all else that earlier surveys hand on."""

from datetime import date, datetime

from surveyor_app.domain.base import Model
from surveyor_app.domain.findings.facts import Facts
from surveyor_app.domain.findings.finding import Finding, Resolution, Severity
from surveyor_app.domain.technical_file.technical_file import EngineIdentity, Tier


class TestFacts(Model):
    """What a retest must match. A field is None if the report that told of the test does not give it."""

    __test__ = False  # The name does not make it a class of tests.

    made_on: date
    tier: Tier | None = None
    cycle: str | None = None
    on_gas: bool | None = None
    certifying: bool = False
    """Whether it had no allowance, and was held to the cap on each mode."""
    readings: str | None = None
    """A digest of the readings. The same readings under another date are no retest."""


class RegisterEntry(Model):
    """A deviation, an open finding or a required action that a survey left. It lasts until it has an ending."""

    id: str
    engine_id: str
    engine: EngineIdentity | None
    """None if the engine had no technical file."""
    survey_id: str
    revision: int = 0
    """Of the survey that raised it."""
    raised_on: date
    last_found_on: date
    """The date of the latest survey that found it still so."""
    survey_began: datetime = datetime.min
    """When the latest survey that found it was begun."""
    finding: Finding
    """As it was raised, with its facts and its severity."""
    test: TestFacts | None = None
    action_only: bool = False
    """The finding was settled, and only the action that it required is outstanding."""
    dormant: bool = False
    """Its engine was then entered as exempt. It counts again if the engine is no longer so."""
    ending: Resolution | None = None
    ended_on: date | None = None
    ended_in: str = ""
    """The id of the survey that ended it."""
    old_facts: str = ""
    """The finding's facts as text, if it comes from ship format 2."""

    @property
    def severity(self) -> Severity:
        return self.finding.severity

    @property
    def lasts(self) -> bool:
        return self.ending is None

    def is_graver_than(self, other: "RegisterEntry") -> bool:
        return self.severity is Severity.DEVIATION and other.severity is not Severity.DEVIATION

    def was_found_on(self, identity: EngineIdentity | None) -> bool:
        """Return whether it was found on the engine with this maker and serial number."""
        return self.engine is not None and self.engine.matches(identity)

    def reopened(self) -> "RegisterEntry":
        """Return the entry without its ending."""
        return self.model_copy(update={"ending": None, "ended_on": None, "ended_in": ""})


class FileChange(Model):
    """How one item, or with no id the engine's particulars, differs from the last finalised technical file."""

    item_id: str | None
    name: str
    changes: tuple[Facts, ...]


class MissingEntry(Model):
    """A record book entry that a finalised survey saw, and that no longer counts."""

    id: str
    cells: tuple[str, ...]


class EngineHistory(Model):
    """What the earlier surveys hand on to one engine in one survey."""

    register_entries: tuple[RegisterEntry, ...] = ()
    surveyed_entries: frozenset[str] | None = None
    """The ids of the entries that a finalised survey contained. None if the ship has no finalised survey."""
    missing_entries: tuple[MissingEntry, ...] = ()
    finalised_on: date | None = None
    """The date of the engine's last finalised survey."""
    file_changes: tuple[FileChange, ...] = ()
    was_subject: bool = False
    """Whether that survey held the engine to regulation 13."""
    damaged_reports: tuple[str, ...] = ()
    """The numbers of the reports whose data cannot be read, so that their findings are not known."""
