"""The manual, opened at the step in hand."""

import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QTextBlock, QTextCursor
from PySide6.QtWidgets import QTextBrowser, QWidget

from surveyor_app.bundle import DOCS
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.layout import PAGE, button, column, row

_TOPICS = {
    "ship": ("survey", "Ship"),
    "survey": ("survey", "Survey"),
    "engine": ("survey", "Engine"),
    "technical-file": ("paperwork", "The technical file"),
    "documents": ("survey", "Documents"),
    "record-book": ("survey", "Record book"),
    "checklist": ("survey", "Checklist"),
    "measurement": ("measurement", ""),
    "findings": ("survey", "Findings"),
    "report": ("report", ""),
    "readiness": ("owner", "Readiness"),
    "spares": ("owner", "May I fit this?"),
}
_PAGES = (
    "survey",
    "paperwork",
    "owner",
    "report",
    "safety",
    "measurement",
    "monitoring",
    "certification",
    "rules",
    "files",
    "commands",
    "coverage",
)


def topic_for(session: Session | None) -> tuple[str, str]:
    """A page of the manual, and a heading on it."""
    if session is None:
        return "survey", ""
    place, test = session.place.page, session.engine and session.engine.measurement
    if place == "certification" or (session.certifying and place != "technical-file"):
        return "certification", ""
    return (
        ("monitoring", "")
        if place == "measurement" and test and test.monitoring
        else _TOPICS.get(place, ("survey", ""))
    )


def _text(page: str) -> str:
    """Without its pictures: the window itself is in view."""
    return re.sub(r"(?m)^!\[.*\n", "", (DOCS / f"{page}.md").read_text("utf-8"))


def _give_room(block: QTextBlock) -> None:
    """Qt sets Markdown solid."""
    cursor, form = QTextCursor(block), block.blockFormat()
    if not (cursor.currentTable() or form.nonBreakableLines()):
        form.setTopMargin(20 if form.headingLevel() and block.blockNumber() else 8)
        form.setBottomMargin(8)
        cursor.setBlockFormat(form)


class HelpDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, topic: tuple[str, str]) -> None:
        super().__init__(parent, tr("Help"))
        self._page = Picker(
            tr("Page of the manual"), {page: _text(page).partition("\n")[0].lstrip("# ") for page in _PAGES}
        )
        self._page.picked.connect(lambda: self._show(self._page.value, ""))
        self.browser = QTextBrowser(openLinks=False)
        self.browser.setAccessibleName(tr("Help"))
        self.browser.document().setDocumentMargin(16)
        self.browser.anchorClicked.connect(
            lambda url: self._show(Path(url.path()).stem or self._page.value, url.fragment())
        )
        self.setLayout(column(self._page, (self.browser, 1), row(None, button(tr("Close"), self.reject)), margins=PAGE))
        self.enlarge(900)
        self.browser.setFocus()
        QTimer.singleShot(0, self, partial(self._show, *topic))

    def _show(self, page: str, heading: str) -> None:
        if page not in _PAGES:
            return
        self._page.value = page
        self.browser.setMarkdown(_text(page))
        document = self.browser.document()
        blocks = [document.findBlockByNumber(number) for number in range(document.blockCount())]
        for block in blocks:
            _give_room(block)
        for block in blocks:
            if (
                heading
                and block.blockFormat().headingLevel()
                and re.sub(r"\W", "", block.text().lower()) == re.sub(r"\W", "", heading.lower())
            ):
                self.browser.moveCursor(QTextCursor.MoveOperation.End)
                self.browser.setTextCursor(QTextCursor(block))
