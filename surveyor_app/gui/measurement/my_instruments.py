"""The user's own analysers and instruments, with each analyser's checks."""

from collections.abc import Iterable
from datetime import date
from functools import partial
from typing import Any, get_args

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import InputError, SaveError
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.analyser_worksheet import Worksheet, WorksheetResult, worksheet_kinds
from surveyor_app.domain.measurement.equipment import Analyser, Equipment, Gas, Instrument, Measured
from surveyor_app.domain.values.language import capitalised, format_value, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.widgets.banner import Banner
from surveyor_app.gui.widgets.fields import Choice, Day, Number, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import PAGE, button, chain_focus, clear, column, menu_button, row, scrolling
from surveyor_app.gui.widgets.text_boxes import flush_all
from surveyor_app.presentation.measurement.equipment_text import BASES
from surveyor_app.services.issuing import documents
from surveyor_app.services.user_data import instrument_list, preferences

NAME = Text("name", tr("Make and number"))
ANALYSER = (
    NAME,
    Text("type", tr("Type")),
    Day("calibrated_on", tr("Calibrated")),
    Number("range", tr("Range")),
    Number("span_gas", tr("Span gas")),
    Day("span_gas_expires_on", tr("Gas expires")),
    Text("approval", tr("Approval"), hint=tr("other types")),
)
INSTRUMENT = (
    NAME,
    Day("calibrated_on", tr("Calibrated")),
    Number("deviation", tr("Its error")),
    Choice("deviation_of", tr("Error is in"), BASES),
)


