"""Judges surveys, and remembers what it has judged: most edits touch one engine, and leave its record book alone."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import TypeVar

from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.presentation.issuing.revision_text import changes_from
from surveyor_app.rules.issuing import revision_inputs
from surveyor_app.rules.issuing.report_visits import with_old_reports_judged_again
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.rules.register import survey_order
from surveyor_app.rules.register.book_comparison import compare_books
from surveyor_app.rules.register.engine_history import histories_of
from surveyor_app.rules.register.visit import Visit
from surveyor_app.rules.survey.judge_engine import EngineFacts, Replayer, judge_engine
from surveyor_app.rules.survey.judge_survey import completed, judge_survey, visits_of
from surveyor_app.services.workspace.report_cache import Reports

T = TypeVar("T")

_MOST_SLOTS = 64


def _is_same_argument(old: object, new: object) -> bool:
    """Records never change, so the same object has the same content. To compare two books would be slow."""
    if old is new:
        return True
    return not isinstance(old, tuple | EngineResult) and old == new


def _remembering(work: Callable[..., T], slot_of: Callable[..., object]) -> Callable[..., T]:
    """Return `work` with a memory of one result for each slot. `slot_of` takes the same arguments as `work`."""
    kept: dict[object, tuple[tuple[object, ...], T]] = {}

    def remembered(*arguments: object) -> T:
        slot = slot_of(*arguments)
        if slot in kept:
            old_arguments, result = kept[slot]
            if len(old_arguments) == len(arguments) and all(map(_is_same_argument, old_arguments, arguments)):
                return result
            del kept[slot]
        result = work(*arguments)
        kept[slot] = (arguments, result)
        if len(kept) > _MOST_SLOTS:
            oldest = next(iter(kept))
            del kept[oldest]
        return result

    return remembered


def _engine_of(book: Sequence[BookEntry]) -> str:
    return book[0].engine_id if book else ""


def _replay_slot(file: TechnicalFile, book: Sequence[BookEntry], day: date, last_survey: LastSurvey) -> object:
    return file.engine.serial_number, _engine_of(book), day, last_survey.day


def _engine_slot(facts: EngineFacts) -> object:
    return facts.survey.id, facts.engine.id


def _completed_slot(result: EngineResult, survey: Survey, *_: object) -> object:
    return survey.id, result.engine.id


def _comparison_slot(book: Sequence[BookEntry], visits: Sequence[Visit]) -> object:
    return _engine_of(book), len(visits)


class ResultCache:
    def __init__(self, content: Callable[[str], bytes]) -> None:
        self.reports = Reports(content)
        self.replay: Replayer = _remembering(replay_book, _replay_slot)
        self._judge_engine = _remembering(partial(judge_engine, replay=self.replay), _engine_slot)
        self._completed = _remembering(completed, _completed_slot)
        self._compare_books = _remembering(compare_books, _comparison_slot)
        self._judged_again: dict[tuple[str, ...], SurveyResult] = {}
        self._data: ShipData | None = None
        self._results: dict[Survey, SurveyResult] = {}
        self._inputs: dict[Survey, ShipData] = {}

    def _forget_unless_about(self, data: ShipData) -> None:
        if data is not self._data:
            self._data = data
            self._results = {}
            self._inputs = {}

    def inputs(self, data: ShipData, survey: Survey) -> ShipData:
        """Return the ship as a survey sees it: as it is today, as it was issued, or as a revision has changed that."""
        report = survey_order.report_in_force(data, survey)
        if report is None:
            return data
        self._forget_unless_about(data)
        if survey not in self._inputs:
            issued = self.reports.unpacked(report).records
            if revised := survey_order.revision_inputs(data, survey):
                self._inputs[survey] = revision_inputs.as_revised(data, issued, survey, revised)
            else:
                self._inputs[survey] = revision_inputs.as_it_stood(data, issued)
        return self._inputs[survey]

    def survey(self, data: ShipData, survey: Survey) -> SurveyResult:
        """Return the result of a survey. That of a finalised one comes from its report."""
        if report := data.get(IssuedReport, survey.issued):
            return self.reports.unpacked(report).result
        self._forget_unless_about(data)
        if survey not in self._results:
            self._results[survey] = self._judge(data, survey)
        return self._results[survey]

    def _judge(self, data: ShipData, survey: Survey) -> SurveyResult:
        inputs = self.inputs(data, survey)
        visits = self._earlier_visits(data, survey)
        histories = histories_of(inputs, survey, visits, self.reports.damaged(data), self._compare_books)
        result = judge_survey(inputs, survey, histories, self._judge_engine, self._completed)
        reports = survey_order.reports_of(data, survey)
        if not (survey.revision and reports):
            return result
        replaced = survey_order.report_in_force(data, survey) or reports[-1]
        return replace(result, changes=changes_from(self.reports.unpacked(replaced).result, result))

    def by_todays_rules(self, data: ShipData, survey: Survey) -> SurveyResult | None:
        """Return a survey that was finalised under ship format 2, judged again. None for any other survey."""
        report = data.get(IssuedReport, survey.issued)
        if report is None or self.reports.unpacked(report).package.rule_versions:
            return None
        return self._judge_again(data, report.package, self._earlier_visits(data, survey, without=report))

    def _earlier_visits(self, data: ShipData, survey: Survey, without: IssuedReport | None = None) -> list[Visit]:
        visits = survey_order.earlier_visits(
            data,
            survey,
            self.reports.visits,
            of_open_survey=lambda other: visits_of(self.survey(data, other)),
            by_itself=lambda other: visits_of(judge_survey(self.inputs(data, other), other)),
        )
        if without:
            visits = [visit for visit in visits if visit.report != without.package]
        return with_old_reports_judged_again(visits, partial(self._judge_again, data))

    def _judge_again(self, data: ShipData, package: str, earlier: Sequence[Visit]) -> SurveyResult:
        """Judge a report of ship format 2 by today's rules, after the reports that came before it."""
        finalised = [visit for visit in earlier if visit.report]
        key = (package, *(f"{visit.report} {visit.replaced}" for visit in finalised))
        if key not in self._judged_again:
            report = next(report for report in data.all(IssuedReport) if report.package == package)
            unpacked = self.reports.unpacked(report)
            survey = unpacked.package.survey
            histories = histories_of(unpacked.records, survey, finalised, compare=self._compare_books)
            self._judged_again[key] = judge_survey(unpacked.records, survey, histories)
        return self._judged_again[key]
