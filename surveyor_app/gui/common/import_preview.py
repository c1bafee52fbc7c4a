"""The preview of an import: what each column is taken for, the rows as understood, and any question."""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import AmbiguousInput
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
_OPTIONS = (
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


def read_asking(
    parent: QWidget, source: Source, layout: Layout, read: Callable[[ReadOptions], Imported[T]]
) -> Imported[T] | None:
    """None if the user gives up."""
    dialog = ImportDialog(parent, source, layout, read)
    return dialog.attempt.imported if dialog.run() else None


class ImportDialog(dialogs.Dialog):
    def __init__(
        self, parent: QWidget, source: Source, layout: Layout, read: Callable[[ReadOptions], Imported[Any]]
    ) -> None:
        super().__init__(parent, tr("Import: {name}", name=source.name))
        self._source, self._layout, self._read, self.job = source, layout, read, Job(self)
        self.attempt = Attempt(ReadOptions())
        self._options, self._standing = Form(_OPTIONS, self._set, 4), StateLabel(wrap=True)
        self._answers, self._mapping = row(), column(gap=6)
        self._rows = Grid(
            name=tr("The rows as understood"), empty=tr("The rows appear here once the file can be read.")
        )
        self.ok = button(tr("Import"), self.accept, role="primary")
        self.ok.setDefault(True)
        self._side = side = scrolling(
            column(label(tr("Each column is read as"), "section"), self._mapping, None, margins=(0, 0, 8, 0))
        )
        side.setFixedWidth(290)
        actions = row(None, button(tr("Cancel"), self.reject), self.ok)
        self.setLayout(
            column(
                self._standing,
                self._answers,
                (row(side, (column(self._options, (self._rows, 1)), 1), gap=16), 1),
                actions,
                margins=PAGE,
            )
        )
        self.enlarge(1240)
        self._try(self.attempt.options)

    def _try(self, options: ReadOptions) -> None:
        self.ok.setEnabled(False)
        self._standing.set(State.TO_DO, tr("Reading the file…"))
        self.job.start(partial(table_import.attempt, self._source, self._layout, self._read, options), self._show)

    def _set(self, **fields: Any) -> None:
        options = self.attempt.options
        self._try(replace(options, column={} if "sheet" in fields else options.column, **fields))

    def _give(self, option: str, value: str) -> None:
        self._try(self.attempt.options.given(option, value))

    def _show(self, done: Future[Attempt]) -> None:
        self.attempt = attempt = done.result()
        sheets = table_import.sheets_of(self._source, self._layout) if attempt.table else {}
        self._options.offer("sheet", sheets)
        self._options.hide_fields(
            "encoding" if sheets else "sheet", *([] if "date" in self._layout.fields else ["date_order"])
        )
        self._options.load(vars(attempt.options) | {"sheet": attempt.table and attempt.table.grid.name})
        self._side.setVisible(attempt.table is not None)
        self._show_mapping(attempt.table)
        self._show_rows(attempt.imported)
        clear(self._answers)
        for choice in attempt.error.choices if isinstance(attempt.error, AmbiguousInput) else ():
            self._answers.addWidget(button(no_mnemonic(choice.label), partial(self._give, choice.option, choice.value)))
        self._answers.addStretch(1)
        self.ok.setEnabled(attempt.imported is not None)
        chain_focus(self)
        if attempt.imported:
            count = count_with_noun(len(attempt.imported.records), tr("row"), tr("rows"))
            recalled = tr("The columns are assigned as you did last time.") if attempt.recalled else ""
            notes = (
                tr("{name}: {count} can be imported.", name=self._source.name, count=count),
                recalled,
                table_import.left_out(attempt.imported.table),
            )
            self._standing.set(State.OK, " ".join(filter(None, notes)))
            self.ok.setFocus()
        else:
            self._standing.set(State.OPEN, str(attempt.error))
            focus_first(self)

    def _show_mapping(self, table: Table | None) -> None:
        clear(self._mapping)
        for each in table.columns[:80] if table else ():
            example = (
                next((cells[each.index] for _, cells in table.body[:50] if cells[each.index :][:1] > [""]), "")
                if table
                else ""
            )
            if table and (each.heading or example):
                picker = Picker(each.heading or each.ref, table_import.meanings_offered(table, each.index))
                picker.setPlaceholderText(tr("Choose"))
                picker.value = (
                    None if len(each.meanings) > 1 else str(each.meanings[0]) if each.meanings else table_import.IGNORE
                )
                picker.picked.connect(
                    lambda picker=picker, ref=each.ref: self._give("--column", f"{ref}={picker.value}")
                )
                title = " ".join(f"{each.ref} · {each.heading[:40]} · {example[:20]}".split())
                self._mapping.addLayout(column(label(title, "label"), picker, gap=2))

    def _show_rows(self, imported: Imported[Any] | None) -> None:
        records = imported.records if imported else ()
        keys = [
            key for key in self._layout.fields if any(table_import.as_understood(each, key) for each in records[:500])
        ]
        columns = [
            Column(tr(self._layout.fields[key]), 320 if key == "text" else 150 * (len(keys) > 7)) for key in keys
        ]
        self._rows.fill(columns, records, lambda each: [table_import.as_understood(each, key) for key in keys])

    def accept(self) -> None:
        if self.attempt.imported and not self.job.running:
            table_import.remember_layout(self.attempt.imported.table, self.attempt.options)
            super().accept()


def save_template(parent: QWidget) -> Path | None:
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
