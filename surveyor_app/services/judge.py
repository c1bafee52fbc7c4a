"""Judges surveys, and remembers what it has judged: most edits touch one engine, and leave its record book alone."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cached_property, partial
from typing import TypeVar

from pydantic import ValidationError

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.issued import IssuedReport, SurveyPackage
from surveyor_app.domain.language import tr
from surveyor_app.domain.register import EngineHistory
from surveyor_app.domain.ship import Engine
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.presentation.revision_text import changes_from
from surveyor_app.rules.check.replay import replay_book
from surveyor_app.rules.survey import frozen, history, revision, timeline
from surveyor_app.rules.survey.engine import Replayer, judge_engine
from surveyor_app.rules.survey.evaluate import EngineJudge, judge_survey, visit_of
from surveyor_app.rules.survey.visit import Visit

T = TypeVar("T")


def _same(a: object, b: object) -> bool:
    """Records never change, so one that is the same object has the same content. Comparing a book would be slow."""
    return a is b or (not isinstance(a, tuple) and a == b)


def _remembering(work: Callable[..., T], slot: Callable[..., object]) -> Callable[..., T]:
    """Keeps the last result of each slot."""
    kept: dict[object, tuple[tuple[object, ...], T]] = {}

    def remembered(*arguments: object) -> T:
        key = slot(*arguments)
        if key not in kept or not all(map(_same, kept[key][0], arguments)):
            kept.pop(key, None)
            kept[key] = arguments, work(*arguments)
            if len(kept) > 64:
                del kept[next(iter(kept))]
        return kept[key][1]

    return remembered


class UnpackedReport:
    """A report's data. Each form of it is worked out when it is first needed."""

    def __init__(self, report: IssuedReport, packed: bytes) -> None:
        try:
            self.package = SurveyPackage.model_validate_json(packed)
        except ValidationError:
            raise InputError(report.number, tr("the data of this report is damaged.")) from None
        self._engine_ids = report.engine_ids

    @cached_property
    def records(self) -> ShipData:
        return frozen.records_of(self.package, self._engine_ids)

    @cached_property
    def result(self) -> SurveyResult:
        return frozen.as_issued(self.package, self._engine_ids)

    @cached_property
    def visits(self) -> Sequence[Visit]:
        return frozen.visits_in(self.package, self._engine_ids)


class Judge:
    def __init__(self, content: Callable[[str], bytes]) -> None:
        self._content = content
        self.replay: Replayer = _remembering(
            replay_book,
            lambda file, book, day, last: (file.engine.serial_number, book[0].engine_id if book else "", day, last.day),
        )
        self._engine: EngineJudge = _remembering(
            partial(judge_engine, replay=self.replay), lambda facts: (facts.survey.id, facts.engine.id)
        )
        self._books = _remembering(
            history.compare_books, lambda book, visits: (book[0].engine_id if book else "", len(visits))
        )
        self._reports: dict[tuple[object, ...], UnpackedReport] = {}
        self._data: ShipData | None = None
        self._results: dict[Survey, SurveyResult] = {}
        self._inputs: dict[Survey, ShipData] = {}

    def unpacked(self, report: IssuedReport, packed: bytes | None = None) -> UnpackedReport:
        key = (report.package, *report.engine_ids.items())
        if key not in self._reports:
            self._reports[key] = UnpackedReport(report, packed or self._content(report.package))
        return self._reports[key]

    def unpack_new(self, reports: Iterable[IssuedReport], contents: Mapping[str, bytes]) -> None:
        """Take in reports whose data is not in the ship file yet."""
        for report in reports:
            if report.package in contents:
                self.unpacked(report, contents[report.package])

    def readable(self, reports: Iterable[IssuedReport]) -> list[UnpackedReport]:
        """A damaged report must not keep the ship from opening. Each later survey has a finding on it."""
        unpacked = []
        for report in reports:
            with suppress(InputError):
                unpacked.append(self.unpacked(report))
        return unpacked

    def _turn_to(self, data: ShipData) -> None:
        if data is not self._data:
            self._data, self._results, self._inputs = data, {}, {}

    def inputs(self, data: ShipData, survey: Survey) -> ShipData:
        """Return the ship as a survey sees it: as it is today, as it was issued, or as a revision has changed that."""
        report = timeline.report_in_force(data, survey)
        if report is None:
            return data
        self._turn_to(data)
        if survey not in self._inputs:
            issued = self.unpacked(report).records
            if revised := timeline.revision_inputs(data, survey):
                self._inputs[survey] = revision.as_revised(data, issued, survey, revised)
            else:
                self._inputs[survey] = revision.as_it_stood(data, issued)
        return self._inputs[survey]

    def survey(self, data: ShipData, survey: Survey) -> SurveyResult:
        if report := data.get(IssuedReport, survey.issued):
            return self.unpacked(report).result
        self._turn_to(data)
        if survey not in self._results:
            self._results[survey] = self._judged(data, survey)
        return self._results[survey]

    def _judged(self, data: ShipData, survey: Survey) -> SurveyResult:
        inputs = self.inputs(data, survey)
        result = judge_survey(inputs, survey, self._histories(data, inputs, survey), self._engine)
        reports = timeline.reports_of(data, survey)
        if not (survey.revision and reports):
            return result
        replaced = timeline.report_in_force(data, survey) or reports[-1]
        return replace(result, changes=changes_from(self.unpacked(replaced).result, result))

    def _histories(self, data: ShipData, inputs: ShipData, survey: Survey) -> dict[str, EngineHistory]:
        def of_open_survey(other: Survey) -> list[Visit]:
            result = self.survey(data, other)
            return [visit_of(engine, other) for engine in result.engines]

        def of_report(report: IssuedReport) -> list[Visit]:
            return [visit for unpacked in self.readable([report]) for visit in unpacked.visits]

        visits = timeline.earlier_visits(data, survey, of_report, of_open_survey)
        damaged = tuple(report.number for report in data.all(IssuedReport) if not self.readable([report]))
        on_board = inputs.engines_on(survey.date)
        last_finalised = max(
            (each.survey.date for each in visits if each.survey.issued and not each.replaced), default=date.min
        )
        # A report tells of each removal once.
        removed = [e for e in inputs.all(Engine) if e.removal and last_finalised < e.removal.day <= survey.date]
        return {
            engine.id: history.history_of(
                engine, inputs.book(engine.id), inputs.inspection(survey.id, engine.id), visits, on_board, self._books
            ).model_copy(update={"damaged_reports": damaged})
            for engine in (*on_board, *removed)
        }
