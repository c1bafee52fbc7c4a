"""Which survey is in hand, and its particulars."""

from typing import Any

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.fields import Choice, Day, Flag, LongText, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row, scrolling
from surveyor_app.presentation.measurement.sheet_labels import OCCASIONS
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.user_data import preferences

_FIELDS = (
    Choice("kind", tr("Kind"), {kind: OCCASIONS[kind] for kind in ("initial", "annual", "intermediate", "renewal")}),
    Day("date", tr("Date")),
    Text("place", tr("Place")),
    Day("last_survey_on", tr("Date of the last survey"), hint=tr("if there was one")),
    Text("surveyor", tr("Surveyor")),
    Text("organisation", tr("Organisation")),
    Flag("self_check", tr("This is the owner's self-check"), span=2),
)
_COLUMNS = (Column(tr("Survey")), Column(tr("Place")), Column(tr("Surveyor")), Column("", 110))


def start_survey(parent: QWidget, session: Session, *, self_check: bool = False) -> bool:
    """False if it is cancelled."""
    known = {key: preferences.get(key, "") for key in ("surveyor", "organisation")}
    known["surveyor"] = preferences.get("user", "") if self_check else known["surveyor"]
    proposed = ship_edits.propose_survey(session.live, session.today())
    proposed = proposed.replace(
        self_check=self_check, **{k: value for k, value in known.items() if value or self_check}
    )

    def start(**values: Any) -> None:
        survey = proposed.replace(**values)
        if session.apply(ship_edits.start_survey(session.live, survey, session.workspace.last_result(survey.date))):
            preferences.keep(
                organisation=survey.organisation, **{"user" if self_check else "surveyor": survey.surveyor}
            )
            session.choose_survey(survey)

    fields = [
        Text("surveyor", tr("Checked by")) if self_check and each.key == "surveyor" else each
        for each in _FIELDS
        if not (self_check and each.key == "self_check")
    ]
    title = tr("Start a self-check") if self_check else tr("Start a survey")
    return bool(dialogs.FormDialog(parent, title, fields, proposed, tr("Start"), start).run())


class SurveyPage(Page):
    purpose = tr("What the report says of this visit")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        fields = (
            *_FIELDS,
            Text("report_number", tr("Report number"), hint=tr("made from the IMO number and date if blank"), span=2),
            LongText("remarks", tr("Remarks for the report"), span=4),
        )
        self.form = Form(fields, lambda **f: session.apply(ship_edits.change(session.result.survey, **f)), 4, session)
        self.surveys = Grid(name=tr("Surveys of this ship"), fit=True)
        self.surveys.moved.connect(lambda: session.choose_survey(self.surveys.current))
        heading = row(
            label(tr("Surveys of this ship"), "section", wrap=False),
            None,
            button(tr("Start another survey…"), lambda: start_survey(self, session), "plus"),
            button(tr("Remove this survey…"), self._remove, "delete-outline"),
            margins=(0, 16, 0, 0),
        )
        self.setLayout(column(scrolling(column(self.form, heading, self.surveys, None, margins=PAGE))))

    def refresh(self) -> None:
        survey = self.session.result.survey
        self.form.load(survey, survey.id)
        self.surveys.fill(
            _COLUMNS,
            self.session.data.surveys[::-1],
            lambda s: [survey_title(s), s.place, s.surveyor, tr("Finalised") if s.issued else tr("Open")],
        )
        self.surveys.choose(lambda each: each.id == survey.id)

    def _remove(self) -> None:
        survey = self.session.result.survey
        question = tr("Everything entered in {title} goes with it. The record books stay.", title=survey_title(survey))
        if dialogs.choose(self, tr("Remove this survey?"), question, [tr("Remove the survey")]) == 0:
            self.session.apply(ship_edits.remove_survey(self.session.data, survey))
