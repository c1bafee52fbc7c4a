"""The page that shows the report, first as a draft, and then finalised and signed."""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.issuing.signature import Verification
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.pdf_preview import Preview
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.issuing.finalise_dialog import FinaliseDialog
from surveyor_app.gui.issuing.signing_dialogs import has_room_to_sign, sign_button_label, sign_report, signature_lines
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.fields import Text
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import button, column
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.services.issuing import documents, finalising, signing
from surveyor_app.services.user_data import preferences


class ReportPage(Page):
    """Previews the report, and lets the surveyor finalise, sign and correct it."""

    purpose = tr("As it will print")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._previewed: IssuedReport | SurveyResult | None = None
        self._previewed_stationery = 0
        self._verification = Verification(())
        self.checking = Job(self)
        self._finalise_button = button(tr("Finalise…"), self._finalise, "lock-outline", "primary")
        self._sign_button = button("", self._add_signature, "draw-pen", "primary")
        self._correct_button = button(tr("Correct…"), self._begin_correction, "pencil-outline")
        self._revision = Picker(tr("Revision"))
        self._revision.setMinimumWidth(190)
        self._revision.picked.connect(self.refresh)
        self._status_lines = Remarks()
        tools = (self._finalise_button, self._sign_button, self._correct_button, self._revision)
        self.preview = Preview(tr("Preview of the report"), *tools)
        self.preview.said.connect(lambda text, error: session.show_message(text, error=error))
        self.preview.made.connect(self._check_signatures)
        self.setLayout(column(self._status_lines, (self.preview, 1), margins=(24, 8, 24, 12)))

    @property
    def _report(self) -> IssuedReport | None:
        """The issued report that is chosen, or None if the draft is."""
        return self.session.data.get(IssuedReport, self._revision.value or "")

    def refresh(self) -> None:
        self._offer_revisions()
        report = self._report
        is_current_report = report is not None and report.id == self.session.result.survey.issued
        self._finalise_button.setVisible(report is None)
        self._correct_button.setVisible(is_current_report)
        if report is None:
            self._preview_draft()
        else:
            self._preview_issued(report)

    def take_focus(self) -> None:
        self.preview.view.setFocus()

    def _offer_revisions(self) -> None:
        survey = self.session.result.survey
        options = {}
        if not survey.issued:
            options[""] = tr("Draft")
        for report in finalising.revisions(self.session.data, survey):
            if report.id == survey.issued:
                options[report.id] = report.number
            else:
                options[report.id] = tr("{number} (earlier)", number=report.number)
        if options != self._revision.options:
            self._revision.offer(options)
            self._revision.value = survey.issued
        self._revision.setVisible(len(options) > 1)

    def _preview_draft(self) -> None:
        """Make the draft again, unless the result, the paper and the logo are the same as in the preview."""
        session = self.session
        result = session.result
        stationery = preferences.get("stationery", 0)
        if result is self._previewed and stationery == self._previewed_stationery:
            return
        self._previewed = result
        self._previewed_stationery = stationery
        note = tr("A draft. Finalise it when the survey is done; then sign it, or print it for ink.")
        make_pdf = partial(documents.draft_pdf, session.data, result, session.workspace.content)
        self._start_preview(make_pdf, documents.report_name(result, draft=True), [(State.NOTE, note)])

    def _preview_issued(self, report: IssuedReport) -> None:
        """Show the report's latest PDF, which has all its signatures, unless it is in the preview already."""
        if report is self._previewed:
            return
        self._previewed = report
        result = self.session.result
        as_that_revision = replace(result, survey=result.survey.replace(revision=report.revision))
        read_pdf = partial(self.session.workspace.content, report.pdfs[-1])
        self._start_preview(read_pdf, documents.report_name(as_that_revision, draft=False), [])

    def _start_preview(self, get_pdf: Callable[[], bytes], file_name: str, status: list[tuple[State, str]]) -> None:
        self.checking.cancel()
        self._sign_button.hide()
        self._status_lines.set(status)
        self.preview.show_document(get_pdf, self.session.workspace.path.with_name(file_name))

    def _check_signatures(self) -> None:
        if self._report and self.preview.pdf:
            self.checking.start(partial(signing.verify, Source("", self.preview.pdf)), self._show_signatures)

    def _show_signatures(self, checked: Future[Verification]) -> None:
        verification = checked.result()
        self._verification = verification
        report = self._report
        if report is None:
            return
        verdict = verdict_label(report.verdict).lower()
        lines = [(State.OK, tr("Finalised on {time} as {verdict}.", time=report.finalised_at, verdict=verdict))]
        if verification.signatures:
            overall_status, *signer_lines = signature_lines(verification)
            if not verification.unchanged:
                lines.append(overall_status)
            lines += signer_lines
        self._status_lines.set(lines)
        is_current_report = self._correct_button.isVisibleTo(self)
        self._sign_button.setText(sign_button_label(verification))
        self._sign_button.setVisible(has_room_to_sign(verification) and is_current_report)

    def _finalise(self) -> None:
        FinaliseDialog(self, self.session).run()

    def _add_signature(self) -> None:
        session = self.session
        result = session.result
        report = self._report
        if not (report and result.package and self.preview.pdf):
            return
        is_first = not self._verification.signatures
        if is_first:
            signer = {"name": result.survey.surveyor, "organisation": result.survey.organisation}
        else:
            signer = {"organisation": result.ship.name}
        pdf = Source(report.number, self.preview.pdf)
        signed = sign_report(self, session.now, pdf, signer, result.package.unprintable, first=is_first)
        if signed:
            session.apply(finalising.with_signed(report, signed))

    def _begin_correction(self) -> None:
        session = self.session

        def begin(reason: str) -> None:
            session.apply(finalising.correct(session.workspace, session.result.survey, reason))

        intro = tr(
            "The survey opens again as a new revision, with the ship, engines and record books as the report has them."
            " The issued report is kept. The new one names it, and lists all that you change."
        )
        fields = [Text("reason", tr("What is being corrected, and why"), span=2)]
        dialogs.FormDialog(self, tr("Correct the report"), fields, {}, tr("Begin the correction"), begin, intro).run()
