"""The photographs and files on one point of a survey."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImageReader, QPixmap, QPixmapCache
from PySide6.QtWidgets import QPushButton, QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.fields import Text
from surveyor_app.gui.widgets.labels import label, no_mnemonic, tooltip
from surveyor_app.gui.widgets.layout import button, clear, menu_button, row
from surveyor_app.services import attachment_edits
from surveyor_app.services.attachment_edits import PHOTO_SUFFIXES
from surveyor_app.services.ship import ship_edits

_KINDS = tr("Photographs and PDF files") + f" ({' '.join(f'*{each}' for each in PHOTO_SUFFIXES)} *.pdf)"
_THUMBNAIL = QSize(64, 48)
_MOST_SHOWN = 6


def _picture(session: Session, attachment: Attachment, room: QSize) -> QPixmap:
    """Empty if it cannot be read; opening the attachment then says why."""
    if (picture := QPixmapCache.find(key := f"{attachment.sha256} {room}")) and not picture.isNull():  # type: ignore[call-overload]
        return QPixmap(picture)
    with suppress(SurveyorError):
        buffer = QBuffer()
        buffer.setData(session.workspace.content(attachment.sha256))
        reader = QImageReader(buffer)
        reader.setScaledSize(reader.size().scaled(room, Qt.AspectRatioMode.KeepAspectRatio))
        QPixmapCache.insert(key, picture := QPixmap.fromImage(reader.read()))
        return picture
    return QPixmap()


class Attachments(QWidget):
    def __init__(self, session: Session, title: str = tr("Photo or file…")) -> None:
        """With no `title` the button is an icon alone."""
        super().__init__()
        self._session, self._engine_id, self._target, self._strip = session, "", "", row(gap=4)
        self.shown: list[Attachment] = []
        tip = tr("Attach a photograph or file")
        add = button(title, self._browse, "camera-outline", "" if title else "quiet", tip)
        self.setLayout(row(add, self._strip, None, gap=4))

    def set(self, result: EngineResult, target: str) -> None:
        self._engine_id, self._target = result.engine.id, target
        self.setEnabled(self._session.survey is not None)
        if (own := [each for each in result.attachments if each.target == target]) == self.shown:
            return
        self.shown = own
        clear(self._strip)
        for each in own[:_MOST_SHOWN]:
            self._strip.addWidget(self._opener(each))
        if rest := own[_MOST_SHOWN:]:
            entries = {
                f"{n}. {no_mnemonic(a.name)}": partial(self._open, a) for n, a in enumerate(rest, _MOST_SHOWN + 1)
            }
            self._strip.addWidget(menu_button(f"+{len(rest)}", entries))

    def _opener(self, attachment: Attachment) -> QPushButton:
        made = button("", partial(self._open, attachment), "" if attachment.photo else "paperclip", "quiet")
        made.setAccessibleName(attachment.name)
        made.setToolTip(tooltip(attachment.caption or attachment.name))
        if attachment.photo:
            made.setIcon(_picture(self._session, attachment, _THUMBNAIL * 2))
            made.setIconSize(_THUMBNAIL)
        else:
            made.setText(no_mnemonic(attachment.name[:16]))
        return made

    def _browse(self) -> None:
        with self._session.reporting():
            for path in dialogs.files_to_open(self, tr("Attach a photograph or file"), _KINDS):
                self.attach(path)

    def attach(self, path: Path) -> None:
        session = self._session
        session.apply(
            attachment_edits.attach(session.data, session.result.survey.id, self._engine_id, self._target, path)
        )

    def _open(self, attachment: Attachment) -> None:
        AttachmentDialog(self, self._session, attachment).run()


class AttachmentDialog(dialogs.FormDialog):
    def __init__(self, parent: QWidget, session: Session, attachment: Attachment) -> None:
        fields = [Text("caption", tr("Caption in the report"), span=2)]
        super().__init__(parent, attachment.name, fields, attachment, tr("Save"), self._keep)
        self._session, self._attachment = session, attachment
        if attachment.photo:
            picture = label()
            picture.setPixmap(_picture(session, attachment, QSize(760, 400)))
            picture.setAlignment(Qt.AlignmentFlag.AlignCenter)
            self.body.insertWidget(1, picture)
        copy = button(tr("Save a copy…"), self._copy, "content-save-outline")
        self.body.addLayout(row(copy, button(tr("Remove"), self._remove, "delete-outline"), None))

    def _keep(self, caption: str) -> None:
        self._session.apply(ship_edits.change(self._attachment, caption=caption))

    def _copy(self) -> None:
        proposed = dialogs.usual_folder() / attachment_edits.copy_name(self._attachment)
        if path := dialogs.file_to_save(self, tr("Save a copy"), "", proposed):
            try:
                attachment_edits.save_copy(self._session.workspace, self._attachment, path)
            except SurveyorError as error:
                self.problem.setText(str(error))

    def _remove(self) -> None:
        self._session.apply(attachment_edits.detach(self._attachment))
        self.reject()
