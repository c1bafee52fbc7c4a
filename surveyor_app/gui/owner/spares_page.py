"""The page that says whether a spare part may be fitted."""

from surveyor_app.domain.owner.readiness import SpareCheck
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.values.language import tr
from surveyor_app.files.record_book.book_and_found import read_spares
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import import_with_preview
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
    """Checks one typed or scanned mark, and every spare on the ship's list."""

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
        self.form = Form(fields, columns=4)
        self.form.touched.connect(self._show_answer)
        # A scanner ends with Enter. The mark is then selected, so that the next scan replaces it.
        mark_entry = self.form.entry("mark")
        mark_entry.returnPressed.connect(mark_entry.selectAll)
        self.answer = StateLabel(wrap=True, role="section")
        self._add_button = button(tr("Add to the list"), self._add, "plus")

        empty = tr("Import the list of spares, drop its file here, or paste it with its headings.")
        self.grid = Grid(name=tr("Spares"), wrap=True, empty=empty)
        self.grid.paste_table = self.take_pasted
        self.grid.moved.connect(self.refresh)
        self._remove_button = button(tr("Remove"), self._remove, "delete-outline")
        import_title = tr("Import a list of spares")
        tools = row(
            label(tr("Spares on board"), "section", wrap=False),
            None,
            button(f"{import_title}…", lambda: self.browse(import_title, dialogs.TABLES), "file-import-outline"),
            self._remove_button,
        )
        question = card(self.form, row((self.answer, 1), self._add_button))
        self.setLayout(column(question, tools, (self.grid, 1), gap=12, margins=PAGE))

    def refresh(self) -> None:
        engine_options = {"": tr("Any engine")}
        component_names = []
        for engine in self.session.live.engines:
            engine_options[engine.name] = engine.name
            if engine.technical_file:
                component_names += [component.name for component in engine.technical_file.component]
        self.form.offer("engine", engine_options)
        self.form.offer("item", {"": tr("Any component")} | {name: name for name in sorted(component_names)})
        self.grid.fill(_COLUMNS, spare_edits.listed_spares(self.session.live), self._cells)
        self._remove_button.setEnabled(self.grid.current is not None)
        self._show_answer()

    def take_table(self, source: Source) -> None:
        if imported := import_with_preview(self, source, SPARES, lambda options: read_spares(source, options)):
            self.session.apply(spare_edits.add_spares(self.session.live, imported.records))

    def _check(self, spare: Spare) -> SpareCheck:
        return spare_edits.may_fit(spare, self.session.live.engines, self.session.today())

    def _cells(self, spare: Spare) -> list[Cell | str]:
        check = self._check(spare)
        return [Cell(spare.mark, strong=True), spare.item, spare.engine, Cell(check.words, check.state)]

    def _spare_in_form(self) -> Spare:
        values = self.form.values() or {}
        return Spare(**values)

    def _show_answer(self) -> None:
        check = self._check(self._spare_in_form())
        if check.spare.mark:
            self.answer.set(check.state, check.words)
        else:
            self.answer.set(None)
        self._add_button.setEnabled(bool(check.spare.mark))

    def _add(self) -> None:
        self.session.apply(spare_edits.add_spares(self.session.live, [self._spare_in_form()]))
        self.form.entry("mark").setFocus()
        self.form.entry("mark").selectAll()

    def _remove(self) -> None:
        self.session.apply(spare_edits.remove_spares([self.grid.current]))
