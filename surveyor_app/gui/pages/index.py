"""Which page stands for a place. Each is imported when it is first shown, so that the window appears sooner."""

from importlib import import_module
from typing import cast

from surveyor_app.domain.file_draft import FileDraft
from surveyor_app.gui.pages.base import Page
from surveyor_app.gui.session import Session

_PAGES = {
    "ship": "ship.ShipPage",
    "survey": "survey.SurveyPage",
    "engine": "engine.EngineOverview",
    "technical-file": "technical_file.TechnicalFilePage",
    "documents": "documents.DocumentsPage",
    "record-book": "record_book.RecordBookPage",
    "checklist": "checklist.ChecklistPage",
    "measurement": "measurement.MeasurementPage",
    "findings": "findings.FindingsPage",
    "report": "report.ReportPage",
    "readiness": "readiness.ReadinessPage",
    "spares": "spares.SparesPage",
    "certification": "invitations.CertificationPage",
}
_OF_CERTIFICATION = {
    "engine": "certification.ParticularsPage",
    "family": "certification.FamilyPage",
    "forms": "certification.FormsPage",
}
_NEED_A_SURVEY = ("survey", "documents", "checklist", "measurement", "findings", "report")


def page_for(session: Session) -> type[Page]:
    module, name = _name(session).split(".")
    return cast(type[Page], getattr(import_module(f"{__package__}.{module}"), name))


def _name(session: Session) -> str:
    """Where something must come first, a page that says so."""
    place, engine = session.place.page, session.engine
    if (
        engine
        and place == "technical-file"
        and any(each.engine_id == engine.engine.id for each in session.data.all(FileDraft))
    ):
        return "file_editor.FileEditorPage"
    if engine and engine.engine.technical_file is None and place != "engine":
        return "invitations.NoTechnicalFile"
    if session.survey is None and place in _NEED_A_SURVEY:
        return "invitations.NoSurvey"
    if engine and place == "measurement" and not engine.measurement:
        return "invitations.NoTest" if engine.certification else "invitations.NoMeasurement"
    return (_PAGES | _OF_CERTIFICATION if engine and engine.certification else _PAGES).get(place, _PAGES["ship"])
