"""What the technical file designates."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.findings.finding import Area
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import PAGE, button, column, menu_button, row, scrolling
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.presentation.technical_file.file_text import approved_text, value_text
from surveyor_app.services.issuing import documents
from surveyor_app.services.technical_file import file_edits
from surveyor_app.services.workspace.workspace import Edit


def edit_file(session: Session, opening: Edit, engine_id: str) -> None:
    session.apply(opening)
    session.go(Place("technical-file", engine_id))


def open_editor(page: EnginePage) -> None:
    engine = page.result.engine
    begun = file_edits.draft_for(page.session.data, engine.id)
    edit_file(page.session, Edit("") if begun else file_edits.begin(engine), engine.id)


def load_into_engine(page: EnginePage, path: Path) -> None:
    """A PDF opens beside the editor."""
    if path.suffix.lower() == ".pdf":
        edit_file(
            page.session, file_edits.attach_document(page.session.data, page.result.engine, path), page.result.engine.id
        )
        return
    file = file_edits.load_technical_file(path)
    if page.session.apply(file_edits.set_technical_file(page.session.data, page.result.engine, file)):
        page.session.say(tr("{name} is loaded, with {count} items.", name=path.name, count=len(file.items)))


class TechnicalFilePage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        titles = {
            "component": tr("Components"),
            "setting": tr("Settings"),
            "operating_value": tr("Operating values"),
        }
        empty = tr("The technical file has none.")
        self.grids = {kind: Grid(name=title, wrap=True, fit=True, empty=empty) for kind, title in titles.items()}
        self._limits, self._remarks = label(), Remarks()
        title = tr("Load another file")
        actions: dict[str, Callable[[], object]] = {
            f"{title}…": lambda: self.browse(title, dialogs.TECHNICAL_FILES),
            tr("Print as a list…"): self._print,
            tr("Export as a workbook…"): partial(self._export, ".xlsx", dialogs.WORKBOOKS),
            tr("Export as TOML…"): partial(self._export, ".toml", dialogs.TOML_FILES),
        }
        tools = (
            button(tr("Edit or amend"), partial(open_editor, self), "pencil-outline"),
            menu_button(tr("Actions"), actions),
        )
        sections = [column(label(titles[kind], "section"), grid, gap=4) for kind, grid in self.grids.items()]
        self.setLayout(
            column(
                scrolling(column(row((self._limits, 1), *tools), self._remarks, *sections, None, gap=12, margins=PAGE))
            )
        )

    def refresh(self) -> None:
        limits = (
            tr("Regulation 13 limit: {limit} g/kWh, {basis}.", limit=limit.g_kwh, basis=limit_basis(limit))
            for limit in self.result.limits
        )
        self._limits.setText("\n".join(limits))
        self._remarks.set_findings(self.result.findings_in(Area.FILE))
        for kind, grid in self.grids.items():
            columns = [
                Column(tr("Item"), 200),
                Column(tr("Parameter"), 200),
                Column(tr("Fitted"), 100),
                Column(tr("Approved")),
            ]
            as_built = [] if kind == "operating_value" else [Column(tr("As built"), 130)]
            grid.fill([*columns, *as_built], getattr(self.file, kind), self._cells)

    def _cells(self, item: Item) -> list[Cell | str]:
        as_built = getattr(item, "as_built", None)
        return [
            Cell(item.name, strong=True, tip=item.page and tr("Page {page} of the maker's file", page=item.page)),
            tr(PARAMETERS[item.parameter].title),
            tr("Per cylinder") if item.per_cylinder else tr("Once"),
            approved_text(item),
            "–" if as_built is None else value_text(item, as_built),
        ]

    def _print(self) -> None:
        proposed = self.session.workspace.path.with_name(
            documents.pdf_name(self.file.engine.serial_number, tr("technical file"))
        )
        show_document(
            self,
            documents.FORMS["file"],
            partial(documents.form_pdf, "file", self.session.data.ship, self.result, self.file),
            proposed,
        )

    def _export(self, suffix: str, kinds: str) -> None:
        name = documents.file_name(suffix, self.file.engine.model, self.file.engine.serial_number)
        with self.session.reporting():
            if path := dialogs.file_to_save(
                self, tr("Export the technical file"), kinds, self.session.workspace.path.with_name(name)
            ):
                file_edits.export(self.file, path)
                self.session.say(tr("Saved as {path}.", path=path))

    def take_file(self, path: Path) -> bool:
        load_into_engine(self, path)
        return True
