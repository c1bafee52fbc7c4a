"""The steps of a survey down the side of the window, each with its state."""

from surveyor_app.domain.findings.finding import Area
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.common.step_list_widget import Step
from surveyor_app.presentation.findings.state_text import area_label, state_label

_WORDS = {
    State.DEVIATION: tr("Deviation"),
    State.OPEN: tr("Open"),
    State.TO_DO: tr("To do"),
    State.OK: tr("Done"),
    State.NONE: tr("None"),
}
_OF_A_SURVEY = (Area.FILE, Area.DOCUMENTS, Area.BOOK, Area.CHECKLIST, Area.MEASUREMENT)
_OF_CERTIFICATION = (Area.FILE, Area.MEASUREMENT, Area.FAMILY)


def stops_of(session: Session) -> list[Step]:
    result, begun = session.result, session.survey is not None
    stops = [
        Step(Place("ship"), tr("Ship"), "ferry"),
        Step(
            Place("survey"),
            tr("Survey"),
            "clipboard-text-outline",
            *(() if begun or session.data.surveys else (State.TO_DO, tr("To do"))),
        ),
    ]
    for each in result.engines:
        state, words = session.standing_of(each)
        words = state_label(state) if state is State.DEVIATION else words
        stops.append(Step(Place("engine", each.engine.id), each.engine.name, "engine-outline", state, words))
        areas = (
            (_OF_CERTIFICATION if session.certifying else _OF_A_SURVEY) if each.engine.technical_file else [Area.FILE]
        )
        stops += [
            _area_stop(each, area)
            if begun or session.counting(each.findings_in(area))
            else Step(Place(area.value, each.engine.id), area_label(area))
            for area in areas
        ]
        stops += [Step(Place("forms", each.engine.id), tr("Forms"))] if each.certification else []
    counting = session.counting(result.findings) if begun else []
    tally = (state_of(counting), str(len(counting))) if counting else ()
    stops.append(Step(Place("findings"), tr("Findings"), "flag-outline", *tally))
    certification = Step(Place("certification"), tr("Certification"), "certificate-outline")
    if session.certifying:
        return [certification, stops[0], *stops[2:]]
    return [
        *stops,
        Step(Place("report"), tr("Report"), "file-document-outline"),
        Step(Place("readiness"), tr("Readiness"), "calendar-check-outline"),
        Step(Place("spares"), tr("Spares"), "package-variant-closed"),
        certification,
    ]


def _area_stop(result: EngineResult, area: Area) -> Step:
    state = result.state_in(area)
    words = _WORDS.get(state, state_label(state))
    if area is Area.CHECKLIST and state is State.TO_DO:
        words = tr("{done} of {all}", done=sum(item.done for item in result.items), all=len(result.items))
    title = tr("Chapter 5 test") if result.certification and area is Area.MEASUREMENT else area_label(area)
    return Step(Place(area.value, result.engine.id), title, "", state, words)
