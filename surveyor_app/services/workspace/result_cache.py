"""Judges surveys, and remembers what it has judged: most edits touch one engine, and leave its record book alone."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import TypeVar

from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.register.register_entry import EngineHistory
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.presentation.issuing.revision_text import changes_from
from surveyor_app.rules.issuing import revision_inputs
from surveyor_app.rules.issuing.report_visits import with_todays_findings
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.rules.register import engine_history, survey_order
from surveyor_app.rules.register.visit import Visit
from surveyor_app.rules.survey.judge_engine import Replayer, judge_engine
from surveyor_app.rules.survey.judge_survey import EngineJudge, completed, judge_survey, visits_of
from surveyor_app.services.workspace.report_cache import Reports

T = TypeVar("T")


def _same(a: object, b: object) -> bool:
    """Records never change, so one that is the same object has the same content. Comparing a book would be slow."""
    return a is b or (not isinstance(a, tuple | EngineResult) and a == b)


def _remembering(work: Callable[..., T], slot: Callable[..., object]) -> Callable[..., T]:
    """Keeps the last result of each slot."""
    kept: dict[object, tuple[tuple[object, ...], T]] = {}

    def remembered(*arguments: object) -> T:
        key = slot(*arguments)
        if key not in kept or len(kept[key][0]) != len(arguments) or not all(map(_same, kept[key][0], arguments)):
            kept.pop(key, None)
            kept[key] = arguments, work(*arguments)
            if len(kept) > 64:
                del kept[next(iter(kept))]
        return kept[key][1]

    return remembered


class ResultCache:
    def __init__(self, content: Callable[[str], bytes]) -> None:
        self.reports = Reports(content)
        self.replay: Replayer = _remembering(
            replay_book,
            lambda file, book, day, last: (file.engine.serial_number, book[0].engine_id if book else "", day, last.day),
        )
        self._engine: EngineJudge = _remembering(
            partial(judge_engine, replay=self.replay), lambda facts: (facts.survey.id, facts.engine.id)
        )
        self._completed = _remembering(completed, lambda result, survey, *_: (survey.id, result.engine.id))
        self._books = _remembering(
            engine_history.compare_books, lambda book, visits: (book[0].engine_id if book else "", len(visits))
        )
        self._judged_again: dict[tuple[str, ...], SurveyResult] = {}
        self._data: ShipData | None = None
        self._results: dict[Survey, SurveyResult] = {}
        self._inputs: dict[Survey, ShipData] = {}

    def _turn_to(self, data: ShipData) -> None:
        if data is not self._data:
            self._data, self._results, self._inputs = data, {}, {}

    def inputs(self, data: ShipData, survey: Survey) -> ShipData:
        """Return the ship as a survey sees it: as it is today, as it was issued, or as a revision has changed that."""
        report = survey_order.report_in_force(data, survey)
        if report is None:
            return data
        self._turn_to(data)
        if survey not in self._inputs:
            issued = self.reports.unpacked(report).records
            if revised := survey_order.revision_inputs(data, survey):
                self._inputs[survey] = revision_inputs.as_revised(data, issued, survey, revised)
            else:
                self._inputs[survey] = revision_inputs.as_it_stood(data, issued)
        return self._inputs[survey]

    def survey(self, data: ShipData, survey: Survey) -> SurveyResult:
        if report := data.get(IssuedReport, survey.issued):
            return self.reports.unpacked(report).result
        self._turn_to(data)
        if survey not in self._results:
            self._results[survey] = self._judged(data, survey)
        return self._results[survey]

    def _judged(self, data: ShipData, survey: Survey) -> SurveyResult:
        inputs = self.inputs(data, survey)
        result = judge_survey(
            inputs,
            survey,
            self._histories(data, inputs, survey, self._earlier_visits(data, survey)),
            self._engine,
            self._completed,
        )
        reports = survey_order.reports_of(data, survey)
        if not (survey.revision and reports):
            return result
        replaced = survey_order.report_in_force(data, survey) or reports[-1]
        return replace(result, changes=changes_from(self.reports.unpacked(replaced).result, result))

    def by_todays_rules(self, data: ShipData, survey: Survey) -> SurveyResult | None:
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
        completed: list[Visit] = []
        for report, group in groupby(visits, key=lambda visit: visit.report):
            own = [] if without and report == without.package else list(group)
            if any(visit.old_format for visit in own):
                today = self._judge_again(data, report, completed)
                results = [today.of(visit.engine.id) for visit in own]
                own = [
                    with_todays_findings(visit, now) if now else visit for visit, now in zip(own, results, strict=True)
                ]
            completed += own
        return completed

    def _judge_again(self, data: ShipData, package: str, earlier: Sequence[Visit]) -> SurveyResult:
        """Judge a report of ship format 2 by today's rules, after the reports that came before it."""
        finalised = [visit for visit in earlier if visit.report]
        key = (package, *(f"{visit.report} {visit.replaced}" for visit in finalised))
        if key not in self._judged_again:
            report = self.reports.unpacked(next(each for each in data.all(IssuedReport) if each.package == package))
            inputs, survey = report.records, report.package.survey
            self._judged_again[key] = judge_survey(inputs, survey, self._histories(inputs, inputs, survey, finalised))
        return self._judged_again[key]

    def _histories(
        self, data: ShipData, inputs: ShipData, survey: Survey, visits: Sequence[Visit]
    ) -> dict[str, EngineHistory]:
        damaged = tuple(report.number for report in data.all(IssuedReport) if not self.reports.readable([report]))
        on_board = inputs.engines_on(survey.date)
        # One report tells of each removal.
        told = [(each.engine.id, each.engine.removal) for each in visits if each.report and each.survey.id != survey.id]
        removed = [each for each in inputs.all(Engine) if each not in on_board and (each.id, each.removal) not in told]
        histories = {}
        for engine in (*on_board, *removed):
            book, inspection = inputs.book(engine.id), inputs.inspection(survey.id, engine.id)
            handed_on = engine_history.history_of(engine, book, inspection, visits, on_board, self._books)
            histories[engine.id] = handed_on.model_copy(update={"damaged_reports": damaged})
        return histories
