"""An open ship. One edit is one transaction and one undo step."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path

from surveyor_app.domain.base import Record
from surveyor_app.domain.errors import EditNotAllowed, SaveError, SurveyorError
from surveyor_app.domain.findings.finding import Verdict
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.owner.readiness import Readiness
from surveyor_app.domain.ship.history_entry import HistoryEntry
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import Change, ShipData, net_changes
from surveyor_app.domain.survey.survey import RevisionInputs, Survey
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.ship.change_text import describe_change
from surveyor_app.rules.issuing import deleted_engines, revision_inputs
from surveyor_app.rules.owner.judge_readiness import readiness_of, survey_of_today
from surveyor_app.rules.register import survey_order
from surveyor_app.rules.survey.survey_start import begun_from
from surveyor_app.services.workspace import safeguards
from surveyor_app.services.workspace.autosave import Autosaver
from surveyor_app.services.workspace.result_cache import ResultCache
from surveyor_app.storage.batch import Batch


@dataclass(frozen=True)
class Edit:
    """What a use case wants changed. Making one changes nothing; `Workspace.apply` does."""

    label: str
    put: Sequence[Record] = ()
    remove: Sequence[Record] = ()
    contents: Mapping[str, bytes] = field(default_factory=dict)
    """The bytes of new attachments, by their hash."""
    issuing: bool = False
    """Whether it may touch a finalised survey."""
    final: bool = False
    """Whether it ends what can be undone."""
    types_a_value: bool = False
    """Whether it enters or corrects single values. In an open survey, that may take a deviation away with it.

    After any other edit, a deviation that its inputs no longer show is kept until it is settled or withdrawn.
    """


@dataclass(frozen=True)
class _Step:
    label: str
    changes: tuple[Change, ...]
    run: object = None


def _additions(records: Iterable[Record]) -> list[Change]:
    return [Change(None, record) for record in records]


def _nobody() -> str:
    return ""


class Workspace:
    def __init__(self, autosaver: Autosaver, now: Callable[[], datetime]) -> None:
        self.autosaver = autosaver
        self.now = now
        self.who: Callable[[], str] = _nobody
        """Returns the name for the history."""
        self.data: ShipData
        self._results = ResultCache(self.content)
        try:
            self.data, self.view = autosaver.file.load()
            self._restore_deleted_engines()
        except SurveyorError:
            autosaver.close()
            raise
        self._done: list[_Step] = []
        self._undone: list[_Step] = []
        self.replay = self._results.replay

    def _restore_deleted_engines(self) -> None:
        reports = [report for report in self.data.all(IssuedReport) if report.verdict is not Verdict.COMPLIANT]
        reports.sort(key=lambda report: report.finalised_at)
        visits = [visit for report in reports for visit in self._results.reports.visits(report)]
        if records := deleted_engines.engines_with_deviations(self.data, visits):
            # If this cannot be written, it waits in memory like any other edit.
            with suppress(SaveError):
                self._commit(tr("Bring back an engine that has a deviation"), _additions(records))

    @classmethod
    def create(
        cls,
        path: Path,
        records: Iterable[Record],
        contents: Mapping[str, bytes] | None = None,
        now: Callable[[], datetime] = datetime.now,
    ) -> "Workspace":
        batch = Batch(_additions(records), dict(contents or {}))
        return cls(Autosaver.create(path, batch, now), now)

    @classmethod
    def open(cls, path: Path, *, read_only: bool = False, now: Callable[[], datetime] = datetime.now) -> "Workspace":
        """Open a ship file. It is read-only as well if another window has it, or if it cannot be written."""
        return cls(Autosaver.open(path, now, read_only=read_only), now)

    @property
    def path(self) -> Path:
        return self.autosaver.file.path

    def close(self) -> None:
        self.autosaver.close(self.data.contents)

    def retry(self) -> None:
        self.autosaver.write(Batch())

    def move_to(self, path: Path) -> int:
        """Go on in a new file, with all that is in memory. Return how many attachments could not be taken along."""
        old = self.autosaver
        self.autosaver, missing = old.save_as(path, self.data, self.view)
        old.close()
        # Undoing could bring back an attachment whose content stayed behind.
        self._done = []
        self._undone = []
        return missing

    def apply(self, edit: Edit, run: object = None, within: Survey | None = None) -> None:
        """Make an edit and save it.

        Edits of one `run`, such as the saves while one remark is typed, are undone together.
        `within` is the survey in hand. If that is an open revision, the edit is to its own inputs.
        After a `SaveError` the edit holds all the same, in memory.
        """
        changes = self._changes_of(edit, within)
        if not changes:
            return
        if self.autosaver.read_only:
            raise EditNotAllowed(tr("This ship is open for reading only. {why}", why=self.autosaver.read_only))
        if not edit.issuing and any(map(self._is_frozen, changes)):
            raise EditNotAllowed(tr("A finalised survey cannot be changed or removed. Correct it in a new revision."))
        changes = self._with_safeguards(edit, changes)
        self._add_undo_step(edit, changes, run)
        self._commit(edit.label, changes, edit.contents)

    def _add_undo_step(self, edit: Edit, changes: tuple[Change, ...], run: object) -> None:
        if run is not None and self._done and self._done[-1].run is run:
            changes = net_changes([*self._done.pop().changes, *changes])
        if changes:
            self._done.append(_Step(edit.label, changes, run))
        self._undone.clear()
        if edit.final:
            self._done.clear()

    def _changes_of(self, edit: Edit, within: Survey | None) -> tuple[Change, ...]:
        revised = None
        if within and not edit.issuing:
            revised = survey_order.revision_inputs(self.data, within)
        data = self.inputs_of(within) if revised else self.data
        changes = [Change(data.get(type(record), record.id), record) for record in edit.put]
        changes += [Change(data.get(type(record), record.id), None) for record in edit.remove]
        changes = [change for change in changes if change.before != change.after]
        if revised:
            changes = revision_inputs.routed(changes, self.data, revised)
        return tuple(changes)

    def _with_safeguards(self, edit: Edit, changes: tuple[Change, ...]) -> tuple[Change, ...]:
        safeguards.refuse_self_check_of_a_report(self.data, changes)
        new_reports = [record for record in edit.put if isinstance(record, IssuedReport)]
        self._results.reports.take_in(new_reports, edit.contents)
        changes = net_changes([*changes, *safeguards.dating_surveys(changes, self.now())])
        changes = net_changes([*changes, *safeguards.tying_evidence(self.data, changes, self._results)])
        may_exempt = any(isinstance(change.record, Ship | Engine | RevisionInputs) for change in changes)
        if edit.final or (edit.types_a_value and not may_exempt):
            return changes
        after = self.data.changed(changes)
        kept = safeguards.keeping_deviations(self.data, after, self._results, types_a_value=edit.types_a_value)
        return net_changes([*changes, *kept])

    def _is_frozen(self, change: Change) -> bool:
        record = change.before or change.record
        if isinstance(record, Survey):
            if change.before and record.issued:
                return True
            return change.after is None and bool(survey_order.reports_of(self.data, record))
        if isinstance(record, Engine):
            return change.after is None and self.is_in_a_report(record)
        survey = self.data.get(Survey, getattr(record, "survey_id", ""))
        return bool(survey and survey.issued)

    def is_in_a_report(self, engine: Engine) -> bool:
        reports = self._results.reports.readable(self.data.all(IssuedReport))
        return any(report.records.get(Engine, engine.id) for report in reports)

    @property
    def undo_label(self) -> str | None:
        return self._done[-1].label if self._done else None

    @property
    def redo_label(self) -> str | None:
        return self._undone[-1].label if self._undone else None

    def undo(self) -> None:
        if self._done:
            step = self._done.pop()
            self._undone.append(step)
            self._commit(tr("Undo: {what}", what=step.label), [change.reversed() for change in reversed(step.changes)])

    def redo(self) -> None:
        if self._undone:
            step = self._undone.pop()
            self._done.append(step)
            self._commit(tr("Redo: {what}", what=step.label), step.changes)

    def _commit(self, label: str, changes: Sequence[Change], contents: Mapping[str, bytes] | None = None) -> None:
        before = self.data
        self.data = before.changed(changes)
        when = self.now().isoformat(" ", "seconds")
        who = self.who()
        history = []
        for change in changes:
            # A record that was removed is named as the ship knew it before.
            data = self.data if change.after else before
            history += [HistoryEntry(when, who, label, *words) for words in describe_change(change, data)]
        self.autosaver.write(Batch(list(changes), dict(contents or {}), history=history))

    def remember(self, **state: str) -> None:
        """Keep where the user is, for the next time that the file is opened."""
        changed = {key: value for key, value in state.items() if self.view.get(key, "") != value}
        if changed:
            self.view |= changed
            self.autosaver.write(Batch(view=changed))

    def result(self, survey: Survey) -> SurveyResult:
        return self._results.survey(self.data, survey)

    def inputs_of(self, survey: Survey | None) -> ShipData:
        """Return the ship as a survey sees it. A finalised one, and a revision of it, have their own copy."""
        if survey is None:
            return self.data
        return self._results.inputs(self.data, survey)

    def issued_inputs(self, report: IssuedReport) -> ShipData:
        return self._results.reports.unpacked(report).records

    def last_result(self, before: date = date.max) -> SurveyResult | None:
        """Return the result of the latest survey up to a day."""
        survey = survey_order.last_survey(self.data, before)
        if survey is None:
            return None
        return self.result(survey)

    def by_todays_rules(self, survey: Survey) -> SurveyResult | None:
        """Return a survey that was finalised under ship format 2, judged again. None for any other survey."""
        return self._results.by_todays_rules(self.data, survey)

    @property
    def self_check(self) -> Survey | None:
        return survey_order.current_self_check(self.data)

    def readiness(self, today: date) -> Readiness:
        """Return how the ship would stand in a survey that was begun today."""
        own = None
        if self.self_check:
            own = self.result(self.self_check)
        last = self.last_result()
        survey = survey_of_today(last, today)
        with_survey = self.data.changed(_additions(begun_from(last, self.data, survey)))
        return readiness_of(self.data, self._results.survey(with_survey, survey), last, own, today)

    def content(self, sha256: str) -> bytes:
        return self.autosaver.content(sha256)
