"""The maker's PDF beside the editor, with a search, and what can be proposed from its text."""

from PySide6.QtPdf import QPdfSearchModel
from PySide6.QtWidgets import QLineEdit, QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.technical_file.draft import Proposal
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.technical_file.editor_tabs import DraftTab
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import StateLabel
from surveyor_app.gui.widgets.layout import button, column, panel, row
from surveyor_app.gui.widgets.pdf_view import PdfView
from surveyor_app.presentation.technical_file.draft_columns import PARTICULAR_COLUMNS
from surveyor_app.services.technical_file import file_edits

_COLUMNS = (Column(tr("Page"), 52, True), Column(tr("Proposed")), Column("", 112))


def _in_words(proposal: Proposal) -> str:
    cells = proposal.cells
    if proposal.table == "engine":
        return "; ".join(f"{slot.title}: {cells[slot.key]}" for slot in PARTICULAR_COLUMNS if slot.key in cells)
    limits = [
        f"{word} {cells[key]}"
        for key, word in (("load_percent", tr("at %")), ("min", tr("min")), ("max", tr("max")))
        if key in cells
    ]
    return f"{cells['name']}: {cells.get('approved') or ', '.join(limits)} {cells.get('unit', '')}".strip()


class DocumentPane(QWidget):
    def __init__(self, tab: DraftTab) -> None:
        super().__init__()
        self._tab, self._shown, self._hit = tab, "", -1
        self._proposals: list[Proposal] = []
        self.view, self._note = PdfView(tr("The maker's technical file")), StateLabel(wrap=True)
        self.view.setZoomMode(PdfView.ZoomMode.FitToWidth)
        self._hits = QPdfSearchModel(self)
        self._hits.setDocument(self.view.pdf)
        self.view.setSearchModel(self._hits)
        self.search = QLineEdit(placeholderText=tr("Search; Enter for the next"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search the PDF"))
        self.search.returnPressed.connect(self._find)
        self.grid = Grid(name=tr("Proposed from the text"), wrap=True)
        self.grid.moved.connect(self._turn_to_it)
        self.grid.opened.connect(self._confirm_one)
        actions = row(
            (self._note, 1),
            button(tr("Confirm"), self._confirm_one, "check"),
            button(tr("Confirm all…"), self._confirm_all),
        )
        self._paper = panel(column(row((self.search, 1), self.view.controls), (self.view, 1), gap=4))
        self._list = panel(column((self.grid, 1), actions, gap=4))
        self._scan = StateLabel(wrap=True)
        self.setLayout(column(self._scan, (self._paper, 3), (self._list, 2)))

    @property
    def has_content(self) -> bool:
        return bool(self._shown or self._proposals)

    def refresh(self) -> None:
        session = self._tab.session
        document = file_edits.document_of(session.data, self._tab.draft.engine_id)
        if (document.sha256 if document else "") != self._shown:
            self._shown, self._proposals = document.sha256 if document else "", []
            try:
                problem = self._read(session.workspace.content(self._shown)) if document else ""
            except SurveyorError as error:
                problem = str(error)
            self._scan.set(State.NOTE, problem) if problem else self._scan.set(None)
        self._scan.setVisible(self._scan.state is not None)
        self._paper.setVisible(document is not None)
        self._list.setVisible(bool(self._proposals))
        self._note.set(None, tr("Nothing counts until you confirm it."))
        self.grid.fill(_COLUMNS, self._proposals, self._cells)

    def _read(self, pdf: bytes) -> str:
        """Gives what there is to say of it."""
        if not self.view.show_pdf(pdf):
            return tr("This PDF cannot be opened. It is damaged or needs a password.")
        pages: dict[int | None, str] = {
            n + 1: self.view.pdf.getAllText(n).text() for n in range(self.view.pdf.pageCount())
        }
        self._proposals = file_edits.propose(pages)
        if not (scans := [n for n, text in pages.items() if len(text.strip()) < 20]):
            return "" if self._proposals else tr("Nothing in its text was recognised. Type the values from it.")
        if len(scans) == len(pages):
            return tr(
                "This PDF is a scan with no text, so nothing can be searched or proposed. Type the values from it."
            )
        return tr("{count} of its pages have no text; look through those yourself.", count=len(scans))

    def propose_from(self, text: str) -> None:
        self._proposals = [*file_edits.propose({None: text}), *(each for each in self._proposals if each.page)]

    def _cells(self, proposal: Proposal) -> list[Cell | str]:
        state = (
            Cell(tr("Confirmed"), State.OK)
            if file_edits.is_taken(self._tab.draft, proposal)
            else Cell(tr("Proposed"), State.TO_DO)
        )
        return [format_value(proposal.page), Cell(_in_words(proposal), tip=proposal.line), state]

    def _turn_to_it(self) -> None:
        if (proposal := self.grid.current) and proposal.page:
            self._hits.setSearchString(proposal.line[:24])
            hits = self._hits.resultsOnPage(proposal.page - 1)
            self.view.show_place(proposal.page - 1, hits[0].location().y() if hits else 0)

    def _confirm_one(self) -> None:
        if proposal := self.grid.current or next(iter(self._proposals), None):
            self._tab.session.apply(file_edits.confirm(self._tab.draft, [proposal]))
            later = self._proposals[self._proposals.index(proposal) + 1 :]
            self.grid.choose(lambda each: bool(later) and each is later[0])
            self._turn_to_it()

    def _confirm_all(self) -> None:
        question = tr(
            "A mark that was misread would pass a wrong part. Have you compared all {count} with the document?",
            count=len(self._proposals),
        )
        if dialogs.choose(self, tr("Confirm all?"), question, [tr("Yes, confirm them all")]) == 0:
            self._tab.session.apply(file_edits.confirm(self._tab.draft, self._proposals))

    def _find(self) -> None:
        if self.search.text() != self._hits.searchString():
            self._hit = -1
            self._hits.setSearchString(self.search.text())
        hits = [hit for page in range(self.view.pdf.pageCount()) for hit in self._hits.resultsOnPage(page)]
        self._tab.session.say("" if hits else tr('"{text}" is not in the PDF.', text=self.search.text()))
        if hits:
            self._hit = (self._hit + 1) % len(hits)
            self.view.setCurrentSearchResultIndex(self._hit)
            self.view.show_place(hits[self._hit].page(), hits[self._hit].location().y())
