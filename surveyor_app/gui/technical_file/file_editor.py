"""The page for entering or amending a technical file, with the maker's PDF beside it."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QLayout, QTabWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.technical_file.draft import FileDraft, Problem
from surveyor_app.domain.technical_file.known_parts import OUTLINES
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import count_with_noun, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.technical_file.editor_tabs import DraftTab, ParticularsTab, TableTab
from surveyor_app.gui.technical_file.file_page import load_into_engine
from surveyor_app.gui.technical_file.pdf_pane import DocumentPane
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.labels import StateLabel
from surveyor_app.gui.widgets.layout import button, column, focus_first, menu_button, row
from surveyor_app.presentation.technical_file.draft_columns import TABLE_COLUMNS, TABLE_TITLES, problem_title
from surveyor_app.services.technical_file import file_edits


def _item_count(file: TechnicalFile) -> str:
    return count_with_noun(len(file.items), tr("item"), tr("items"))


class FileEditorPage(EnginePage):
    """Edits a draft, which becomes the engine's technical file only when the user finishes it."""

    purpose = tr("Kept as you type. It counts once you choose Use this technical file.")
    about_the_survey = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._problems: list[Problem] = []
        self._tabs: dict[str, DraftTab] = {"engine": ParticularsTab(self)}
        for table in TABLE_COLUMNS:
            self._tabs[table] = TableTab(self, table)
        self.tabs = QTabWidget()
        self.document = DocumentPane(self._tabs["engine"])
        self._status = StateLabel(wrap=True)
        for table, tab in self._tabs.items():
            self.tabs.addTab(tab, TABLE_TITLES[table])
            if isinstance(tab, TableTab):
                tab.proposed.connect(self._propose)
        self.tabs.currentChanged.connect(self.refresh)
        self._remove_unused_button = button(tr("Remove rows without values"), self._remove_unused)
        tools = self._build_tools()
        footer = row(
            (self._status, 1),
            button(tr("Discard…"), self._discard),
            button(tr("Use this technical file"), self._finish, "check", "primary"),
        )
        editor = column(tools, (self.tabs, 1), footer)
        self.setLayout(row((editor, 3), (self.document, 2), gap=16, margins=(24, 8, 24, 8)))

    def _build_tools(self) -> QLayout:
        outlines = {tr(name): partial(self._add_outline, key) for key, name in OUTLINES.items()}
        title = tr("Open the maker's PDF")
        return row(
            button(f"{title}…", lambda: self.browse(title, dialogs.PDF_FILES), "file-pdf-box"),
            menu_button(tr("Add the usual items"), outlines, "format-list-bulleted"),
            self._remove_unused_button,
            None,
        )

    @property
    def _draft(self) -> FileDraft:
        return self._tabs["engine"].draft

    @property
    def needs_room(self) -> bool:
        return self.document.has_content

    def refresh(self) -> None:
        file, self._problems = file_edits.file_of(self._draft)
        self._refresh_tabs()
        if file:
            self._status.set(State.OK, tr("Ready, with {count}.", count=_item_count(file)))
        else:
            first = self._problem_text(self._problems[0])
            self._status.set(State.TO_DO, tr("{count} to do. {first}", count=len(self._problems), first=first))
        self._remove_unused_button.setVisible(bool(file_edits.without_limits(self._draft)))
        self.document.refresh()
        self.document.setVisible(self.document.has_content)

    def _refresh_tabs(self) -> None:
        """Update the title and icon of every tab, and the contents of the visible one."""
        for index, (table, tab) in enumerate(self._tabs.items()):
            title = TABLE_TITLES[table]
            if rows := self._draft.rows(table):
                title += f" {len(rows)}"
            self.tabs.setTabText(index, title)
            problems = [problem for problem in self._problems if problem.table == table]
            if problems:
                self.tabs.setTabIcon(index, theme.state_icon(State.OPEN))
            else:
                self.tabs.setTabIcon(index, QIcon())
            if tab is self.tabs.currentWidget():
                tab.refresh(problems)

    def _problem_text(self, problem: Problem) -> str:
        """Return the problem's cause, after the name of its row (or table) and of its column."""
        rows = self._draft.rows(problem.table)
        row_name = ""
        if problem.key and problem.index < len(rows):
            row_name = rows[problem.index].get("name", "")
        where = row_name or TABLE_TITLES[problem.table]
        if column_title := problem_title(problem):
            where += f", {column_title}"
        return f"{where}: {problem.cause}"

    def take_focus(self) -> None:
        focus_first(self.tabs.currentWidget())

    def _propose(self, text: str) -> None:
        self.document.propose_from(text)
        self.session.changed.emit()
        self.document.grid.setFocus()

    def _add_outline(self, key: str) -> None:
        self.session.apply(file_edits.add_outline(self._draft, key))
        self.tabs.setCurrentWidget(self._tabs["component"])

    def _remove_unused(self) -> None:
        self.session.apply(file_edits.remove_unused(self._draft))

    def take_file(self, path: Path) -> bool:
        load_into_engine(self, path)
        return True

    def _finish(self) -> None:
        """Put the draft into use, or go to its first problem."""
        self.session.leaving.emit()
        file, problems = file_edits.file_of(self._draft)
        if file:
            self.session.apply(file_edits.finish(self.session.data, self.result.engine, file))
            self.session.show_message(tr("The technical file is in use, with {count}.", count=_item_count(file)))
            return
        problem = problems[0]
        tab = self._tabs[problem.table]
        self.tabs.setCurrentWidget(tab)
        tab.reveal(problem)
        self.session.show_message(self._problem_text(problem), error=True)

    def _discard(self) -> None:
        explanation = tr("The engine keeps the technical file that it had.")
        answer = dialogs.choose(self, tr("Discard the changes?"), explanation, [tr("Discard the changes")])
        if answer == 0:
            self.session.apply(file_edits.discard(self._draft))
