"""The dialogs in which the surveyor decides a finding, or enters one."""

import textwrap
from collections.abc import Iterable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.decision import Decision, Outcome, OwnFinding
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.widgets.fields import Choice, Day, LongText, Number, Text
from surveyor_app.gui.widgets.layout import button, row
from surveyor_app.presentation.findings.finding_text import OUTCOMES, guidance_on, message_of
from surveyor_app.presentation.findings.state_text import severity_label
from surveyor_app.services.findings import finding_edits

_FOLLOW_UP_FIELDS = (Text("action", tr("Required action")), Day("due", tr("Due by")))
_DECISION_FIELDS = (
    Choice("outcome", tr("Decision"), span=2),
    Text("value", tr("The mark or value now")),
    Text("reference", tr("The Administration's approval")),
    Text("log_entries", tr("The entries of the log that show it"), hint=tr("their dates or page numbers"), span=2),
    Number("nox_g_kwh", tr("NOx shown"), "g/kWh"),
    Day("measured_on", tr("First day of the data")),
    Text("reason", tr("Reason"), span=2),
    *_FOLLOW_UP_FIELDS,
)
_OWN_FINDING_FIELDS = (
    Choice("engine", tr("Engine")),
    Choice("severity", tr("Status"), {severity: severity_label(severity) for severity in Severity}),
    LongText("text", tr("What you found"), span=2),
    Text("clause", tr("Clause, if any"), span=2),
    *_FOLLOW_UP_FIELDS,
)
_MAX_FINDINGS_TO_CHOOSE_FROM = 12


class DecisionDialog(dialogs.FormDialog):
    """Asks for the surveyor's decision on one finding.

    The fields "reference" and "log_entries" both stand for the decision's reference. At most one of them is shown.
    """

    def __init__(self, parent: QWidget, session: Session, result: EngineResult, finding: Finding) -> None:
        context = finding_edits.context_of(result, session.result.survey)
        self._session = session
        self._finding = finding
        self._context = context
        earlier = context.decision_on(finding) or Decision(action=finding.action, due=finding.due)
        intro = f"{message_of(finding)[:600]}\n\n{guidance_on(finding)}".strip()
        super().__init__(parent, tr("Decide this finding"), _DECISION_FIELDS, {}, tr("Save"), self._save, intro)
        options: dict[Outcome | None, str] = {None: tr("It stands as it is")}
        for outcome in context.outcomes(finding):
            options[outcome] = OUTCOMES[outcome]
        self.form.offer("outcome", options)
        self.form.load(dict(earlier) | {"log_entries": earlier.reference})
        self.form.touched.connect(self._show_fields)
        self._show_fields()
        if context.needs_value(finding):
            go_button = button(tr("Go to the measurement"), self._go_to_measurement, "gauge", "quiet")
            self.body.addLayout(row(go_button, None))

    def _hidden_fields(self) -> list[str]:
        """Return the fields that the chosen outcome does not use."""
        outcome = self.form.picker("outcome").value
        hidden = []
        if outcome != "put-right" or not self._context.needs_value(self._finding):
            hidden.append("value")
        if outcome not in ("group-data", "monitoring"):
            hidden += ["reference", "nox_g_kwh"]
        if outcome != "not-operated":
            hidden.append("log_entries")
        if outcome != "monitoring":
            hidden.append("measured_on")
        if outcome is None:
            hidden.append("reason")
        return hidden

    def _show_fields(self) -> None:
        self.form.hide_fields(*self._hidden_fields())

    def _go_to_measurement(self) -> None:
        self.reject()
        self._session.go(Place("measurement", self._context.inspection.engine_id))

    def _save(self, **values: Any) -> None:
        hidden = self._hidden_fields()
        fields = {key: value for key, value in values.items() if key not in hidden}
        uses_log_entries = "log_entries" in fields
        if uses_log_entries:
            fields["reference"] = fields.pop("log_entries")
        try:
            self._session.apply(finding_edits.decide(self._context, self._finding, Decision(**fields)))
        except InvalidField as error:
            if uses_log_entries and error.key == "reference":
                raise InvalidField("log_entries", str(error)) from None
            raise


class DecideButton(QWidget):
    """Opens the decision dialog. It goes wherever findings are shown, and is hidden if none can be decided."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._findings: list[Finding] = []
        self.setLayout(row(button(tr("Decide…"), self._decide, "gavel")))

    def set(self, findings: Iterable[Finding]) -> None:
        """Offer those of the findings that can be decided."""
        engine = self._session.engine
        self._findings = []
        if engine and self._session.survey:
            context = finding_edits.context_of(engine, self._session.survey)
            self._findings = [finding for finding in findings if context.outcomes(finding)]
        self.setVisible(bool(self._findings))
        self.setEnabled(self._session.may_record)

    def _decide(self) -> None:
        finding = self._choose_finding()
        engine = self._session.engine
        if finding is not None and engine:
            DecisionDialog(self, self._session, engine, finding).run()

    def _choose_finding(self) -> Finding | None:
        """Return the finding to decide, and ask if there are several. Return None if the user cancels."""
        findings = self._findings[:_MAX_FINDINGS_TO_CHOOSE_FROM]
        if len(findings) == 1:
            return findings[0]
        messages = [textwrap.fill(message_of(finding)[:600], width=90) for finding in findings]
        index = dialogs.choose(self, tr("Which finding?"), "", messages)
        if index is None:
            return None
        return findings[index]


class OwnFindingDialog(dialogs.FormDialog):
    """Adds a finding of the surveyor's own or, with `own`, changes or removes one."""

    def __init__(self, parent: QWidget, session: Session, engine_id: str, own: OwnFinding | None = None) -> None:
        super().__init__(parent, tr("A finding of your own"), _OWN_FINDING_FIELDS, {}, tr("Save"), self._save)
        self._session = session
        self._own = own
        self._engine_id = engine_id
        engines = list(session.data.engines)
        values: dict[str, Any] = {"severity": Severity.OPEN}
        if own:
            # A finding cannot be moved to another engine.
            engines = [engine for engine in engines if engine.id == engine_id]
            values = dict(own)
        self.form.offer("engine", {engine.id: engine.name for engine in engines})
        self.form.load(values | {"engine": engine_id})
        self.form.boxes["text"].setFocus()
        if own:
            self.body.addLayout(row(button(tr("Remove"), partial(self._remove, own), "delete-outline"), None))

    def _inspection(self, engine_id: str) -> Inspection:
        return self._session.data.inspection(self._session.result.survey.id, engine_id)

    def _save(self, engine: str, **values: Any) -> None:
        own = self._own.replace(**values) if self._own else OwnFinding(**values)
        self._session.apply(finding_edits.keep_own(self._inspection(engine), own))

    def _remove(self, own: OwnFinding) -> None:
        self._session.apply(finding_edits.remove_own(self._inspection(self._engine_id), own))
        self.reject()
