"""May this part be fitted? For one mark, and for the list of spares."""

from surveyor_app.domain.owner.readiness import SpareCheck
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.values.language import tr
from surveyor_app.files.record_book.book_and_found import read_spares
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import read_asking
from surveyor_app.gui.common.page import TablePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.fields import Choice, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import PAGE, button, card, column, row
from surveyor_app.services.owner import spare_edits
from surveyor_app.services.table_import import SPARES, Source

_COLUMNS = (
    Column(tr("Mark"), 170),
    Column(tr("Item"), 170),
    Column(tr("Engine"), 130),
    Column(tr("May it be fitted?")),
)


class SparesPage(TablePage):
    purpose = tr("Check a part before it goes in")
    about_the_survey = False
    outlives_surveys = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        fields = (
            Text("mark", tr("May I fit this?"), hint=tr("type or scan the mark on the part"), span=2),
            Choice("engine", tr("On")),
            Choice("item", tr("As")),
        )
        self.form, self.answer = Form(fields, columns=4), StateLabel(wrap=True, role="section")
        self.form.touched.connect(self._answer)
        # A scanner ends with Enter; the next scan then replaces this one.
        self.form.entry("mark").returnPressed.connect(self.form.entry("mark").selectAll)
        self._keep = button(tr("Add to the list"), self._add, "plus")
        empty = tr("Import the list of spares, drop its file here, or paste it with its headings.")
        self.grid = Grid(name=tr("Spares"), wrap=True, empty=empty)
        self.grid.paste_table = self.take_pasted
        self.grid.moved.connect(self.refresh)
        self._remove = button(
            tr("Remove"), lambda: session.apply(spare_edits.remove_spares([self.grid.current])), "delete-outline"
        )
        title = tr("Import a list of spares")
        tools = row(
            label(tr("Spares on board"), "section", wrap=False),
            None,
            button(f"{title}…", lambda: self.browse(title, dialogs.TABLES), "file-import-outline"),
            self._remove,
        )
        self.setLayout(
            column(card(self.form, row((self.answer, 1), self._keep)), tools, (self.grid, 1), gap=12, margins=PAGE)
        )

    def refresh(self) -> None:
        engines = self.session.live.engines
        parts = (part.name for each in engines if each.technical_file for part in each.technical_file.component)
        self.form.offer("engine", {"": tr("Any engine")} | {each.name: each.name for each in engines})
        self.form.offer("item", {"": tr("Any component")} | {name: name for name in sorted(parts)})
        self.grid.fill(_COLUMNS, spare_edits.listed_spares(self.session.live), self._cells)
        self._remove.setEnabled(self.grid.current is not None)
        self._answer()

    def _fit(self, spare: Spare) -> SpareCheck:
        return spare_edits.may_fit(spare, self.session.live.engines, self.session.today())

    def _cells(self, spare: Spare) -> list[Cell | str]:
        fit = self._fit(spare)
        return [Cell(spare.mark, strong=True), spare.item, spare.engine, Cell(fit.words, fit.state)]

    def _asked(self) -> Spare:
        return Spare(**self.form.values() or {})

    def _answer(self) -> None:
        fit = self._fit(self._asked())
        self.answer.set(*((fit.state, fit.words) if fit.spare.mark else (None, "")))
        self._keep.setEnabled(bool(fit.spare.mark))

    def _add(self) -> None:
        self.session.apply(spare_edits.add_spares(self.session.live, [self._asked()]))
        self.form.entry("mark").setFocus()
        self.form.entry("mark").selectAll()

    def take_table(self, source: Source) -> None:
        if imported := read_asking(self, source, SPARES, lambda options: read_spares(source, options)):
            self.session.apply(spare_edits.add_spares(self.session.live, imported.records))
