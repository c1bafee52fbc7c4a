"""Which page belongs to a place. A page is imported when it is first shown, so that the window appears sooner."""

from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.session import Session

_PAGES_THAT_NEED_A_SURVEY = ("survey", "documents", "checklist", "measurement", "findings", "report")
_PAGES_THAT_JUDGE_AN_ENGINE = ("documents", "record-book", "checklist", "measurement")
_CERTIFICATION_PAGES = ("engine", "family", "forms")


def page_for(session: Session) -> type[Page]:
    """Return the page for the session's place. If something is missing, return a page that says what."""
    place = session.place.page
    engine = session.engine
    if engine and place == "technical-file" and _is_being_edited(session, engine.engine.id):
        from surveyor_app.gui.technical_file.file_editor import FileEditorPage

        return FileEditorPage
    if engine and engine.engine.technical_file is None and place != "engine":
        from surveyor_app.gui.shell.empty_pages import NoTechnicalFile

        return NoTechnicalFile
    if engine and engine.check is None and engine.certification is None and place in _PAGES_THAT_JUDGE_AN_ENGINE:
        from surveyor_app.gui.shell.empty_pages import NothingToSurvey

        return NothingToSurvey
    if session.survey is None and place in _PAGES_THAT_NEED_A_SURVEY:
        from surveyor_app.gui.shell.empty_pages import NoSurvey

        return NoSurvey
    if engine and place == "measurement" and not engine.measurement:
        from surveyor_app.gui.shell.empty_pages import NoMeasurement, NoTest

        if engine.certification:
            return NoTest
        return NoMeasurement
    if engine and engine.certification and place in _CERTIFICATION_PAGES:
        return _certification_page(place)
    return _usual_page(place)


def _is_being_edited(session: Session, engine_id: str) -> bool:
    return any(draft.engine_id == engine_id for draft in session.data.all(FileDraft))


def _certification_page(place: str) -> type[Page]:
    from surveyor_app.gui.certification.certification_pages import FamilyPage, FormsPage, ParticularsPage

    pages: dict[str, type[Page]] = {"engine": ParticularsPage, "family": FamilyPage, "forms": FormsPage}
    return pages[place]


def _usual_page(place: str) -> type[Page]:
    if place == "survey":
        from surveyor_app.gui.survey.survey_page import SurveyPage

        return SurveyPage
    if place == "engine":
        from surveyor_app.gui.ship.engine_page import EngineOverview

        return EngineOverview
    if place == "technical-file":
        from surveyor_app.gui.technical_file.file_page import TechnicalFilePage

        return TechnicalFilePage
    if place == "documents":
        from surveyor_app.gui.survey.documents_page import DocumentsPage

        return DocumentsPage
    if place == "record-book":
        from surveyor_app.gui.record_book.book_page import RecordBookPage

        return RecordBookPage
    if place == "checklist":
        from surveyor_app.gui.checklist.checklist_page import ChecklistPage

        return ChecklistPage
    if place == "measurement":
        from surveyor_app.gui.measurement.measurement_page import MeasurementPage

        return MeasurementPage
    if place == "findings":
        from surveyor_app.gui.findings.findings_page import FindingsPage

        return FindingsPage
    if place == "report":
        from surveyor_app.gui.issuing.report_page import ReportPage

        return ReportPage
    if place == "readiness":
        from surveyor_app.gui.owner.readiness_page import ReadinessPage

        return ReadinessPage
    if place == "spares":
        from surveyor_app.gui.owner.spares_page import SparesPage

        return SparesPage
    if place == "certification":
        from surveyor_app.gui.shell.empty_pages import CertificationPage

        return CertificationPage
    from surveyor_app.gui.ship.ship_page import ShipPage

    return ShipPage
