"""A whole survey: the check, the measurement, and all that only a surveyor on board can add."""

from collections.abc import Callable, Sequence
from datetime import date

from surveyor_app.domain.check_result import Replay
from surveyor_app.domain.findings import Area, Rule, gravest_first
from surveyor_app.domain.language import tr
from surveyor_app.domain.sheet import Sheet
from surveyor_app.domain.ship import BookEntry, Engine
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import NOT_EXAMINED, EngineResult, SurveyResult
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.check.inspection import check_engine
from surveyor_app.rules.check.replay import replay_book
from surveyor_app.rules.limit import limits_of
from surveyor_app.rules.measure.evaluate import measure_engine
from surveyor_app.rules.survey import checklist, questions

NO_FILE = Rule("no-technical-file", "2.3.4", Area.FILE)
NO_MEASUREMENT = Rule(NOT_EXAMINED, "6.3.1.2", Area.MEASUREMENT)

Replayer = Callable[[TechnicalFile, Sequence[BookEntry], date, date | None], Replay]


def judge_survey(data: ShipData, survey: Survey, replay: Replayer = replay_book) -> SurveyResult:
    """`replay` lets a caller keep the replays of books that have not changed."""
    return SurveyResult(
        data.ship, survey, tuple(_judge_engine(data, survey, engine, replay) for engine in data.engines)
    )


def _judge_engine(data: ShipData, survey: Survey, engine: Engine, replay: Replayer) -> EngineResult:
    inspection, file = data.inspection(survey.id, engine.id), engine.technical_file
    if file is None:
        return EngineResult(engine, inspection, (NO_FILE.finding(tr("No technical file is loaded.")),))
    asked = questions.ask(questions.circumstances(file, inspection), inspection)
    check = check_engine(
        replay(file, data.book(engine.id), survey.date, survey.last_survey_on), inspection.observations
    )
    items = checklist.item_results(check, inspection)
    findings = [*check.findings, *questions.answer_findings(asked)]
    not_examined = list(questions.unanswered(asked))
    if inspection.route == "parameter-check":
        findings += checklist.still_to_do(items)
        not_examined += checklist.left_out(items)
    else:
        not_examined.append(
            tr("Components and settings, except as shown: the engine is verified by measurement (6.1.1)")
        )
    measurement = None
    if test := inspection.measurement:
        measurement = measure_engine(file, _for_survey(test.sheet, survey), test.readings)
        findings += measurement.findings
    elif inspection.route == "simplified-measurement":
        findings.append(NO_MEASUREMENT.finding(tr("The measurement has not been made.")))
    return EngineResult(
        engine,
        inspection,
        gravest_first(findings),
        limits_of(file.engine),
        asked,
        check,
        items,
        measurement,
        tuple(not_examined),
    )


def _for_survey(sheet: Sheet, survey: Survey) -> Sheet:
    """The sheet follows the survey's kind, unless it is a test for certification and so has no allowance."""
    return sheet if sheet.certifying else sheet.replace(survey=survey.kind)
