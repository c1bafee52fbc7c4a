"""Which page stands for a place."""

from surveyor_app.gui.pages.base import Page
from surveyor_app.gui.pages.certification import FamilyPage, FormsPage, ParticularsPage
from surveyor_app.gui.pages.checklist import ChecklistPage
from surveyor_app.gui.pages.documents import DocumentsPage
from surveyor_app.gui.pages.engine import EngineOverview
from surveyor_app.gui.pages.file_editor import FileEditorPage
from surveyor_app.gui.pages.findings import FindingsPage
from surveyor_app.gui.pages.invitations import CertificationPage, NoMeasurement, NoSurvey, NoTechnicalFile, NoTest
from surveyor_app.gui.pages.measurement import MeasurementPage
from surveyor_app.gui.pages.readiness import ReadinessPage
from surveyor_app.gui.pages.record_book import RecordBookPage
from surveyor_app.gui.pages.report import ReportPage
from surveyor_app.gui.pages.ship import ShipPage
from surveyor_app.gui.pages.spares import SparesPage
from surveyor_app.gui.pages.survey import SurveyPage
from surveyor_app.gui.pages.technical_file import TechnicalFilePage
from surveyor_app.gui.session import Session
from surveyor_app.services import file_edits

_PAGES: dict[str, type[Page]] = {
    "ship": ShipPage,
    "survey": SurveyPage,
    "engine": EngineOverview,
    "technical-file": TechnicalFilePage,
    "documents": DocumentsPage,
    "record-book": RecordBookPage,
    "checklist": ChecklistPage,
    "measurement": MeasurementPage,
    "findings": FindingsPage,
    "report": ReportPage,
    "readiness": ReadinessPage,
    "spares": SparesPage,
    "certification": CertificationPage,
}
_NEED_A_SURVEY = (SurveyPage, DocumentsPage, ChecklistPage, MeasurementPage, FindingsPage, ReportPage)
_OF_CERTIFICATION: dict[str, type[Page]] = {"engine": ParticularsPage, "family": FamilyPage, "forms": FormsPage}


def page_for(session: Session) -> type[Page]:
    """Where something must come first, a page that says so."""
    page, engine = _PAGES.get(session.place.page, ShipPage), session.engine
    if engine and page is TechnicalFilePage and file_edits.draft_for(session.data, engine.engine.id):
        return FileEditorPage
    if engine and engine.engine.technical_file is None and page is not EngineOverview:
        return NoTechnicalFile
    if engine and engine.certification:
        return (
            NoTest
            if page is MeasurementPage and not engine.measurement
            else _OF_CERTIFICATION.get(session.place.page, page)
        )
    if session.survey is None and page in _NEED_A_SURVEY:
        return NoSurvey
    return NoMeasurement if engine and page is MeasurementPage and not engine.measurement else page
