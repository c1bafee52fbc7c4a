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

_PHOTO_PATTERNS = " ".join(f"*{suffix}" for suffix in PHOTO_SUFFIXES)
_FILE_FILTER = tr("Photographs and PDF files") + f" ({_PHOTO_PATTERNS} *.pdf)"
_THUMBNAIL = QSize(64, 48)
_MOST_SHOWN = 6


def _picture(session: Session, attachment: Attachment, largest: QSize) -> QPixmap:
    """Return a photograph, scaled to fit. It is empty if it cannot be read; opening the attachment then says why."""
    cache_key = f"{attachment.sha256} {largest}"
    cached = QPixmapCache.find(cache_key)  # type: ignore[call-overload]
    if cached and not cached.isNull():
        return QPixmap(cached)
    with suppress(SurveyorError):
        buffer = QBuffer()
        buffer.setData(session.workspace.content(attachment.sha256))
        reader = QImageReader(buffer)
        reader.setScaledSize(reader.size().scaled(largest, Qt.AspectRatioMode.KeepAspectRatio))
        picture = QPixmap.fromImage(reader.read())
        QPixmapCache.insert(cache_key, picture)
        return picture
    return QPixmap()


class Attachments(QWidget):
    """A row with a button that adds an attachment, and a button for each attachment that is there."""

    def __init__(self, session: Session, title: str = tr("Photo or file…")) -> None:
        """Create the row. If `title` is empty, the button that adds an attachment has only an icon."""
        super().__init__()
        self._session = session
        self._engine_id = ""
        self._target = ""
        self._buttons = row(gap=4)
        self.shown: list[Attachment] = []
        role = "" if title else "quiet"
        add = button(title, self._browse, "camera-outline", role, tr("Attach a photograph or file"))
        self.setLayout(row(add, self._buttons, None, gap=4))

    def set(self, result: EngineResult, target: str) -> None:
        """Show the engine's attachments that belong to `target`."""
        self._engine_id = result.engine.id
        self._target = target
        self.setEnabled(self._session.survey is not None)
        attachments = [attachment for attachment in result.attachments if attachment.target == target]
        if attachments == self.shown:
            return
        self.shown = attachments
        clear(self._buttons)
        for attachment in attachments[:_MOST_SHOWN]:
            self._buttons.addWidget(self._button_for(attachment))
        if len(attachments) > _MOST_SHOWN:
            self._buttons.addWidget(self._overflow_menu(attachments[_MOST_SHOWN:]))

    def _overflow_menu(self, attachments: list[Attachment]) -> QPushButton:
        entries = {}
        for number, attachment in enumerate(attachments, _MOST_SHOWN + 1):
            entries[f"{number}. {no_mnemonic(attachment.name)}"] = partial(self._open, attachment)
        return menu_button(f"+{len(attachments)}", entries)

    def _button_for(self, attachment: Attachment) -> QPushButton:
        open_attachment = partial(self._open, attachment)
        if attachment.photo:
            open_button = button("", open_attachment, role="quiet")
            open_button.setIcon(_picture(self._session, attachment, _THUMBNAIL * 2))
            open_button.setIconSize(_THUMBNAIL)
        else:
            open_button = button(no_mnemonic(attachment.name[:16]), open_attachment, "paperclip", "quiet")
        open_button.setAccessibleName(attachment.name)
        open_button.setToolTip(tooltip(attachment.caption or attachment.name))
        return open_button

    def _browse(self) -> None:
        with self._session.showing_errors():
            for path in dialogs.files_to_open(self, tr("Attach a photograph or file"), _FILE_FILTER):
                self.attach(path)

    def attach(self, path: Path) -> None:
        """Attach a file to the point that is shown."""
        session = self._session
        edit = attachment_edits.attach(session.data, session.result.survey.id, self._engine_id, self._target, path)
        session.apply(edit)

    def _open(self, attachment: Attachment) -> None:
        AttachmentDialog(self, self._session, attachment).run()


class AttachmentDialog(dialogs.FormDialog):
    """Shows one attachment. The user can change its caption, save a copy or remove it."""

    def __init__(self, parent: QWidget, session: Session, attachment: Attachment) -> None:
        fields = [Text("caption", tr("Caption in the report"), span=2)]
        super().__init__(parent, attachment.name, fields, attachment, tr("Save"), self._save_caption)
        self._session = session
        self._attachment = attachment
        if attachment.photo:
            picture = label()
            picture.setPixmap(_picture(session, attachment, QSize(760, 400)))
            picture.setAlignment(Qt.AlignmentFlag.AlignCenter)
            self.body.insertWidget(1, picture)
        copy = button(tr("Save a copy…"), self._save_copy, "content-save-outline")
        self.body.addLayout(row(copy, button(tr("Remove"), self._remove, "delete-outline"), None))

    def _save_caption(self, caption: str) -> None:
        self._session.apply(ship_edits.change(self._attachment, caption=caption))

    def _save_copy(self) -> None:
        proposed = dialogs.usual_folder() / attachment_edits.copy_name(self._attachment)
        if path := dialogs.file_to_save(self, tr("Save a copy"), "", proposed):
            try:
                attachment_edits.save_copy(self._session.workspace, self._attachment, path)
            except SurveyorError as error:
                self.problem.setText(str(error))

    def _remove(self) -> None:
        self._session.apply(attachment_edits.detach(self._attachment))
        self.reject()
