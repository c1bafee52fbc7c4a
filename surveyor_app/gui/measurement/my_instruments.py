"""The dialog for the user's own analysers and instruments, with each analyser's checks."""

from collections.abc import Callable, Iterable
from datetime import date
from functools import partial
from typing import Any, get_args

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import InputError, SaveError
from surveyor_app.domain.measurement.analyser_worksheet import Worksheet, WorksheetResult, worksheet_kinds
from surveyor_app.domain.measurement.equipment import Analyser, Equipment, Gas, Instrument, Measured
from surveyor_app.domain.values.language import capitalised, format_value, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.measurement.worksheet_fields import result_lines, with_typed_fields, worksheet_fields
from surveyor_app.gui.widgets.banner import Banner
from surveyor_app.gui.widgets.fields import Choice, Day, Number, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import PAGE, button, chain_focus, clear, column, menu_button, row, scrolling
from surveyor_app.gui.widgets.text_boxes import flush_all
from surveyor_app.presentation.measurement.equipment_text import BASES, worksheet_status
from surveyor_app.services.issuing import documents
from surveyor_app.services.user_data import instrument_list, preferences

_NAME_FIELD = Text("name", tr("Make and number"))
ANALYSER_FIELDS = (
    _NAME_FIELD,
    Text("type", tr("Type")),
    Day("calibrated_on", tr("Calibrated")),
    Number("range", tr("Range")),
    Number("span_gas", tr("Span gas")),
    Day("span_gas_expires_on", tr("Gas expires")),
    Text("approval", tr("Approval"), hint=tr("other types")),
)
INSTRUMENT_FIELDS = (
    _NAME_FIELD,
    Day("calibrated_on", tr("Calibrated")),
    Number("deviation", tr("Its error")),
    Choice("deviation_of", tr("Error is in"), BASES),
)
_EQUIPMENT_COLUMNS = (Column(tr("Measures"), 130), Column(_NAME_FIELD.title), Column(tr("Calibrated"), 110))
_CHECK_COLUMNS = (Column(tr("Check")), Column(tr("Made on"), 110), Column(tr("Result"), 130))


def _equipment_cells(equipment: Equipment) -> list[str]:
    return [equipment.subject, equipment.name, format_value(equipment.calibrated_on)]


def _check_cells(result: WorksheetResult) -> list[Cell | str]:
    state, status = worksheet_status(result)
    return [tr(result.worksheet.about.title), format_value(result.worksheet.day), Cell(status, state)]


