"""The page that shows a survey's particulars and the ship's other surveys, and the dialog that starts a survey."""

from typing import Any

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.fields import Choice, Day, Field, Flag, LongText, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row, scrolling
from surveyor_app.presentation.measurement.sheet_labels import SURVEY_KIND_LABELS
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.user_data import preferences

_FIELDS = (
    Choice(
        "kind",
        tr("Kind"),
        {kind: SURVEY_KIND_LABELS[kind] for kind in ("initial", "annual", "intermediate", "renewal")},
    ),
    Day("date", tr("Date")),
    Text("place", tr("Place")),
    Day("last_survey_on", tr("Date of the last survey"), hint=tr("if there was one")),
    Text("surveyor", tr("Surveyor")),
    Text("organisation", tr("Organisation")),
    Flag("self_check", tr("This is the owner's self-check"), span=2),
)
_COLUMNS = (Column(tr("Survey")), Column(tr("Place")), Column(tr("Surveyor")), Column("", 110))


def start_survey(parent: QWidget, session: Session, *, self_check: bool = False) -> bool:
    """Ask for the particulars of a new survey and start it. Return False if the user cancels."""
    if self_check:
        title = tr("Start a self-check")
        fields = _self_check_fields()
        name_preference = "user"
    else:
        title = tr("Start a survey")
        fields = list(_FIELDS)
        name_preference = "surveyor"
    proposed = _proposed_survey(session, name_preference, self_check=self_check)

    def start(**values: Any) -> None:
        survey = proposed.replace(**values)
        last_result = session.workspace.last_result(survey.date)
        if session.apply(ship_edits.start_survey(session.live, survey, last_result)):
            preferences.keep(organisation=survey.organisation, **{name_preference: survey.surveyor})
            session.choose_survey(survey)

    return bool(dialogs.FormDialog(parent, title, fields, proposed, tr("Start"), start).run())


def _self_check_fields() -> list[Field]:
    fields: list[Field] = []
    for field in _FIELDS:
        if field.key == "surveyor":
            fields.append(Text("surveyor", tr("Checked by")))
        elif field.key != "self_check":
            fields.append(field)
    return fields


def _proposed_survey(session: Session, name_preference: str, *, self_check: bool) -> Survey:
    """Return the ship's next survey, with the name and organisation that this computer remembers.

    A self-check takes them even if they are blank, so that it never names the last surveyor.
    """
    remembered = {
        "surveyor": preferences.get(name_preference, ""),
        "organisation": preferences.get("organisation", ""),
    }
    if not self_check:
        remembered = {key: value for key, value in remembered.items() if value}
    survey = ship_edits.propose_survey(session.live, session.today())
    return survey.replace(self_check=self_check, **remembered)


def _survey_cells(survey: Survey) -> list[str]:
    status = tr("Finalised") if survey.issued else tr("Open")
    return [survey_title(survey), survey.place, survey.surveyor, status]


class SurveyPage(Page):
    """Edits the current survey's particulars, and lets the user choose, start or remove a survey."""

    purpose = tr("What the report says of this visit")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        fields = (
            *_FIELDS,
            Text("report_number", tr("Report number"), hint=tr("made from the IMO number and date if blank"), span=2),
            LongText("remarks", tr("Remarks for the report"), span=4),
        )
        self.form = Form(fields, self._save, columns=4, drafts=session)
        self.surveys = Grid(name=tr("Surveys of this ship"), fit=True)
        self.surveys.moved.connect(lambda: session.choose_survey(self.surveys.current))
        heading = row(
            label(tr("Surveys of this ship"), "section", wrap=False),
            None,
            button(tr("Start another survey…"), lambda: start_survey(self, session), "plus"),
            button(tr("Remove this survey…"), self._remove, "delete-outline"),
            margins=(0, 16, 0, 0),
        )
        body = column(self.form, heading, self.surveys, None, margins=PAGE)
        self.setLayout(column(scrolling(body)))

    def _save(self, **fields: Any) -> None:
        self.session.apply(ship_edits.change(self.session.result.survey, **fields))

    def refresh(self) -> None:
        survey = self.session.result.survey
        self.form.load(survey, survey.id)
        newest_first = list(reversed(self.session.data.surveys))
        self.surveys.fill(_COLUMNS, newest_first, _survey_cells)
        self.surveys.choose(lambda listed: listed.id == survey.id)

    def _remove(self) -> None:
        survey = self.session.result.survey
        question = tr("Everything entered in {title} goes with it. The record books stay.", title=survey_title(survey))
        if dialogs.choose(self, tr("Remove this survey?"), question, [tr("Remove the survey")]) == 0:
            self.session.apply(ship_edits.remove_survey(self.session.data, survey))
