"""Signing a report, with the user's own key or one that is made here."""

from collections.abc import Callable, Mapping
from datetime import datetime
from pathlib import Path

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import InvalidField, SurveyorError
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.issuing.signature import Verification
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import Source
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.widgets.fields import Secret, Text
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, column, row
from surveyor_app.gui.widgets.signature_pad import SignaturePad
from surveyor_app.presentation.issuing.signature_text import signer_text, trust_text, verification_status
from surveyor_app.services.issuing import signing
from surveyor_app.services.user_data import preferences

_KEY_FILES = "PKCS#12 (*.p12 *.pfx)"
_MAX_SIGNATURES = 2


def signature_lines(verification: Verification) -> list[tuple[State, str]]:
    """Return a line on the PDF as a whole, and then a line for each signer."""
    lines = [verification_status(verification)]
    for signature in verification.signatures:
        state = State.OK if signature.trusted else State.NOTE
        lines.append((state, f"{signer_text(signature)}. {trust_text(signature)}"))
    return lines


def has_room_to_sign(verification: Verification) -> bool:
    return len(verification.signatures) < _MAX_SIGNATURES


def sign_button_label(verification: Verification) -> str:
    if verification.signatures:
        return tr("Countersign…")
    return tr("Sign…")


def sign_report(
    parent: QWidget,
    now: Callable[[], datetime],
    report: Source,
    signer: Mapping[str, str],
    unprintable: str,
    *,
    first: bool,
) -> bytes | None:
    """Ask for a key and its password. Return the signed PDF, or None if the user cancels.

    `signer` holds the name and organisation that are proposed for a new key.
    `unprintable` holds the characters of the report that no font has; the dialog warns of them.
    """
    dialog = SignDialog(parent, now, report, signer, unprintable, first)
    if dialog.run():
        return dialog.signed
    return None


class SignDialog(dialogs.FormDialog):
    """Signs a report with a key file, and with a handwritten signature if the user adds one."""

    def __init__(
        self,
        parent: QWidget,
        now: Callable[[], datetime],
        report: Source,
        signer: Mapping[str, str],
        unprintable: str,
        first: bool,
    ) -> None:
        if first:
            title = tr("Sign the report")
            key_preference = "key"
        else:
            title = tr("Countersign the report")
            key_preference = "second_key"
        intro = tr("The signature shows on page 1. Its time is this computer's own, and no authority confirms it.")
        fields = [Secret("password", tr("Password of the key"), span=2)]
        super().__init__(parent, title, fields, {}, tr("Sign"), self._sign, intro)
        self._now = now
        self._report = report
        self._signer = signer
        self._key_preference = key_preference
        self._key_path = preferences.get(key_preference, "")
        self._warned = False
        self.signed: bytes | None = None
        self._key_label = label()
        self.scribble = SignaturePad(tr("Handwritten signature"))
        self._add_key_row()
        self._add_signature_pad()
        if unprintable:
            self.body.addWidget(label(signing.unprintable_text(unprintable), "error"))
        self._use_key(self._key_path)

    def _add_key_row(self) -> None:
        choose_button = button(tr("Choose a key file…"), self._choose_key)
        create_button = button(tr("Create a key…"), self._ask_for_new_key)
        self.body.insertLayout(2, row((self._key_label, 1), choose_button, create_button))

    def _add_signature_pad(self) -> None:
        scan_button = button(tr("Load a scan…"), self._load_scan)
        wipe_button = button(tr("Wipe"), self.scribble.show_picture)
        caption = label(tr("If you like, write your signature here"), "label")
        pad = row(self.scribble, column(scan_button, wipe_button, None), None)
        self.body.addLayout(column(caption, pad, gap=2))

    def _use_key(self, key_path: str) -> None:
        self._key_path = key_path
        if key_path:
            self._key_label.setText(tr("Key: {name}", name=Path(key_path).name))
        else:
            self._key_label.setText(tr("No key is chosen yet."))
        self.form.entry("password").setFocus()

    def _choose_key(self) -> None:
        if path := dialogs.file_to_open(self, tr("Choose a key file"), _KEY_FILES):
            self._use_key(str(path))

    def _ask_for_new_key(self) -> None:
        fields = (
            Text("name", tr("Your name")),
            Text("organisation", tr("Organisation or ship")),
            Secret("password", tr("Password")),
            Secret("again", tr("The password again")),
        )
        intro = tr("The password is not stored. If it is forgotten, create another key; what was signed stays valid.")
        dialogs.FormDialog(self, tr("Create a key"), fields, self._signer, tr("Create"), self._create_key, intro).run()

    def _create_key(self, name: str, organisation: str, password: str, again: str) -> None:
        if password != again:
            raise InvalidField("again", tr("the two passwords differ."))
        path, fingerprint = signing.create_key(name, organisation, password, self._now())
        self._use_key(str(path))
        self.form.entry("password").setText(password)
        note = tr(
            "The key is {path}. Others can trust you by its fingerprint: {fingerprint}",
            path=path,
            fingerprint=fingerprint,
        )
        self.body.addWidget(label(note, "muted"))

    def _load_scan(self) -> None:
        if path := dialogs.file_to_open(self, tr("Load a scan"), dialogs.PICTURES):
            try:
                self.scribble.show_picture(signing.read_picture(path))
            except SurveyorError as error:
                self.problem.setText(str(error))

    def _warn_once(self, text: str) -> None:
        """Stop the signing with a warning the first time, and let it go on the next time."""
        if not self._warned:
            self._warned = True
            raise SurveyorError(f"{text} {tr('Choose Sign again to go on.')}")

    def _sign(self, password: str) -> None:
        if not self._key_path:
            raise SurveyorError(tr("Choose a key file, or create a key."))
        with dialogs.waiting():
            self.signed = signing.sign(
                self._report, Path(self._key_path), password, self._now(), self.scribble.image(), self._warn_once
            )
        preferences.keep(**{self._key_preference: self._key_path})
