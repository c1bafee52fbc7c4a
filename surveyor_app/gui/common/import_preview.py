"""The preview of an import: what each column is taken for, the rows as understood, and any question."""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtWidgets import QWidget

from surveyor_app.domain import errors
from surveyor_app.domain.errors import AmbiguousInput, SurveyorError
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.values.language import count_with_noun, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.fields import Choice
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Column, Grid
from surveyor_app.gui.widgets.labels import StateLabel, label, no_mnemonic
from surveyor_app.gui.widgets.layout import PAGE, button, chain_focus, clear, column, focus_first, row, scrolling
from surveyor_app.services import table_import
from surveyor_app.services.issuing import documents
from surveyor_app.services.table_import import Attempt, Imported, Layout, ReadOptions, Source, Table

T = TypeVar("T")
_AUTOMATIC = {None: tr("As the file shows")}
_OPTION_FIELDS = (
    Choice("sheet", tr("Sheet")),
    Choice(
        "date_order",
        tr("Dates"),
        {**_AUTOMATIC, "dmy": tr("Day first"), "mdy": tr("Month first"), "ymd": tr("Year first")},
    ),
    Choice("decimal_mark", tr("Decimal mark"), {**_AUTOMATIC, ".": tr("Point"), ",": tr("Comma")}),
    Choice(
        "encoding",
        tr("Characters"),
        {
            **_AUTOMATIC,
            "cp1252": tr("Western European"),
            "cp1250": tr("Central European"),
            "cp1251": tr("Cyrillic"),
            "cp1253": tr("Greek"),
            "cp1254": tr("Turkish"),
            "gb18030": tr("Simplified Chinese"),
            "cp950": tr("Traditional Chinese"),
            "cp932": tr("Japanese"),
            "cp949": tr("Korean"),
        },
    ),
)


def import_with_preview(
    parent: QWidget, source: Source, layout: Layout, read: Callable[[ReadOptions], Imported[T]]
) -> Imported[T] | None:
    """Show the preview, and return what the user imports. Return None if the user cancels."""
    dialog = ImportDialog(parent, source, layout, read)
    if dialog.run():
        return dialog.attempt.imported
    return None