class InstrumentsDialog(dialogs.Dialog):
    """Edits the equipment that this computer remembers. Everything is saved as it is typed."""

    def __init__(self, parent: QWidget, today: date) -> None:
        super().__init__(parent, tr("My instruments"))
        self._today = today
        self._worksheet_id = ""
        """The id of the check whose form is shown."""
        self._banner = Banner()
        self.equipment = Grid(name=tr("My instruments"), empty=tr("Add an analyser, or name one in a measurement."))
        self.checks = Grid(name=tr("Checks"), empty=tr("An analyser's checks are listed here."))
        self.equipment.moved.connect(self._show_checks)
        self.equipment.opened.connect(self._edit_selected)
        self.checks.moved.connect(self._show_worksheet)
        self._change_button = button(tr("Change…"), self._edit_selected)
        self._remove_button = button(tr("Remove…"), self._remove)
        self._new_check_button = menu_button(tr("New check"), {}, "plus")
        self._print_button = button(tr("Print…"), self._print, "printer-outline")
        self._remove_check_button = button(tr("Remove the check"), self._remove_check, "delete-outline")
        self._worksheet_layout = column()
        self._result_lines = Remarks(12)
        add_button = menu_button(tr("Add"), self._add_actions(), "plus")
        left = column(
            (self.equipment, 1),
            row(add_button, self._change_button, self._remove_button, None),
            (self.checks, 1),
            row(self._new_check_button, self._remove_check_button, self._print_button, None),
        )
        right = scrolling(column(self._worksheet_layout, self._result_lines, None, gap=12, margins=(0, 0, 8, 0)))
        body = row((left, 1), (right, 1), gap=24)
        footer = row(None, button(tr("Close"), self.reject))
        self.setLayout(column(self._banner, (body, 1), footer, margins=PAGE))
        self.enlarge(1240)
        self._save_and_reload(None, None)

    def _add_actions(self) -> dict[str, Callable[[], object]]:
        actions: dict[str, Callable[[], object]] = {}
        for gas in get_args(Gas):
            actions[tr("{gas} analyser", gas=gas)] = partial(self._add, Analyser(gas=gas))
        for quantity in get_args(Measured):
            actions[capitalised(tr(quantity))] = partial(self._add, Instrument(measures=quantity))
        return actions

    def reject(self) -> None:
        flush_all(self)
        super().reject()

    @property
    def _selected_analyser(self) -> Analyser | None:
        selected = self.equipment.current
        if isinstance(selected, Analyser):
            return selected
        return None

    def _save_and_reload(self, old: Equipment | None, new: Equipment | None) -> None:
        """Put `new` in the place of `old`, and show the stored list.

        Without `old` this adds, without `new` it removes, and with neither it only shows the list.
        """
        try:
            if old or new:
                instrument_list.put(old, new)
            stored = instrument_list.load()
        except (InputError, SaveError) as error:
            self._banner.show_message(str(error), error=True)
            return
        listed: list[Equipment] = [*stored.analyser, *stored.instrument]
        self.equipment.fill(_EQUIPMENT_COLUMNS, listed, _equipment_cells)
        self.equipment.choose(lambda equipment: new is None or equipment == new)
        self._show_checks()

    def _add(self, blank: Equipment) -> None:
        self._open_form(blank, old=None)

    def _edit_selected(self) -> None:
        self._open_form(self.equipment.current, old=self.equipment.current)

    def _open_form(self, equipment: Equipment, old: Equipment | None) -> None:
        def save(**values: Any) -> None:
            self._save_and_reload(old, equipment.replace(**values))

        fields = ANALYSER_FIELDS if isinstance(equipment, Analyser) else INSTRUMENT_FIELDS
        title = capitalised(tr(equipment.subject))
        dialogs.FormDialog(self, title, fields, equipment, tr("Save"), save).run()

    def _remove(self) -> None:
        explanation = tr("Its checks go with it. Surveys keep their own copy.")
        answer = dialogs.choose(self, tr("Remove it from this computer?"), explanation, [tr("Remove it")])
        if answer == 0:
            self._save_and_reload(self.equipment.current, None)

    def _show_checks(self) -> None:
        analyser = self._selected_analyser
        has_selection = self.equipment.current is not None
        self._change_button.setEnabled(has_selection)
        self._remove_button.setEnabled(has_selection)
        self._new_check_button.setEnabled(analyser is not None)
        self._print_button.setEnabled(bool(analyser and analyser.checks))
        self._fill_new_check_menu(analyser)
        results = instrument_list.worksheet_results(analyser) if analyser else []
        self.checks.fill(_CHECK_COLUMNS, results, _check_cells)
        if not self._select_check(self._worksheet_id):
            self.checks.choose(lambda _: True)
        self._show_worksheet()

    def _fill_new_check_menu(self, analyser: Analyser | None) -> None:
        menu = self._new_check_button.menu()
        menu.clear()
        for key, kind in worksheet_kinds().items():
            if analyser and analyser.gas in kind.gases:
                menu.addAction(tr(kind.title), partial(self._add_check, key))

    def _select_check(self, worksheet_id: str) -> bool:
        return self.checks.choose(lambda result: result.worksheet.id == worksheet_id)

    def _save_checks(self, checks: Iterable[Worksheet]) -> None:
        if analyser := self._selected_analyser:
            self._save_and_reload(analyser, analyser.replace(checks=tuple(checks)))

    def _add_check(self, kind: str) -> None:
        analyser = self.equipment.current
        defaults = {"scale": format_value(analyser.range), "degree": "1"}
        fields = worksheet_kinds()[kind].fields
        values = {key: value for key, value in defaults.items() if key in fields}
        worksheet = Worksheet(kind=kind, day=self._today, by=preferences.get("surveyor", ""), values=values)
        self._save_checks((*analyser.checks, worksheet))
        self._select_check(worksheet.id)
        self._show_worksheet()
        first_blank = next(key for key in fields if not worksheet.values.get(key))
        self.form.boxes[first_blank].setFocus()

    def _remove_check(self) -> None:
        if dialogs.choose(self, tr("Remove this check?"), tr("This cannot be undone."), [tr("Remove it")]) == 0:
            checks = self.equipment.current.checks
            self._save_checks(worksheet for worksheet in checks if worksheet.id != self._worksheet_id)

    def _save_worksheet(self, **fields: Any) -> None:
        checks = []
        for worksheet in self.equipment.current.checks:
            if worksheet.id == self._worksheet_id:
                worksheet = with_typed_fields(worksheet, fields)
            checks.append(worksheet)
        self._save_checks(checks)

    def _show_worksheet(self) -> None:
        """Show the selected check. Its form is built again only when another check is selected."""
        result: WorksheetResult | None = self.checks.current
        self._remove_check_button.setEnabled(result is not None)
        selected_id = result.worksheet.id if result else ""
        if selected_id != self._worksheet_id:
            clear(self._worksheet_layout)
            self._worksheet_id = selected_id
            if result:
                self._build_worksheet_form(result.worksheet)
        if result:
            self._result_lines.set(result_lines(result))
        else:
            self._result_lines.set([])

    def _build_worksheet_form(self, worksheet: Worksheet) -> None:
        self.form = Form(worksheet_fields(worksheet), self._save_worksheet)
        self.form.load(worksheet.values | {"day": worksheet.day, "by": worksheet.by})
        title = f"{tr(worksheet.about.title)} ({worksheet.about.clause})"
        self._worksheet_layout.addWidget(label(title, "section"))
        self._worksheet_layout.addWidget(self.form)
        self.form.show()
        chain_focus(self)

    def _print(self) -> None:
        analyser = self.equipment.current
        proposed_path = dialogs.usual_folder() / documents.pdf_name(analyser.name, analyser.gas, tr("checks"))
        make_pdf = partial(documents.worksheets_pdf, analyser, instrument_list.worksheet_results(analyser))
        show_document(self, tr("Analyser checks"), make_pdf, proposed_path)
