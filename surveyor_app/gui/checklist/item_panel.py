"""One item of the checklist: its method, what is approved, what was found and the result."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.checklist.requirement import Proof
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.survey.survey_result import ItemResult
from surveyor_app.domain.technical_file.items import Component, OperatingValue
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.checklist.cylinder_cells import Positions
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


def _excuse_options(result: ItemResult) -> dict[str | None, str]:
    covered = tr("Another cylinder, a sister or another method")
    if result.offered and result.offered is not Proof.RECORDS:
        covered = EXCUSE_NAMES[result.offered]
    return {None: tr("Nothing yet, or the reason given"), "covered": covered, "records": EXCUSE_NAMES[Proof.RECORDS]}


class ItemPanel(QWidget):
    finished = Signal()
    """Enter was pressed at the end of the item."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self.result: ItemResult | None = None
        self._title, self._method, self._approved = label(role="section"), label(role="muted"), label(role="strong")
        self.positions, self.readings, self.remarks = Positions(page), LoadReadings(page), Remarks()
        fields = (
            Choice("excuse", tr("What is blank rests on")),
            Suggested("waiver", tr("Reason for not examining"), WAIVERS, hint=tr("choose or type a reason")),
            Text("remark", tr("Remark"), span=2),
            Choice("method", tr("Method used"), span=2),
        )
        self.form = Form(fields, self._examine)
        self.positions.finished.connect(self._end_of_row)
        self.readings.grid.ran_out.connect(self._end_of_row)
        self.form.entry("waiver").returnPressed.connect(self._end_of_reason)
        self._seen = Segments(tr("Seen"), SEEN)
        self._seen.picked.connect(lambda seen: self._examine(seen=seen or "engine"))
        self.attachments, self._decide = Attachments(page.session), DecideButton(page.session)
        self.setLayout(
            column(
                column(self._title, self._method, gap=2),
                card(self._approved, self.positions, self.readings),
                self.remarks,
                self.form,
                row(self._seen, None, self._decide),
                self.attachments,
                gap=12,
            )
        )

    def _examine(self, **fields: Any) -> None:
        if self.result:
            self._page.session.apply(inspection_edits.examine(self._page.inspection, [self.result.item], **fields))

    def _end_of_row(self) -> None:
        if self.result and not self.result.done and self.form.entry("waiver").isVisibleTo(self):
            self.form.entry("waiver").setFocus()
        else:
            self.finished.emit()

    def _end_of_reason(self) -> None:
        if self.result and not self.result.done and self.result.offered:
            self._examine(excuse=self.result.offered_excuse)
        self.finished.emit()

    def set(self, result: ItemResult) -> None:
        self.result, item, method = result, result.item, result.method
        parameter = PARAMETERS[item.parameter]
        self._title.setText(item.name)
        how = tr(method.text) if method else tr("Check it as the technical file describes.")
        self._method.setText(
            f"{tr(parameter.title)}, {item_reference(result)}."
            f" {how} {tr(parameter.scope) if parameter.device and parameter.scope else ''}"
        )
        self._approved.setText(tr("Approved: {what}", what=approved_text(item)))
        by_load = isinstance(item, OperatingValue)
        self.positions.setVisible(not by_load)
        self.readings.setVisible(by_load)
        (self.readings if by_load else self.positions).set(result)
        findings = list(dict.fromkeys(finding for position in result.positions for finding in position.findings))
        findings += self._on_excuses(result)
        self.remarks.set_findings(findings)
        self._decide.set(findings)
        self._seen.load(result.examination.seen)
        self._seen.buttons["spare"].setVisible(isinstance(item, Component))
        self.attachments.set(self._page.result, item.id)
        examination = with_typed_excuse(result.examination)
        hint = tr("choose or type a reason")
        if result.offered and result.to_do:
            hint = tr("Enter gives: {excuse}", excuse=EXCUSE_NAMES[result.offered])
        self.form.offer("excuse", _excuse_options(result))
        self.form.entry("waiver").setPlaceholderText(hint)
        self.form.offer("method", {each.clause: f"{each.clause}  {tr(each.text)}" for each in parameter.methods})
        may_be_left = bool(result.blank) and not item.of_a_device
        needed = {
            "method": len(parameter.methods) > 1,
            "waiver": may_be_left or bool(examination.waiver),
            "excuse": bool(may_be_left or result.offered or examination.excuse),
        }
        self.form.hide_fields(*(key for key, so in needed.items() if not so))
        self.form.load(dict(examination) | {"method": method.clause if method else None})

    def _on_excuses(self, result: ItemResult) -> list[Finding]:
        """Return the findings on how the item's blank positions were left."""
        about_many = ("no-full-cylinder", "abbreviation-doubtful", "records-only")
        return [
            finding
            for finding in self._page.result.findings
            if (finding.rule in about_many and result.item.name in finding.facts.get("names", ()))
            or (finding.rule == "waiver-not-allowed" and finding.item == result.item.id)
        ]

    def focus_on(self, cylinder: str | None) -> None:
        """With none, on the first that is still blank."""
        (self.positions if self.readings.isHidden() else self.readings).focus_on(cylinder)
