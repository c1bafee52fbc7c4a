"""Entering or amending a technical file, with the maker's PDF beside it."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QTabWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.technical_file.draft import FileDraft, Problem
from surveyor_app.domain.technical_file.known_parts import OUTLINES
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


class FileEditorPage(EnginePage):
    purpose = tr("Kept as you type. It counts once you choose Use this technical file.")
    about_the_survey = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._problems: list[Problem] = []
        self._tabs: dict[str, DraftTab] = {
            "engine": ParticularsTab(self),
            **{table: TableTab(self, table) for table in TABLE_COLUMNS},
        }
        self.tabs, self.document, self._standing = (
            QTabWidget(),
            DocumentPane(self._tabs["engine"]),
            StateLabel(wrap=True),
        )
        for table, tab in self._tabs.items():
            self.tabs.addTab(tab, TABLE_TITLES[table])
            if isinstance(tab, TableTab):
                tab.proposed.connect(self._propose)
        self.tabs.currentChanged.connect(self.refresh)
        outlines = {tr(name): partial(self._outline, key) for key, name in OUTLINES.items()}
        title = tr("Open the maker's PDF")
        self._unused = button(
            tr("Remove rows without values"), lambda: session.apply(file_edits.remove_unused(self._draft))
        )
        tools = row(
            button(f"{title}…", lambda: self.browse(title, dialogs.PDF_FILES), "file-pdf-box"),
            menu_button(tr("Add the usual items"), outlines, "format-list-bulleted"),
            self._unused,
            None,
        )
        finish = row(
            (self._standing, 1),
            button(tr("Discard…"), self._discard),
            button(tr("Use this technical file"), self._finish, "check", "primary"),
        )
        self.setLayout(
            row((column(tools, (self.tabs, 1), finish), 3), (self.document, 2), gap=16, margins=(24, 8, 24, 8))
        )

    @property
    def _draft(self) -> FileDraft:
        return self._tabs["engine"].draft

    @property
    def needs_room(self) -> bool:
        return self.document.has_content

    def refresh(self) -> None:
        file, self._problems = file_edits.file_of(self._draft)
        for index, (table, tab) in enumerate(self._tabs.items()):
            own, rows = [each for each in self._problems if each.table == table], len(self._draft.rows(table))
            self.tabs.setTabText(index, TABLE_TITLES[table] + (f" {rows}" if rows else ""))
            self.tabs.setTabIcon(index, theme.state_icon(State.OPEN) if own else QIcon())
            if tab is self.tabs.currentWidget():
                tab.refresh(own)
        if file:
            self._standing.set(
                State.OK, tr("Ready, with {count}.", count=count_with_noun(len(file.items), tr("item"), tr("items")))
            )
        else:
            self._standing.set(
                State.TO_DO,
                tr("{count} to do. {first}", count=len(self._problems), first=self._in_words(self._problems[0])),
            )
        self._unused.setVisible(bool(file_edits.without_limits(self._draft)))
        self.document.refresh()
        self.document.setVisible(self.document.has_content)

    def _in_words(self, problem: Problem) -> str:
        name = "".join(
            each.get("name", "") for each in self._draft.rows(problem.table)[problem.index :][:1] if problem.key
        )
        return (
            f"{', '.join(filter(None, (name or TABLE_TITLES[problem.table], problem_title(problem))))}: {problem.cause}"
        )

    def take_focus(self) -> None:
        focus_first(self.tabs.currentWidget())

    def _propose(self, text: str) -> None:
        self.document.propose_from(text)
        self.session.changed.emit()
        self.document.grid.setFocus()

    def _outline(self, key: str) -> None:
        self.session.apply(file_edits.add_outline(self._draft, key))
        self.tabs.setCurrentWidget(self._tabs["component"])

    def take_file(self, path: Path) -> bool:
        load_into_engine(self, path)
        return True

    def _finish(self) -> None:
        self.session.leaving.emit()
        file, problems = file_edits.file_of(self._draft)
        if file:
            self.session.apply(file_edits.finish(self.session.data, self.result.engine, file))
            self.session.say(
                tr(
                    "The technical file is in use, with {count}.",
                    count=count_with_noun(len(file.items), tr("item"), tr("items")),
                )
            )
            return
        self.tabs.setCurrentWidget(tab := self._tabs[problems[0].table])
        tab.reveal(problems[0])
        self.session.say(self._in_words(problems[0]), error=True)

    def _discard(self) -> None:
        if (
            dialogs.choose(
                self,
                tr("Discard the changes?"),
                tr("The engine keeps the technical file that it had."),
                [tr("Discard the changes")],
            )
            == 0
        ):
            self.session.apply(file_edits.discard(self._draft))
