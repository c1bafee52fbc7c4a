"""The steps of a survey down the side of the window, each with its state."""

from dataclasses import replace

from surveyor_app.domain.findings.finding import Area
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.common.step_list_widget import Step
from surveyor_app.presentation.findings.state_text import area_label, state_label
from surveyor_app.rules.survey.outside_a_survey import area_state

_SHORT_STATE_LABELS = {
    State.DEVIATION: tr("Deviation"),
    State.OPEN: tr("Open"),
    State.TO_DO: tr("To do"),
    State.OK: tr("Done"),
    State.NONE: tr("None"),
}
_SURVEY_AREAS = (Area.FILE, Area.DOCUMENTS, Area.BOOK, Area.CHECKLIST, Area.MEASUREMENT)
_CERTIFICATION_AREAS = (Area.FILE, Area.MEASUREMENT, Area.FAMILY)


def steps_of(session: Session) -> list[Step]:
    """Return the steps that the rail lists, from top to bottom."""
    ship = Step(Place("ship"), tr("Ship"), "ferry")
    engine_steps = []
    for result in session.result.engines:
        engine_steps += _engine_steps(session, result)
    findings = _findings_step(session)
    certification = Step(Place("certification"), tr("Certification"), "certificate-outline")
    if session.certifying:
        return [certification, ship, *engine_steps, findings]
    return [
        ship,
        _survey_step(session),
        *engine_steps,
        findings,
        Step(Place("report"), tr("Report"), "file-document-outline"),
        Step(Place("readiness"), tr("Readiness"), "calendar-check-outline"),
        Step(Place("spares"), tr("Spares"), "package-variant-closed"),
        certification,
    ]


def _survey_step(session: Session) -> Step:
    step = Step(Place("survey"), tr("Survey"), "clipboard-text-outline")
    if session.survey is None and not session.data.surveys:
        return replace(step, state=State.TO_DO, state_text=tr("To do"))
    return step


def _findings_step(session: Session) -> Step:
    step = Step(Place("findings"), tr("Findings"), "flag-outline")
    if session.survey is None:
        return step
    counted = session.findings_that_count(session.result.findings)
    if not counted:
        return step
    return replace(step, state=state_of(counted), state_text=str(len(counted)))


def _engine_steps(session: Session, result: EngineResult) -> list[Step]:
    """Return the step of the engine itself, and then the steps under it."""
    engine = result.engine
    state, state_text = session.status_of(result)
    if state is State.DEVIATION:
        state_text = state_label(state)
    steps = [Step(Place("engine", engine.id), engine.name, "engine-outline", state, state_text)]
    in_a_survey = session.survey is not None
    for area in _areas_of(session, result):
        steps.append(_area_step(result, area, in_a_survey=in_a_survey))
    if result.certification:
        steps.append(Step(Place("forms", engine.id), tr("Forms")))
    return steps


def _areas_of(session: Session, result: EngineResult) -> tuple[Area, ...]:
    if result.engine.technical_file is None:
        return (Area.FILE,)
    if session.certifying:
        return _CERTIFICATION_AREAS
    return _SURVEY_AREAS


def _area_step(result: EngineResult, area: Area, *, in_a_survey: bool) -> Step:
    place = Place(area.value, result.engine.id)
    title = area_label(area)
    state = area_state(result, area, in_a_survey=in_a_survey)
    if state is None:
        return Step(place, title)
    state_text = _SHORT_STATE_LABELS.get(state, state_label(state))
    if area is Area.CHECKLIST and state is State.TO_DO:
        done = sum(item.done for item in result.items)
        state_text = tr("{done} of {all}", done=done, all=len(result.items))
    if result.certification and area is Area.MEASUREMENT:
        title = tr("Chapter 5 test")
    return Step(place, title, state=state, state_text=state_text)
