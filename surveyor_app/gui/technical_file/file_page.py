"""The page that shows the components, settings and operating values of the technical file."""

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


def apply_and_open_editor(session: Session, opening: Edit, engine_id: str) -> None:
    """Apply the edit that opens a draft, then go to the engine's editor."""
    session.apply(opening)
    session.go(Place("technical-file", engine_id))


def open_editor(page: EnginePage) -> None:
    """Go to the editor of the page's engine. Begin a draft if it has none."""
    engine = page.result.engine
    if file_edits.draft_for(page.session.data, engine.id):
        apply_and_open_editor(page.session, Edit(""), engine.id)
    else:
        apply_and_open_editor(page.session, file_edits.begin(engine), engine.id)


def load_into_engine(page: EnginePage, path: Path) -> None:
    """Load a file as the engine's technical file. A PDF is opened beside the editor instead."""
    session = page.session
    engine = page.result.engine
    if path.suffix.lower() == ".pdf":
        apply_and_open_editor(session, file_edits.attach_document(session.data, engine, path), engine.id)
        return
    file = file_edits.load_technical_file(path)
    if session.apply(file_edits.set_technical_file(session.data, engine, file)):
        session.show_message(tr("{name} is loaded, with {count} items.", name=path.name, count=len(file.items)))


def _columns(kind: str) -> list[Column]:
    columns = [
        Column(tr("Item"), 200),
        Column(tr("Parameter"), 200),
        Column(tr("Fitted"), 100),
        Column(tr("Approved")),
    ]
    if kind != "operating_value":
        columns.append(Column(tr("As built"), 130))
    return columns


def _cells(item: Item) -> list[Cell | str]:
    tip = ""
    if item.page:
        tip = tr("Page {page} of the maker's file", page=item.page)
    fitted = tr("Per cylinder") if item.per_cylinder else tr("Once")
    as_built = getattr(item, "as_built", None)
    as_built_text = "–"
    if as_built is not None:
        as_built_text = value_text(item, as_built)
    return [
        Cell(item.name, strong=True, tip=tip),
        tr(PARAMETERS[item.parameter].title),
        fitted,
        approved_text(item),
        as_built_text,
    ]


class TechnicalFilePage(EnginePage):
    """Shows the engine's limits and what its technical file approves."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        titles = {
            "component": tr("Components"),
            "setting": tr("Settings"),
            "operating_value": tr("Operating values"),
        }
        empty = tr("The technical file has none.")
        self.grids = {kind: Grid(name=title, wrap=True, fit=True, empty=empty) for kind, title in titles.items()}
        self._limits = label()
        self._remarks = Remarks()
        edit_button = button(tr("Edit or amend"), partial(open_editor, self), "pencil-outline")
        actions_button = menu_button(tr("Actions"), self._menu_actions())
        sections = [column(label(titles[kind], "section"), grid, gap=4) for kind, grid in self.grids.items()]
        header = row((self._limits, 1), edit_button, actions_button)
        body = column(header, self._remarks, *sections, None, gap=12, margins=PAGE)
        self.setLayout(column(scrolling(body)))

    def _menu_actions(self) -> dict[str, Callable[[], object]]:
        title = tr("Load another file")
        return {
            f"{title}…": lambda: self.browse(title, dialogs.TECHNICAL_FILES),
            tr("Print as a list…"): self._print,
            tr("Export as a workbook…"): partial(self._export, ".xlsx", dialogs.WORKBOOKS),
            tr("Export as TOML…"): partial(self._export, ".toml", dialogs.TOML_FILES),
        }

    def refresh(self) -> None:
        lines = []
        for limit in self.result.limits:
            basis = limit_basis(limit)
            lines.append(tr("Regulation 13 limit: {limit} g/kWh, {basis}.", limit=limit.g_kwh, basis=basis))
        self._limits.setText("\n".join(lines))
        self._remarks.set_findings(self.result.findings_in(Area.FILE))
        for kind, grid in self.grids.items():
            grid.fill(_columns(kind), getattr(self.file, kind), _cells)

    def _print(self) -> None:
        name = documents.pdf_name(self.file.engine.serial_number, tr("technical file"))
        proposed_path = self.session.workspace.path.with_name(name)
        make_pdf = partial(documents.form_pdf, "file", self.session.data.ship, self.result, self.file)
        show_document(self, documents.FORMS["file"], make_pdf, proposed_path)

    def _export(self, suffix: str, file_types: str) -> None:
        name = documents.file_name(suffix, self.file.engine.model, self.file.engine.serial_number)
        with self.session.showing_errors():
            proposed_path = self.session.workspace.path.with_name(name)
            path = dialogs.file_to_save(self, tr("Export the technical file"), file_types, proposed_path)
            if path:
                file_edits.export(self.file, path)
                self.session.show_message(tr("Saved as {path}.", path=path))

    def take_file(self, path: Path) -> bool:
        load_into_engine(self, path)
        return True
