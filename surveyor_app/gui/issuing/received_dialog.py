"""A report that was handed over: who signed it, whether it holds, and the way on to the next survey."""

from collections.abc import Callable
from concurrent.futures import Future
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.values.language import fill_template, tr
from surveyor_app.files.source import Source
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.pdf_preview import Preview
from surveyor_app.gui.issuing.signing_dialogs import sign_report, signature_lines
from surveyor_app.gui.widgets.banner import Banner
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.services.issuing import documents, signing
from surveyor_app.services.issuing.received_report import Received, receive


class ReceivedDialog(dialogs.Dialog):
    """Accepted if the user wants to work on from it."""

    def __init__(self, parent: QWidget, path: Path, now: Callable[[], datetime]) -> None:
        source = signing.read_pdf(path)
        super().__init__(parent, path.name)
        self._path, self._now, self.job = path, now, Job(self)
        self.received: Received | None = None
        self._lines, self._banner = Remarks(), Banner()
        self._trust = button(tr("Trust a signer…"), self._ask_trust, "shield-check-outline")
        self._sign = button(tr("Countersign…"), self._countersign, "draw-pen")
        self._next = button(
            tr("Work on from it…"),
            self.accept,
            "arrow-right",
            "primary",
            tr("Take the ship and this survey into a ship file"),
        )
        self.preview = Preview(tr("The report"), self._next, self._sign, self._trust)
        self.preview.said.connect(self._banner.say)
        self.setLayout(
            column(
                self._banner, self._lines, (self.preview, 1), row(None, button(tr("Close"), self.reject)), margins=PAGE
            )
        )
        self.enlarge()
        self._examine(source)

    def _examine(self, source: Source) -> None:
        self._lines.set([(State.TO_DO, tr("Checking the signatures and recomputing…"))])
        for action in (self._trust, self._sign, self._next):
            action.setEnabled(False)
        self.preview.show_document(lambda: source.data, self._path)
        self.job.start(partial(receive, source), self._show)

    def _show(self, done: Future[Received]) -> None:
        self.received = received = done.result()
        found = received.verification
        sound = not found.altered
        self._lines.set([*signature_lines(found), received.recomputation])
        self._trust.setEnabled(bool(found.signatures))
        self._sign.setText(tr("Countersign…") if found.signatures else tr("Sign…"))
        self._sign.setEnabled(sound and len(found.signatures) < 2)
        self._next.setEnabled(sound and bool(received.package and received.package.survey.issued))

    def _ask_trust(self) -> None:
        assert self.received
        signers = self.received.verification.signatures
        question = tr(
            "Anyone can make a key in any name. Trust one only if its owner gives you the same fingerprint by "
            "another way."
        )
        listing = "".join(f"\n\n{each.name}\n{each.fingerprint}" for each in signers)
        answers = [
            fill_template(tr("Stop trusting {name}") if each.trusted else tr("Trust {name}"), name=each.name)
            for each in signers
        ]
        if (answer := dialogs.choose(self, tr("Trust a signer"), question + listing, answers)) is not None:
            signing.trust(signers[answer].fingerprint, so=not signers[answer].trusted)
            self._examine(self.received.source)

    def _countersign(self) -> None:
        assert self.received
        source, package, first = self.received.source, self.received.package, not self.received.verification.signatures
        if not (
            signed := sign_report(self, self._now, source, {}, package.unprintable if package else "", first=first)
        ):
            return
        self._path = self._path.with_stem(tr("{name} signed", name=self._path.stem))
        self._examine(Source(self._path.name, signed))
        try:
            if path := dialogs.file_to_save(self, tr("Save the signed report"), dialogs.PDF_FILES, self._path):
                documents.save(path, signed)
                self._banner.say(tr("Saved as {path}.", path=path))
            else:
                self._banner.say(tr("The signed report is not saved yet. Choose Save as PDF."), True)
        except SurveyorError as error:
            self._banner.say(str(error), True)
