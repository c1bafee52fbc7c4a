"""One item of the checklist: its method, what is approved, what was found and the result."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.checklist.requirement import Proof
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.survey.survey import Examination
from surveyor_app.domain.survey.survey_result import ItemResult
from surveyor_app.domain.technical_file.items import Component, OperatingValue
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.checklist.cylinder_cells import CylinderCells
from surveyor_app.gui.checklist.load_readings import LoadReadings
from surveyor_app.gui.common.attachments import Attachments
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.findings.decision_dialogs import DecideButton
from surveyor_app.gui.widgets.choices import Segments
from surveyor_app.gui.widgets.fields import Choice, Suggested, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import card, column, row
from surveyor_app.presentation.checklist.checklist_text import item_reference
from surveyor_app.presentation.survey.survey_labels import SEEN, WAIVERS
from surveyor_app.presentation.survey.survey_text import EXCUSE_NAMES
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.rules.old_format import with_typed_excuse
from surveyor_app.services.checklist import inspection_edits

_RULES_THAT_NAME_ITEMS = ("no-full-cylinder", "abbreviation-doubtful", "records-only")
"""One finding of these rules covers several items, and lists them in its fact "names"."""
_FIELDS = (
    Choice("excuse", tr("Basis for the blank positions")),
    Suggested("waiver", tr("Reason for not examining"), WAIVERS, hint=tr("choose or type a reason")),
    Text("remark", tr("Remark"), span=2),
    Choice("method", tr("Method used"), span=2),
)


def _excuse_options(result: ItemResult) -> dict[str | None, str]:
    covered = tr("Another cylinder, a sister or another method")
    if result.offered and result.offered is not Proof.RECORDS:
        covered = EXCUSE_NAMES[result.offered]
    return {None: tr("Nothing yet, or the reason given"), "covered": covered, "records": EXCUSE_NAMES[Proof.RECORDS]}


def _method_text(result: ItemResult) -> str:
    """Return the item's parameter and clause, and how to check it."""
    parameter = PARAMETERS[result.item.parameter]
    how = tr("Check it as the technical file describes.")
    if result.method:
        how = tr(result.method.text)
    scope = ""
    if parameter.device and parameter.scope:
        scope = tr(parameter.scope)
    return f"{tr(parameter.title)}, {item_reference(result)}. {how} {scope}"


def _hidden_fields(result: ItemResult, examination: Examination) -> list[str]:
    may_be_left = bool(result.blank) and not result.item.of_a_device
    hidden = []
    if len(PARAMETERS[result.item.parameter].methods) <= 1:
        hidden.append("method")
    if not (may_be_left or examination.waiver):
        hidden.append("waiver")
    if not (may_be_left or result.offered or examination.excuse):
        hidden.append("excuse")
    return hidden


def _is_about_excuse(finding: Finding, result: ItemResult) -> bool:
    """Return whether the finding is about how this item's blank positions were left."""
    if finding.rule in _RULES_THAT_NAME_ITEMS:
        return result.item.name in finding.facts.get("names", ())
    return finding.rule == "waiver-not-allowed" and finding.item == result.item.id


class ItemPanel(QWidget):
    """Shows one item, and saves what the surveyor found or why it was not examined."""

    finished = Signal()
    """Enter was pressed at the end of the item."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self.result: ItemResult | None = None
        self._title = label(role="section")
        self._method = label(role="muted")
        self._approved = label(role="strong")
        self.cylinders = CylinderCells(page)
        self.readings = LoadReadings(page)
        self.remarks = Remarks()
        self.form = Form(_FIELDS, self._save_examination)
        self.cylinders.finished.connect(self._after_last_value)
        self.readings.grid.ran_out.connect(self._after_last_value)
        self.form.entry("waiver").returnPressed.connect(self._after_reason)
        self._seen = Segments(tr("Seen"), SEEN)
        self._seen.picked.connect(lambda seen: self._save_examination(seen=seen or "engine"))
        self.attachments = Attachments(page.session)
        self._decide = DecideButton(page.session)
        body = column(
            column(self._title, self._method, gap=2),
            card(self._approved, self.cylinders, self.readings),
            self.remarks,
            self.form,
            row(self._seen, None, self._decide),
            self.attachments,
            gap=12,
        )
        self.setLayout(body)

    def _save_examination(self, **fields: Any) -> None:
        if self.result:
            self._page.session.apply(inspection_edits.examine(self._page.inspection, [self.result.item], **fields))

    def _after_last_value(self) -> None:
        """Ask for a reason if some positions are still blank. Otherwise the item is finished."""
        reason_box = self.form.entry("waiver")
        if self.result and not self.result.done and reason_box.isVisibleTo(self):
            reason_box.setFocus()
        else:
            self.finished.emit()

    def _after_reason(self) -> None:
        """Take the excuse on offer if the item is still not done, and finish the item."""
        if self.result and not self.result.done and self.result.offered:
            self._save_examination(excuse=self.result.offered_excuse)
        self.finished.emit()

    def set(self, result: ItemResult) -> None:
        """Show this item."""
        self.result = result
        item = result.item
        self._title.setText(item.name)
        self._method.setText(_method_text(result))
        self._approved.setText(tr("Approved: {what}", what=approved_text(item)))
        self._show_values(result)
        self._show_findings(result)
        self._seen.load(result.examination.seen)
        self._seen.buttons["spare"].setVisible(isinstance(item, Component))
        self.attachments.set(self._page.result, item.id)
        self._show_form(result)

    def _show_values(self, result: ItemResult) -> None:
        depends_on_load = isinstance(result.item, OperatingValue)
        self.cylinders.setVisible(not depends_on_load)
        self.readings.setVisible(depends_on_load)
        if depends_on_load:
            self.readings.set(result)
        else:
            self.cylinders.set(result)

    def _show_findings(self, result: ItemResult) -> None:
        on_positions: list[Finding] = []
        for position in result.positions:
            on_positions.extend(position.findings)
        # Several positions can share one finding, which is shown once.
        findings = list(dict.fromkeys(on_positions))
        findings += [finding for finding in self._page.result.findings if _is_about_excuse(finding, result)]
        self.remarks.set_findings(findings)
        self._decide.set(findings)

    def _show_form(self, result: ItemResult) -> None:
        examination = with_typed_excuse(result.examination)
        hint = tr("choose or type a reason")
        if result.offered and result.to_do:
            hint = tr("Enter gives: {excuse}", excuse=EXCUSE_NAMES[result.offered])
        self.form.offer("excuse", _excuse_options(result))
        self.form.entry("waiver").setPlaceholderText(hint)
        methods = PARAMETERS[result.item.parameter].methods
        self.form.offer("method", {method.clause: f"{method.clause}  {tr(method.text)}" for method in methods})
        self.form.hide_fields(*_hidden_fields(result, examination))
        method_clause = result.method.clause if result.method else None
        self.form.load(dict(examination) | {"method": method_clause})

    def focus_on(self, cylinder: str | None) -> None:
        """Move the focus to this cylinder or, with None, to the first that is still blank."""
        if self.readings.isHidden():
            self.cylinders.focus_on(cylinder)
        else:
            self.readings.focus_on(cylinder)
