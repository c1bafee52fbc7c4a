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
from surveyor_app.gui.widgets.signature_pad import Scribble
from surveyor_app.presentation.issuing.signature_text import signer_text, trust_text, verification_status
from surveyor_app.services.issuing import signing
from surveyor_app.services.user_data import preferences

_KEY_FILES = "PKCS#12 (*.p12 *.pfx)"


def signature_lines(found: Verification) -> list[tuple[State, str]]:
    return [
        verification_status(found),
        *(
            (State.OK if each.trusted else State.NOTE, f"{signer_text(each)}. {trust_text(each)}")
            for each in found.signatures
        ),
    ]


def sign_report(
    parent: QWidget,
    session_now: Callable[[], datetime],
    report: Source,
    person: Mapping[str, str],
    unprintable: str,
    *,
    first: bool,
) -> bytes | None:
    dialog = SignDialog(parent, session_now, report, person, unprintable, first)
    return dialog.signed if dialog.run() else None


class SignDialog(dialogs.FormDialog):
    def __init__(
        self,
        parent: QWidget,
        now: Callable[[], datetime],
        report: Source,
        person: Mapping[str, str],
        unprintable: str,
        first: bool,
    ) -> None:
        intro = tr("The signature shows on page 1. Its time is this computer's own, and no authority confirms it.")
        title = tr("Sign the report") if first else tr("Countersign the report")
        super().__init__(
            parent, title, [Secret("password", tr("Password of the key"), span=2)], {}, tr("Sign"), self._sign, intro
        )
        self._now, self._report, self._person, self._role = now, report, person, "key" if first else "second_key"
        self._key, self._key_name, self._warned = preferences.get(self._role, ""), label(), False
        self.signed: bytes | None = None
        self.scribble = Scribble(tr("Handwritten signature"))
        keys = row(
            (self._key_name, 1),
            button(tr("Choose a key file…"), self._choose),
            button(tr("Create a key…"), self._create),
        )
        self.body.insertLayout(2, keys)
        tools = column(button(tr("Load a scan…"), self._scan), button(tr("Wipe"), self.scribble.show_picture), None)
        self.body.addLayout(
            column(label(tr("If you like, write your signature here"), "label"), row(self.scribble, tools, None), gap=2)
        )
        if unprintable:
            self.body.addWidget(label(signing.unprintable_text(unprintable), "error"))
        self._use(self._key)

    def _use(self, key: str) -> None:
        self._key = key
        self._key_name.setText(tr("Key: {name}", name=Path(key).name) if key else tr("No key is chosen yet."))
        self.form.entry("password").setFocus()

    def _choose(self) -> None:
        if path := dialogs.file_to_open(self, tr("Choose a key file"), _KEY_FILES):
            self._use(str(path))

    def _create(self) -> None:
        def create(name: str, organisation: str, password: str, again: str) -> None:
            if password != again:
                raise InvalidField("again", tr("the two passwords differ."))
            path, fingerprint = signing.create_key(name, organisation, password, self._now())
            self._use(str(path))
            self.form.entry("password").setText(password)
            self.body.addWidget(
                label(
                    tr(
                        "The key is {path}. Others can trust you by its fingerprint: {fingerprint}",
                        path=path,
                        fingerprint=fingerprint,
                    ),
                    "muted",
                )
            )

        fields = (
            Text("name", tr("Your name")),
            Text("organisation", tr("Organisation or ship")),
            Secret("password", tr("Password")),
            Secret("again", tr("The password again")),
        )
        intro = tr("The password is not stored. If it is forgotten, create another key; what was signed stays valid.")
        dialogs.FormDialog(self, tr("Create a key"), fields, self._person, tr("Create"), create, intro).run()

    def _scan(self) -> None:
        if path := dialogs.file_to_open(self, tr("Load a scan"), dialogs.PICTURES):
            try:
                self.scribble.show_picture(signing.picture(path))
            except SurveyorError as error:
                self.problem.setText(str(error))

    def _warn(self, text: str) -> None:
        if not self._warned:
            self._warned = True
            raise SurveyorError(f"{text} {tr('Choose Sign again to go on.')}")

    def _sign(self, password: str) -> None:
        if not self._key:
            raise SurveyorError(tr("Choose a key file, or create a key."))
        with dialogs.waiting():
            self.signed = signing.sign(
                self._report, Path(self._key), password, self._now(), self.scribble.image(), self._warn
            )
        preferences.keep(**{self._role: self._key})
