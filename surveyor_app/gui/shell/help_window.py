"""The manual, which opens at the part about the current page."""

import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer, QUrl
from PySide6.QtGui import QTextBlock, QTextCursor
from PySide6.QtWidgets import QTextBrowser, QWidget

from surveyor_app.bundle import DOCS
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.layout import PAGE, button, column, row

# For each page of the window: a page of the manual, and a heading on it.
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
    """Return the page of the manual, and the heading on it, that explain what the user sees now."""
    if session is None:
        return "survey", ""
    page = session.place.page
    if page == "certification":
        return "certification", ""
    if session.certifying and page != "technical-file":
        return "certification", ""
    engine = session.engine
    if page == "measurement" and engine and engine.measurement and engine.measurement.monitoring:
        return "monitoring", ""
    return _TOPICS.get(page, ("survey", ""))


def _markdown_of(page: str) -> str:
    """Return a page of the manual without its pictures, because the user can see the window itself."""
    markdown = (DOCS / f"{page}.md").read_text("utf-8")
    return re.sub(r"(?m)^!\[.*\n", "", markdown)


def _title_of(page: str) -> str:
    first_line = _markdown_of(page).partition("\n")[0]
    return first_line.lstrip("# ")


def _add_spacing(block: QTextBlock) -> None:
    """Add space around a paragraph or heading, because Qt shows Markdown without any."""
    cursor = QTextCursor(block)
    block_format = block.blockFormat()
    if cursor.currentTable() or block_format.nonBreakableLines():
        return
    if block_format.headingLevel() and block.blockNumber() > 0:
        block_format.setTopMargin(20)
    else:
        block_format.setTopMargin(8)
    block_format.setBottomMargin(8)
    cursor.setBlockFormat(block_format)


def _is_heading(block: QTextBlock, heading: str) -> bool:
    """Return whether the block is this heading. A link writes a heading with other case and punctuation."""
    if not block.blockFormat().headingLevel():
        return False
    return _letters_and_digits(block.text()) == _letters_and_digits(heading)


def _letters_and_digits(text: str) -> str:
    return re.sub(r"\W", "", text.lower())


class HelpDialog(dialogs.Dialog):
    """Shows the manual, one page at a time."""

    def __init__(self, parent: QWidget, topic: tuple[str, str]) -> None:
        super().__init__(parent, tr("Help"))
        titles = {page: _title_of(page) for page in _PAGES}
        self._page_picker = Picker(tr("Page of the manual"), titles)
        self._page_picker.picked.connect(lambda: self._show_page(self._page_picker.value, ""))
        self.browser = QTextBrowser(openLinks=False)
        self.browser.setAccessibleName(tr("Help"))
        self.browser.document().setDocumentMargin(16)
        self.browser.anchorClicked.connect(self._follow_link)
        buttons = row(None, button(tr("Close"), self.reject))
        self.setLayout(column(self._page_picker, (self.browser, 1), buttons, margins=PAGE))
        self.enlarge(900)
        self.browser.setFocus()
        QTimer.singleShot(0, self, partial(self._show_page, *topic))

    def _follow_link(self, url: QUrl) -> None:
        page = Path(url.path()).stem or self._page_picker.value
        self._show_page(page, url.fragment())

    def _show_page(self, page: str, heading: str) -> None:
        if page not in _PAGES:
            return
        self._page_picker.value = page
        self.browser.setMarkdown(_markdown_of(page))
        document = self.browser.document()
        blocks = [document.findBlockByNumber(number) for number in range(document.blockCount())]
        for block in blocks:
            _add_spacing(block)
        for block in blocks:
            if heading and _is_heading(block, heading):
                # Coming back from the end of the page puts the heading at the top of the view.
                self.browser.moveCursor(QTextCursor.MoveOperation.End)
                self.browser.setTextCursor(QTextCursor(block))