class InstrumentsDialog(dialogs.Dialog):
    """Everything is saved as it is typed."""

    def __init__(self, parent: QWidget, today: date) -> None:
        super().__init__(parent, tr("My instruments"))
        self._today, self._banner = today, Banner()
        self.kit = Grid(name=tr("My instruments"), empty=tr("Add an analyser, or name one in a measurement."))
        self.checks = Grid(name=tr("Checks"), empty=tr("An analyser's checks are listed here."))
        self.kit.moved.connect(self._show_checks)
        self.kit.opened.connect(self._edit)
        self.checks.moved.connect(self._show_worksheet)
        kinds = {
            **{tr("{gas} analyser", gas=gas): partial(self._edit, Analyser(gas=gas)) for gas in get_args(Gas)},
            **{capitalised(tr(name)): partial(self._edit, Instrument(measures=name)) for name in get_args(Measured)},
        }
        self._needs_one = button(tr("Change…"), self._edit), button(tr("Remove…"), self._remove)
        self._new, self._print_button = (
            menu_button(tr("New check"), {}, "plus"),
            button(tr("Print…"), self._print, "printer-outline"),
        )
        self._drop = button(tr("Remove the check"), self._remove_check, "delete-outline")
        self._sheet, self._lines, self._editing = column(), Remarks(12), ""
        left = column(
            (self.kit, 1),
            row(menu_button(tr("Add"), kinds, "plus"), *self._needs_one, None),
            (self.checks, 1),
            row(self._new, self._drop, self._print_button, None),
        )
        right = scrolling(column(self._sheet, self._lines, None, gap=12, margins=(0, 0, 8, 0)))
        self.setLayout(
            column(
                self._banner,
                (row((left, 1), (right, 1), gap=24), 1),
                row(None, button(tr("Close"), self.reject)),
                margins=PAGE,
            )
        )
        self.enlarge(1240)
        self._put(None, None)

    def reject(self) -> None:
        flush_all(self)
        super().reject()

    @property
    def _analyser(self) -> Analyser | None:
        return self.kit.current if isinstance(self.kit.current, Analyser) else None

    def _put(self, old: Equipment | None, new: Equipment | None) -> None:
        try:
            if old or new:
                instrument_list.put(old, new)
            kept = instrument_list.load()
        except (InputError, SaveError) as error:
            self._banner.say(str(error), True)
            return
        columns = (Column(tr("Measures"), 130), Column(NAME.title), Column(tr("Calibrated"), 110))
        self.kit.fill(
            columns,
            (*kept.analyser, *kept.instrument),
            lambda each: [each.subject, each.name, format_value(each.calibrated_on)],
        )
        self.kit.choose(lambda each: new is None or each == new)
        self._show_checks()

    def _edit(self, blank: Equipment | None = None) -> None:
        old = None if blank else self.kit.current
        start = blank or self.kit.current
        fields = ANALYSER if isinstance(start, Analyser) else INSTRUMENT
        dialogs.FormDialog(
            self,
            capitalised(tr(start.subject)),
            fields,
            start,
            tr("Save"),
            lambda **values: self._put(old, start.replace(**values)),
        ).run()

    def _remove(self) -> None:
        if (
            dialogs.choose(
                self,
                tr("Remove it from this computer?"),
                tr("Its checks go with it. Surveys keep their own copy."),
                [tr("Remove it")],
            )
            == 0
        ):
            self._put(self.kit.current, None)

    def _show_checks(self) -> None:
        analyser, menu = self._analyser, self._new.menu()
        for action in self._needs_one:
            action.setEnabled(self.kit.current is not None)
        self._new.setEnabled(analyser is not None)
        self._print_button.setEnabled(bool(analyser and analyser.checks))
        menu.clear()
        for key, kind in worksheet_kinds().items():
            if analyser and analyser.gas in kind.gases:
                menu.addAction(tr(kind.title), partial(self._add_check, key))
        columns = (Column(tr("Check")), Column(tr("Made on"), 110), Column(tr("Result"), 130))
        self.checks.fill(
            columns,
            instrument_list.judged(analyser) if analyser else (),
            lambda each: [tr(each.worksheet.about.title), format_value(each.worksheet.day), Cell(*each.standing[::-1])],
        )
        if not self.checks.choose(lambda each: each.worksheet.id == self._editing):
            self.checks.choose(lambda _: True)
        self._show_worksheet()

    def _with_checks(self, checks: Iterable[Worksheet]) -> None:
        if analyser := self._analyser:
            self._put(analyser, analyser.replace(checks=tuple(checks)))

    def _add_check(self, kind: str) -> None:
        analyser = self.kit.current
        known = {"scale": format_value(analyser.range), "degree": "1"}
        made = Worksheet(
            kind=kind,
            day=self._today,
            by=preferences.get("surveyor", ""),
            values={k: v for k, v in known.items() if k in worksheet_kinds()[kind].fields},
        )
        self._with_checks((*analyser.checks, made))
        self.checks.choose(lambda each: each.worksheet.id == made.id)
        self._show_worksheet()
        self.form.boxes[next(key for key in made.about.fields if not made.values.get(key))].setFocus()

    def _remove_check(self) -> None:
        if dialogs.choose(self, tr("Remove this check?"), tr("This cannot be undone."), [tr("Remove it")]) == 0:
            self._with_checks(each for each in self.kit.current.checks if each.id != self._editing)

    def _save(self, **fields: Any) -> None:
        def changed(sheet: Worksheet) -> Worksheet:
            return (
                sheet.replace(**fields)
                if fields.keys() & {"day", "by"}
                else sheet.replace(values=sheet.values | fields)
            )

        self._with_checks([changed(each) if each.id == self._editing else each for each in self.kit.current.checks])

    def _show_worksheet(self) -> None:
        result: WorksheetResult | None = self.checks.current
        self._drop.setEnabled(result is not None)
        if (result.worksheet.id if result else "") != self._editing:
            clear(self._sheet)
            self._editing = result.worksheet.id if result else ""
            if result:
                sheet = result.worksheet
                own = (
                    Text(
                        key,
                        tr(name),
                        span=1 + key.endswith("_list"),
                        hint=tr("as 200; 400; 600") * key.endswith("_list"),
                    )
                    for key, name in sheet.about.fields.items()
                )
                self.form = Form((Day("day", tr("Made on")), Text("by", tr("By")), *own), self._save)
                self.form.load(sheet.values | {"day": sheet.day, "by": sheet.by})
                self._sheet.addWidget(label(f"{tr(sheet.about.title)} ({sheet.about.clause})", "section"))
                self._sheet.addWidget(self.form)
                self.form.show()
                chain_focus(self)
        lines = [
            (
                State.OK if each.met else State.DEVIATION,
                f"{each.name}: {each.worked.result}{'; ' * bool(each.required)}{each.required}\n{each.worked}",
            )
            for each in (result.criteria if result else ())
        ]
        if result and result.problem:
            lines = [(State.TO_DO, f"{tr(result.worksheet.about.fields[result.problem[0]])}: {result.problem[1]}")]
        self._lines.set(lines)

    def _print(self) -> None:
        analyser = self.kit.current
        proposed = dialogs.usual_folder() / documents.pdf_name(analyser.name, analyser.gas, tr("checks"))
        show_document(
            self,
            tr("Analyser checks"),
            partial(documents.worksheets_pdf, analyser, instrument_list.judged(analyser)),
            proposed,
        )