class ImportDialog(dialogs.Dialog):
    """Shows how a table is understood, and reads it again after every answer of the user."""

    def __init__(
        self, parent: QWidget, source: Source, layout: Layout, read: Callable[[ReadOptions], Imported[Any]]
    ) -> None:
        super().__init__(parent, tr("Import: {name}", name=source.name))
        self._source = source
        self._layout = layout
        self._read = read
        self.job = Job(self)
        self.attempt = Attempt(ReadOptions())

        self._options = Form(_OPTION_FIELDS, self._change_options, 4)
        self._status = StateLabel(wrap=True)
        self._answers = row()
        self._mapping = column(gap=6)
        self._rows = Grid(
            name=tr("The rows as understood"), empty=tr("The rows appear here once the file can be read.")
        )
        self.ok = button(tr("Import"), self.accept, role="primary")
        self.ok.setDefault(True)
        side_title = label(tr("Each column is read as"), "section")
        self._side = scrolling(column(side_title, self._mapping, None, margins=(0, 0, 8, 0)))
        self._side.setFixedWidth(290)

        actions = row(None, button(tr("Cancel"), self.reject), self.ok)
        options_and_rows = column(self._options, (self._rows, 1))
        middle = row(self._side, (options_and_rows, 1), gap=16)
        self.setLayout(column(self._status, self._answers, (middle, 1), actions, margins=PAGE))
        self.enlarge(1240)
        self._read_with(self.attempt.options)

    def _read_with(self, options: ReadOptions) -> None:
        self.ok.setEnabled(False)
        self._status.set(State.TO_DO, tr("Reading the file…"))
        self.job.start(partial(table_import.try_reading, self._source, self._layout, self._read, options), self._show)

    def _change_options(self, **fields: Any) -> None:
        options = replace(self.attempt.options, **fields)
        if "sheet" in fields:
            # Another sheet has other columns.
            options = replace(options, column={})
        self._read_with(options)

    def _answer(self, choice: errors.Choice) -> None:
        self._read_with(self.attempt.options.with_choice(choice))

    def _show(self, done: Future[Attempt]) -> None:
        self.attempt = done.result()
        self._show_options(self.attempt.table)
        self._side.setVisible(self.attempt.table is not None)
        self._show_mapping(self.attempt.table)
        self._show_rows(self.attempt.imported)
        self._show_answers(self.attempt.error)
        self.ok.setEnabled(self.attempt.imported is not None)
        chain_focus(self)
        if self.attempt.imported:
            self._status.set(State.OK, self._summary(self.attempt.imported))
            self.ok.setFocus()
        else:
            self._status.set(State.OPEN, str(self.attempt.error))
            focus_first(self)

    def _show_options(self, table: Table | None) -> None:
        sheets = {}
        current_sheet = None
        if table:
            sheets = table_import.sheets_offered(self._source, self._layout)
            current_sheet = table.grid.name
        self._options.offer("sheet", sheets)
        hidden = ["encoding" if sheets else "sheet"]
        if "date" not in self._layout.fields:
            hidden.append("date_order")
        self._options.hide_fields(*hidden)
        self._options.load(vars(self.attempt.options) | {"sheet": current_sheet})

    def _show_answers(self, error: SurveyorError | None) -> None:
        clear(self._answers)
        if isinstance(error, AmbiguousInput):
            for choice in error.choices:
                self._answers.addWidget(button(no_mnemonic(choice.label), partial(self._answer, choice)))
        self._answers.addStretch(1)

    def _summary(self, imported: Imported[Any]) -> str:
        count = count_with_noun(len(imported.records), tr("row"), tr("rows"))
        sentences = [tr("{name}: {count} can be imported.", name=self._source.name, count=count)]
        if self.attempt.uses_remembered_choices:
            sentences.append(tr("The columns are assigned as you did last time."))
        if left_out := table_import.left_out(imported.table):
            sentences.append(left_out)
        return " ".join(sentences)

    def _show_mapping(self, table: Table | None) -> None:
        clear(self._mapping)
        if table is None:
            return
        for table_column in table.columns[:80]:
            example = _first_filled_cell(table, table_column.index)
            if table_column.heading or example:
                picker = self._meaning_picker(table, table_column)
                title = f"{table_column.ref} · {table_column.heading[:40]} · {example[:20]}"
                on_one_line = " ".join(title.split())
                self._mapping.addLayout(column(label(on_one_line, "label"), picker, gap=2))

    def _meaning_picker(self, table: Table, table_column: table_import.Column) -> Picker:
        picker = Picker(table_column.heading or table_column.ref, table_import.meanings_offered(table, table_column))
        picker.setPlaceholderText(tr("Choose"))
        if not table_column.meanings:
            picker.value = table_import.IGNORE
        elif len(table_column.meanings) == 1:
            picker.value = str(table_column.meanings[0])
        else:
            picker.value = None

        def assign() -> None:
            self._read_with(self.attempt.options.with_column(table_column.ref, str(picker.value)))

        picker.picked.connect(assign)
        return picker

    def _show_rows(self, imported: Imported[Any] | None) -> None:
        records = imported.records if imported else ()
        keys = []
        for key in self._layout.fields:
            if any(table_import.field_text(record, key) for record in records[:500]):
                keys.append(key)
        columns = [Column(tr(self._layout.fields[key]), _column_width(key, len(keys))) for key in keys]
        self._rows.fill(columns, records, lambda record: [table_import.field_text(record, key) for key in keys])

    def accept(self) -> None:
        if self.attempt.imported and not self.job.running:
            table_import.remember_layout(self.attempt.imported.table, self.attempt.options)
            super().accept()


def _first_filled_cell(table: Table, index: int) -> str:
    for _, cells in table.body[:50]:
        if index < len(cells) and cells[index]:
            return cells[index]
    return ""


def _column_width(key: str, column_count: int) -> int:
    """Return the width of a column of the preview. A width of 0 leaves it to the grid."""
    if key == "text":
        return 320
    if column_count > 7:
        return 150
    return 0


def save_template(parent: QWidget) -> Path | None:
    """Ask which blank workbook to save, and where. Return its path, or None if the user cancels."""
    names = list(table_import.TEMPLATES)
    answer = dialogs.choose(
        parent, tr("Blank workbooks"), tr("Fill one in with any spreadsheet program, then import it."), names
    )
    if answer is None:
        return None
    proposed = dialogs.usual_folder() / documents.file_name(".xlsx", names[answer])
    if path := dialogs.file_to_save(parent, tr("Save the blank workbook"), dialogs.WORKBOOKS, proposed):
        documents.save(path, table_import.TEMPLATES[names[answer]](), ".xlsx")
    return path
