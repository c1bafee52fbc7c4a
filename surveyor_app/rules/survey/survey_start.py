"""How the next survey begins, and which surveys count as held."""

from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Examination, Inspection, Survey
from surveyor_app.domain.survey.survey_result import SurveyResult


def begun_from(last: SurveyResult | None, data: ShipData, survey: Survey) -> list[Inspection]:
    """Return each engine's inspection with the methods of the last survey, and nothing that was seen."""
    if last is None:
        return []
    begun = []
    for engine in data.engines:
        before = last.of(engine.id)
        if before is None:
            continue
        examinations = {
            item_id: Examination(method=examination.method)
            for item_id, examination in before.inspection.examinations.items()
            if examination.method
        }
        blank = data.inspection(survey.id, engine.id)
        begun.append(blank.replace(route=before.inspection.route, examinations=examinations))
    return begun


def surveys_held(data: ShipData) -> list[Survey]:
    """Return the surveys that took place. A self-check is none, nor is one that was begun and left blank."""
    with_evidence = {inspection.survey_id for inspection in data.all(Inspection) if inspection.has_evidence}
    begun = (survey for survey in data.surveys if survey.issued or survey.revision or survey.id in with_evidence)
    return [survey for survey in begun if not survey.self_check]
