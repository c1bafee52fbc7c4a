"""The report: as a draft, then finalised and signed."""

from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.issuing.signature import Verification
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.pdf_preview import Preview
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.issuing.finalise_dialog import FinaliseDialog
from surveyor_app.gui.issuing.signing_dialogs import sign_report, signature_lines
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.fields import Text
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import button, column
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.services.issuing import documents, finalising, signing
from surveyor_app.services.user_data import preferences


class ReportPage(Page):
    purpose = tr("As it will print")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._shown: tuple[object, ...] = ()
        self._found, self.checking = Verification(()), Job(self)
        self._finalise = button(tr("Finalise…"), lambda: FinaliseDialog(self, session).run(), "lock-outline", "primary")
        self._sign = button("", self._add_signature, "draw-pen", "primary")
        self._correct = button(tr("Correct…"), self._begin_correction, "pencil-outline")
        self._revision, self._standing = Picker(tr("Revision")), Remarks()
        self._revision.setMinimumWidth(190)
        self._revision.picked.connect(self.refresh)
        self.preview = Preview(tr("Preview of the report"), self._finalise, self._sign, self._correct, self._revision)
        self.preview.said.connect(lambda text, error: session.say(text, error=error))
        self.preview.made.connect(self._check)
        self.setLayout(column(self._standing, (self.preview, 1), margins=(24, 8, 24, 12)))

    @property
    def _report(self) -> IssuedReport | None:
        return self.session.data.get(IssuedReport, self._revision.value or "")

    def refresh(self) -> None:
        session, result = self.session, self.session.result
        survey, workspace = result.survey, session.workspace
        options = {} if survey.issued else {"": tr("Draft")}
        options |= {
            r.id: r.number if r.id == survey.issued else tr("{number} (earlier)", number=r.number)
            for r in finalising.revisions(session.data, survey)
        }
        if options != self._revision.options:
            self._revision.offer(options)
            self._revision.value = survey.issued
        report = self._report
        self._revision.setVisible(len(options) > 1)
        self._finalise.setVisible(report is None)
        self._correct.setVisible(bool(report and report.id == survey.issued))
        shown = (report,) if report else (result, preferences.get("stationery", 0))
        if len(shown) != len(self._shown) or shown[0] is not self._shown[0] or shown[1:] != self._shown[1:]:
            self._shown = shown
            self.checking.cancel()
            self._sign.hide()
            self._standing.set(
                [(State.NOTE, tr("A draft. Finalise it when the survey is done; then sign it, or print it for ink."))]
                * (report is None)
            )
            make = (
                partial(workspace.content, report.pdfs[-1])
                if report
                else partial(documents.draft_pdf, session.data, result, workspace.content)
            )
            named = replace(result, survey=survey.replace(revision=report.revision)) if report else result
            self.preview.show_document(
                make, workspace.path.with_name(documents.report_name(named, draft=report is None))
            )

    def _check(self) -> None:
        if self._report and self.preview.pdf:
            self.checking.start(partial(signing.verify, Source("", self.preview.pdf)), self._show_signatures)

    def _show_signatures(self, checked: Future[Verification]) -> None:
        self._found, report = checked.result(), self._report
        if report:
            final = (
                State.OK,
                tr(
                    "Finalised on {time} as {verdict}.",
                    time=report.finalised_at,
                    verdict=verdict_label(report.verdict).lower(),
                ),
            )
            self._standing.set(
                [final, *signature_lines(self._found)[bool(self._found.unchanged) :]]
                if self._found.signatures
                else [final]
            )
            self._sign.setText(tr("Countersign…") if self._found.signatures else tr("Sign…"))
            self._sign.setVisible(len(self._found.signatures) < 2 and self._correct.isVisibleTo(self))

    def _add_signature(self) -> None:
        session, result, report, first = self.session, self.session.result, self._report, not self._found.signatures
        if not (report and result.package and self.preview.pdf):
            return
        person = (
            {"name": result.survey.surveyor, "organisation": result.survey.organisation}
            if first
            else {"organisation": result.ship.name}
        )
        if signed := sign_report(
            self, session.now, Source(report.number, self.preview.pdf), person, result.package.unprintable, first=first
        ):
            session.apply(finalising.with_signed(report, signed))

    def _begin_correction(self) -> None:
        session = self.session
        intro = tr(
            "The survey opens again as a new revision, with the ship, engines and record books as the report has them."
            " The issued report is kept. The new one names it, and lists all that you change."
        )
        fields = [Text("reason", tr("What is being corrected, and why"), span=2)]
        dialogs.FormDialog(
            self,
            tr("Correct the report"),
            fields,
            {},
            tr("Begin the correction"),
            lambda reason: session.apply(finalising.correct(session.workspace, session.result.survey, reason)),
            intro,
        ).run()

    def take_focus(self) -> None:
        self.preview.view.setFocus()
