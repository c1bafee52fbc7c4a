"""Judges surveys, and remembers what it has judged: most edits touch one engine, and leave its record book alone."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from surveyor_app.domain.issued import IssuedReport, SurveyPackage
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.rules.check.replay import replay_book
from surveyor_app.rules.survey.evaluate import EngineJudge, Replayer, judge_engine, judge_survey
from surveyor_app.rules.survey.frozen import as_issued
from surveyor_app.rules.survey.next_survey import caught_up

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


class Judge:
    def __init__(self, content: Callable[[str], bytes]) -> None:
        self._content = content
        self.replay: Replayer = _remembering(
            replay_book,
            lambda file, book, day, last: (file.engine.serial_number, book[0].engine_id if book else "", day, last),
        )
        self.engine: EngineJudge = _remembering(
            partial(judge_engine, replay=self.replay), lambda facts: (facts.survey.id, facts.engine.id)
        )
        self._issued = _remembering(self._unpack, lambda report: report.package)
        self._latest: tuple[ShipData, Survey, SurveyResult] | None = None

    def survey(self, data: ShipData, survey: Survey) -> SurveyResult:
        if report := data.get(IssuedReport, survey.issued):
            return self._issued(report)
        if not (self._latest and self._latest[0] is data and (self._latest[1] is survey or self._latest[1] == survey)):
            self._latest = data, survey, judge_survey(self._caught_up(data, survey), survey, self.engine)
        return self._latest[2]

    def _caught_up(self, data: ShipData, survey: Survey) -> ShipData:
        held = (each for each in data.surveys if not each.self_check and each.id != survey.id)
        before = [
            each for each in held if each.date < survey.date or (each.date == survey.date and not survey.revision)
        ]
        report = data.get(IssuedReport, before[-1].issued) if before and not survey.certification else None
        return caught_up(self._issued(report), data, survey) if report else data

    def _unpack(self, report: IssuedReport) -> SurveyResult:
        return as_issued(SurveyPackage.model_validate_json(self._content(report.package)), report.engine_ids)
