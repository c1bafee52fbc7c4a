"""The pane beside the editor: the maker's PDF, a search, and the rows proposed from its text."""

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

_COLUMNS = (Column(tr("Page"), 52, right=True), Column(tr("Proposed")), Column("", 112))
_MIN_TEXT_LENGTH = 20
"""A page with fewer characters than this is taken to be a scan."""


def _proposal_text(proposal: Proposal) -> str:
    cells = proposal.cells
    if proposal.table == "engine":
        particulars = []
        for particular in PARTICULAR_COLUMNS:
            if particular.key in cells:
                particulars.append(f"{particular.title}: {cells[particular.key]}")
        return "; ".join(particulars)
    titles = {"load_percent": tr("at %"), "min": tr("min"), "max": tr("max")}
    limits = [f"{title} {cells[key]}" for key, title in titles.items() if key in cells]
    approved = cells.get("approved") or ", ".join(limits)
    unit = cells.get("unit", "")
    return f"{cells['name']}: {approved} {unit}".strip()


class DocumentPane(QWidget):
    """Shows the maker's PDF, and lets the user confirm the rows that were proposed from it."""

    def __init__(self, tab: DraftTab) -> None:
        super().__init__()
        self._tab = tab
        self._shown_sha256 = ""
        self._hit_index = -1
        self._proposals: list[Proposal] = []
        self.view = PdfView(tr("The maker's technical file"))
        self._note = StateLabel(wrap=True)
        self.view.setZoomMode(PdfView.ZoomMode.FitToWidth)
        self._search_model = QPdfSearchModel(self)
        self._search_model.setDocument(self.view.pdf)
        self.view.setSearchModel(self._search_model)
        self.search = QLineEdit(placeholderText=tr("Search; Enter for the next"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search the PDF"))
        self.search.returnPressed.connect(self._find_next)
        self.grid = Grid(name=tr("Proposed from the text"), wrap=True)
        self.grid.moved.connect(self._show_proposal_in_pdf)
        self.grid.opened.connect(self._confirm_one)
        actions = row(
            (self._note, 1),
            button(tr("Confirm"), self._confirm_one, "check"),
            button(tr("Confirm all…"), self._confirm_all),
        )
        search_row = row((self.search, 1), self.view.controls)
        self._pdf_panel = panel(column(search_row, (self.view, 1), gap=4))
        self._proposals_panel = panel(column((self.grid, 1), actions, gap=4))
        self._warning = StateLabel(wrap=True)
        self.setLayout(column(self._warning, (self._pdf_panel, 3), (self._proposals_panel, 2)))

    @property
    def has_content(self) -> bool:
        """Return whether there is a PDF or a proposal to show."""
        return bool(self._shown_sha256 or self._proposals)

    def refresh(self) -> None:
        """Show the draft's PDF and the proposals. The PDF is read again only if it has changed."""
        document = file_edits.document_of(self._tab.session.data, self._tab.draft.engine_id)
        sha256 = document.sha256 if document else ""
        if sha256 != self._shown_sha256:
            self._change_document(sha256)
        self._warning.setVisible(self._warning.state is not None)
        self._pdf_panel.setVisible(document is not None)
        self._proposals_panel.setVisible(bool(self._proposals))
        self._note.set(None, tr("Nothing counts until you confirm it."))
        self.grid.fill(_COLUMNS, self._proposals, self._cells)

    def _change_document(self, sha256: str) -> None:
        """Open the attachment with this digest. An empty digest means that there is no PDF."""
        self._shown_sha256 = sha256
        self._proposals = []
        warning = ""
        if sha256:
            try:
                warning = self._read(self._tab.session.workspace.content(sha256))
            except SurveyorError as error:
                warning = str(error)
        if warning:
            self._warning.set(State.NOTE, warning)
        else:
            self._warning.set(None)

    def _read(self, pdf: bytes) -> str:
        """Show the PDF and propose rows from its text. Return a warning for the user, or an empty string."""
        if not self.view.show_pdf(pdf):
            return tr("This PDF cannot be opened. It is damaged or needs a password.")
        pages: dict[int | None, str] = {}
        for index in range(self.view.pdf.pageCount()):
            pages[index + 1] = self.view.pdf.getAllText(index).text()
        self._proposals = file_edits.propose(pages)
        scans = [number for number, text in pages.items() if len(text.strip()) < _MIN_TEXT_LENGTH]
        if scans and len(scans) == len(pages):
            return tr(
                "This PDF is a scan with no text, so nothing can be searched or proposed. Type the values from it."
            )
        if scans:
            return tr("{count} of its pages have no text; look through those yourself.", count=len(scans))
        if not self._proposals:
            return tr("Nothing in its text was recognised. Type the values from it.")
        return ""

    def propose_from(self, text: str) -> None:
        """Propose rows from pasted text. They replace those of an earlier paste, but not those of the PDF."""
        from_pdf = [proposal for proposal in self._proposals if proposal.page]
        self._proposals = [*file_edits.propose({None: text}), *from_pdf]

    def _cells(self, proposal: Proposal) -> list[Cell | str]:
        if file_edits.is_taken(self._tab.draft, proposal):
            status = Cell(tr("Confirmed"), State.OK)
        else:
            status = Cell(tr("Proposed"), State.TO_DO)
        return [format_value(proposal.page), Cell(_proposal_text(proposal), tip=proposal.line), status]

    def _show_proposal_in_pdf(self) -> None:
        proposal = self.grid.current
        if not proposal or not proposal.page:
            return
        page_index = proposal.page - 1
        self._search_model.setSearchString(proposal.line[:24])
        hits = self._search_model.resultsOnPage(page_index)
        if hits:
            self.view.show_place(page_index, hits[0].location().y())
        else:
            self.view.show_place(page_index, 0)

    def _confirm_one(self) -> None:
        """Confirm the selected proposal, or the first if none is selected, and move to the next."""
        proposal = self.grid.current or next(iter(self._proposals), None)
        if not proposal:
            return
        self._tab.session.apply(file_edits.confirm(self._tab.draft, [proposal]))
        next_index = self._proposals.index(proposal) + 1
        if next_index < len(self._proposals):
            next_proposal = self._proposals[next_index]
            self.grid.choose(lambda listed: listed is next_proposal)
        self._show_proposal_in_pdf()

    def _confirm_all(self) -> None:
        question = tr(
            "A mark that was misread would pass a wrong part. Have you compared all {count} with the document?",
            count=len(self._proposals),
        )
        if dialogs.choose(self, tr("Confirm all?"), question, [tr("Yes, confirm them all")]) == 0:
            self._tab.session.apply(file_edits.confirm(self._tab.draft, self._proposals))

    def _find_next(self) -> None:
        text = self.search.text()
        if text != self._search_model.searchString():
            self._hit_index = -1
            self._search_model.setSearchString(text)
        hits = []
        for page_index in range(self.view.pdf.pageCount()):
            hits.extend(self._search_model.resultsOnPage(page_index))
        if not hits:
            self._tab.session.show_message(tr('"{text}" is not in the PDF.', text=text))
            return
        self._tab.session.show_message("")
        self._hit_index = (self._hit_index + 1) % len(hits)
        self.view.setCurrentSearchResultIndex(self._hit_index)
        hit = hits[self._hit_index]
        self.view.show_place(hit.page(), hit.location().y())
