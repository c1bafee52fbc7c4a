"""The dialog for a report that someone handed over: who signed it, and whether its verdicts can be confirmed."""

from collections.abc import Callable
from concurrent.futures import Future
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.pdf_preview import Preview
from surveyor_app.gui.issuing.signing_dialogs import has_room_to_sign, sign_button_label, sign_report, signature_lines
from surveyor_app.gui.widgets.banner import Banner
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.services.issuing import documents, signing
from surveyor_app.services.issuing.received_report import Received, receive


class ReceivedDialog(dialogs.Dialog):
    """Shows and checks a received report. It is accepted if the user wants to take the report into a ship file."""

    def __init__(self, parent: QWidget, path: Path, now: Callable[[], datetime]) -> None:
        source = signing.read_pdf(path)
        super().__init__(parent, path.name)
        self._path = path
        self._now = now
        self.job = Job(self)
        self.received: Received | None = None
        self._status_lines = Remarks()
        self._banner = Banner()
        self._trust_button = button(tr("Trust a signer…"), self._ask_trust, "shield-check-outline")
        self._sign_button = button(tr("Countersign…"), self._countersign, "draw-pen")
        continue_tip = tr("Take the ship and this survey into a ship file")
        self._continue_button = button(tr("Work on from it…"), self.accept, "arrow-right", "primary", continue_tip)
        self.preview = Preview(tr("The report"), self._continue_button, self._sign_button, self._trust_button)
        self.preview.said.connect(self._banner.show_message)
        buttons = row(None, button(tr("Close"), self.reject))
        self.setLayout(column(self._banner, self._status_lines, (self.preview, 1), buttons, margins=PAGE))
        self.enlarge()
        self._start_check(source)

    def _start_check(self, source: Source) -> None:
        self._status_lines.set([(State.TO_DO, tr("Checking the signatures and recomputing…"))])
        for action in (self._trust_button, self._sign_button, self._continue_button):
            action.setEnabled(False)
        self.preview.show_document(lambda: source.data, self._path)
        self.job.start(partial(receive, source), self._show_outcome)

    def _show_outcome(self, outcome: Future[Received]) -> None:
        received = outcome.result()
        self.received = received
        verification = received.verification
        has_finalised_survey = bool(received.package and received.package.survey.issued)
        self._status_lines.set([*signature_lines(verification), received.recomputation])
        self._trust_button.setEnabled(bool(verification.signatures))
        self._sign_button.setText(sign_button_label(verification))
        self._sign_button.setEnabled(not verification.altered and has_room_to_sign(verification))
        self._continue_button.setEnabled(not verification.altered and has_finalised_survey)

    def _ask_trust(self) -> None:
        assert self.received
        signatures = self.received.verification.signatures
        question = tr(
            "Anyone can make a key in any name. Trust one only if its owner gives you the same fingerprint by "
            "another way."
        )
        answers = []
        for signature in signatures:
            question += f"\n\n{signature.name}\n{signature.fingerprint}"
            if signature.trusted:
                answers.append(tr("Stop trusting {name}", name=signature.name))
            else:
                answers.append(tr("Trust {name}", name=signature.name))
        answer = dialogs.choose(self, tr("Trust a signer"), question, answers)
        if answer is None:
            return
        chosen = signatures[answer]
        if chosen.trusted:
            signing.stop_trusting(chosen.fingerprint)
        else:
            signing.trust(chosen.fingerprint)
        self._start_check(self.received.source)

    def _countersign(self) -> None:
        assert self.received
        unprintable = ""
        if self.received.package:
            unprintable = self.received.package.unprintable
        is_first = not self.received.verification.signatures
        signed = sign_report(self, self._now, self.received.source, {}, unprintable, first=is_first)
        if not signed:
            return
        self._path = self._path.with_stem(tr("{name} signed", name=self._path.stem))
        self._start_check(Source(self._path.name, signed))
        self._offer_to_save(signed)

    def _offer_to_save(self, signed: bytes) -> None:
        try:
            if path := dialogs.file_to_save(self, tr("Save the signed report"), dialogs.PDF_FILES, self._path):
                documents.save(path, signed)
                self._banner.show_message(tr("Saved as {path}.", path=path))
            else:
                self._banner.show_message(tr("The signed report is not saved yet. Choose Save as PDF."), True)
        except SurveyorError as error:
            self._banner.show_message(str(error), True)
