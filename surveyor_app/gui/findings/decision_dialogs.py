"""The dialogs in which the surveyor decides a finding, or enters one."""

import textwrap
from collections.abc import Iterable
from functools import partial
from typing import Any, cast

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

_FOLLOW_UP = (Text("action", tr("Required action")), Day("due", tr("Due by")))
_DECISION = (
    Choice("outcome", tr("Decision"), span=2),
    Text("value", tr("The mark or value now")),
    Text("reference", tr("The Administration's approval")),
    Text("log_entries", tr("The entries of the log that show it"), hint=tr("their dates or page numbers"), span=2),
    Number("nox_g_kwh", tr("NOx shown"), "g/kWh"),
    Day("measured_on", tr("First day of the data")),
    Text("reason", tr("Reason"), span=2),
    *_FOLLOW_UP,
)
_OWN = (
    Choice("engine", tr("Engine")),
    Choice("severity", tr("Standing"), {each: severity_label(each) for each in Severity}),
    LongText("text", tr("What you found"), span=2),
    Text("clause", tr("Clause, if any"), span=2),
    *_FOLLOW_UP,
)


class DecisionDialog(dialogs.FormDialog):
    def __init__(self, parent: QWidget, session: Session, result: EngineResult, finding: Finding) -> None:
        self._session, self._finding = session, finding
        self._context = context = finding_edits.context_of(result, session.result.survey)
        earlier = context.decision_on(finding) or Decision(action=finding.action, due=finding.due)
        intro = f"{message_of(finding)[:600]}\n\n{guidance_on(finding)}".strip()
        super().__init__(parent, tr("Decide this finding"), _DECISION, {}, tr("Save"), self._keep, intro)
        offered: dict[Outcome | None, str] = {outcome: OUTCOMES[outcome] for outcome in context.outcomes(finding)}
        self.form.offer("outcome", {None: tr("It stands as it is"), **offered})
        self.form.load(dict(earlier) | {"log_entries": earlier.reference})
        self.form.touched.connect(self._show_fields)
        self._show_fields()
        if context.needs_value(finding):
            self.body.addLayout(row(button(tr("Go to the measurement"), self._measure, "gauge", "quiet"), None))

    def _unneeded(self) -> list[str]:
        outcome = self.form.picker("outcome").value
        needed = {
            "value": outcome == "put-right" and self._context.needs_value(self._finding),
            "reference": outcome in ("group-data", "monitoring"),
            "log_entries": outcome == "not-operated",
            "nox_g_kwh": outcome in ("group-data", "monitoring"),
            "measured_on": outcome == "monitoring",
            "reason": outcome is not None,
        }
        return [key for key, so in needed.items() if not so]

    def _show_fields(self) -> None:
        self.form.hide_fields(*self._unneeded())

    def _measure(self) -> None:
        self.reject()
        self._session.go(Place("measurement", self._context.inspection.engine_id))

    def _keep(self, **values: Any) -> None:
        needed = {key: value for key, value in values.items() if key not in self._unneeded()}
        from_log = "log_entries" in needed
        if from_log:
            needed["reference"] = needed.pop("log_entries")
        try:
            self._session.apply(finding_edits.decide(self._context, self._finding, Decision(**needed)))
        except InvalidField as refused:
            if from_log and refused.key == "reference":
                raise InvalidField("log_entries", str(refused)) from None
            raise


class DecideButton(QWidget):
    """Offered wherever findings are shown, for those that can be decided."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._findings = session, list[Finding]()
        self.setLayout(row(button(tr("Decide…"), self._decide, "gavel")))

    def set(self, findings: Iterable[Finding]) -> None:
        engine = self._session.engine
        context = finding_edits.context_of(engine, self._session.survey) if engine and self._session.survey else None
        self._findings = [finding for finding in findings if context and context.outcomes(finding)]
        self.setVisible(bool(self._findings))
        self.setEnabled(self._session.may_record)

    def _decide(self) -> None:
        findings, index = self._findings[:12], cast(int | None, 0)
        if len(findings) > 1:
            index = dialogs.choose(
                self, tr("Which finding?"), "", [textwrap.fill(message_of(each)[:600], 90) for each in findings]
            )
        if index is not None and (engine := self._session.engine):
            DecisionDialog(self, self._session, engine, findings[index]).run()


class OwnFindingDialog(dialogs.FormDialog):
    def __init__(self, parent: QWidget, session: Session, engine_id: str, own: OwnFinding | None = None) -> None:
        super().__init__(parent, tr("A finding of your own"), _OWN, {}, tr("Save"), self._keep)
        self._session, self._own, self._engine_id = session, own, engine_id
        self.form.offer(
            "engine", {each.id: each.name for each in session.data.engines if not own or each.id == engine_id}
        )
        self.form.load((dict(own) if own else {"severity": Severity.OPEN}) | {"engine": engine_id})
        self.form.boxes["text"].setFocus()
        if own:
            self.body.addLayout(row(button(tr("Remove"), partial(self._remove, own), "delete-outline"), None))

    def _inspection(self, engine_id: str) -> Inspection:
        return self._session.data.inspection(self._session.result.survey.id, engine_id)

    def _keep(self, engine: str, **values: Any) -> None:
        own = self._own.replace(**values) if self._own else OwnFinding(**values)
        self._session.apply(finding_edits.keep_own(self._inspection(engine), own))

    def _remove(self, own: OwnFinding) -> None:
        self._session.apply(finding_edits.remove_own(self._inspection(self._engine_id), own))
        self.reject()
